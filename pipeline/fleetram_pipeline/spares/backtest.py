"""Plan each ship's stock list from the records before a day, and replay those after it."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares.network import HOURS_A_YEAR, build_network
from fleetram_pipeline.spares.planning import plan_for_budget
from fleetram_pipeline.spares.unseen import mtbf_hours
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.drafts import prepare, query
from fleetram_pipeline.studies.reading import Study
from fleetram_pipeline.warehouse.connection import reading, rows, value
from fleetram_schemas import spares_results as results
from fleetram_schemas.declare import Input
from fleetram_schemas.settings import Settings
from fleetram_schemas.spares import ITEMS, SITES

_SUMS = ("parts", "cost", "demands", "hits", "total_hours", "down_hours")
_RATES = {"hit_rate": pl.col("hits") / pl.col("demands"), "ao": 1 - pl.col("down_hours") / pl.col("total_hours")}


def backtest(warehouse: Path, split: date) -> Answer:
    with reading(warehouse) as db:
        settings = prepare(db, split=split, day=split)
        models.build(db, ["part_names", "requisition_waits", "ship_days"])
        names = ("uses", "ships_before", "shelves", "rates_before", "failure_parts")
        _, ships, shelves, rates, prices = (query(db, __package__, name) for name in names)
        if not ships["replayed"].any() or not rates["failures"].sum():
            [window] = rows(db, "SELECT min(first_day) AS first, max(last_day) AS last FROM windows")
            raise FleetramError(
                f"--split {split} leaves no ship with failures before it and days after it. "
                f"Choose a day well inside the records, which run from {window['first']} to {window['last']}."
            )
        if rates["purchase_days"].has_nulls():
            first = value(db, "SELECT min(received_at)::DATE FROM requisition_waits WHERE echelon = 'ship'")
            raise FleetramError(
                f"No ship received a requisition before {split}, so there are no lead times to plan with. "
                + (f"Choose a --split well after {first}." if first else "Load `requisitions`.")
            )
        warnings = []
        if unpriced := prices["unit_price"].null_count():
            warnings.append(f"{unpriced:,} of {prices.height:,} parts have no price, and count at the median price")
        prices = prices.with_columns(pl.col("unit_price").fill_null(pl.col("unit_price").median()).fill_null(1))
        replayed = ships.filter("replayed").sort("ship_id").iter_rows(named=True)
        lists = pl.concat(found for ship in replayed for found in _lists(ship, rates, prices, shelves))
        if lists.is_empty():
            raise FleetramError(
                f"No ship listed a part for failures on {split}, so there is no cost to match. Load `stock_lists`."
            )
        db.register("lists", lists.to_arrow())
        query(db, __package__, "replayed_waits")
        query(db, __package__, "traced_jobs")
        models.build(db, ["reported_jobs", "judged_jobs", "yard_spans", "exposed_jobs"])
        by_ship = query(db, __package__, "replayed_ships")
    answer = Answer(warehouse.name, settings, {"split": split.isoformat()}, warnings)
    answer.add(
        results.BACKTEST_LISTS,
        by_ship.group_by("list", maintain_order=True).agg(pl.col(_SUMS).sum()).with_columns(**_RATES),
    )
    answer.add(results.BACKTEST_SHIPS, by_ship.with_columns(**_RATES))
    answer.add(results.BACKTEST_STOCK, lists)
    return answer


def _lists(
    ship: dict[str, Any], rates: pl.DataFrame, prices: pl.DataFrame, shelves: pl.DataFrame
) -> Iterator[pl.DataFrame]:
    """Only parts that a failure can need count: the rest of her actual list is there for other work."""
    needs = rates.filter(pl.col("ship_class") == ship["ship_class"]).join(prices, on="part_id", maintain_order="left")
    needs = needs.with_columns(
        mtbf_hours=mtbf_hours(pl.col("class_hours"), pl.col("failures"), pl.col("failures") == 0)
    )
    actual = shelves.filter(pl.col("holder_id") == ship["ship_id"]).join(prices, on="part_id")
    actual = actual.join(needs.select("part_id", "replace_quantity"), on="part_id", how="left")
    actual = actual.with_columns(quantity=pl.coalesce("quantity", "replace_quantity", 1))
    money = float((actual["quantity"] * actual["unit_price"]).sum())
    chosen = {"planned": _planned(ship, needs, money), "actual": actual, "most_used": _most_used(needs, money)}
    for name, found in chosen.items():
        yield (
            found.filter(pl.col("quantity") > 0)
            .sort("part_id")
            .select(
                ship_id=pl.lit(ship["ship_id"]),
                list=pl.lit(name),
                part_id="part_id",
                quantity=pl.col("quantity").cast(pl.Float64),
                cost=pl.col("quantity") * pl.col("unit_price"),
            )
        )


def _planned(ship: dict[str, Any], needs: pl.DataFrame, money: float) -> pl.DataFrame:
    if needs.is_empty():
        return needs.with_columns(quantity=0)
    # A ship that has not yet run is taken to run a quarter of the time.
    hours = ship["operating_hours"] / ship["total_hours"] * HOURS_A_YEAR or HOURS_A_YEAR / 4
    sites = _completed(SITES, pl.DataFrame({"site_id": ["ship"], "systems": [1], "hours_per_year": [hours]}))
    items = _completed(ITEMS, needs.with_columns(item_id="part_id"))
    network = build_network(Study(Path(), Settings(), {"sites": sites}), items, preventive=False)
    sets = plan_for_budget(network, money).stock[:, 0, 0]
    return network.items.with_columns(quantity=pl.col("replace_quantity") * sets)


def _completed(table: Input, given: pl.DataFrame) -> pl.DataFrame:
    absent = (column for column in table.columns if column.name not in given.columns)
    return given.with_columns(pl.lit(c.default, pl.String if c.default is None else None).alias(c.name) for c in absent)


def _most_used(needs: pl.DataFrame, money: float) -> pl.DataFrame:
    """One set of each part, the most often needed first, then a second of each, while the money lasts."""
    needs = needs.sort(-pl.col("failures"), "part_id")
    prices = (needs["unit_price"] * needs["replace_quantity"]).to_numpy()
    sets = [0] * len(prices)
    while (affordable := (prices <= money).nonzero()[0]).size:
        rounds = max(1, int(money / prices[affordable].sum()))
        for part in affordable:
            if prices[part] * rounds <= money:
                money -= prices[part] * rounds
                sets[part] += rounds
    return needs.with_columns(quantity=pl.col("replace_quantity") * pl.Series(sets, dtype=pl.Int64))
