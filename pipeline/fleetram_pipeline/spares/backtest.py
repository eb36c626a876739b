"""Plan each ship's stock list from the records before a day, and replay those after it."""

from datetime import date
from pathlib import Path

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares import given_list
from fleetram_pipeline.spares.lists import lists_of
from fleetram_pipeline.spares.record import FAR_ON_AVERAGE
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.drafts import prepare, query, require_levels
from fleetram_pipeline.view import View, opened
from fleetram_schemas import spares_results as results
from fleetram_schemas.message import Message

_SUMS = ("parts", "cost", "demands", "hits", "total_hours", "down_hours")
_RATES = {"hit_rate": pl.col("hits") / pl.col("demands"), "ao": 1 - pl.col("down_hours") / pl.col("total_hours")}
_AT_THE_GIVEN_COST = Message(
    "no ship had a stock list, so the actual lists are empty, and the others may cost as much as the given one"
)
_AT_A_SET_OF_EACH = Message(
    "no ship had a stock list, so the actual lists are empty, and the others may cost as much as one set of each part "
    "that had stopped a ship of her class. To try another sum, give a --list"
)


def backtest(warehouse: Path, split: date, list_file: Path | None) -> Answer:
    kinds = [kind for kind in results.LIST.words if list_file or kind != "given"]
    with opened(warehouse) as view:
        settings = prepare(view, split=split, day=split, lists=kinds)
        require_levels(view)
        names = ("uses", "ships_before", "shelves", "rates_before", "failure_parts")
        uses, ships, shelves, rates, prices = (query(view, __package__, name) for name in names)
        _require_records(view, split, ships, rates)
        warnings: list[str] = [*_price_doubts(prices)]
        prices = prices.with_columns(pl.col("unit_price").fill_null(pl.col("unit_price").median()).fill_null(1))
        given = None
        if list_file:
            study = given_list.read_list(list_file, settings)
            given = given_list.by_ship(study, ships, query(view, __package__, "known_names"), prices["part_id"])
            warnings += study.warnings
        replayed = ships.filter("replayed").sort("ship_id").iter_rows(named=True)
        listless = not shelves["aboard"].any()
        if listless:
            warnings.append(_AT_THE_GIVEN_COST if list_file else _AT_A_SET_OF_EACH)
        warnings += _stated_doubts(uses)
        lists = pl.concat(lists_of(ship, rates, prices, shelves, given, listless) for ship in replayed)
        if lists.is_empty():
            raise FleetramError(
                Message(
                    "No ship listed a part for failures on {split}, so there is no cost to match. Load `stock_lists`.",
                    split=split,
                )
            )
        view.db.register("lists", lists.to_arrow())
        query(view, __package__, "replayed_waits")
        by_ship = query(view, __package__, "replayed_ships")
        recorded_ao = query(view, __package__, "recorded_after").item()
    answer = Answer(warehouse.name, settings, {"split": split.isoformat(), "recorded_ao": recorded_ao}, warnings)
    by_list = by_ship.group_by("list", maintain_order=True).agg(pl.col(_SUMS).sum()).with_columns(**_RATES)
    warnings += _doubts(by_list, recorded_ao, listless)
    answer.add(results.BACKTEST_LISTS, by_list)
    answer.add(results.BACKTEST_SHIPS, by_ship.with_columns(**_RATES))
    answer.add(results.BACKTEST_STOCK, lists)
    return answer


def _require_records(view: View, split: date, ships: pl.DataFrame, rates: pl.DataFrame) -> None:
    if not ships["replayed"].any() or not rates["failures"].sum():
        [window] = view.rows("SELECT min(first_day) AS first, max(last_day) AS last FROM windows")
        raise FleetramError(
            Message(
                "--split {split} leaves no ship with failures before it and days after it. "
                "Choose a day well inside the records, which run from {first} to {last}.",
                split=split,
                first=window["first"],
                last=window["last"],
            )
        )
    received = view.value("SELECT count(*) FROM requisition_waits WHERE received_at < ?", split)
    if rates["purchase_days"].has_nulls() or not received:
        cure = Message("Load `requisitions`.")
        if first := view.value("SELECT min(received_at)::DATE FROM requisition_waits WHERE echelon = 'ship'"):
            cure = Message("Choose a --split well after {first}.", first=first)
        raise FleetramError(
            Message(
                "No ship received a requisition before {split}, so there are no lead times to plan with. {cure}",
                split=split,
                cure=cure,
            )
        )


def _stated_doubts(uses: pl.DataFrame) -> list[Message]:
    if not (seen := uses["seen_wait_hours"].count()):
        return []
    return [
        Message(
            "{seen:,} uses of parts are timed by their orders. A part that no ship has requisitioned takes the mean "
            "wait of its orders' own requisitions, 0 where there was none; the rest of a recorded delay stays",
            seen=seen,
        )
    ]


def _price_doubts(prices: pl.DataFrame) -> list[Message]:
    if not (unpriced := prices["unit_price"].null_count()):
        return []
    return [
        Message(
            "{unpriced:,} of {prices:,} parts have no price, and count at the median price",
            unpriced=unpriced,
            prices=prices.height,
        )
    ]


def _doubts(by_list: pl.DataFrame, recorded_ao: float, listless: bool) -> list[Message]:
    doubts = []
    actual = by_list.row(by_predicate=pl.col("list") == "actual", named=True)
    if abs(actual["ao"] - recorded_ao) > FAR_ON_AVERAGE:
        doubts.append(
            Message(
                "the replay of the actual lists ({ao:.3f}) is far from the recorded Ao ({recorded_ao:.3f}): "
                "a shelf can run out in the replay, and never in the record. Compare the lists with each other only",
                ao=actual["ao"],
                recorded_ao=recorded_ao,
            )
        )
    for cost in by_list.filter(list="given")["cost"]:
        if not listless and abs(cost - actual["cost"]) > 0.1 * actual["cost"]:
            doubts.append(
                Message(
                    "the given list costs {cost:,.0f} and the actual lists {actual_cost:,.0f}, so they do not compete "
                    "at the same cost",
                    cost=cost,
                    actual_cost=actual["cost"],
                )
            )
    return doubts
