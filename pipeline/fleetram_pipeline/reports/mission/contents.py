"""What a mission's page and workbook say, in order."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.mission.wording import (
    COLUMNS,
    beside_the_record,
    comparison_rows,
    estimate_rows,
    sweep_rows,
    with_interval,
)
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Cell, Facts, Listing, Section, SideBySide, Text, Tile, Tiles
from fleetram_pipeline.reports.mission import pictures
from fleetram_pipeline.reports.study import Contents, table_listing
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.studies.answer import Answer
from fleetram_schemas import mission_results as results
from fleetram_schemas.declare import Kind
from fleetram_schemas.mission import RECORD

_KOREAN_MEANINGS = {
    "success": "체계가 한 번도 비가동되지 않은 반복의 비율입니다.",
    "ao": "임무시간 중 체계가 비가동이 아니었던 시간의 비율입니다.",
    "aa": "같은 반복에서 지연이 없고 정비팀과 예비품이 충분할 때의 Ao입니다.",
    "ai": "같은 반복에서 예방정비에 시간이 들지 않을 때의 Aa입니다.",
    "failures_per_run": "임무 1회에 발견된 고장의 수입니다.",
    "mttr_hours": "발견된 고장 1건을 교환하는 평균 작업시간입니다.",
}
_SUMMARY_ITEMS, _SUMMARY_STEPS = 10, 30


def mission_contents(answer: Answer, t: Voice) -> Contents:
    verdict = _verdict(answer, t)
    sections = [
        Section("overview", t("Overview", "개요"), [Text(" ".join(verdict)), _tiles(answer, t), _by_hour(answer, t)]),
        Section("losses", t("What loses the mission", "임무 실패 원인"), _losses(answer, t), "flowing"),
        *_alternatives(answer, t),
        Section("tables", t("Tables", "상세 결과"), _tables(answer, t), "flowing"),
        Section("terms", t("Terms", "용어"), [_terms(t)], "flowing"),
    ]
    return Contents("mission", t("Mission simulation", "임무 시뮬레이션"), sections, _summaries(answer, t), verdict)


def _verdict(answer: Answer, t: Voice) -> list[str]:
    f = answer.figures
    runs, hours, seed = f"{f['runs']:,}", figure(f["mission_hours"]), f["seed"]
    lower, upper = f["success_interval"]
    success, interval = with_interval(results.SUCCESS, f["success"], lower, upper, t.lang)
    said = [
        t(
            f"The {hours}-hour mission succeeds in {success} of {runs} runs (95% interval {interval}; seed {seed}).",
            f"{hours}시간 임무를 {runs}회 모의한 성공률은 {success}입니다(95% 신뢰구간 {interval}, 시드 {seed}).",
        )
    ]
    said += map(t.say, beside_the_record(f))
    worst = answer.rows("items")[0]
    if worst["lost_share"]:
        riskiest = max(answer.rows("tasks"), key=lambda row: row["lost_share"])
        item, task = pictures.label(worst, "item_id"), pictures.label(riskiest, "task_id")
        by_item, in_task = f"{worst['lost_share']:.0%}", f"{riskiest['lost_share']:.0%}"
        said.append(
            t(
                f"{item} loses the most missions: {by_item} of those lost.",
                f"임무 실패의 가장 큰 원인은 {item}({by_item})입니다.",
            )
        )
        if len(answer.rows("tasks")) > 1:
            at = figure(riskiest["start_hours"])
            said.append(
                t(
                    f"The task that loses most is {task}, from hour {at}: {in_task}.",
                    f"실패가 가장 많은 과업은 {at}시간에 시작하는 {task}({in_task})입니다.",
                )
            )
    return said


def _tiles(answer: Answer, t: Voice) -> Tiles:
    rows = estimate_rows(answer.rows("estimates"), t.lang)
    tiles = [Tile(title, Cell(value), interval) for title, value, interval in rows]
    if (recorded := answer.figures.get("recorded_success")) is not None:
        lower, upper = answer.figures["recorded_success_interval"]
        value, interval = with_interval(results.SUCCESS, recorded, lower, upper, t.lang)
        tiles.insert(1, Tile(t.title(RECORD["recorded_success"]), Cell(value), interval))
    return Tiles(tiles)


def _by_hour(answer: Answer, t: Voice) -> Block:
    return pictures.over_the_mission(
        answer,
        t,
        "ao",
        t("Availability, hour by hour", "시간별 가용도"),
        t(
            "Each band is a task. A drop at its start comes from items that were already down, often unnoticed.",
            "띠 하나가 과업 하나입니다. 과업 시작 시의 급락은 숨은 고장 등으로 이미 비가동이던 품목 때문입니다.",
        )
        if len(answer.rows("tasks")) > 1
        else "",
    )


def _losses(answer: Answer, t: Voice) -> list[Block | None]:
    if answer.figures["success"] == 1:
        return [Text(t("No run was lost.", "임무에 실패한 반복이 없습니다."))]
    losers = pictures.items(answer, t, "lost_share", t("The items that lose missions", "임무 실패를 일으키는 품목"))
    keepers = pictures.items(answer, t, "downtime_share", t("The items that keep it down", "비가동을 일으키는 품목"))
    return [
        SideBySide([[losers], [keepers]]),
        pictures.over_the_mission(answer, t, "success", t("Missions not yet lost", "누적 임무 성공률"), ""),
        SideBySide([[pictures.tasks(answer, t)], [pictures.causes(answer, t)]]),
    ]


def _listing(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]], note: str) -> Listing:
    return Listing(title, headings, [bool(n) for n in range(len(headings))], [[*map(Cell, row)] for row in rows], note)


def _alternatives(answer: Answer, t: Voice) -> list[Section]:
    interval, change = t("95% interval", "95% 신뢰구간"), t("Change", "변화")
    note = t(
        "On the same random numbers. A change whose interval holds 0 may be chance; pt is percentage points.",
        "같은 난수로 비교했습니다. 신뢰구간이 0을 포함하면 우연한 차이일 수 있습니다.",
    )
    blocks: list[Block | None] = []
    if rows := answer.rows("comparison"):
        headings = [t("Figure", "지표"), answer.name, answer.figures["other"], change, interval]
        blocks.append(
            _listing(t("Against the other study", "대안 비교"), headings, comparison_rows(rows, t.lang), note)
        )
    if rows := answer.rows("sweep"):
        lost = pictures.variants(answer, t, "success", t("Missions lost", "임무 실패율"))
        down = pictures.variants(answer, t, "ao", t("Hours down", "비가동시간 비율"))
        headings = [t("Variant", "변형"), t.title(results.SUCCESS), change, interval, "Ao", change, interval]
        title = t("Variants, against the study as given", "기준안 대비 변형")
        blocks += [SideBySide([[lost], [down]]), _listing(title, headings, sweep_rows(rows, t.lang), note)]
    return [Section("alternatives", t("Alternatives", "대안"), blocks, "flowing")] if blocks else []


def _tables(answer: Answer, t: Voice) -> list[Block | None]:
    shared = t("Items that are down together share the blame equally.", "함께 비가동인 품목은 비중을 똑같이 나눕니다.")
    waits = t(
        "In one mission, whether or not the system was down.", "임무 1회 기준이며, 체계 가동 중의 지연도 포함합니다."
    )
    return [
        table_listing(answer, t, "items", t("Items", "품목"), shared),
        table_listing(answer, t, "tasks", t("Tasks", "과업")),
        table_listing(answer, t, "waits", t("Waits for teams and spares", "정비팀과 예비품으로 인한 지연"), waits),
    ]


def _terms(t: Voice) -> Facts:
    terms = [(t.title(column), t(column.meaning, _KOREAN_MEANINGS[name])) for name, column in COLUMNS.items()]
    terms += [
        (
            t("An item's Ao", "품목의 Ao"),
            t(results.ITEMS["ao"].meaning, "임무시간 중 그 품목이 필요한데 비가동이었던 시간을 뺀 비율입니다."),
        ),
        (
            t("Intervals", "신뢰구간"),
            t(
                "They cover the luck of the runs only. Errors in the study's rates and times come on top.",
                "반복 횟수에 따른 오차만 나타냅니다. 입력한 고장률과 시간의 오차는 포함하지 않습니다.",
            ),
        ),
    ]
    return Facts("", [(term, Cell(meaning)) for term, meaning in terms], "prose")


def _in_few_steps(hours: pl.DataFrame) -> pl.DataFrame:
    length = pl.col("end_hours") - pl.col("start_hours")
    step = pl.int_range(pl.len()).alias("step") // -(-hours.height // _SUMMARY_STEPS)
    return hours.group_by(step, maintain_order=True).agg(
        pl.last("end_hours", "success"), ao=(pl.col("ao") * length).sum() / length.sum()
    )


def _summaries(answer: Answer, t: Voice) -> list[Summary]:
    def rounded(name: str) -> list[dict[str, Any]]:
        """The table's own sheet has every digit."""
        return [{key: round(v, 6) if isinstance(v, float) else v for key, v in r.items()} for r in answer.rows(name)]

    def titled(name: str) -> list[dict[str, Any]]:
        return [row | {"figure": t.title(COLUMNS[row["figure"]])} for row in rounded(name)]

    losers, by_hour = t("The items that lose missions", "임무 실패 상위 품목"), t("Ao over the mission", "임무 중 Ao")
    shares = {"lost_share": charts.NAVY, "downtime_share": charts.SKY}
    sweep = [c for c in results.SWEEP.columns if not c.name.endswith(("_lower", "_upper"))]
    return [
        Summary(t("Result", "결과"), results.ESTIMATES.columns, titled("estimates")),
        Summary(t("Against the other study", "대안 비교"), results.COMPARISON.columns, titled("comparison")),
        Summary(t("Variants", "변형"), sweep, rounded("sweep")),
        Summary(
            losers,
            # A chart of ratios would run up to 1, far above any share.
            [results.ITEMS["item_id"], *(results.ITEMS[name].but(kind=Kind.NUMBER) for name in shares)],
            rounded("items")[:_SUMMARY_ITEMS],
            [NativeChart(losers, shares)],
        ),
        Summary(
            by_hour,
            [results.HOURS[name] for name in ("end_hours", "ao", "success")],
            _in_few_steps(answer.tables["hours"][1]).to_dicts(),
            [NativeChart(by_hour, {"ao": charts.NAVY, "success": charts.AMBER}, "line")],
        ),
    ]
