"""Put a price on each row's loss, and let every item choose its own stock: the Lagrangian of the problem."""

from dataclasses import dataclass

import numpy as np

from fleetram_pipeline.spares.allocation import allocate, strides
from fleetram_pipeline.spares.model import VariMetric, cost_of, losses
from fleetram_pipeline.spares.network import Network

_CHILD_PRICES = (0.5, 2.0, 8.0)
"""A repair that waits for a child costs about what another parent would. These multiples of that are tried."""


@dataclass(frozen=True)
class Priced:
    weights: np.ndarray
    stock: np.ndarray
    cost: float
    loss: np.ndarray
    values: np.ndarray
    """Each item's cost plus priced loss."""


def lower_bound(model: VariMetric, weights: np.ndarray) -> Priced:
    """As if no repair ever waited for a child. No stock has lower `values`; without indentures, this is the optimum."""
    nodes = model.nodes
    nodes["weight"] = weights[nodes["row"][0]]
    nodes["pull"] = nodes["child_mean"] = nodes["child_variance"] = 0
    # A search in strides may have missed a stock that is cheaper by just under one stride.
    missed = model.items["price"] * (strides(model) - 1).sum(axis=1)
    values = np.maximum(0, allocate(model, False) - missed)
    loss = np.bincount(nodes["row"].ravel(), nodes["loss"].ravel())
    return Priced(weights, model.stock.copy(), cost_of(model, model.stock), loss, values)


def best_stock(network: Network, model: VariMetric, weights: np.ndarray) -> Priced:
    """With indentures: each family's best among several prices on its children's backorders."""
    if not len(model.children):
        return lower_bound(model, weights)
    nodes, family = model.nodes, network.of_items("family")
    nodes["weight"] = weights[nodes["row"][0]]
    stocks, values = [], []
    for multiple in _CHILD_PRICES:
        nodes["pull"] = _pull(network, model, multiple)
        allocate(model, True)
        stocks.append(model.stock.copy())
        bought = (model.stock - model.held).sum(axis=1)
        values.append(model.items["price"] * bought + (nodes["weight"] * nodes["loss"]).sum(axis=(1, 2)))
    nodes["pull"] = 0
    chosen = np.argmin([np.bincount(family, value) for value in values], axis=0)[family], np.arange(len(family))
    stock = np.array(stocks)[chosen]
    return Priced(weights, stock, cost_of(model, stock), losses(model, stock), np.array(values)[chosen])


def _pull(network: Network, model: VariMetric, multiple: float) -> np.ndarray:
    nodes, depth, parent = model.nodes, network.of_items("depth"), network.of_links("parent")
    direct = nodes["weight"] * nodes["counted_share"] * nodes["scale"] / np.maximum(1, nodes["positions"])
    pull = np.zeros(nodes.shape)
    for level in range(depth.max()):
        worth = direct + pull
        for site, above in reversed(list(enumerate(network.of_sites("parent")))):
            ceiling = multiple * model.items["price"]
            worth[:, site] *= (ceiling / np.maximum(ceiling, worth[:, site].sum(axis=1)))[:, None]
            if above >= 0:
                worth[:, above] += nodes["parent_share"][:, site] * worth[:, site]
        links = depth[parent] == level
        np.add.at(pull, model.children[links], model.child_shares[links] * worth[parent[links]])
    return pull
