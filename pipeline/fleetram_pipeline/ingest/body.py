"""Pick the rows below a header that are data, and give each column of the table its text."""

import unicodedata
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.furniture import furniture_rows
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.text import BLANKS, DITTO_MARKS, blank_to_null, respell, trim, unusual_values
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.settings import FilesEntry

SURPLUS = "surplus"


@dataclass(frozen=True)
class Body:
    text: pl.DataFrame
    """`row_number`, a text column for each of the table's, and `surplus`: a cell beyond the header's end."""
    read: int
    skipped: int
    filtered: int
    ordinary: frozenset[str]
    """The columns in which every value is already known to need no repair as an id."""
    last_filled: dict[str, str | None]
    """What each `fill_down` column hands on to the next batch."""


def read_body(grid: Grid, layout: Layout, entry: FilesEntry | None, last_filled: dict[str, str | None]) -> Body:
    table, header = layout.table, layout.header
    entry = entry or FilesEntry(match="*", table=table.name)
    start = header.first_row + header.rows
    above = grid.cells.head(start).with_row_index(ROW, offset=1)
    below = grid.cells.slice(start).with_row_index(ROW, offset=grid.offset + start + 1)
    places = {name: str(heading.index) for name, heading in layout.matched.items()}
    unusual = {}
    for place in {*places.values(), str(header.headings[0].index)}:
        typed = unusual_values(below[place])
        unusual[place] = pl.select(_cell(pl.lit(typed))).to_series()
        below = below.with_columns(respell(below[place], typed, unusual[place]))
    furniture = furniture_rows(below, above, layout, unusual, entry.fill_down)
    rows = below.filter(~pl.col(ROW).is_in(furniture.implode())) if len(furniture) else below
    filled = {places[name] for name in entry.fill_down if name in places}
    rows = rows.with_columns(
        pl.col(place).replace(DITTO_MARKS, None).forward_fill().fill_null(pl.lit(last_filled.get(place), pl.String))
        for place in filled
    )
    last_filled = {place: rows[place][-1] for place in filled} if rows.height else last_filled
    kept = rows.filter(_wanted(layout, entry)) if entry.where else rows

    def text(name: str) -> pl.Expr:
        if name not in places:
            constant = entry.constants.get(name, "").strip()
            return pl.lit(None if constant in BLANKS else constant, pl.String)
        cell = pl.col(places[name])
        if codes := entry.values.get(name):
            meanings = {_key(code): meaning.strip() for code, meaning in codes.items()}
            return blank_to_null(_keys(cell).replace_strict(meanings, default=cell))
        return blank_to_null(cell) if unusual[places[name]].is_in(BLANKS).any() else cell

    # In text, a cell beyond the header means that a stray separator has shifted the row.
    last = max(heading.index for heading in header.headings)
    beyond = [_cell(pl.col(name)) for name in grid.cells.columns if int(name) > last and grid.separator]
    texts = kept.select(
        ROW,
        *(text(name).alias(name) for name in table.names),
        pl.coalesce(*beyond, pl.lit(None, pl.String)).alias(SURPLUS),
    )
    if table.unanswered:
        # A shifted row may have its answer in another cell.
        texts = texts.filter(pl.col(table.unanswered).is_not_null() | pl.col(SURPLUS).is_not_null())
    ordinary = frozenset(name for name, place in places.items() if unusual[place].is_empty()).difference(entry.values)
    filtered = rows.height - kept.height
    return Body(texts, below.height, below.height - filtered - texts.height, filtered, ordinary, last_filled)


def _cell(typed: pl.Expr) -> pl.Expr:
    return trim(typed).replace("", None)


def _key(code: str) -> str:
    return unicodedata.normalize("NFC", code).strip().lower()


def _keys(cell: pl.Expr) -> pl.Expr:
    return cell.fill_null("").str.normalize("NFC").str.to_lowercase()


def _wanted(layout: Layout, entry: FilesEntry) -> pl.Expr:
    conditions = []
    for name, values in entry.where.items():
        found = layout.header.find(name) or ([layout.matched[name]] if name in layout.matched else [])
        if len(found) != 1:
            cure = "rename one" if found else nearest(name, (heading.text for heading in layout.header.headings))
            raise FleetramError(f"`where` names the header {name!r}, which it has {len(found)} times; {cure}")
        conditions.append(_keys(trim(pl.col(str(found[0].index)))).is_in([_key(value) for value in values]))
    return pl.all_horizontal(conditions)
