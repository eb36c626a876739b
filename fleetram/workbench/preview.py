"""One sheet of an export, as it is and as it would be read."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import polars as pl

from fleetram.workbench.bench import Bench
from fleetram_pipeline.ingest.entries import entries_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.grid import ROW, Grid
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
    raw: RawRows
    understood: pl.DataFrame
    codes: dict[str, list[str]]
    """For each column of words, the file's commonest codes that are none of them."""


def preview(bench: Bench, source: Source, settings: Settings, sheet: str | None, number: int) -> Preview:
    """`number` tells apart the entries that read one sheet."""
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
        return Preview(reading, [], pl.DataFrame(), {})
    body_start = reading.header.first_row + reading.header.rows if reading.header else 0
    raw = list(enumerate(cells.head(body_start + SHOWN_ROWS).rows(), 1))
    understood = first_rows.get(reading.number, pl.DataFrame())
    return Preview(reading, raw, understood, _unknown_codes(reading, cells.slice(body_start)))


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


def _unknown_codes(reading: Reading, body: pl.DataFrame) -> dict[str, list[str]]:
    layout = reading.layout
    if layout is None:
        return {}
    codes = {}
    for name, heading in layout.matched.items():
        if layout.table[name].words:
            counts = body.select(code=trim(pl.nth(heading.index))).drop_nulls().group_by("code").len()
            typed = counts.filter(~pl.col("code").is_in(BLANKS)).sort("len", "code", descending=[True, False])["code"]
            codes[name] = typed.filter(parse_words(typed, layout.table[name]).is_null()).head(_MOST_CODES).to_list()
    return codes
