"""Read one file, sheet by sheet, into typed rows and rejects."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import BinaryIO, TypeVar

import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.body import Body, read_body
from fleetram_pipeline.ingest.entries import entries_for, entry_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.furniture import rows_above_header, unapplied_unit
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import SEARCHED_ROWS, Header, Layout, Row, guess_header
from fleetram_pipeline.ingest.identify import identify, require_columns
from fleetram_pipeline.ingest.rows import Habits, Parsed, parse_rows
from fleetram_pipeline.ingest.suggest import overlooked_columns
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Input
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

MOST_REJECTS, MOST_REJECTED_SHARE = 10, 0.2
T = TypeVar("T")

DateOrders = dict[str, dict[str, str]]
"""For each header met so far, as JSON, the order of day and month in its columns."""


@dataclass
class Reading:
    """What became of one sheet, or of a file that has none."""

    file: str
    sheet: str | None = None
    encoding: str | None = None
    header: Header | None = None
    """None if nothing in it looks like a table."""
    layout: Layout | None = None
    """None if it fits no table."""
    entry: FilesEntry | None = None
    parsed: Parsed | None = None
    counts: Counter[str] = field(default_factory=Counter)
    refusal: str | None = None
    doubt: str | None = None
    """What may be wrong in a file that is read all the same."""
    top: Sequence[Row] = field(default=(), repr=False)
    """The first rows, if it needs a configuration: their values help to suggest one."""

    @property
    def place(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file

    @property
    def signature(self) -> str | None:
        return json.dumps([h.text for h in self.header.headings], ensure_ascii=False) if self.header else None


Keep = Callable[[Reading, pl.DataFrame], None]


def read_file(
    name: str,
    file: BinaryIO,
    settings: Settings,
    orders: DateOrders,
    tables: dict[str, Input] = INPUTS,
    keep: Keep | None = None,
) -> list[Reading]:
    """Never raises for what the file holds: a reading carries its refusal. Adds what it learns to `orders`.

    `keep` takes the good rows batch by batch, so that they need not all be in memory; the reading then has none.
    """
    entries = entries_for(name, settings)
    try:
        grids = read_grids(file, next((entry.encoding for entry in entries if entry.encoding), None))
    except FleetramError as error:
        return [Reading(name, refusal=str(error))]
    readings = []
    for grid in grids:
        reading = Reading(name, grid.sheet, grid.encoding, entry=entry_for(entries, grid.sheet))
        try:
            if layout := _read_header(reading, grid, tables):
                _read_rows(
                    reading, grid, layout, settings, Habits(orders.setdefault(reading.signature or "", {})), keep
                )
        except FleetramError as error:
            reading.refusal = str(error)
        readings.append(reading)
    return readings


def _read_header(reading: Reading, grid: Grid, tables: dict[str, Input]) -> Layout | None:
    # A hidden sheet is often an old copy or a lookup list: only a configuration that names it reads it.
    wanted = not grid.hidden or (reading.entry is not None and reading.entry.sheet is not None)
    reading.layout = layout = identify(grid, reading.file, reading.entry, tables) if wanted else None
    if layout is None or layout.missing:
        reading.top = grid.cells.head(SEARCHED_ROWS).rows()
    if layout is None:
        is_prose = reading.file.lower().endswith(".txt") and not _is_regular(grid)
        reading.header = None if is_prose else guess_header(reading.top)
        return None
    reading.header = layout.header
    require_columns(layout, reading.entry)
    doubts = rows_above_header(grid, layout), unapplied_unit(grid, layout), overlooked_columns(layout, reading.entry)
    reading.doubt = ". Also, ".join(filter(None, doubts)) or None
    return layout


def _read_rows(
    reading: Reading, grid: Grid, layout: Layout, settings: Settings, habits: Habits, keep: Keep | None
) -> None:
    counts = Counter[str]()
    batches: list[Parsed] = []
    for body, parsed in _one_ahead(_parse_batches(reading, grid, layout, settings, habits)):
        counts.update(
            rows_read=body.read,
            rows_stored=parsed.rows.height,
            rows_rejected=parsed.rejects.height,
            rows_filtered=body.filtered,
            rows_skipped=body.skipped,
        )
        if keep:
            keep(reading, parsed.rows)
        batches.append(replace(parsed, rows=parsed.rows.clear()) if keep else parsed)
        if counts["rows_rejected"] > limits.REJECTS:
            break
    rows, rejects, bad = map(pl.concat, zip(*((b.rows, b.rejects, b.rejected_rows) for b in batches), strict=True))
    reading.parsed, reading.counts = Parsed(rows, rejects, bad, habits.orders), counts
    if counts["rows_filtered"] and not _data_rows(counts):
        reading.doubt = "`where` keeps none of its rows; check the values in fleetram.toml"
    if rejects.height > min(limits.REJECTS, max(MOST_REJECTS, MOST_REJECTED_SHARE * _data_rows(counts))):
        raise FleetramError(_mostly_rejected(rejects, _data_rows(counts)))
    habits.earlier_orders.update(habits.orders)


def _parse_batches(
    reading: Reading, grid: Grid, layout: Layout, settings: Settings, habits: Habits
) -> Iterator[tuple[Body, Parsed]]:
    head = grid.cells.head(layout.header.first_row + layout.header.rows)
    last_filled: dict[str, str | None] = {}
    for batch in chain([grid], (later.under(head) for later in _one_ahead(iter(grid.following)))):
        body = read_body(batch, layout, reading.entry, last_filled)
        last_filled, reading.encoding = body.last_filled, batch.encoding
        yield body, parse_rows(batch, layout, body, reading.entry, settings, habits)


def _one_ahead(items: Iterator[T]) -> Iterator[T]:
    """Each next item is made on another thread while this one is used."""
    with ThreadPoolExecutor(1) as background:
        coming = background.submit(next, items, None)
        while (item := coming.result()) is not None:
            coming = background.submit(next, items, None)
            yield item


def _data_rows(counts: Counter[str]) -> int:
    return counts["rows_stored"] + counts["rows_rejected"]


def _is_regular(grid: Grid) -> bool:
    filled = grid.cells.head(SEARCHED_ROWS).select(pl.sum_horizontal(pl.all().is_not_null())).to_series()
    wide = filled.filter(filled >= 2)
    return len(wide) >= max(2, 0.8 * len(filled.filter(filled > 0))) and wide.n_unique() <= 2


def describe_reject(reject: dict[str, object]) -> str:
    column = f", column {reject['column_name']}" if reject["column_name"] else ""
    value = repr(str(reject["value"])[:60]) if reject["value"] else "the cell"
    return f"row {reject[ROW]}{column}: {value} {reject['reason']}"


def _mostly_rejected(rejects: pl.DataFrame, rows: int) -> str:
    commonest = rejects.sort(pl.len().over("column_name", "reason"), descending=True, maintain_order=True)
    first = "first " * (rejects.height > limits.REJECTS)
    example = describe_reject(commonest.row(0, named=True))
    return f"{rejects.height:,} of its {first}{rows:,} rows are rejected, most like {example}"
