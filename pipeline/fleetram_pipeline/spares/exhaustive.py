"""Branch and bound over every stock of a small study, which proves its plan the best or finds a better one."""

import numpy as np
from numba import njit

from fleetram_pipeline.spares.model import VariMetric, gather, refresh

_STEPS = 20_000_000
"""After these the search gives up, and keeps the best plan that it has found."""
_NONE_SHORT = 1e-12


@njit(cache=True)
def search_all(
    model: VariMetric,
    best: np.ndarray,
    money: float,
    limits: np.ndarray,
    weights: np.ndarray,
    still_to_come: np.ndarray,
    for_budget: bool,
) -> bool:
    """Look for plans within `money` and `limits`. Each one found goes into `best`, and tightens the limit (for a
    budget) or the money. `still_to_come[i]` is the least cost plus priced loss of the items from i on.

    Returns whether it has seen them all.
    """
    sites, stock, held = len(model.ends), model.stock.reshape(-1), model.held.reshape(-1)
    cost, value, loss = np.zeros(len(stock) + 1), np.zeros(len(stock) + 1), np.zeros((len(stock) + 1, len(limits)))
    allowed = money + (weights * limits).sum()
    index, stock[0] = 0, held[0] - 1
    for _ in range(_STEPS):
        item, site = divmod(index, sites)
        nodes, essential = model.nodes[item], model.items[item]["essential"]
        stock[index] += 1
        spent = model.items[item]["price"] * (stock[index] - held[index])
        useless = stock[index] > max(held[index], essential) and _none_short(nodes, site)
        if useless or cost[index] + spent > money or value[index] + spent + still_to_come[item + 1] > allowed:
            index -= 1
            if index < 0:
                return True
            continue
        cost[index + 1] = cost[index] + spent
        value[index + 1] = value[index] + spent + refresh(nodes, site, stock[index])
        if value[index + 1] + still_to_come[item + 1] > allowed or not _within(nodes, site, loss, index, limits):
            continue
        if site == sites - 1 and essential and not model.stock[item].sum():
            continue
        if index + 1 < len(stock):
            index += 1
            stock[index] = held[index] - 1
            if site == sites - 1:
                gather(model, item + 1, 0, sites)
            continue
        best[:] = model.stock
        if for_budget:
            limits[0] = loss[-1, 0] * (1 - 1e-9)
        else:
            money = cost[-1] * (1 - 1e-9)
        allowed = money + (weights * limits).sum()
    return False


@njit(cache=True)
def _none_short(nodes: np.ndarray, site: int) -> bool:
    short = 0.0
    for year in range(nodes.shape[1]):
        short += nodes[site, year]["backorders"]
    return short < _NONE_SHORT


@njit(cache=True)
def _within(nodes: np.ndarray, site: int, loss: np.ndarray, index: int, limits: np.ndarray) -> bool:
    """Carry the losses so far on to the next step, with this site's added."""
    for row in range(len(limits)):
        loss[index + 1, row] = loss[index, row]
    for year in range(nodes.shape[1]):
        row = nodes[site, year]["row"]
        loss[index + 1, row] += nodes[site, year]["loss"]
        if loss[index + 1, row] > limits[row]:
            return False
    return True
