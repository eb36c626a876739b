"""VARI-METRIC (Sherbrooke, 1986): every pipeline's backorders, kept up to date as the stock changes.

A node is an item at a site in a year. Its `loss` is what the search holds down, and adds up by `row`: for a budget,
backorders in one row; for a target, −log(supply availability) in a row for each site and year.

numba caches these functions, and those that call them, by the time of each caller's own file. After a change here,
delete the `.nbi` files in `__pycache__`.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import njit

from fleetram_pipeline.spares.backorders import backorders
from fleetram_pipeline.spares.network import Network, demand, own_pipeline

_FIGURES = (
    "own_mean",
    "parent_share",  # Of the demand on this item at the parent site.
    "child_mean",  # What waits for child items add to the pipeline.
    "child_variance",
    "counted_share",  # Of its backorders, what the loss counts: for a target, those that stop systems at the site.
    "scale",  # For a budget, units in a set, or 1 to count sets; for a target, units in a system.
    "positions",  # For a target, units in all the site's systems; else 0.
    "weight",  # The price put on its loss.
    "pull",  # The price put on its backorders, for the parents' repairs that they hold up.
    "backorders",
    "variance",
    "loss",
)
NODE = np.dtype([*((name, "f8") for name in _FIGURES), ("parent", "i4"), ("row", "i4")])
ITEM = np.dtype(
    [("price", "f8"), *((name, "i8") for name in ("essential", "links_from", "links_to", "reach_from", "reach_to"))]
)
_NEARLY_ALL = 0.99999
OTHER_WEIGHT = 0.1
"""What a backorder counts for if it stops no system. A judgement: such parts get spares, but Ao comes first."""


class VariMetric(NamedTuple):
    """Stock and prices are in sets."""

    nodes: np.ndarray
    items: np.ndarray
    stock: np.ndarray
    held: np.ndarray
    ends: np.ndarray
    children: np.ndarray
    child_shares: np.ndarray
    reach: np.ndarray
    """For each item in turn: itself, then every item that it is part of."""


def build_model(network: Network, by_site: bool, stops_weigh: float = 1) -> VariMetric:
    """`by_site` is for a target. `stops_weigh` is what a budget's loss counts for a backorder that stops a system."""
    flows, above = demand(network), network.of_sites("parent")
    batch, installed = network.of_items("replace_quantity"), network.of_items("installed")
    parent, child = network.of_links("parent"), network.of_links("child")
    nodes = np.zeros(flows.total.shape, NODE)
    nodes["own_mean"] = own_pipeline(network, flows.total)
    passed_up = flows.total * ((1 - network.repair_fraction) * (above >= 0))[..., None]
    waits_for_parent = network.items["resupply_days"].is_null().to_numpy()[:, None, None]
    nodes["parent_share"] = share_of(passed_up * waits_for_parent, flows.total[:, above])
    stopping = flows.operated * network.stopping_share[:, None, None]
    others = flows.operated - stopping + flows.at_depot
    counted = stopping if by_site else stops_weigh * stopping + OTHER_WEIGHT * others
    nodes["counted_share"] = share_of(counted, flows.total)
    nodes["parent"] = above[:, None]
    nodes["scale"] = 1 if network.weighs_stops else batch[:, None, None]
    if by_site:
        nodes["scale"] = installed[:, None, None]
        nodes["positions"] = installed[:, None, None] * network.systems
        nodes["row"] = np.arange(network.systems.size).reshape(network.systems.shape)

    items = np.zeros(len(batch), ITEM)
    items["price"] = network.of_items("unit_price") * batch
    items["essential"] = network.of_items("essential") == "yes"
    items["links_from"], items["links_to"] = (np.searchsorted(parent, range(len(batch)), s) for s in ("left", "right"))
    reach = [{item} for item in range(len(batch))]
    for upper, lower in zip(parent[::-1], child[::-1], strict=True):
        reach[lower] |= reach[upper]
    items["reach_to"] = np.cumsum([len(reached) for reached in reach])
    items["reach_from"][1:] = items["reach_to"][:-1]
    held = network.held // batch[:, None]
    shares = share_of(flows.by_link, flows.total[child])
    flat_reach = np.array([item for reached in reach for item in sorted(reached)], np.int64)
    return VariMetric(nodes, items, held.copy(), held, network.of_sites("end").copy(), child.copy(), shares, flat_reach)


def share_of(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    return np.divide(part, whole, out=np.zeros(part.shape), where=whole > 0)


def cost_of(model: VariMetric, stock: np.ndarray) -> float:
    return float(model.items["price"] @ (stock - model.held).sum(axis=1))


def losses(model: VariMetric, stock: np.ndarray) -> np.ndarray:
    """Put the model at this stock, and return each row's loss."""
    model.stock[:] = stock
    _refresh_all(model)
    return np.bincount(model.nodes["row"].ravel(), model.nodes["loss"].ravel())


@njit(cache=True, error_model="numpy")
def pipeline(nodes: np.ndarray, site: int, year: int) -> tuple[float, float]:
    """Mean and variance. `nodes` are one item's."""
    node = nodes[site, year]
    mean, variance = node["own_mean"] + node["child_mean"], node["own_mean"] + node["child_variance"]
    if node["parent_share"]:
        share, supplier = node["parent_share"], nodes[node["parent"], year]
        mean += share * supplier["backorders"]
        variance += _shared_variance(share, supplier["backorders"], supplier["variance"])
    return mean, variance


@njit(cache=True)
def _shared_variance(share: float, mean: float, variance: float) -> float:
    return share * (1 - share) * mean + share * share * variance


@njit(cache=True, error_model="numpy")
def refresh(nodes: np.ndarray, site: int, stock: int) -> float:
    """Bring one item's nodes at a site up to date with its suppliers, and return the price of what they lose."""
    price = 0.0
    for year in range(nodes.shape[1]):
        node = nodes[site, year]
        mean, variance = pipeline(nodes, site, year)
        node["backorders"], node["variance"] = backorders(mean, variance, stock)
        waiting = node["counted_share"] * node["backorders"]
        node["loss"] = node["scale"] * (_log_loss(waiting / node["positions"]) if node["positions"] else waiting)
        price += node["weight"] * node["loss"] + node["pull"] * node["backorders"]
    return price


@njit(cache=True)
def _log_loss(empty: float) -> float:
    """−log(1 − empty). Near 1 it runs on straight, so that the search still sees a gain where all is down."""
    return -math.log1p(-min(empty, _NEARLY_ALL)) + max(0.0, empty - _NEARLY_ALL) / (1 - _NEARLY_ALL)


@njit(cache=True)
def gather(model: VariMetric, item: int, first_site: int, end_site: int) -> None:
    """Bring an item's waits for its children up to date."""
    nodes, links = model.nodes, model.items[item]
    for site in range(first_site, end_site):
        for year in range(nodes.shape[2]):
            mean = variance = 0.0
            for link in range(links["links_from"], links["links_to"]):
                share, child = model.child_shares[link, site, year], nodes[model.children[link], site, year]
                mean += share * child["backorders"]
                variance += _shared_variance(share, child["backorders"], child["variance"])
            nodes[item, site, year]["child_mean"], nodes[item, site, year]["child_variance"] = mean, variance


@njit(cache=True)
def _refresh_all(model: VariMetric) -> None:
    for item in range(len(model.items)):
        gather(model, item, 0, len(model.ends))
        for site in range(len(model.ends)):
            refresh(model.nodes[item], site, model.stock[item, site])


@njit(cache=True)
def shift(model: VariMetric, item: int, site: int, step: int, change: np.ndarray) -> None:
    """Add `step` to one stock, and write into `change` what that adds to each row's loss."""
    change[:] = 0
    model.stock[item, site] += step
    for reached in model.reach[model.items[item]["reach_from"] : model.items[item]["reach_to"]]:
        nodes = model.nodes[reached]
        if reached != item:
            gather(model, reached, site, model.ends[site])
        for below in range(site, model.ends[site]):
            for year in range(nodes.shape[1]):
                change[nodes[below, year]["row"]] -= nodes[below, year]["loss"]
            refresh(nodes, below, model.stock[reached, below])
            for year in range(nodes.shape[1]):
                change[nodes[below, year]["row"]] += nodes[below, year]["loss"]
