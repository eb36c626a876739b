"""Each item's best stock across all sites, once a price is put on the losses.

Given the stock at a site, the branches below it are independent. So each stock worth trying there is tried with the
best of each branch: that finds the optimum also where it takes moving spares from the depot to all bases at once.
"""

import math

import numpy as np
from numba import njit

from fleetram_pipeline.spares.model import VariMetric, gather, pipeline, refresh

_UNLIMITED, _UPWARD, _DOWNWARD = range(3)
"""The phases of the search at one site: with no shortage, then with more stock than the guess, then with less."""
_TRIAL = np.dtype(
    [
        *((name, "i8") for name in ("least", "stride", "phase", "guess", "stock", "best_stock", "next_site")),
        *((name, "f8") for name in ("rest", "least_rest", "best")),
    ]
)
"""The search at one site. `rest` is all but the price of its own stock: its loss, and the best of its branches."""


def strides(model: VariMetric) -> np.ndarray:
    """Pipelines of 64 or more are searched in steps of an eighth of their standard deviation."""
    return 1 + (np.sqrt(model.nodes["own_mean"].max(axis=2)) / 8).astype(np.int64)


def allocate(model: VariMetric, waits_for_children: bool) -> np.ndarray:
    """Set the model's stock, and return each item's cost plus priced loss."""
    return _allocate(model, strides(model), waits_for_children, np.zeros(len(model.ends), _TRIAL))


@njit(cache=True)
def _allocate(model: VariMetric, stride: np.ndarray, waits_for_children: bool, trials: np.ndarray) -> np.ndarray:
    values = np.zeros(len(model.items))
    for item in range(len(model.items)):
        nodes, stock, price = model.nodes[item], model.stock[item], model.items[item]["price"]
        if waits_for_children:
            gather(model, item, 0, len(trials))
        for site in range(len(trials)):
            trials[site]["least"], trials[site]["stride"] = model.held[item, site], stride[item, site]
        value = _allocate_item(nodes, model.ends, trials, price, stock)
        if model.items[item]["essential"] and not stock.sum():
            trials[_place_for_one(nodes, model.ends, trials, price, stock)]["least"] = 1
            value = price + _allocate_item(nodes, model.ends, trials, price, stock)
        values[item] = value
    return values


@njit(cache=True)
def _place_for_one(nodes: np.ndarray, ends: np.ndarray, trials: np.ndarray, price: float, stock: np.ndarray) -> int:
    values = np.zeros(len(trials))
    for site in range(len(trials)):
        trials[site]["least"] = 1
        values[site] = _allocate_item(nodes, ends, trials, price, stock)
        trials[site]["least"] = 0
    return int(values.argmin())


@njit(cache=True)
def _allocate_item(nodes: np.ndarray, ends: np.ndarray, trials: np.ndarray, price: float, stock: np.ndarray) -> float:
    value = 0.0
    for site in range(len(trials)):
        stock[site] = _best_stock(nodes, ends, trials, price, site)
        value += price * (stock[site] - trials[site]["least"]) + refresh(nodes, site, stock[site])
    return value


@njit(cache=True)
def _best_stock(nodes: np.ndarray, ends: np.ndarray, trials: np.ndarray, price: float, top: int) -> int:
    """A walk of the tree under `top`, with `trials` as its stack: numba cannot cache a recursive function."""
    site = top
    _begin(nodes, ends, trials, site)
    while True:
        trial = trials[site]
        if trial["next_site"] < ends[site]:
            site = trial["next_site"]
            _begin(nodes, ends, trials, site)
        elif _choose_next(trials, site, price):
            trial["rest"], trial["next_site"] = refresh(nodes, site, trial["stock"]), site + 1
        elif site == top:
            return trial["best_stock"]
        else:
            next_site, site = ends[site], nodes[site, 0]["parent"]
            trials[site]["rest"] += trial["best"]
            trials[site]["next_site"] = next_site


@njit(cache=True)
def _begin(nodes: np.ndarray, ends: np.ndarray, trials: np.ndarray, site: int) -> None:
    """First with no shortage at this site, which shows how low the rest can go."""
    trial, mean = trials[site], 0.0
    for year in range(nodes.shape[1]):
        mean = max(mean, pipeline(nodes, site, year)[0])
        nodes[site, year]["backorders"] = nodes[site, year]["variance"] = 0.0
    trial["guess"], trial["phase"] = max(trial["least"], int(mean)), _UNLIMITED
    trial["rest"], trial["best"], trial["next_site"] = 0.0, math.inf, site + 1


@njit(cache=True, error_model="numpy")
def _choose_next(trials: np.ndarray, site: int, price: float) -> bool:
    """Take note of the stock just tried, and choose another that could still be better, if there is one."""
    trial = trials[site]
    if trial["phase"] == _UNLIMITED:
        trial["least_rest"], trial["stock"], trial["phase"] = trial["rest"], trial["guess"], _UPWARD
        return True
    value = price * (trial["stock"] - trial["least"]) + trial["rest"]
    if value < trial["best"]:
        trial["best"], trial["best_stock"] = value, trial["stock"]
    if trial["phase"] == _UPWARD:
        if price * (trial["stock"] + 1 - trial["least"]) + trial["least_rest"] < trial["best"]:
            trial["stock"] += trial["stride"]
            return True
        trial["phase"], trial["stock"] = _DOWNWARD, trial["guess"]
    # Less stock never lowers the rest, so it must save at least what this one is worse by.
    affordable = trial["least"] + math.floor(max(-1.0, (trial["best"] - trial["rest"]) / price))
    lower = min(max(trial["stock"] - trial["stride"], trial["least"]), trial["stock"] - 1, affordable)
    trial["stock"] = lower
    return bool(lower >= trial["least"])
