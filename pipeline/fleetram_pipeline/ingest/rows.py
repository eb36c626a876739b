"""Check a batch's values by the rules, and part the good rows from the rejects."""

from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.body import GRID_ROW, SURPLUS, Body, clock_of
from fleetram_pipeline.ingest.cell_values import CellValues, Habits
from fleetram_pipeline.ingest.dates import Dates, time_of_day
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.numbers import parse_numbers
from fleetram_pipeline.ingest.rejects import (
    CUT_SHORT,
    NO_TIME,
    SHIFTED,
    Fault,
    describe_reject,
    first_faults,
    unreadable,
)
from fleetram_pipeline.ingest.shapes.cross_table import TOTAL, doubt_totals
from fleetram_schemas.check_codes import NOT_DRAWN, not_drawn
from fleetram_schemas.declare import Input, Kind
from fleetram_schemas.logs import CONSUMPTION, REPORTED_FAILURES
from fleetram_schemas.message import Message
from fleetram_schemas.rules import breaches
from fleetram_schemas.settings import Settings
from fleetram_schemas.verification import VERIFICATIONS


@dataclass(frozen=True)
class Parsed:
    rows: pl.DataFrame
    rejects: pl.DataFrame
    rejected_rows: pl.DataFrame
    """What could be read of each rejected row: enough, often, to tell which record it meant."""
    date_orders: dict[str, str]
    blanked: int = 0
    """The cells of stored rows that could not be read, and are blank."""
    blanked_example: Message | None = None
    doubt: Message | None = None


def parse_rows(grid: Grid, layout: Layout, body: Body, settings: Settings, habits: Habits) -> Parsed:
    table, text = layout.table, body.text
    cells = CellValues(grid, layout, body, settings, habits)
    faults = [*_broken_rows(grid, text), *_unread_cells(layout, text, cells)]
    rows = _complete(pl.DataFrame({ROW: text[ROW], **cells.values}), table, cells.dates, text)
    for name in layout.entry.yearly_ids if layout.entry else ():
        year = rows[table.dated_by or ""].dt.year()
        reason = Message("is blank, but yearly_ids needs it for {name}; fill it in", name=name)
        faults.append(Fault(table.dated_by or "", reason, year.is_null()))
        rows = rows.with_columns(pl.format("{}-{}", year, pl.col(name)).alias(name))
    if table is VERIFICATIONS:
        faults.append(Fault("check_code", NOT_DRAWN, not_drawn(rows)))
    faults = [fault for fault in (*faults, *_breaches(table, rows, cells.lenient)) if fault.holds.any()]
    habits.orders |= {name: found.order for name, found in cells.dates.items() if found.order not in (None, "any")}

    excused = {*cells.lenient, *map(clock_of, layout.clocks)}
    grave = [fault for fault in faults if fault.name not in excused]
    bad = pl.select(pl.any_horizontal(pl.repeat(False, rows.height), *(fault.holds for fault in grave))).to_series()
    slight = [fault._replace(holds=fault.holds & ~bad) for fault in faults if fault.name in excused]
    rows, blanked = _blank(rows, table, slight)
    example = None
    if blanked:
        first = first_faults(slight, text, grid, layout).row(0, named=True)
        example = cells.causes.get(first["column_name"]) or describe_reject(first, table)
    return Parsed(
        rows.filter(~bad) if grave else rows,
        first_faults(grave, text, grid, layout),
        rows.filter(bad),
        habits.orders,
        blanked,
        example,
        _doubt_totals(layout, text, rows),
    )


def _broken_rows(grid: Grid, text: pl.DataFrame) -> list[Fault]:
    faults = [Fault(SURPLUS, SHIFTED, text[SURPLUS].is_not_null())]
    if grid.cut_short:
        faults.append(Fault(SURPLUS, CUT_SHORT, text[GRID_ROW] == grid.cells.height - 1))
    return faults


def _unread_cells(layout: Layout, text: pl.DataFrame, cells: CellValues) -> list[Fault]:
    faults = [
        Fault(name, unreadable(layout.table[name]), values.is_null() & text[name].is_not_null())
        for name, values in cells.values.items()
        if values.null_count() > text[name].null_count()
    ]
    for clock in map(clock_of, layout.clocks):
        faults.append(Fault(clock, NO_TIME, time_of_day(text[clock]).is_null() & text[clock].is_not_null()))
    return faults


def _complete(rows: pl.DataFrame, table: Input, dates: dict[str, Dates], text: pl.DataFrame) -> pl.DataFrame:
    """Fill in defaults and a failure's start, and let a bare end date on its start's day mean the start."""
    rows = rows.with_columns(
        pl.col(c.name).fill_null(c.default) for c in table.columns if c.default is not None and rows[c.name].has_nulls()
    )
    for start, end in table.ordered:
        if table[end].kind is Kind.INSTANT:
            same_day = pl.lit(dates[end].bare) & (pl.col(end).dt.date() == pl.col(start).dt.date())
            rows = rows.with_columns(pl.when(same_day).then(start).otherwise(end).alias(end))
    if table is REPORTED_FAILURES and text["failed_at"].has_nulls():
        hours = pl.col("repair_hours").clip(0, table["repair_hours"].maximum)
        start_of_repair = pl.col("restored_at") - pl.duration(seconds=(hours * 3600).round().cast(pl.Int64))
        rows = rows.with_columns(
            failed_at=pl.when(text["failed_at"].is_null()).then(start_of_repair).otherwise("failed_at")
        )
    return rows


def _breaches(table: Input, rows: pl.DataFrame, lenient: set[str]) -> list[Fault]:
    faults = []
    for name, reason, holds in breaches(table, rows):
        if table is CONSUMPTION and name in table.stand_ins:
            holds &= ~(rows["source"].is_in(["yard", "pms"]) & rows["job_id"].is_not_null()).fill_null(False)
        # Of two dates in the wrong order, the one that gives way is the lenient one.
        start = next((start for start, end in table.ordered if end == name and start in lenient), None)
        if start and name not in lenient:
            name = start
            reason = Message("is after its end; correct one of them")
        faults.append(Fault(name, reason, holds))
    return faults


def _blank(rows: pl.DataFrame, table: Input, faults: list[Fault]) -> tuple[pl.DataFrame, int]:
    """Returns how many cells it has blanked, too."""
    holding: dict[str, pl.Series] = {}
    for name, _, holds in faults:
        holding[name] = holding[name] | holds if name in holding else holds
    blanked = rows.with_columns(
        pl.when(holds).then(pl.lit(table[name].default, rows.schema[name])).otherwise(name).alias(name)
        for name, holds in holding.items()
        if name in table.names
    )
    return blanked, sum(int(holds.sum()) for holds in holding.values())


def _doubt_totals(layout: Layout, text: pl.DataFrame, rows: pl.DataFrame) -> Message | None:
    if not (layout.across and layout.across.total):
        return None
    # A column of minutes has its total in minutes.
    as_typed = [parse_numbers(text[name], layout.table["hours"], None) for name in ("hours", TOTAL)]
    return doubt_totals(pl.DataFrame([rows[ROW], *as_typed]), layout.across.total)
