"""Pick the rows below a header that are data, and give each column of the table its text."""

import re
from collections import Counter
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout, Presetting
from fleetram_pipeline.ingest.non_records import non_record_rows
from fleetram_pipeline.ingest.shapes.cross_table import CELL_PLACE, TOTAL, one_row_a_cell
from fleetram_pipeline.ingest.shapes.date_pieces import pieces_as_text
from fleetram_pipeline.ingest.text import BLANKS, DITTO_MARKS, blank_to_null, code_key, respell, trim, unusual_values
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.declare import IDENTIFIERS, TEMPORAL, Column, Kind
from fleetram_schemas.logs import CONSUMPTION
from fleetram_schemas.message import Message
from fleetram_schemas.registers import ASSETS
from fleetram_schemas.settings import FilesEntry

SURPLUS, GRID_ROW = "surplus", "grid row"
UNANSWERED = "?"
"""Under `values`, the meaning of a code that is still to be explained."""
_NO_DATE = r"^0[0./: -]*$"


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
    left_out: Counter[tuple[str, str]]
    """The rows that a preset does not keep, and lines that are for no job, by header and cell."""


def clock_of(name: str) -> str:
    return f"{name} time"


def typed_of(name: str) -> str:
    """The text of a column before `values` are put in."""
    return f"{name} typed"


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
    left_out = Counter[tuple[str, str]]()
    for heading, patterns in layout.preset.patterns.items() if layout.preset else ():
        cell = trim(pl.col(str(heading.index))).fill_null("")
        others = kept.filter(~_like(cell, patterns)).group_by(cell, maintain_order=True).len()
        left_out.update({(heading.text, code): count for code, count in others.iter_rows()})
        kept = kept.filter(_like(cell, patterns))
    if layout.table is CONSUMPTION and "source" in layout.left_out and {"movement", "job_id"} <= layout.matched.keys():
        # A store's ledger has receipts, transfers and issues to stock too.
        order = layout.matched["job_id"]
        has_order = blank_to_null(pl.col(str(order.index))).is_not_null()
        left_out += Counter({(order.text, ""): kept.filter(~has_order).height})
        kept = kept.filter(has_order)
    read, filtered = below.height, rows.height - kept.height
    if layout.across:
        kept = one_row_a_cell(kept, layout.across, blank_to_null(pl.col("cell")).is_not_null())
        read += kept.height - kept[ROW].n_unique()

    texts = kept.select(
        ROW,
        (pl.col(ROW).cast(pl.Int64) - grid.offset - 1).alias(GRID_ROW),
        *(_text(name, kept, layout, entry, unusual).alias(name) for name in table.names),
        *(blank_to_null(pl.col(str(clock.index))).alias(clock_of(name)) for name, clock in layout.clocks.items()),
        *(pl.col(str(layout.matched[name].index)).alias(typed_of(name)) for name in _assumed(layout)),
        *_of_cross_table(layout),
        _surplus(grid, layout).alias(SURPLUS),
    )
    if table.unanswered:
        # A shifted row may have its answer in another cell.
        texts = texts.filter(pl.col(table.unanswered).is_not_null() | pl.col(SURPLUS).is_not_null())
    plain = {name for name, heading in layout.matched.items() if unusual[str(heading.index)].is_empty()}
    ordinary = frozenset(plain.difference(entry.values, layout.joined))
    return Body(texts, read, read - filtered - texts.height, filtered, ordinary, last_filled, left_out)


def _assumed(layout: Layout) -> list[str]:
    return list(layout.preset.assumed) if layout.preset else []


def _like(cell: pl.Expr, patterns: list[str]) -> pl.Expr:
    each = (".*".join(map(pl.escape_regex, pattern.split("*"))) for pattern in patterns)
    return cell.str.contains(f"(?is)^(?:{'|'.join(each)})$")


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
    preset = layout.preset
    if len(places) > 1:
        cells = [blank_to_null(pl.col(place)) for place in places]
        whole = pl.concat_str(cells, separator=" ", ignore_nulls=True).replace("", None)
        cell = pl.coalesce(cells) if preset and name in preset.first_of else whole
    if preset and name in preset.columns:
        cell = _as_meant(cell, layout.table[name], preset)
    if layout.table[name].kind is Kind.ID and (name in layout.lately_read or layout.table is ASSETS):
        # A column of numbers with blanks in it, such as parents, comes out of many tools as 11004.0.
        cell = cell.str.replace(r"^(\d{4,})\.0$", "$1")
    if codes := entry.values.get(name):
        if preset and name in preset.several_codes:
            return blank_to_null(_by_first_code(cell, codes))
        meanings = {code_key(code): meaning.strip() for code, meaning in codes.items() if meaning != UNANSWERED}
        return blank_to_null(_keys(cell).replace_strict(meanings, default=cell) if meanings else cell)
    return blank_to_null(cell) if unusual[places[0]].is_in(BLANKS).any() else cell


def _as_meant(cell: pl.Expr, column: Column, preset: Presetting) -> pl.Expr:
    """Without the zeros that a system writes for no date, or pads a number with."""
    if column.kind in TEMPORAL:
        return pl.when(~cell.str.contains(_NO_DATE)).then(cell)
    if column.kind in IDENTIFIERS and preset.padded_to:
        is_padded = cell.str.len_bytes().is_in(preset.padded_to) & cell.str.contains(r"^0\d+$")
        return pl.when(is_padded).then(cell.str.strip_chars_start("0").replace("", None)).otherwise(cell)
    return cell


def _by_first_code(cell: pl.Expr, codes: dict[str, str]) -> pl.Expr:
    """For a cell such as `TECO CNF`. Where a code is still to be explained, that code stands for the cell."""
    held = _keys(cell).str.extract_all(r"\w+")
    choices = []
    for code, meaning in codes.items():
        parts = re.findall(r"\w+", code_key(code))
        has_it = pl.all_horizontal(held.list.contains(part) for part in parts) if parts else cell.is_null()
        choices.append(pl.when(has_it).then(pl.lit(code.upper() if meaning == UNANSWERED else meaning)))
    return pl.coalesce(*choices, cell)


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


def _keys(cell: pl.Expr) -> pl.Expr:
    return cell.fill_null("").str.normalize("NFC").str.to_lowercase()


def _wanted(layout: Layout, entry: FilesEntry) -> pl.Expr:
    conditions = []
    for name, wanted in entry.where.items():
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
        cell = trim(pl.col(str(found[0].index)))
        tests = wanted.items() if isinstance(wanted, dict) else [("is", wanted)]
        conditions += [_passes(cell, test, [code_key(value) for value in values]) for test, values in tests]
    return pl.all_horizontal(conditions)


def _passes(cell: pl.Expr, test: str, keys: list[str]) -> pl.Expr:
    fits = _like(_keys(cell), keys) if test.endswith("like") else _keys(cell).is_in(keys)
    if test == "not" and "" in keys:
        fits |= blank_to_null(cell).is_null()
    return ~fits if test.startswith("not") else fits
