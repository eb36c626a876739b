"""The stock lists that a back-test tries on one ship. All but a given one cost no more than her actual list, if any."""

from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.spares.network import HOURS_A_YEAR, build_network
from fleetram_pipeline.spares.planning import plan_for_budget
from fleetram_pipeline.spares.unseen import mtbf_hours, share
from fleetram_pipeline.studies.reading import Study
from fleetram_schemas.declare import Input
from fleetram_schemas.settings import Settings
from fleetram_schemas.spares import ITEMS, SITES

_COST = pl.col("quantity") * pl.col("unit_price")


def lists_of(
    ship: dict[str, Any],
    rates: pl.DataFrame,
    prices: pl.DataFrame,
    shelves: pl.DataFrame,
    given: pl.DataFrame | None,
    listless: bool = False,
) -> pl.DataFrame:
    """Only parts that a failure can need count: the rest of a list is there for other work.

    If the fleet is `listless`, the money is that of her given list, or of a set of each part that stopped her class.
    """
    needs = rates.filter(pl.col("ship_class") == ship["ship_class"]).join(prices, on="part_id", maintain_order="left")
    needs = needs.with_columns(
        mtbf_hours=mtbf_hours(pl.col("class_hours"), pl.col("failures"), pl.col("failures") == 0),
        stopping_share=share(pl.col("stops"), pl.col("failures")),
    )

    def priced(rows: pl.DataFrame) -> pl.DataFrame:
        rows = rows.select("part_id", pl.col("quantity").cast(pl.Float64)).join(prices, on="part_id")
        rows = rows.join(needs.select("part_id", "replace_quantity"), on="part_id", how="left")
        return rows.with_columns(quantity=pl.coalesce("quantity", "replace_quantity", 1))

    hers = pl.col("holder_id") == ship["ship_id"]
    actual = priced(shelves.filter(hers))
    matched = actual
    if listless:
        stopping = needs.filter(pl.col("stops") > 0).with_columns(quantity="replace_quantity")
        matched = priced(stopping if given is None else given.filter(hers))
    money = float(matched.select(_COST.sum()).item())
    chosen = {
        "planned": _planned(ship, needs, money),
        "actual": actual,
        "amended": _amended(actual, needs),
        "most_used": _most_used(needs, money),
    }
    if given is not None:
        chosen["given"] = priced(given.filter(hers)) if given.filter(hers).height else actual
    return pl.concat(
        found.filter(pl.col("quantity") > 0)
        .sort("part_id")
        .select(
            ship_id=pl.lit(ship["ship_id"]),
            list=pl.lit(name),
            part_id="part_id",
            quantity=pl.col("quantity").cast(pl.Float64),
            cost=_COST.cast(pl.Float64),
        )
        for name, found in chosen.items()
    )


def _amended(actual: pl.DataFrame, needs: pl.DataFrame) -> pl.DataFrame:
    """Her list with one more set of each part that failed twice, paid for by the dearest of those that never failed.

    Where they cannot pay for all, the parts that failed most come first.
    """
    idle = actual.join(needs.filter(pl.col("failures") > 0), on="part_id", how="anti")
    idle = idle.sort(-pl.col("unit_price"), "part_id")
    wanted = needs.filter(pl.col("failures") >= 2).sort(-pl.col("failures"), "part_id")
    wanted = wanted.with_columns(quantity=pl.col("replace_quantity").cast(pl.Float64))
    money, spent, bought = float(idle.select(_COST.sum()).item()), 0.0, []
    for part, cost in wanted.select("part_id", _COST).iter_rows():
        if spent + cost <= money:
            spent += cost
            bought.append(part)
    dropped = idle.filter(_COST.cum_sum() - _COST < spent)
    kept, added = actual.join(dropped, on="part_id", how="anti"), wanted.filter(pl.col("part_id").is_in(bought))
    both = pl.concat(rows.select("part_id", "unit_price", "quantity") for rows in (kept, added))
    return both.group_by("part_id", "unit_price").sum()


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
