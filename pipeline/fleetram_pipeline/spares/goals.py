"""The two questions that a plan answers, and the search for the prices at which the items' own choices answer them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fleetram_pipeline.spares.greedy import adjust
from fleetram_pipeline.spares.model import VariMetric, cost_of, losses
from fleetram_pipeline.spares.pricing import Priced

Choose = Callable[[np.ndarray], Priced]
NO_BACKORDERS = 1e-9
"""Money is not spent on less than this."""
_ROUNDS = 40


@dataclass(frozen=True)
class Budget:
    """The least loss that the money buys."""

    money: float

    def score(self, cost: float, loss: np.ndarray) -> float:
        return max(float(loss[0]), NO_BACKORDERS) if cost <= self.money else math.inf

    def bound(self, priced: Priced) -> float:
        return max(float((priced.values.sum() - self.money) / priced.weights[0]), NO_BACKORDERS)

    def search(self, choose: Choose, first_weight: float) -> list[Priced]:
        """Bisect for the price at which the money runs out. Returns the choices just under and just over it."""
        under = over = None
        weight = first_weight
        for _ in range(_ROUNDS):
            priced = choose(np.array([weight]))
            under, over = (priced, over) if priced.cost <= self.money else (under, priced)
            if under and under.loss[0] <= NO_BACKORDERS:
                break
            if under and over:
                if over.weights[0] < 1.001 * under.weights[0] or under.cost >= self.money * (1 - 1e-5):
                    break
                weight = math.sqrt(under.weights[0] * over.weights[0])
            else:
                weight *= 16 if under else 1 / 16
        return [priced for priced in (under, over) if priced]

    def fit(self, model: VariMetric, stock: np.ndarray, weights: np.ndarray, barred: int = -1) -> float:
        """Leave the model at a stock near this one that spends the money, and return its score."""
        loss = losses(model, stock)
        for step, limit in ((-1, np.inf), (1, NO_BACKORDERS)):
            adjust(model, step, loss, np.array([limit]), weights, self.money - cost_of(model, model.stock), barred)
        return self.score(cost_of(model, model.stock), loss)


@dataclass(frozen=True)
class Target:
    """The least cost that keeps each row's loss within its limit."""

    limits: np.ndarray

    def score(self, cost: float, loss: np.ndarray) -> float:
        return cost if (loss <= self.limits * (1 + 1e-10)).all() else math.inf

    def bound(self, priced: Priced) -> float:
        return max(0.0, float(priced.values.sum() - priced.weights @ self.limits))

    def search(self, choose: Choose, first_weight: float) -> list[Priced]:
        """Raise the price of each row that is over its limit and lower the others, by less each time one turns.

        Returns the choice with the best bound, and the cheapest that met every limit.
        """
        weights, reach, last = np.full(len(self.limits), first_weight), np.full(len(self.limits), 3.0), 0.0
        tightest = cheapest = priced = choose(weights)
        for _ in range(_ROUNDS):
            wanted = 1.5 * np.log(np.maximum(priced.loss / self.limits, 1e-9)) * (priced.loss > 0)
            reach = np.where(wanted * last < 0, np.abs(last) / 2, np.minimum(3.0, reach * 1.2))
            last = np.clip(wanted, -reach, reach)
            if (np.abs(last) * weights).max() < 1e-3 * weights.max():
                break
            weights = weights * np.exp(last)
            priced = choose(weights)
            tightest = max(priced, tightest, key=self.bound)
            cheapest = min(priced, cheapest, key=lambda choice: self.score(choice.cost, choice.loss))
        return [tightest, cheapest]

    def fit(self, model: VariMetric, stock: np.ndarray, weights: np.ndarray, barred: int = -1) -> float:
        """Leave the model at a stock near this one that just meets the limits, and return its score."""
        loss = losses(model, stock)
        for step in (1, -1):
            adjust(model, step, loss, self.limits, weights, step * np.inf, barred)
        return self.score(cost_of(model, model.stock), loss)


Goal = Budget | Target
