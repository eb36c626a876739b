"""Check a batch's values by the rules, and part the good rows from the rejects."""

from collections import Counter
from dataclasses import dataclass, field, replace

import polars as pl

from fleetram_pipeline.ingest.body import GRID_ROW, SURPLUS, Body, clock_of
from fleetram_pipeline.ingest.cell_values import CellValues, Habits
from fleetram_pipeline.ingest.codes import Codes, asked_columns, codes_in
from fleetram_pipeline.ingest.dates import Dates, means_no_date, time_of_day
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
from fleetram_schemas.registers import EQUIPMENT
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
    codes: Codes = field(default_factory=Codes)


def parse_rows(grid: Grid, layout: Layout, body: Body, settings: Settings, habits: Habits) -> Parsed:
    table, cells = layout.table, CellValues(grid, layout, body, settings, habits)
    text, no_dates = _without_stand_in_dates(layout, body.text, cells)
    faults = [*_broken_rows(grid, text), *_unread_cells(layout, text, cells)]
    rows = _complete(pl.DataFrame({ROW: text[ROW], **cells.values}), table, cells.dates, text)
    for name in layout.entry.yearly_ids if layout.entry else ():
        year = rows[table.dated_by or ""].dt.year()
        reason = Message("is blank, but yearly_ids needs it for {name}; fill it in", name=name)
        faults.append(Fault(table.dated_by or "", reason, year.is_null()))
        rows = rows.with_columns(pl.format("{}-{}", year, pl.col(name)).alias(name))
    if table is EQUIPMENT and "ship_id" in layout.matched:
        rows = _without_shared_ships(rows)
    if table is VERIFICATIONS:
        faults.append(Fault("check_code", NOT_DRAWN, not_drawn(rows)))
    faults = [fault for fault in (*faults, *_breaches(layout, rows, cells.lenient)) if fault.holds.any()]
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
        _doubt_totals(layout, text, rows) or _doubt_blanked(table, slight, example),
        replace(codes_in(layout, body, cells.values), no_dates=no_dates, clock_changes=cells.clock_changes),
    )


def _without_stand_in_dates(
    layout: Layout, text: pl.DataFrame, cells: CellValues
) -> tuple[pl.DataFrame, Counter[tuple[str, str]]]:
    """Blank each 0000-00-00 or 9999-12-31 of a column that may be blank, and count them by header and cell."""
    counts = Counter[tuple[str, str]]()
    for name, dates in cells.dates.items():
        is_optional = name in layout.matched and not layout.table[name].required
        if is_optional and dates.values.null_count() > text[name].null_count():
            is_none = means_no_date(text[name]) & dates.values.is_null()
            found = text.filter(is_none).group_by(name, maintain_order=True).len()
            counts.update({(layout.matched[name].text, cell): count for cell, count in found.iter_rows()})
            text = text.with_columns(pl.when(~is_none).then(name).alias(name))
    return text, counts


def _broken_rows(grid: Grid, text: pl.DataFrame) -> list[Fault]:
    faults = [Fault(SURPLUS, SHIFTED, text[SURPLUS].is_not_null())]
    if grid.cut_short:
        faults.append(Fault(SURPLUS, CUT_SHORT, text[GRID_ROW] == grid.cells.height - 1))
    return faults


def _unread_cells(layout: Layout, text: pl.DataFrame, cells: CellValues) -> list[Fault]:
    # A code that costs no row is asked about instead.
    asked = {*cells.lenient.intersection(asked_columns(layout)), *(["kind"] if layout.shares_kind else [])}
    faults = [
        Fault(name, unreadable(layout.table[name]), values.is_null() & text[name].is_not_null())
        for name, values in cells.values.items()
        if values.null_count() > text[name].null_count() and name not in asked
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


def _stood_in_for(layout: Layout, name: str) -> pl.Expr:
    """Whether a row can do without this required column."""
    table = layout.table
    unit = pl.col("asset_id" if "asset_id" in table.names else "equipment_id")
    by_asset = pl.lit(name == "ship_id" and layout.has_assets) & (unit != "unassigned")
    if table is not CONSUMPTION:
        return by_asset | pl.col("parent_id").is_not_null() if "parent_id" in table.names else by_asset
    by_order = pl.col("source").ne_missing("non_pms") & pl.col("job_id").is_not_null()
    return by_asset | by_order | (pl.col("movement") == "other")


def _breaches(layout: Layout, rows: pl.DataFrame, lenient: set[str]) -> list[Fault]:
    table, faults = layout.table, []
    for name, reason, holds in breaches(table, rows):
        if name in table.stand_ins:
            holds &= ~rows.select(_stood_in_for(layout, name).fill_null(False)).to_series()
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


def _doubt_blanked(table: Input, slight: list[Fault], example: Message | None) -> Message | None:
    """Other cells that are left blank are worth only a note. These move a figure."""
    names = [fault.name for fault in slight if fault.name in ("reported_at", "deferred", "means") and fault.holds.any()]
    if not (names and example):
        return None
    return Message(
        "some cells of {column} cannot be read, so their rows count without it", column=table[names[0]].with_id
    )


def _without_shared_ships(rows: pl.DataFrame) -> pl.DataFrame:
    """Of the sisters' rows for one equipment only the last is kept, and that must not make it hers alone."""
    key = [pl.col(name).str.to_uppercase() for name in EQUIPMENT.key]
    return rows.with_columns(pl.when(pl.col("ship_id").n_unique().over(key) == 1).then("ship_id"))


def _doubt_totals(layout: Layout, text: pl.DataFrame, rows: pl.DataFrame) -> Message | None:
    if not (layout.across and layout.across.total):
        return None
    # A column of minutes has its total in minutes.
    as_typed = [parse_numbers(text[name], layout.table["hours"], None) for name in ("hours", TOTAL)]
    return doubt_totals(pl.DataFrame([rows[ROW], *as_typed]), layout.across.total)
