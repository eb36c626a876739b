"""Add or drop one spare at a time, the most worthwhile first, to fit a plan to its budget or its target.

A spare's worth mostly falls as others are added, so it is looked at again only when it comes to the top of the heap.
That is what lets a plan of ten thousand items be fitted in seconds.
"""

import heapq

import numpy as np
from numba import njit

from fleetram_pipeline.spares.model import VariMetric, shift


@njit(cache=True)
def adjust(
    model: VariMetric, step: int, loss: np.ndarray, limits: np.ndarray, weights: np.ndarray, money: float, barred: int
) -> None:
    """With `step` 1, add while `money` lasts and some `loss` is over its limit. With -1, drop until `money` is 0 or
    more, keeping each loss within its limit. `loss` is kept up to date, and the stock at flat index `barred` is kept.
    """
    sites, change = len(model.ends), np.zeros(len(loss))
    heap = [(-np.inf, index) for index in range(model.stock.size) if index != barred]
    while heap and (money < 0 if step < 0 else (loss > limits).any()):
        index = heapq.heappop(heap)[1]
        item, site = divmod(index, sites)
        price = model.items[item]["price"]
        if price > money if step > 0 else not _can_spare(model, item, site):
            continue
        shift(model, item, site, step, change)
        harm = _harm(loss, change, limits, weights, step) / price
        if harm < np.inf and (not heap or harm <= heap[0][0]):
            loss += change
            money -= step * price
        else:
            shift(model, item, site, -step, change)
        if harm < np.inf:
            heapq.heappush(heap, (harm, index))


@njit(cache=True)
def _can_spare(model: VariMetric, item: int, site: int) -> bool:
    is_last = model.items[item]["essential"] and model.stock[item].sum() == 1
    return bool(model.stock[item, site] > model.held[item, site] and not is_last)


@njit(cache=True)
def _harm(loss: np.ndarray, change: np.ndarray, limits: np.ndarray, weights: np.ndarray, step: int) -> float:
    """The priced change in loss; infinite for an addition that gains nothing, or a drop that passes a limit."""
    harm = 0.0
    for row in range(len(loss)):
        if step > 0:
            harm += weights[row] * max(change[row], min(0.0, limits[row] - loss[row]))
        elif change[row] > 0 and loss[row] + change[row] > limits[row]:
            return np.inf
        else:
            harm += weights[row] * change[row]
    return np.inf if step > 0 and harm >= 0 else harm
