"""The back-test of planned stock lists against later records."""

import polars as pl

from fleetram_pipeline.messages.display import shown, word
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Cell, Chart, Section, SideBySide, Text, Tile, Tiles
from fleetram_pipeline.reports.study import Contents, table_listing
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.spares.wording import beside_the_replay
from fleetram_pipeline.studies.answer import Answer
from fleetram_schemas.spares_results import BACKTEST_LISTS, LIST

_PAINTS = {
    "planned": charts.NAVY,
    "actual": charts.RUST,
    "amended": charts.GREY,
    "most_used": charts.SKY,
    "given": charts.AMBER,
}
_SHIPS = 15


def backtest_contents(answer: Answer, t: Voice) -> Contents:
    split, lists = answer.figures["split"], answer.rows("lists")
    hit_rate, ao = BACKTEST_LISTS["hit_rate"], BACKTEST_LISTS["ao"]
    method = t(
        "Each ship's list is planned from the records before {split}, within the cost of her actual list, and the "
        "crew's later failures are replayed against it.",
        split=split,
    )
    rivals = t(
        "The amended list is the actual one with one more set of each part that failed twice, paid for by dropping the "
        "dearest parts that never failed. The most used list takes the parts that failed most first."
    )
    record = t.say(beside_the_replay(answer.figures["recorded_ao"], lists))
    caution = t(
        "All lists are replayed alike: the shelf starts full, and each unit used comes back after its mean lead time. "
        "So the actual list's Ao here is not the recorded one."
    )
    tiles = [
        Tile(
            t("Hit rate: ") + word(row["list"], LIST, t.lang),
            Cell(shown(row["hit_rate"], hit_rate)),
            f"Ao {shown(row['ao'], ao)}",
        )
        for row in lists
    ]
    blocks: list[Block | None] = [
        Text(f"{method} {record}"),
        Tiles(tiles),
        Text(rivals, "note"),
        SideBySide([[_by_ship(answer, t, name)] for name in ("hit_rate", "ao")]),
        table_listing(answer, t, "lists", t("All ships"), caution),
        table_listing(answer, t, "ships", t("Each ship")),
    ]
    native = [NativeChart(t.title(column), {column.name: charts.NAVY}) for column in (hit_rate, ao)]
    return Contents(
        "spares-backtest",
        t("Back-test of stock lists"),
        [Section("overview", t("Overview"), blocks)],
        [Summary(t("All ships"), BACKTEST_LISTS.columns, lists, native)],
        [method, record, rivals, caution],
    )


def _by_ship(answer: Answer, t: Voice, name: str) -> Chart | None:
    table, rows = answer.tables["ships"]
    lists = {
        kind: rows.filter(pl.col("list") == kind).head(_SHIPS) for kind in rows["list"].unique(maintain_order=True)
    }
    is_cut = rows["ship_id"].n_unique() > _SHIPS
    return charts.bars(
        t.title(table[name]),
        lists["planned"]["ship_id"].to_list(),
        {word(kind, LIST, t.lang): (_PAINTS[kind], ships[name].to_list()) for kind, ships in lists.items()},
        "",
        stacked=False,
        note=t("The first {shown} ships.", shown=_SHIPS) if is_cut else "",
    )
