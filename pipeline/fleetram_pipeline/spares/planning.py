"""From a budget or a target to a stock, and to the year in which each spare is bought."""

from dataclasses import dataclass

import numpy as np

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares.availability import availability, maintenance_share
from fleetram_pipeline.spares.goals import Budget, Goal, Target
from fleetram_pipeline.spares.greedy import adjust
from fleetram_pipeline.spares.model import VariMetric, build_model, cost_of, losses
from fleetram_pipeline.spares.network import Network, maintenance_hours, planned_units, used_by_year
from fleetram_pipeline.spares.optimiser import Optimum, optimise
from fleetram_pipeline.spares.pricing import best_stock
from fleetram_pipeline.studies.reading import place
from fleetram_schemas.message import Message, joined
from fleetram_schemas.spares_results import SITES


@dataclass(frozen=True)
class Plan:
    network: Network
    model: VariMetric
    stock: np.ndarray
    """Sets by item, site and year, those held included. It never falls from one year to the next."""
    planned: np.ndarray
    """Units for planned changes, by item and year."""
    goal: Goal | None = None
    optimum: Optimum | None = None
    human_error_cost: float = 0
    """Of the spares that a staged purchase buys for human error. They are no part of `stock`."""

    @property
    def planned_cost(self) -> float:
        return float(self.network.of_items("unit_price") @ self.planned.sum(axis=1))

    @property
    def cost(self) -> float:
        return self.planned_cost + cost_of(self.model, self.stock[..., -1]) + self.human_error_cost

    @property
    def other_parts_cost(self) -> float:
        """Of the spares that a plan for a target adds for failures that stop no system."""
        if not isinstance(self.goal, Target) or not self.optimum:
            return 0.0
        return cost_of(self.model, self.stock[..., -1]) - cost_of(self.model, self.optimum.stock)

    @property
    def headline(self) -> dict[str, float]:
        return {"cost": self.cost, **availability(self.network, self.model, self.stock).headline}

    @property
    def gap(self) -> float | None:
        """By how much the backorders (for a budget) or the cost (for a target) can exceed the least possible.

        None for the stock as held, and for a staged plan of which a part is unfunded.
        """
        if not self.goal or not self.optimum:
            return None
        stock = self.optimum.stock
        score = self.goal.score(cost_of(self.model, stock), losses(self.model, stock))
        bound = self.optimum.bound
        if isinstance(self.goal, Target) and score:
            # No stock at all would have been found, so any plan buys something.
            score, bound = score + self.planned_cost, max(bound, self.model.items["price"].min()) + self.planned_cost
        return max(0.0, score / bound - 1) if score else 0.0


def as_held(network: Network) -> Plan:
    model = build_model(network, by_site=False)
    return Plan(network, model, _every_year(network, model.held), planned_units(network))


def plan_for_budget(network: Network, budget: float, human_error_cost: float = 0) -> Plan:
    held = as_held(network)
    model = held.model
    essential = float(model.items["price"] @ (model.items["essential"] > model.held.sum(axis=1)))
    money = (budget - human_error_cost) * (1 + 1e-12) - held.planned_cost
    if money < essential:
        raise FleetramError(_too_small(budget, human_error_cost, held.planned_cost, essential))
    goal = Budget(money)
    optimum = optimise(network, model, goal)
    # A spare is bought in the first year in which its site has a use for it, and an essential one at once.
    used = used_by_year(network) | (model.items["essential"] > 0)[:, None, None]
    stock = np.where(used, optimum.stock[..., None], model.held[..., None])
    return Plan(network, model, stock, held.planned, goal, optimum)


def plan_for_target(network: Network, target_ao: float) -> Plan:
    needed_supply = target_ao + maintenance_share(network)
    _require_within_reach(network, target_ao, needed_supply)
    limits = np.where(network.systems > 0, -np.log(needed_supply)[:, None], 1.0)
    # The margin keeps rounding from leaving a site a hair under the target.
    model, goal = build_model(network, by_site=True), Target(limits.ravel() * (1 - 1e-9))
    optimum = optimise(network, model, goal)
    stock, loss = _every_year(network, optimum.stock), losses(model, optimum.stock)
    weights = np.repeat(optimum.weights.reshape(limits.shape).sum(axis=1), limits.shape[1])
    for year in reversed(range(limits.shape[1] - 1)):
        limits[:, year + 1] = np.inf
        adjust(model, -1, loss, limits.ravel() * (1 - 1e-9), weights * np.isfinite(limits.ravel()), -np.inf, -1)
        stock[..., year] = model.stock
    if network.weighs_stops:
        stock += _for_other_failures(network, optimum)[..., None] * used_by_year(network)
    return Plan(network, model, stock, planned_units(network), goal, optimum)


def _for_other_failures(network: Network, optimum: Optimum) -> np.ndarray:
    """Sets by item and site that no target asks for, as their failures stop no system.

    The target has put a price on a backorder that stops one. These are what a budget plan would add at that price.
    """
    operating = network.systems > 0
    prices = optimum.weights.reshape(operating.shape)[operating] / network.systems[operating]
    model = build_model(network, by_site=False, stops_weigh=0)._replace(held=optimum.stock)
    return best_stock(network, model, np.array([prices.mean()])).stock - optimum.stock


def _every_year(network: Network, stock: np.ndarray) -> np.ndarray:
    return np.repeat(stock[..., None], network.systems.shape[1], axis=2)


def _too_small(budget: float, human_error_cost: float, planned_cost: float, essential_cost: float) -> Message:
    errors = Message("")
    if human_error_cost:
        errors = Message("human-error spares take {human_error_cost:,.10g}, ", human_error_cost=human_error_cost)
    return Message(
        "A budget of {budget:,.10g} is too small: {errors}planned changes cost {planned_cost:,.10g}, and one of each "
        "essential item {essential_cost:,.10g}. Raise it, or lower planned_per_year or essential in items.",
        budget=budget,
        errors=errors,
        planned_cost=planned_cost,
        essential_cost=essential_cost,
    )


def _require_within_reach(network: Network, target_ao: float, needed_supply: np.ndarray) -> None:
    short = np.flatnonzero((needed_supply >= 1 - 1e-9) & network.systems.any(axis=1))
    if not len(short):
        return
    worst = int(short[needed_supply[short].argmax()])
    site, ceiling = network.sites.row(worst, named=True), max(0, 1 - maintenance_share(network)[worst])
    hours = {SITES[name]: f"{values[worst]:,.1f}" for name, values in maintenance_hours(network).items()}
    causes = {Message.of(column.name.removesuffix("_hours"), column.korean): amount for column, amount in hours.items()}
    spent = joined(
        ", ",
        (
            Message("{amount} {cause}", context="12.5 repair", amount=amount, cause=cause)
            for cause, amount in causes.items()
        ),
    )
    sentences = [
        Message(
            "{place}: no stock gives {site_id} an Ao of {target_ao:.12g}. "
            "With unlimited spares it would near {ceiling:.4f}, as its hours down each year are {spent}.",
            place=place(site),
            site_id=site["site_id"],
            target_ao=target_ao,
            ceiling=ceiling,
            spent=spent,
        )
    ]
    if others := len(short) - 1:
        one = Message("1 other site cannot reach it either.")
        several = Message("{others:,} other sites cannot reach it either.", others=others)
        sentences.append(one if others == 1 else several)
    cure = Message("Lower the target, or replace_hours in items, or admin_hours or preventive_hours in sites.")
    raise FleetramError(joined(" ", [*sentences, cure]))
