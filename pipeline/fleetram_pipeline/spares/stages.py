"""Stage a purchase as Baek and Ha do: 2% of the equipment's cost first, and 1% once human errors have shown."""

import heapq
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from fleetram_pipeline.spares.model import losses, shift
from fleetram_pipeline.spares.planning import Plan

FIRST_SHARE, LAST_SHARE = 0.02, 0.01
_LEAST_GAIN = 1e-4


@dataclass
class _Purse:
    money: float

    def buy(self, wanted: int, price: float) -> int:
        bought = min(wanted, int(max(0.0, self.money) / price * (1 + 1e-12)))
        self.money -= bought * price
        return bought


def percentile_ranks(items: pl.DataFrame) -> pl.Series:
    """Rank over the number of ranked items; the highest criticality number has 100."""
    number = items["criticality_number"]
    return 100 * number.rank("max") / max(1, number.count())


def fund_human_error(items: pl.DataFrame, needs: dict[str, int], equipment_cost: float) -> np.ndarray:
    """The units of each item that the last 1% pays for."""
    purse, funded = _Purse(LAST_SHARE * equipment_cost), np.zeros(items.height, np.int64)
    for item in _by_priority(items):
        funded[item] = purse.buy(needs.get(items["item_id"][item], 0), items["unit_price"][item])
    return funded


def _by_priority(items: pl.DataFrame) -> list[int]:
    ordered = items.with_row_index().sort(-pl.col("criticality_number"), "order", nulls_last=True)
    return ordered["index"].to_list()


def stage(plan: Plan, needs: dict[str, int], equipment_cost: float) -> tuple[Plan, pl.DataFrame]:
    """The plan without what the money cannot buy, and what each stage buys."""
    items, model = plan.network.items, plan.model
    price, batch = plan.network.of_items("unit_price"), plan.network.of_items("replace_quantity")
    sets, planned = (plan.stock[..., -1] - model.held).sum(axis=1), plan.planned.sum(axis=1)
    units = {name: np.zeros(items.height, np.int64) for name in ("first", "human_error", "left_over", "unfunded")}
    units["human_error"] = fund_human_error(items, needs, equipment_cost)
    first, last = (
        _Purse(FIRST_SHARE * equipment_cost),
        _Purse(LAST_SHARE * equipment_cost - price @ units["human_error"]),
    )
    order, lacking = _by_priority(items), model.items["essential"] > model.held.sum(axis=1)

    def buy(name: str, purse: _Purse, item: int, wanted: np.ndarray, size: int, most: float = np.inf) -> None:
        bought = purse.buy(int(min(wanted[item], most)), price[item] * size)
        wanted[item] -= bought
        units[name][item] += bought * size

    for item in (item for item in order if lacking[item]):
        buy("first", first, item, sets, batch[item], most=1)
    for name, purse in (("first", first), ("left_over", last)):
        for item in order:
            buy(name, purse, item, planned, 1)
            buy(name, purse, item, sets, batch[item])
    needed = np.array([needs.get(name, 0) for name in items["item_id"]])
    units["unfunded"] = sets * batch + planned + needed - units["human_error"]
    plan = replace(_without(plan, sets, planned), human_error_cost=float(price @ units["human_error"]))
    if sets.any() or planned.any():
        freed = _Purse(float(price @ (sets * batch + planned)))
        plan = _with_substitutes(plan, freed, {"first": first, "left_over": last}, units)
    ranked = items.select("item_id", "name", "unit_price", percentile_rank=percentile_ranks(items))
    rows = pl.concat(ranked.with_columns(stage=pl.lit(name), quantity=amount)[order] for name, amount in units.items())
    rows = rows.filter(pl.col("quantity") > 0).with_columns(cost=pl.col("quantity") * pl.col("unit_price"))
    return plan, rows


def _with_substitutes(plan: Plan, freed: _Purse, purses: dict[str, _Purse], units: dict[str, np.ndarray]) -> Plan:
    """Spend the money of what fits no stage on the most worthwhile spares that do, and add them to `units`."""
    model, stock, batch = plan.model, plan.stock.copy(), plan.network.of_items("replace_quantity")
    change, price = losses(model, stock[..., -1]), model.items["price"]

    def offer(item: int) -> tuple[float, int, int]:
        changes = []
        for site in range(stock.shape[1]):
            shift(model, item, site, 1, change)
            changes.append((float(change.sum()), site))
            shift(model, item, site, -1, change)
        added, site = min(changes)
        return added / price[item] if added < -_LEAST_GAIN else 0.0, item, site

    most = min(freed.money, max(purse.money for purse in purses.values())) * (1 + 1e-12)
    offers = sorted(map(offer, np.flatnonzero(price <= most).tolist()))
    while offers and offers[0][0] < 0:
        _, item, site = heapq.heappop(offers)
        if price[item] > freed.money * (1 + 1e-12):
            continue
        if name := next((name for name, purse in purses.items() if purse.buy(1, price[item])), None):
            freed.buy(1, price[item])
            shift(model, item, site, 1, change)
            stock[item, site] += 1
            units[name][item] += batch[item]
            heapq.heappush(offers, offer(item))
    # The bound was for another problem, in which all the money could go to anything.
    return replace(plan, stock=stock, goal=None)


def _without(plan: Plan, sets: np.ndarray, planned: np.ndarray) -> Plan:
    """Spares go from where they are missed least, and planned changes from the last year back."""
    model = plan.model
    change = losses(model, plan.stock[..., -1])

    def harm(item: int, site: int) -> float:
        shift(model, item, site, -1, change)
        added = float(change.sum())
        shift(model, item, site, 1, change)
        return added

    for item in np.repeat(np.arange(len(sets)), sets).tolist():
        site = min(np.flatnonzero(model.stock[item] > model.held[item]).tolist(), key=lambda site: harm(item, site))
        shift(model, item, site, -1, change)
    so_far = np.minimum(plan.planned.cumsum(axis=1), (plan.planned.sum(axis=1) - planned)[:, None])
    return replace(plan, stock=np.minimum(plan.stock, model.stock[..., None]), planned=np.diff(so_far, prepend=0))
