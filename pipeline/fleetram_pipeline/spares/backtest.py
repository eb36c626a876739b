"""Plan each ship's stock list from the records before a day, and replay those after it."""

from datetime import date
from pathlib import Path

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares import given_list
from fleetram_pipeline.spares.lists import lists_of
from fleetram_pipeline.spares.record import FAR_ON_AVERAGE
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.drafts import prepare, query
from fleetram_pipeline.warehouse.connection import Database, reading, rows, value
from fleetram_schemas import spares_results as results
from fleetram_schemas.message import Message

_SUMS = ("parts", "cost", "demands", "hits", "total_hours", "down_hours")
_RATES = {"hit_rate": pl.col("hits") / pl.col("demands"), "ao": 1 - pl.col("down_hours") / pl.col("total_hours")}


def backtest(warehouse: Path, split: date, list_file: Path | None) -> Answer:
    kinds = [kind for kind in results.LIST.words if list_file or kind != "given"]
    with reading(warehouse) as db:
        settings = prepare(db, split=split, day=split, lists=kinds)
        names = ("uses", "ships_before", "shelves", "rates_before", "failure_parts")
        _, ships, shelves, rates, prices = (query(db, __package__, name) for name in names)
        _require_records(db, split, ships, rates)
        warnings: list[str] = [*_price_doubts(prices)]
        prices = prices.with_columns(pl.col("unit_price").fill_null(pl.col("unit_price").median()).fill_null(1))
        given = None
        if list_file:
            study = given_list.read_list(list_file, settings)
            given = given_list.by_ship(study, ships, query(db, __package__, "known_names"), prices["part_id"])
            warnings += study.warnings
        replayed = ships.filter("replayed").sort("ship_id").iter_rows(named=True)
        lists = pl.concat(lists_of(ship, rates, prices, shelves, given) for ship in replayed)
        if lists.is_empty():
            raise FleetramError(
                Message(
                    f"No ship listed a part for failures on {split}, so there is no cost to match. Load `stock_lists`.",
                    f"{split}에 고장정비용 부품을 적재한 함정이 없어 기준으로 삼을 비용이 없습니다. "
                    "적재목록(stock_lists)을 적재하십시오.",
                )
            )
        db.register("lists", lists.to_arrow())
        query(db, __package__, "replayed_waits")
        by_ship = query(db, __package__, "replayed_ships")
        recorded_ao = query(db, __package__, "recorded_after").item()
    answer = Answer(warehouse.name, settings, {"split": split.isoformat(), "recorded_ao": recorded_ao}, warnings)
    by_list = by_ship.group_by("list", maintain_order=True).agg(pl.col(_SUMS).sum()).with_columns(**_RATES)
    warnings += _doubts(by_list, recorded_ao)
    answer.add(results.BACKTEST_LISTS, by_list)
    answer.add(results.BACKTEST_SHIPS, by_ship.with_columns(**_RATES))
    answer.add(results.BACKTEST_STOCK, lists)
    return answer


def _require_records(db: Database, split: date, ships: pl.DataFrame, rates: pl.DataFrame) -> None:
    if not ships["replayed"].any() or not rates["failures"].sum():
        [window] = rows(db, "SELECT min(first_day) AS first, max(last_day) AS last FROM windows")
        raise FleetramError(
            Message(
                f"--split {split} leaves no ship with failures before it and days after it. "
                f"Choose a day well inside the records, which run from {window['first']} to {window['last']}.",
                f"--split {split} 기준으로는 이전의 고장과 이후의 기간이 모두 있는 함정이 없습니다. "
                f"기록 기간({window['first']} ~ {window['last']})의 안쪽 날짜를 고르십시오.",
            )
        )
    if rates["purchase_days"].has_nulls():
        cure = Message("Load `requisitions`.", "청구수불(requisitions)을 적재하십시오.")
        if first := value(db, "SELECT min(received_at)::DATE FROM requisition_waits WHERE echelon = 'ship'"):
            cure = Message(
                f"Choose a --split well after {first}.", f"--split 날짜를 {first}보다 충분히 뒤로 잡으십시오."
            )
        raise FleetramError(
            Message(
                f"No ship received a requisition before {split}, so there are no lead times to plan with. {cure}",
                f"{split} 이전에 청구품을 수령한 함정이 없어 산정에 쓸 조달기간이 없습니다. {cure.korean}",
            )
        )


def _price_doubts(prices: pl.DataFrame) -> list[Message]:
    if not (unpriced := prices["unit_price"].null_count()):
        return []
    return [
        Message(
            f"{unpriced:,} of {prices.height:,} parts have no price, and count at the median price",
            f"부품 {prices.height:,}종 중 {unpriced:,}종은 단가가 없어 단가의 중앙값으로 계산했습니다",
        )
    ]


def _doubts(by_list: pl.DataFrame, recorded_ao: float) -> list[Message]:
    doubts = []
    actual = by_list.row(by_predicate=pl.col("list") == "actual", named=True)
    if abs(actual["ao"] - recorded_ao) > FAR_ON_AVERAGE:
        doubts.append(
            Message(
                f"the replay of the actual lists ({actual['ao']:.3f}) is far from the recorded Ao ({recorded_ao:.3f}): "
                "a shelf can run out in the replay, and never in the record. Compare the lists with each other only",
                f"실제 목록을 재현한 Ao({actual['ao']:.3f})가 기록상 Ao({recorded_ao:.3f})와 크게 다릅니다. "
                "재현에서는 재고가 떨어질 수 있지만 기록에서는 떨어지지 않는다고 봅니다. 목록끼리만 비교하십시오",
            )
        )
    for cost in by_list.filter(list="given")["cost"]:
        if abs(cost - actual["cost"]) > 0.1 * actual["cost"]:
            doubts.append(
                Message(
                    f"the given list costs {cost:,.0f} and the actual lists {actual['cost']:,.0f}, "
                    "so they do not compete at the same cost",
                    f"지정 목록의 비용은 {cost:,.0f}, 실제 목록은 {actual['cost']:,.0f}이므로 "
                    "같은 비용의 비교가 아닙니다",
                )
            )
    return doubts
