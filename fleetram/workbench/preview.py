"""One sheet of an export, as it is and as it would be read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import polars as pl

from fleetram.workbench.bench import Bench
from fleetram_pipeline.ingest.codes import asked_columns
from fleetram_pipeline.ingest.entries import entries_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Header, guess_header
from fleetram_pipeline.ingest.inbox import Source, find_sources
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.shapes.names import Known
from fleetram_pipeline.ingest.text import BLANKS, parse_words, trim
from fleetram_pipeline.loading.known_names import KnownNames
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect
from fleetram_schemas.settings import Settings

SHOWN_ROWS = 6
_MOST_CODES = 30
RawRows = list[tuple[int, tuple[Any, ...]]]
"""Rows of a file, each with its number."""


@dataclass(frozen=True)
class Preview:
    reading: Reading
    header: Header | None
    raw: RawRows
    understood: pl.DataFrame
    codes: dict[str, list[str]]
    """For each column of words, the file's commonest codes that are none of them, or that a preset only assumes."""
    commonest: dict[str, list[str]]
    """For each header that rows are chosen by, the commonest values under it."""


def preview(
    bench: Bench, source: Source, settings: Settings, sheet: str | None, number: int, filters: Iterable[str]
) -> Preview:
    """`number` tells apart the entries that read one sheet. `filters` are the headers that rows are chosen by."""
    first_rows: dict[int, pl.DataFrame] = {}

    def keep(reading: Reading, rows: pl.DataFrame) -> None:
        first_rows.setdefault(reading.number, rows.head(SHOWN_ROWS))

    with source.open() as file:
        readings = read_file(source.name, file, settings, {}, keep=keep, known=_known_names(bench, settings))
    of_sheet = [reading for reading in readings if reading.sheet == sheet] or readings or [Reading(source.name)]
    reading = of_sheet[min(number, len(of_sheet) - 1)]
    try:
        cells = with_grid(source, settings, reading.sheet, lambda grid: grid.cells)
    except FleetramError:
        # The reading has the same refusal.
        cells = None
    if cells is None:
        return Preview(reading, None, [], pl.DataFrame(), {}, {})
    header = reading.header
    if not (reading.layout and reading.layout.matched):
        # With no column to go by, the reader names the first row, which may be a title.
        header = guess_header(reading.top) or header
    body_start = header.first_row + header.rows if header else 0
    raw = list(enumerate(cells.head(body_start + SHOWN_ROWS).rows(), 1))
    understood = first_rows.get(reading.number, pl.DataFrame())
    if header is None or (reading.entry and reading.entry.sql):
        # The columns of a query's result are not those of the file.
        return Preview(reading, header, raw, understood, {}, {})
    body = cells.slice(body_start)
    commonest = {
        text: _by_frequency(body, heading.index).head(_MOST_CODES).to_list()
        for text in filters
        for heading in header.find(text)[:1]
    }
    return Preview(reading, header, raw, understood, _unknown_codes(reading, body), commonest)


def with_grid(source: Source, settings: Settings, sheet: str | None, use: Callable[[Grid], Any]) -> Any:
    """What `use` makes of the sheet while its file is open. None if there is no such sheet."""
    encoding = next((entry.encoding for entry in entries_for(source.name, settings) if entry.encoding), None)
    with source.open() as file:
        return next((use(grid) for grid in read_grids(file, encoding) if grid.sheet == sheet), None)


def rows_around(grid: Grid, number: int, header_row: int, reach: int = 3) -> RawRows:
    """The rows down to the header, and those near the row of that number."""
    wanted = (pl.col(ROW) <= header_row) | pl.col(ROW).is_between(number - reach, number + reach)
    found: RawRows = []
    for batches in ([grid], grid.following):
        for batch in batches:
            numbered = batch.cells.with_row_index(ROW, offset=batch.offset + 1).cast({ROW: pl.Int64})
            found += [(row[0], row[1:]) for row in numbered.filter(wanted).rows()]
            if batch.offset + batch.cells.height >= number + reach:
                return found
    return found


def _known_names(bench: Bench, settings: Settings) -> Known:
    """As on a first run: those of the inbox's other files. Few files ask for them."""

    @cache
    def known(kind: str) -> dict[str, str]:
        with connect(None, read_only=False) as db:
            migrations.create(db)
            return KnownNames(db, settings, lambda: find_sources(bench.inbox))(kind)

    return known


def _by_frequency(body: pl.DataFrame, index: int) -> pl.Series:
    """The distinct cells of a column, the commonest first."""
    if index >= body.width:
        # A reshaped table has columns that the file has not.
        return pl.Series([], dtype=pl.String)
    counts = body.select(code=trim(pl.nth(index)).fill_null("")).group_by("code").len()
    return counts.sort("len", "code", descending=[True, False])["code"]


def _unknown_codes(reading: Reading, body: pl.DataFrame) -> dict[str, list[str]]:
    layout = reading.layout
    if layout is None:
        return {}
    codes = {
        name: [asked.code for asked in reading.questions if asked.column == name] for name in asked_columns(layout)
    }
    codes = {name: unknown[:_MOST_CODES] for name, unknown in codes.items()}
    for name, code, _ in reading.codes.assumed:
        codes.setdefault(name, []).append(code)
    for name, heading in layout.matched.items():
        if layout.table[name].words and name not in codes:
            typed = _by_frequency(body, heading.index)
            typed = typed.filter(~typed.is_in([*BLANKS, ""]))
            codes[name] = typed.filter(parse_words(typed, layout.table[name]).is_null()).head(_MOST_CODES).to_list()
    return codes
