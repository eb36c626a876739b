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

_SUMMARY_ITEMS, _SUMMARY_STEPS = 10, 30


def mission_contents(answer: Answer, t: Voice) -> Contents:
    verdict = _verdict(answer, t)
    sections = [
        Section("overview", t("Overview"), [Text(" ".join(verdict)), _tiles(answer, t), _by_hour(answer, t)]),
        Section("losses", t("What loses the mission"), _losses(answer, t), "flowing"),
        *_alternatives(answer, t),
        Section("tables", t("Tables", context="heading"), _tables(answer, t), "flowing"),
        Section("terms", t("Terms"), [_terms(t)], "flowing"),
    ]
    return Contents("mission", t("Mission simulation"), sections, _summaries(answer, t), verdict)


def _verdict(answer: Answer, t: Voice) -> list[str]:
    f = answer.figures
    runs, hours, seed = f"{f['runs']:,}", figure(f["mission_hours"]), f["seed"]
    lower, upper = f["success_interval"]
    success, interval = with_interval(results.SUCCESS, f["success"], lower, upper, t.lang)
    said = [
        t(
            "The {hours}-hour mission succeeds in {success} of {runs} runs (95% interval {interval}; seed {seed}).",
            hours=hours,
            success=success,
            runs=runs,
            interval=interval,
            seed=seed,
        )
    ]
    said += map(t.say, beside_the_record(f))
    worst = answer.rows("items")[0]
    if worst["lost_share"]:
        riskiest = max(answer.rows("tasks"), key=lambda row: row["lost_share"])
        item, task = pictures.label(worst, "item_id"), pictures.label(riskiest, "task_id")
        by_item, in_task = f"{worst['lost_share']:.0%}", f"{riskiest['lost_share']:.0%}"
        said.append(t("{item} loses the most missions: {by_item} of those lost.", item=item, by_item=by_item))
        if len(answer.rows("tasks")) > 1:
            at = figure(riskiest["start_hours"])
            said.append(
                t("The task that loses most is {task}, from hour {at}: {in_task}.", task=task, at=at, in_task=in_task)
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
        t("Availability, hour by hour"),
        t("Each band is a task. A drop at its start comes from items that were already down, often unnoticed.")
        if len(answer.rows("tasks")) > 1
        else "",
    )


def _losses(answer: Answer, t: Voice) -> list[Block | None]:
    if answer.figures["success"] == 1:
        return [Text(t("No run was lost."))]
    losers = pictures.items(answer, t, "lost_share", t("The items that lose missions"))
    keepers = pictures.items(answer, t, "downtime_share", t("The items that keep it down"))
    return [
        SideBySide([[losers], [keepers]]),
        pictures.over_the_mission(answer, t, "success", t("Missions not yet lost"), ""),
        SideBySide([[pictures.tasks(answer, t)], [pictures.causes(answer, t)]]),
    ]


def _listing(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]], note: str) -> Listing:
    return Listing(title, headings, [bool(n) for n in range(len(headings))], [[*map(Cell, row)] for row in rows], note)


def _alternatives(answer: Answer, t: Voice) -> list[Section]:
    interval, change = t("95% interval"), t("Change")
    note = t("On the same random numbers. A change whose interval holds 0 may be chance; pt is percentage points.")
    blocks: list[Block | None] = []
    if rows := answer.rows("comparison"):
        headings = [t("Figure"), answer.name, answer.figures["other"], change, interval]
        blocks.append(_listing(t("Against the other study"), headings, comparison_rows(rows, t.lang), note))
    if rows := answer.rows("sweep"):
        lost = pictures.variants(answer, t, "success", t("Missions lost"))
        down = pictures.variants(answer, t, "ao", t("Hours down"))
        headings = [t("Variant"), t.title(results.SUCCESS), change, interval, "Ao", change, interval]
        title = t("Variants, against the study as given")
        blocks += [SideBySide([[lost], [down]]), _listing(title, headings, sweep_rows(rows, t.lang), note)]
    return [Section("alternatives", t("Alternatives"), blocks, "flowing")] if blocks else []


def _tables(answer: Answer, t: Voice) -> list[Block | None]:
    shared = t("Items that are down together share the blame equally.")
    waits = t("In one mission, whether or not the system was down.")
    return [
        table_listing(answer, t, "items", t("Items"), shared),
        table_listing(answer, t, "tasks", t("Tasks")),
        table_listing(answer, t, "waits", t("Waits for teams and spares"), waits),
    ]


def _terms(t: Voice) -> Facts:
    terms = [(t.title(column), t.say(column.meaning)) for column in COLUMNS.values()]
    terms += [
        (t("An item's Ao"), t.say(results.ITEMS["ao"].meaning)),
        (t("Intervals"), t("They cover the luck of the runs only. Errors in the study's rates and times come on top.")),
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

    losers, by_hour = t("The items that lose missions", context="sheet"), t("Ao over the mission")
    shares = {"lost_share": charts.NAVY, "downtime_share": charts.SKY}
    sweep = [c for c in results.SWEEP.columns if not c.name.endswith(("_lower", "_upper"))]
    return [
        Summary(t("Result"), results.ESTIMATES.columns, titled("estimates")),
        Summary(t("Against the other study"), results.COMPARISON.columns, titled("comparison")),
        Summary(t("Variants"), sweep, rounded("sweep")),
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
