"""Find the best stock for a goal, and a bound on what any stock could score."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from fleetram_pipeline.spares.exhaustive import search_all
from fleetram_pipeline.spares.goals import Budget, Goal
from fleetram_pipeline.spares.model import VariMetric
from fleetram_pipeline.spares.network import Network
from fleetram_pipeline.spares.pricing import Priced, best_stock, lower_bound

_CLOSE_ENOUGH = 1.001
_EXCHANGE_WORK = 500_000
"""Exchanges tried, times the study's nodes."""
_SMALL = 64
"""Items times sites, up to which every stock is worth trying."""


@dataclass(frozen=True)
class Optimum:
    stock: np.ndarray
    weights: np.ndarray
    bound: float


def optimise(network: Network, model: VariMetric, goal: Goal) -> Optimum:
    first_weight = 10 * float(np.median(model.items["price"]))
    starts = relaxed = goal.search(partial(lower_bound, model), first_weight)
    tightest = max(relaxed, key=goal.bound)
    if len(model.children):
        starts = goal.search(partial(best_stock, network, model), max(first_weight, tightest.weights.max()))
    weights, bound = starts[0].weights, goal.bound(tightest)
    fitted = [(goal.fit(model, start.stock, weights), model.stock.copy()) for start in starts]
    score, stock = min(fitted, key=lambda pair: pair[0])
    if score > bound * _CLOSE_ENOUGH:
        score, stock = _exchange(model, goal, weights, score, stock)
    if score > bound * _CLOSE_ENOUGH and stock.size <= _SMALL and _search_all(model, goal, tightest, score, stock):
        bound = goal.fit(model, stock, weights)
        stock = model.stock.copy()
    return Optimum(stock, weights, bound)


def _exchange(
    model: VariMetric, goal: Goal, weights: np.ndarray, score: float, stock: np.ndarray
) -> tuple[float, np.ndarray]:
    """Force one spare in or out, dearest items first, fit the others around it, and keep what is better."""
    dearest = np.argsort(-np.repeat(model.items["price"], stock.shape[1]), kind="stable")
    moves = [(int(index), step) for index in dearest[:_EXCHANGE_WORK] for step in (-1, 1)]
    essential, since_better = model.items["essential"], 0
    for attempt in range(_EXCHANGE_WORK // model.nodes.size):
        since_better += 1
        if since_better > len(moves):
            break
        index, step = moves[attempt % len(moves)]
        trial = stock.copy()
        trial.flat[index] += step
        if (trial >= model.held).all() and (trial.sum(axis=1) >= essential).all():
            found = goal.fit(model, trial, weights, index)
            if found < score * (1 - 1e-9):
                score, stock, since_better = found, model.stock.copy(), 0
    return score, stock


def _search_all(model: VariMetric, goal: Goal, tightest: Priced, score: float, stock: np.ndarray) -> bool:
    """Improve `stock` in place. Returns whether it is now proved the best."""
    to_come = np.append(lower_bound(model, tightest.weights).values[::-1].cumsum()[::-1], 0)
    better = score * (1 - 1e-9)
    if isinstance(goal, Budget):
        return search_all(model, stock, goal.money, np.array([better]), tightest.weights, to_come, True)
    return search_all(model, stock, better, goal.limits, tightest.weights, to_come, False)
