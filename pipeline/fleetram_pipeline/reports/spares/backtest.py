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
        f"Each ship's list is planned from the records before {split}, within the cost of her actual list, and the "
        "crew's later failures are replayed against it.",
        f"{split} 이전 기록만으로 실제 적재목록과 같은 비용 안에서 함정별 목록을 산정하고, 이후의 부대정비 고장을 "
        "재현했습니다.",
    )
    rivals = t(
        "The amended list is the actual one with one more set of each part that failed twice, paid for by dropping the "
        "dearest parts that never failed. The most used list takes the parts that failed most first.",
        "'실제 보완'은 실제 목록에 두 번 이상 고장 난 부품을 한 세트씩 더하고, 고장 난 적 없는 비싼 부품을 빼서 "
        "그 비용을 충당한 목록입니다. '다빈도순'은 고장이 잦은 부품부터 채운 목록입니다.",
    )
    record = t.say(beside_the_replay(answer.figures["recorded_ao"], lists))
    caution = t(
        "All lists are replayed alike: the shelf starts full, and each unit used comes back after its mean lead "
        "time. So the actual list's Ao here is not the recorded one.",
        "모든 목록은 가득 찬 상태에서 시작하고 사용분은 평균 조달기간 뒤에 보충된다고 가정합니다. "
        "따라서 실제 목록의 Ao도 기록상의 Ao와 다릅니다.",
    )
    tiles = [
        Tile(
            t("Hit rate: ", "적중률: ") + word(row["list"], LIST, t.lang),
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
        table_listing(answer, t, "lists", t("All ships", "전체 함정"), caution),
        table_listing(answer, t, "ships", t("Each ship", "함정별")),
    ]
    native = [NativeChart(t.title(column), {column.name: charts.NAVY}) for column in (hit_rate, ao)]
    return Contents(
        "spares-backtest",
        t("Back-test of stock lists", "적재목록 사후 검증"),
        [Section("overview", t("Overview", "개요"), blocks)],
        [Summary(t("All ships", "전체 함정"), BACKTEST_LISTS.columns, lists, native)],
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
        note=t(f"The first {_SHIPS} ships.", f"처음 {_SHIPS}척입니다.") if is_cut else "",
    )
