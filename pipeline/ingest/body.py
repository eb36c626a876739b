"""Pick the rows below a header that are data, and give each column of the table its text."""

from dataclasses import dataclass

import polars as pl

from pipeline.errors import FleetramError, nearest
from pipeline.ingest.grid import Grid
from pipeline.ingest.headers import Layout
from pipeline.ingest.text import blank_to_null, trim
from schemas.declare import Kind
from schemas.settings import Mapping

ROW = "row_number"
SURPLUS = "surplus"
_TOTAL_WORD = r"[합소총누]\s*계|총\s*합\s*계?|(?i:(?:sub|grand)[-\s]*totals?)"
_TOTAL = rf"^[\[(<]?\s*(?:{_TOTAL_WORD}|계|(?i:totals?))\s*[\])>:]?$|\s(?:[합소]\s*계|(?i:subtotal))$"
_TOTAL_LABEL = rf"(?:^|\s)(?:{_TOTAL_WORD}|계|요약|(?i:totals?|sum))(?:$|[\s:(])"


@dataclass(frozen=True)
class Body:
    text: pl.DataFrame
    """`row_number`, a text column for each of the table's, and `surplus`: a cell beyond the header's end."""
    read: int
    skipped: int
    filtered: int


def read_body(grid: Grid, layout: Layout, mapping: Mapping | None) -> Body:
    table, header = layout.table, layout.header
    mapping = mapping or Mapping(match="*", table=table.name)
    cells = grid.cells.select(trim(pl.all()).replace("", None)).with_row_index(ROW, offset=1)
    start = header.first_row + header.rows
    above, below = cells.head(start), cells.slice(start)
    rows = _without_furniture(below, above, layout)
    skipped = below.height - rows.height

    def text(name: str) -> pl.Expr:
        if name not in layout.matched:
            return blank_to_null(pl.lit(mapping.constants.get(name), pl.String))
        cell = pl.col(str(layout.matched[name].index))
        cell = cell.forward_fill() if name in mapping.fill_down else cell
        if codes := mapping.values.get(name):
            meanings = {code.lower(): meaning for code, meaning in codes.items()}
            cell = cell.fill_null("").str.normalize("NFC")
            cell = cell.str.to_lowercase().replace_strict(meanings, default=cell)
        return blank_to_null(cell)

    # In text, a cell beyond the header means that a stray separator has shifted the row.
    last = max(heading.index for heading in header.headings)
    beyond = [name for name in grid.cells.columns if int(name) > last and grid.separator]
    rows = rows.select(
        ROW,
        *(text(name).alias(name) for name in table.names),
        pl.coalesce(*beyond, pl.lit(None, pl.String)).alias(SURPLUS),
        _wanted(layout, mapping).alias("wanted"),
    )
    kept = rows.filter("wanted").drop("wanted")
    answered = kept.filter(pl.col(table.unanswered).is_not_null()) if table.unanswered else kept
    return Body(answered, below.height, skipped + kept.height - answered.height, rows.height - kept.height)


def _without_furniture(below: pl.DataFrame, above: pl.DataFrame, layout: Layout) -> pl.DataFrame:
    """Leave out blank rows, totals, and the titles and headers that each printed page repeats."""
    table = layout.table
    everything = [name for name in below.columns if name != ROW]
    places = {name: str(heading.index) for name, heading in layout.matched.items()}
    used = list(dict.fromkeys(places.values())) or everything
    coded = [pl.col(place) for name, place in places.items() if table[name].kind is not Kind.TEXT]
    required = [pl.col(place) for name, place in places.items() if table[name].required]

    first_cell = pl.coalesce(everything)
    incomplete = pl.any_horizontal(pl.lit(False), *(cell.is_null() for cell in required))
    total = pl.any_horizontal(
        *(cell.str.contains(_TOTAL) for cell in coded),
        pl.when(incomplete).then(first_cell).str.contains(_TOTAL_LABEL),
    )
    rows = below.filter(first_cell.is_not_null() & ~total.fill_null(False))

    repeats = [pl.lit(False)]
    for row in above.filter(first_cell.is_not_null()).iter_rows(named=True):
        compared = used if any(row[place] for place in used) else everything
        repeats.append(pl.all_horizontal(pl.col(place).eq_missing(pl.lit(row[place], pl.String)) for place in compared))
    # The lower tier of a header may stand only over columns that we do not use.
    lower_tier = (pl.col(ROW) == above.height + 1) & pl.all_horizontal(pl.col(used).is_null())
    return rows.filter(~pl.any_horizontal(*repeats, lower_tier))


def _wanted(layout: Layout, mapping: Mapping) -> pl.Expr:
    conditions = [pl.lit(True)]
    for name, values in mapping.where.items():
        found = layout.header.find(name) or ([layout.matched[name]] if name in layout.matched else [])
        if len(found) != 1:
            cure = "rename one" if found else nearest(name, (heading.text for heading in layout.header.headings))
            raise FleetramError(f"`where` names the header {name!r}, which it has {len(found)} times; {cure}")
        cell = pl.col(str(found[0].index))
        if any(layout.matched.get(column) == found[0] for column in mapping.fill_down):
            cell = cell.forward_fill()
        conditions.append(
            cell.fill_null("").str.normalize("NFC").str.to_lowercase().is_in([v.strip().lower() for v in values])
        )
    return pl.all_horizontal(conditions)
