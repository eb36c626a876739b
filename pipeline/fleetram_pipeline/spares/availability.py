"""What a stock gives each site in each year."""

from dataclasses import dataclass

import numpy as np

from fleetram_pipeline.spares.model import VariMetric, losses, share_of
from fleetram_pipeline.spares.network import HOURS_A_YEAR, Network, demand, maintenance_hours


@dataclass(frozen=True)
class Availability:
    backorders: np.ndarray
    """Units that operated systems wait for, by item, site and year."""
    supply: np.ndarray
    ao: np.ndarray
    systems: np.ndarray

    @property
    def headline(self) -> dict[str, float]:
        """Over several years: the mean backorders, the mean Ao of all system-years, and the worst site's worst year."""
        return {
            "backorders": float(self.backorders.sum(axis=(0, 1)).mean()),
            "ao": float(np.average(self.ao, weights=self.systems)),
            "min_site_ao": float(self.ao[self.systems > 0].min()),
        }


def maintenance_share(network: Network) -> np.ndarray:
    return np.sum(list(maintenance_hours(network).values()), axis=0) / HOURS_A_YEAR


def availability(network: Network, model: VariMetric, stock: np.ndarray) -> Availability:
    """`stock` is by item and site, or by year as well."""
    flows, waiting = demand(network), np.zeros(model.nodes.shape)
    operated_share = share_of(flows.operated, flows.total)
    for year in range(network.systems.shape[1]) if stock.ndim == 3 else [slice(None)]:
        losses(model, stock[..., year] if stock.ndim == 3 else stock)
        waiting[..., year] = (operated_share * model.nodes["backorders"])[..., year]
    installed = network.of_items("installed")[:, None, None]
    stopping = waiting * network.stopping_share[:, None, None]
    filled = np.maximum(0, 1 - stopping / np.maximum(1, installed * network.systems))
    supply = (filled**installed).prod(axis=0)
    ao = np.maximum(0, supply - maintenance_share(network)[:, None])
    return Availability(waiting * network.of_items("replace_quantity")[:, None, None], supply, ao, network.systems)
