"""Hours with ships down and months across."""

import re
import unicodedata
from itertools import pairwise

import polars as pl

from fleetram_pipeline.ingest.fitting import fit
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import LOOSE, SEARCHED_ROWS, Across, Header, Heading, Layout, fold, spellings
from fleetram_pipeline.ingest.shapes.meters import entry_for_meter, says_cumulative
from fleetram_pipeline.ingest.shapes.months import YEAR_HEADINGS, month_of, year_of
from fleetram_pipeline.ingest.shapes.surroundings import (
    FOLDER,
    SHEET,
    TITLE,
    Label,
    conflicting_years,
    labels,
    the_year,
    years_in,
)
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.logs import METER_READINGS, OPERATING_HOURS
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

CELL_PLACE, TOTAL = "cell place", "row total"
_TOTALS = ("합계", "계", "총계", "연계", "연간", "연간합계", "합", "total", "sum", "yeartotal", "annualtotal")
_HEADER = Message("the header")
_TOLERANCE_HOURS = 1.0
_HOURS_NAMES = {
    *(name for name, rank in spellings(OPERATING_HOURS["hours"]).items() if rank != LOOSE),
    *(fold(name) for name in f"{OPERATING_HOURS.synonyms},{OPERATING_HOURS.newer}".split(",")),
} - {"hours"}
_PLANNED = re.compile(r"계획|목표|예상|(?<![a-z])(?:plan|planned|target|forecast|budget)(?![a-z])", re.IGNORECASE)
_OTHER_HOURS = re.compile(r"(?:labou?r|man|repair|down|delay|work|maintenance|yard)hours")
_DAY = re.compile(r"\d\s*[-./년]\s*\w{1,3}\s*[-./월]\s*\d")
_FIGURE = re.compile(r"[\d.,:]+")

_Months = dict[Heading, tuple[int | None, int]]


def cross_table(grid: Grid, headers: list[Header], path: str, entry: FilesEntry | None) -> Layout | None:
    """None unless it has months across, and something says that its cells are operating hours."""
    found = [(header, months) for header in headers if (months := _months_in(header))]
    fitted = [(fit(OPERATING_HOURS, header, entry), months) for header, months in found]
    fitted = [
        (layout, months)
        for layout, months in fitted
        if "ship_id" in layout.matched or (len(months) >= 3 and _heads_figures(grid, layout.header, months))
    ]
    if not fitted:
        return None
    layout, months = max(fitted, key=lambda pair: _merit(*pair))
    around = labels(grid, layout.header, path)
    texts = [*(label.text for label in around if label.place != FOLDER), *(heading.text for heading in months)]
    if entry is None and (not any(map(_names_hours, texts)) or any(map(_PLANNED.search, texts))):
        return None
    is_meter = entry.table == METER_READINGS.name if entry else False
    if is_meter or (entry is None and any(map(says_cumulative, texts))):
        layout = fit(METER_READINGS, layout.header, entry and entry_for_meter(entry))
    _lay_across(layout, months, around)
    _refuse_later_years(layout, grid)
    return layout


def _heads_figures(grid: Grid, header: Header, months: _Months) -> bool:
    """A record whose dates fall on a month's first day looks like a header of months. But dates stand below it."""
    below = grid.cells.slice(header.first_row + header.rows, SEARCHED_ROWS)
    cells = [cell.strip() for heading in months for cell in below[str(heading.index)].drop_nulls() if cell.strip()]
    dates = [cell for cell in cells if _DAY.search(cell) or (month_of(cell) and not _FIGURE.fullmatch(cell))]
    return 2 * len(dates) < len(cells) and any(_FIGURE.match(cell) for cell in cells)


def _merit(layout: Layout, months: _Months) -> tuple[bool, int, int]:
    return "ship_id" in layout.matched, len(months), sum(year is not None for year, _ in months.values())


def _names_hours(text: str) -> bool:
    folded = _OTHER_HOURS.sub("", fold(text))
    return "hours" in folded or any(name in folded for name in _HOURS_NAMES)


def _months_in(header: Header) -> _Months:
    months = {}
    for heading in header.headings:
        text = re.sub(r"[(\[].*?[)\]]", " ", unicodedata.normalize("NFKC", heading.text))
        words = [word for word in text.split() if fold(word) not in {*_HOURS_NAMES, "hours", "월별", "누계", "누적"}]
        if month := month_of(" ".join(words)):
            months[heading] = month
        elif re.match(r"\d{4}-\d\d-\d\d", text):
            # These are days, of which one may be a month's first.
            return {}
    return months


def _lay_across(layout: Layout, months: _Months, around: list[Label]) -> None:
    hours, *days = ("meter_hours", "read_on") if layout.table is METER_READINGS else ("hours", "first_day", "last_day")
    for name in (hours, *days):
        layout.matched.pop(name, None)
    others = [heading for heading in layout.spare if heading not in months]
    year = next(
        (heading for heading in others if heading.readings[-1:] and heading.readings[-1] in YEAR_HEADINGS), None
    )
    totals = [heading for heading in others if not set(_TOTALS).isdisjoint(heading.readings)]
    months, source = _with_years(months, around, year)
    layout.across = Across(months, year, totals[0] if len(totals) == 1 and hours == "hours" else None)
    first, last = next(iter(months)), next(reversed(months))
    layout.supply(hours, Message("and each month up to {last!r}", last=last.text), first)
    for name in days:
        layout.supply(name, Message("each cell's month, with the year in {source}", source=source))
    counted = [12 * (year or 0) + month for year, month in months.values()]
    if hours == "hours" and any(abs(later - earlier) > 1 for earlier, later in pairwise(counted)):
        layout.doubts.append(
            Message("its months skip some, and each cell is read as one month's hours; add the others, even if empty")
        )


def _with_years(months: _Months, around: list[Label], column: Heading | None) -> tuple[_Months, Message]:
    numbers = [month for _, month in months.values()]
    year = next(iter(months.values()))[0]
    if year is None:
        if numbers not in (sorted(numbers), sorted(numbers, reverse=True)) or any(y for y, _ in months.values()):
            raise _unclear_months()
        year, source = (
            (None, Message("{column!r}", context="a column", column=column.text)) if column else the_year(around)
        )
        dated = {heading: (year, month) for heading, (_, month) in months.items()}
    else:
        # In `2024년 12월, 1월`, the year goes on.
        dated, source, previous = {}, _HEADER, 0
        for heading, (own, month) in months.items():
            year = own or year + (month < previous)
            dated[heading], previous = (year, month), month
        _refuse_other_years({year for year, _ in dated.values() if year}, around)
    if len(set(dated.values())) < len(dated):
        raise _unclear_months()
    return dated, source


def _unclear_months() -> FleetramError:
    return FleetramError(
        Message(
            "its months repeat, or start again; "
            "head each column with its year and month, as 2025-01, and keep one column for each"
        )
    )


def _refuse_other_years(years: set[int], around: list[Label]) -> None:
    for label in around:
        stated = years_in(label.text) if label.place in (SHEET, TITLE) else set()
        if stated and not any(min(stated) <= year <= max(stated) for year in years):
            raise conflicting_years({_HEADER: years, label.place: stated})


def _refuse_later_years(layout: Layout, grid: Grid) -> None:
    """Next year's table, pasted below under the same header, would replace this year's hours."""
    assert layout.across
    start = layout.header.first_row + layout.header.rows
    years = {year for year, _ in layout.across.months.values()}
    for number, row in enumerate(grid.cells.slice(start).iter_rows(), start + 1) if None not in years else ():
        cells = set(filter(None, row))
        if len(cells) <= 2 and any(
            years_in(cell) - years for cell in cells if re.search(r"년|[A-Za-z] |^\d{4}$", cell)
        ):
            is_ship = len(cells) == 2 and any(re.fullmatch(r"[\d.,:]+", cell) for cell in cells)
            if not is_ship and not any(cell.lstrip().startswith(("※", "*", "주")) for cell in cells):
                raise FleetramError(
                    Message(
                        "row {number} starts another year; give each year a sheet or a file of its own", number=number
                    )
                )


def one_row_a_cell(rows: pl.DataFrame, across: Across, is_filled: pl.Expr) -> pl.DataFrame:
    """The rows, repeated for each filled `cell`, with its `month` and its place."""
    parts = []
    for heading, (year, month) in across.months.items():
        if across.year and year is None:
            typed = rows[str(across.year.index)]
            known = {cell: str(year_of(cell) or f"({cell})") for cell in typed.drop_nulls().unique()}
            years = pl.lit(typed.replace(known))
        else:
            years = pl.lit(str(year))
        cell = rows.with_columns(cell=pl.col(str(heading.index)), month=years + f"-{month:02}").filter(is_filled)
        parts.append(cell.with_columns(pl.lit(str(heading.index)).alias(CELL_PLACE)))
    return pl.concat(parts).sort(ROW, maintain_order=True)


def doubt_totals(cells: pl.DataFrame, total: Heading) -> Message | None:
    """`cells` has each cell's row, its hours and its row's total."""
    sums = cells.group_by(ROW, maintain_order=True).agg(
        pl.col("hours").sum(), pl.col(TOTAL).first(), whole=pl.col("hours").is_not_null().all()
    )
    wrong = sums.filter("whole", (pl.col("hours") - pl.col(TOTAL)).abs() > _TOLERANCE_HOURS)
    if wrong.is_empty():
        return None
    row, added, stated, _ = wrong.row(0)
    return Message(
        "in {wrong:,} row(s), the months do not add up to {total!r} (row {row}: {added:,.10g} against {stated:,.10g}); "
        "the months count, so correct them if the total is right",
        wrong=wrong.height,
        total=total.text,
        row=row,
        added=added,
        stated=stated,
    )
