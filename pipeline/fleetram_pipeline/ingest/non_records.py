"""Find the rows below a header that are not data: blanks, totals, footnotes, and what each printed page repeats."""

import re
from collections.abc import Collection

import polars as pl

from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout, fold
from fleetram_pipeline.ingest.text import BLANKS, trim
from fleetram_pipeline.ingest.units import is_other_unit, unit_among_words
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import TEMPORAL, Kind
from fleetram_schemas.message import Message

_TOTAL_WORD = r"[합소총누]\s*계|총\s*합\s*계?|(?i:(?:sub|grand)[-\s]*totals?)"
_COUNT = r"\s*[:(]\s*[\d,]+\s*\p{L}*\)?"
_TOTAL = (
    rf"^[\[(<]?\s*(?:{_TOTAL_WORD}|계|(?i:totals?))\s*(?:[\])>:]|{_COUNT})?$"
    r"|\s(?:[합소]\s*계|(?i:subtotal))$|^총\s*[\d,]+\s*[건개종척]$"
)
_TOTAL_LABEL = rf"(?:^|\s)(?:{_TOTAL_WORD}|계|요약|(?i:totals?|sum))(?:$|[\s:(])"
_FOOTNOTE = r"^(?:※|주\s*(?:\d\)|:|\)\s)|(?:자료|출처|비고|작성자?|출력일[자시]?|(?i:notes?|source|printed))\s*:)"
# These could also start a value, so they count only when they are alone in their row.
_REMARK = r"(?i)^(?:[*#]+\s|page\s*\d|-\s*\d+\s*-$|\(?\d+ rows?\b|\W*(?:이하\s*여백|끝|end of report)\W*$|[-=_`]{3,}$)"


def non_record_rows(
    below: pl.DataFrame, above: pl.DataFrame, layout: Layout, unusual: dict[str, pl.Series], fill_down: Collection[str]
) -> pl.Series:
    """Their row numbers. `unusual` has, for the columns that are already trimmed, the values that could be a label."""
    table = layout.table
    places = {name: str(heading.index) for name, heading in layout.matched.items()}
    coded = {
        place for name, place in places.items() if table[name].kind is not Kind.TEXT and not table.gained(table[name])
    }
    needed = [place for name, place in places.items() if table[name].required and name not in fill_down]
    incomplete = pl.any_horizontal(pl.lit(False), *(pl.col(place).is_null() for place in needed))

    def holding(pattern: str, columns: Collection[str]) -> pl.Expr:
        found = {place: unusual[place].filter(unusual[place].str.contains(pattern)) for place in columns}
        cells = (pl.col(place).is_in(values.implode()) for place, values in found.items() if len(values))
        return pl.any_horizontal(pl.lit(False), *cells).fill_null(False)

    labelled = holding(_TOTAL, {*coded, str(layout.header.headings[0].index)}) | holding(_FOOTNOTE, coded & {*needed})
    above = _trimmed(above).filter(pl.any_horizontal(pl.exclude(ROW).is_not_null()))
    # The costly tests run on the few rows that a cheap one cannot clear.
    suspect = pl.lit(True)
    if needed:
        titles = above.drop(ROW).unpivot()["value"].drop_nulls().unique()
        suspect = incomplete | labelled | pl.col(needed[0]).is_in(titles.implode())
        suspect |= pl.col(needed[0]) == pl.col(needed[1]) if len(needed) > 1 else pl.lit(True)
    rows = _trimmed(below.filter(suspect))

    everything = [name for name in below.columns if name != ROW]
    # As a column: as an expression, it would be worked out from every column once for each of them.
    rows, first_cell = rows.with_columns(first_cell=pl.coalesce(everything)), pl.col("first_cell")
    alone = pl.all_horizontal(pl.col(everything).fill_null(first_cell) == first_cell)
    free_text = [pl.col(place).eq_missing(first_cell) for place in places.values() if place not in coded]
    total = incomplete & first_cell.str.contains(_TOTAL_LABEL) & (alone | ~pl.any_horizontal(pl.lit(False), *free_text))
    # A sentence in a cell that is merged across the table arrives in every column.
    banner = (pl.sum_horizontal(pl.col(everything).is_not_null()) > 1) & first_cell.str.contains(r"\p{L}\S*\s+\S")
    note = alone & (banner | first_cell.str.contains(f"{_FOOTNOTE}|{_REMARK}"))
    used = list(dict.fromkeys(places.values())) or everything
    aside = pl.all_horizontal(pl.col(used).is_null())
    repeats = _repeating(above.filter(~aside), used), _repeating(above.filter(aside), everything)
    # The lower tier of a header may stand only over columns that we do not use.
    start = layout.header.first_row + layout.header.rows
    lower_tier = (pl.col(ROW) == start + 1) & aside
    blank = pl.all_horizontal(pl.col(everything).fill_null("").is_in(BLANKS))
    found = pl.any_horizontal(blank, labelled, total, note, lower_tier, *repeats).fill_null(False)
    rows = rows.with_columns(no_record=found).drop("first_cell")
    _refuse_other_header(rows.filter(~pl.col("no_record")), layout, needed)
    return rows.filter("no_record")[ROW]


def _repeating(earlier: pl.DataFrame, places: list[str]) -> pl.Expr:
    """Whether a row has the same cells in these places as one of the `earlier` rows."""
    if earlier.is_empty():
        return pl.lit(False)
    # No trimmed cell holds a control code.
    joined = pl.concat_str(pl.col(places).fill_null(""), separator="\x1f")
    return joined.is_in(earlier.select(joined).to_series().implode())


def _trimmed(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(trim(pl.exclude(ROW)).replace("", None))


def _refuse_other_header(rows: pl.DataFrame, layout: Layout, needed: list[str]) -> None:
    """Exports that were pasted one below another may not have their columns in the same order."""
    titles = [heading.text for heading in layout.header.headings if str(heading.index) in needed]
    if len(titles) < 2:
        return
    cells = pl.exclude(ROW, "no_record")
    found = rows.filter(*(pl.any_horizontal(cells == title) for title in titles))
    if found.height:
        raise second_header(layout.header.first_row + 1, found[ROW][0])


def rows_above_header(grid: Grid, layout: Layout) -> Message | None:
    """A warning if the rows above the header, which are not read, look like data."""
    table, above = layout.table, grid.cells.head(layout.header.first_row)
    required = {name: pl.col(str(heading.index)) for name, heading in layout.matched.items() if table[name].required}
    dated = [cell.str.contains(r"^\s*\d") for name, cell in required.items() if table[name].kind in TEMPORAL]
    if not dated or len(required) < 2:
        return None
    differing = pl.concat_list(list(required.values())).list.n_unique() > 1
    if count := above.filter(*dated, differing, *(cell.is_not_null() for cell in required.values())).height:
        return Message(
            "{count} row(s) above its header in row {above} look like data, and are not read; move it up",
            count=count,
            above=above.height + 1,
        )
    return None


def unbracketed_units(layout: Layout) -> list[Message]:
    """A warning for each header such as `Min Delay`, whose first word may be minutes, or a minimum."""
    given = layout.entry.units if layout.entry else {}
    return [
        Message(
            "{word!r} in the header {heading!r} may be a unit, and does not convert {column}; "
            "give its unit under `units` in fleetram.toml",
            word=word,
            heading=heading.text,
            column=layout.table[name].with_id,
        )
        for name, heading in layout.matched.items()
        if not (heading.unit or name in given) and (word := unit_among_words(layout.table[name], heading.text))
    ]


def unapplied_unit(grid: Grid, layout: Layout) -> Message | None:
    """A warning if a note such as `(단위: 분)` stands apart from the header, so that it converts no column."""
    header = layout.header
    above, under = grid.cells.head(header.first_row).rows(), grid.cells.slice(header.first_row + header.rows, 1)
    notes = [unit for row in above for unit in _stated_units(" ".join(filter(None, row)))]
    for name, heading in layout.matched.items():
        units = [*notes, *under[str(heading.index)].drop_nulls()]
        other = [unit for unit in units if is_other_unit(layout.table[name], fold(unit))]
        # In 운용 above 시간, the lower tier may be only a part of the name.
        if other and (not heading.unit or (heading.measured and heading.unit == "시간")):
            unit = other[0].strip("()[] ")
            return Message(
                "the unit {unit!r} stands apart from the header, and does not convert {column}; "
                "if it should, write the header as '{heading}({unit})'",
                unit=unit,
                column=layout.table[name].named,
                heading=heading.text,
            )
    return None


def _stated_units(note: str) -> list[str]:
    found = re.search(r"(?i)(?:단\s*위|\bunits?)\s*[:：]([^)\]]*)", note)
    return re.findall(r"\w+", found[1]) if found else []


def second_header(first: int, second: int) -> FleetramError:
    return FleetramError(
        Message(
            "rows {first} and {second} are both headers, and their columns differ; "
            "give each table a file or sheet of its own",
            first=first,
            second=second,
        )
    )
