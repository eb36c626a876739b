"""Pick the rows below a header that are data, and give each column of the table its text."""

import unicodedata
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.non_records import non_record_rows
from fleetram_pipeline.ingest.shapes.cross_table import CELL_PLACE, TOTAL, one_row_a_cell
from fleetram_pipeline.ingest.shapes.date_pieces import pieces_as_text
from fleetram_pipeline.ingest.text import BLANKS, DITTO_MARKS, blank_to_null, respell, trim, unusual_values
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

SURPLUS, GRID_ROW = "surplus", "grid row"


@dataclass(frozen=True)
class Body:
    text: pl.DataFrame
    """`row_number`, the row's place in the grid, a text column for each of the table's and for each time of day,
    and `surplus`: a cell beyond the header's end."""
    read: int
    skipped: int
    filtered: int
    ordinary: frozenset[str]
    """The columns in which every value is already known to need no repair as an id."""
    last_filled: dict[str, str | None]
    """What each `fill_down` column hands on to the next batch."""


def clock_of(name: str) -> str:
    return f"{name} time"


def read_body(grid: Grid, layout: Layout, last_filled: dict[str, str | None]) -> Body:
    table, header = layout.table, layout.header
    entry = layout.entry or FilesEntry(match="*", table=table.name)
    start = header.first_row + header.rows
    above = grid.cells.head(start).with_row_index(ROW, offset=1)
    below = grid.cells.slice(start).with_row_index(ROW, offset=grid.offset + start + 1)
    unusual = {}
    for place in {str(heading.index) for heading in (*layout.used, header.headings[0])}:
        typed = unusual_values(below[place])
        unusual[place] = pl.select(_cell(pl.lit(typed))).to_series()
        below = below.with_columns(respell(below[place], typed, unusual[place]))
    non_records = non_record_rows(below, above, layout, unusual, entry.fill_down)
    rows = below.filter(~pl.col(ROW).is_in(non_records.implode())) if len(non_records) else below
    filled = {str(heading.index) for name in entry.fill_down for heading in layout.headings_of(name)}
    rows = rows.with_columns(
        pl.col(place).replace(DITTO_MARKS, None).forward_fill().fill_null(pl.lit(last_filled.get(place), pl.String))
        for place in filled
    )
    last_filled = {place: rows[place][-1] for place in filled} if rows.height else last_filled
    kept = rows.filter(_wanted(layout, entry)) if entry.where else rows
    read, filtered = below.height, rows.height - kept.height
    if layout.across:
        kept = one_row_a_cell(kept, layout.across, blank_to_null(pl.col("cell")).is_not_null())
        read += kept.height - kept[ROW].n_unique()

    texts = kept.select(
        ROW,
        (pl.col(ROW).cast(pl.Int64) - grid.offset - 1).alias(GRID_ROW),
        *(_text(name, kept, layout, entry, unusual).alias(name) for name in table.names),
        *(blank_to_null(pl.col(str(clock.index))).alias(clock_of(name)) for name, clock in layout.clocks.items()),
        *_of_cross_table(layout),
        _surplus(grid, layout).alias(SURPLUS),
    )
    if table.unanswered:
        # A shifted row may have its answer in another cell.
        texts = texts.filter(pl.col(table.unanswered).is_not_null() | pl.col(SURPLUS).is_not_null())
    plain = {name for name, heading in layout.matched.items() if unusual[str(heading.index)].is_empty()}
    ordinary = frozenset(plain.difference(entry.values, layout.joined))
    return Body(texts, read, read - filtered - texts.height, filtered, ordinary, last_filled)


def _text(name: str, rows: pl.DataFrame, layout: Layout, entry: FilesEntry, unusual: dict[str, pl.Series]) -> pl.Expr:
    places = [str(heading.index) for heading in layout.headings_of(name)]
    if layout.across and name in ("first_day", "last_day", "read_on"):
        return pl.col("month")
    if name in layout.pieces:
        return pl.lit(pieces_as_text(rows, layout.pieces[name]))
    if not places:
        constant = layout.implied.get(name) or entry.constants.get(name, "").strip()
        return pl.lit(None if constant in BLANKS else constant, pl.String)
    cell = pl.col("cell" if layout.across and name in ("hours", "meter_hours") else places[0])
    if len(places) > 1:
        cell = pl.concat_str(map(blank_to_null, map(pl.col, places)), separator=" ", ignore_nulls=True).replace(
            "", None
        )
    if codes := entry.values.get(name):
        meanings = {_key(code): meaning.strip() for code, meaning in codes.items()}
        return blank_to_null(_keys(cell).replace_strict(meanings, default=cell))
    return blank_to_null(cell) if unusual[places[0]].is_in(BLANKS).any() else cell


def _of_cross_table(layout: Layout) -> list[pl.Expr]:
    if layout.across is None:
        return []
    total = layout.across.total
    return [pl.col(CELL_PLACE), *([blank_to_null(pl.col(str(total.index))).alias(TOTAL)] if total else [])]


def _surplus(grid: Grid, layout: Layout) -> pl.Expr:
    """In text, a cell beyond the header means that a stray separator has shifted the row."""
    last = max(heading.index for heading in layout.header.headings)
    beyond = [_cell(pl.col(name)) for name in grid.cells.columns if int(name) > last and grid.separator]
    return pl.coalesce(*beyond, pl.lit(None, pl.String))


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
            titles = (heading.text for heading in layout.header.headings)
            cure = Message("rename one") if found else nearest(name, titles)
            raise FleetramError(
                Message(
                    "`where` names the header {name!r}, which it has {found} times; {cure}",
                    name=name,
                    found=len(found),
                    cure=cure,
                )
            )
        conditions.append(_keys(trim(pl.col(str(found[0].index)))).is_in([_key(value) for value in values]))
    return pl.all_horizontal(conditions)
