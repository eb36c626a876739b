"""A period that is given as a month or a day, and a date that is given as year, month and day."""

import re
from collections.abc import Iterator

import polars as pl

from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import DatePieces, Heading, Layout, spellings
from fleetram_pipeline.ingest.shapes.months import YEAR_HEADINGS, month_of, year_of
from fleetram_pipeline.ingest.shapes.samples import sample
from fleetram_pipeline.ingest.shapes.surroundings import Label, the_year
from fleetram_schemas.declare import TEMPORAL
from fleetram_schemas.message import Message

_MONTH_HEADINGS = ("month", "mon", "mm", "월")
_DAY_HEADINGS = ("dayofmonth", "day", "dd", "일자", "일")
_YEAR_AND_MONTH = re.compile(r".{0,4}[연년]월|(?:기준|해당|대상|실적|운용|운전|검침|보고)?월별?|yearmonth|yyyymm|month")
_PERIOD = ("period", "기간")
_ONE_DAY = ("date", "day", "일자", "날짜", "운용일", "운용일자", "운전일", "운전일자", "운항일", "운항일자")
_DAY_NUMBER = r"^(\d\d?)(?:\.0)?\s*일?$"
_IN_PIECES = Message("from year, month and day")
_WHOLE_MONTH = Message("a whole month")


def join_dates(layout: Layout, grid: Grid) -> None:
    for stem, pieces in _triples(layout, grid):
        for name in _columns_for(layout, stem, pieces):
            layout.pieces[name] = pieces
            layout.supply(name, _IN_PIECES, pieces.day)


def _stems(heading: Heading, endings: tuple[str, ...]) -> set[str]:
    whole = heading.readings[0] if heading.readings else ""
    return {whole.removesuffix(ending) for ending in endings if whole.endswith(ending)}


def _triples(layout: Layout, grid: Grid) -> Iterator[tuple[str, DatePieces]]:
    """Three headings that differ only in their last word, as `고장년도`, `고장월` and `고장일` do."""
    spare = layout.spare
    years = {stem: heading for heading in spare for stem in _stems(heading, YEAR_HEADINGS)}
    months = {stem: heading for heading in spare for stem in _stems(heading, _MONTH_HEADINGS)}
    for heading in layout.header.headings if years and months else ():
        for stem in _stems(heading, _DAY_HEADINGS) & years.keys() & months.keys():
            days = sample(grid, layout, heading)
            if 2 * days.str.contains(_DAY_NUMBER).sum() >= len(days):
                yield stem, DatePieces(years[stem], months[stem], heading)


def _columns_for(layout: Layout, stem: str, pieces: DatePieces) -> list[str]:
    table = layout.table
    dates = [column for column in table.columns if column.kind in TEMPORAL]
    if taken := [column.name for column in dates if layout.matched.get(column.name) == pieces.day]:
        return [name for name in taken if name not in layout.joined]
    free = [column for column in dates if layout.lacks(column.name)]
    if stem:
        titles = {stem + ending for ending in ("", "일", "일자", "date", "at", "on", "day")}
        return [column.name for column in free if not titles.isdisjoint(spellings(column))][:1]
    return _period_ends(layout) or [c.name for c in free if c.required or c.name == table.dated_by][:1]


def _period_ends(layout: Layout) -> list[str]:
    """The columns that one month or one day would give."""
    for names in (["first_day", "last_day"], ["read_on"]):
        if all(name in layout.missing and layout.lacks(name) for name in names):
            return names
    return []


def take_period(layout: Layout, grid: Grid, around: list[Label], loosely: bool, still_missing: list[str]) -> None:
    """`still_missing` are the columns that may yet be found elsewhere."""
    names = _period_ends(layout)
    if not names:
        return
    if days := [heading for heading in layout.spare if not set(_ONE_DAY).isdisjoint(heading.readings)]:
        # Beside a column of days, a month is no row's period.
        for name in names if loosely and len(days) == 1 and _are_days_hours(layout, grid) else ():
            layout.supply(name, Message("a single day"), days[0])
        return
    months = [heading for heading in layout.spare if _holds_months(heading, sample(grid, layout, heading))]
    if len(months) != 1:
        return
    how = _WHOLE_MONTH
    year: Heading | int | None = next((h for h in layout.spare if _stems(h, YEAR_HEADINGS) and h != months[0]), None)
    found = [month_of(cell, bare=True) for cell in sample(grid, layout, months[0])]
    if year is None and any(month and month[0] is None for month in found):
        if {*layout.missing} - {*names, *still_missing}:
            return
        year, place = the_year(around)
        how = Message("a whole month of {year}, from {place}", year=year, place=place)
    for name in names:
        layout.pieces[name] = DatePieces(year, months[0])
        layout.supply(name, how, months[0])


def _are_days_hours(layout: Layout, grid: Grid) -> bool:
    """A month's hours, too, may stand beside a single date."""
    heading = layout.matched.get("hours")
    if heading is None or heading.unit not in ("", "h", "시간") or (layout.entry and layout.entry.units):
        return True
    hours = sample(grid, layout, heading).cast(pl.Float64, strict=False)
    return (hours > 24).sum() <= len(hours) / 10


def _holds_months(heading: Heading, cells: pl.Series) -> bool:
    named = any(_YEAR_AND_MONTH.fullmatch(reading) for reading in heading.readings)
    if not named and set(_PERIOD).isdisjoint(heading.readings):
        return False
    return 2 * sum(month_of(cell, bare=named) is not None for cell in cells) >= len(cells)


def pieces_as_text(rows: pl.DataFrame, pieces: DatePieces) -> pl.Series:
    """2025-01 or 2025-01-05. What makes no date stays unreadable, and so is rejected."""
    places = [str(heading.index) for heading in pieces.headings]
    distinct = rows.select(places).unique()
    # As a number, October 2011.10 has become 2011.1. Only a column that kept such a zero can mean January.
    kept_zeros = distinct[str(pieces.month.index)].str.contains(r"^\d{4}\.10$").any()
    texts = [_as_text(row, pieces, kept_zeros) for row in distinct.iter_rows(named=True)]
    distinct = distinct.with_columns(text=pl.Series(texts, dtype=pl.String))
    return rows.select(places).join(distinct, on=places, how="left", nulls_equal=True, maintain_order="left")["text"]


def _as_text(row: dict[str, str | None], pieces: DatePieces, kept_zeros: bool) -> str | None:
    typed = [cell for cell in row.values() if cell]
    if not typed:
        return None
    unreadable = f"({' '.join(typed)})"
    cell = row[str(pieces.month.index)] or ""
    own_year, month = month_of(cell, bare=True) or (None, None)
    year = year_of(row[str(pieces.year.index)] or "") if isinstance(pieces.year, Heading) else pieces.year
    year = own_year or year
    if year is None or month is None or (re.fullmatch(r"\d{4}\.1", cell) and not kept_zeros):
        return unreadable
    if pieces.day is None:
        return f"{year}-{month:02}"
    day = re.fullmatch(_DAY_NUMBER, row[str(pieces.day.index)] or "")
    return f"{year}-{month:02}-{int(day[1]):02}" if day else unreadable
