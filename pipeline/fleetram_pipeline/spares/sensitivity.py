"""How a result moves when one input is multiplied by a factor."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.spares.availability import availability
from fleetram_pipeline.spares.model import build_model
from fleetram_pipeline.spares.network import Network
from fleetram_pipeline.spares.planning import Plan
from fleetram_schemas.message import Message

_INPUTS = {
    "mtbf": "mtbf_hours",
    "price": "unit_price",
    "hours": "hours_per_year",
    **{name: name for name in ("repair_days", "order_ship_days", "purchase_days")},
    **{name: name for name in ("replace_hours", "admin_hours", "preventive_hours")},
}


def check_variations(vary: Mapping[str, Sequence[float]]) -> None:
    for name, factors in vary.items():
        if name not in (*_INPUTS, *_INPUTS.values()):
            cure = nearest(name, _INPUTS)
            raise FleetramError(Message("--vary cannot vary {name!r}; {cure}", name=name, cure=cure))
        if not all(0 < factor <= 1000 for factor in factors):
            raise FleetramError(
                Message("--vary {name} takes factors above 0 and up to 1,000, such as {name}=0.8,1.2.", name=name)
            )


def _varied(network: Network, name: str, factor: float) -> Network:
    column = _INPUTS.get(name, name)
    if column == "repair_days":
        return replace(network, repair_days=network.repair_days * factor)
    if column == "order_ship_days":
        network = replace(network, items=network.items.with_columns(pl.col("resupply_days") * factor))
    if column in network.sites.columns:
        return replace(network, sites=network.sites.with_columns(pl.col(column) * factor))
    return replace(network, items=network.items.with_columns(pl.col(column) * factor))


def sensitivity(
    plan: Plan, vary: Mapping[str, Sequence[float]], plan_anew: Callable[[Network], Plan]
) -> Iterator[dict[str, Any]]:
    for name, factors in vary.items():
        for factor in factors:
            network = _varied(plan.network, name, factor)
            same_stock = availability(network, build_model(network, by_site=False), plan.stock).headline["ao"]
            row = {"input": name, "factor": float(factor), "ao_same_stock": same_stock, "note": None}
            try:
                yield row | plan_anew(network).headline
            except FleetramError as error:
                yield row | dict.fromkeys(plan.headline) | {"note": error.message}
