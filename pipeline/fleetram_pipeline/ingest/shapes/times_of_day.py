"""Pair a column of clock times with its date. `소요시간` is a duration, however it is written."""

import re
from collections.abc import Collection

import polars as pl

from fleetram_pipeline.ingest.dates import time_of_day
from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import Heading, Layout
from fleetram_pipeline.ingest.shapes.samples import sample
from fleetram_schemas.declare import Kind
from fleetram_schemas.message import Message

_STARTS = "start|begin|from|open(?:ed)?|fail(?:ure|ed)|occurrence|시작|개시|발생|고장|고장발생|착수|착공|입창|청구|요청"
_ENDS = "end|finish|to|closed?|completion|restored?|종료|완료|복구|준공|퇴창|출창|수령"
_OTHER_EVENTS = "posting|pstng|issue|transaction|performed|consumed|소비|소모|교체|실시|점검|수불"
_HEADING = re.compile(rf"(?P<any>.*)시각|(?:timeof)?(?P<event>{_STARTS}|{_ENDS}|{_OTHER_EVENTS})(?:time|시간)")
_BARE = ("time", "timeofday", "clocktime", "hhmm", "시분")
_DURATION = r"^(?:2[5-9]|[3-9]\d|\d{3,}):|^\d{1,3}(?:[.,]\d+)?$"


def _stem(heading: Heading) -> str | None:
    """What its heading says besides "time". None if it is not headed as a time of day."""
    for reading in heading.readings:
        if reading in _BARE:
            return "" if len(heading.readings) < 3 else heading.readings[1].removesuffix(reading)
        if found := _HEADING.fullmatch(reading):
            return found["event"] or found["any"]
    return None


def may_be_time_of_day(heading: Heading) -> bool:
    return _stem(heading) is not None


def holds_clock_times(heading: Heading, cells: pl.Series) -> bool:
    """A word such as `미상` among them is an unknown time. One of 30:00, or of 1.5, makes them all durations.

    So does 830, unless the heading is `시각`: that is never a duration, and Excel drops the zero of 0830.
    """
    unread = cells.filter(time_of_day(cells).is_null())
    doubtful = unread if "시각" in heading.text else cells
    return len(unread) <= len(cells) / 5 and not doubtful.str.contains(_DURATION).any()


def pair_times(layout: Layout, grid: Grid, only: Collection[str] | None = None) -> None:
    dates = [name for name in layout.matched if layout.table[name].kind is Kind.INSTANT and name not in layout.joined]
    dates = [name for name in dates if only is None or name in only]
    for heading in layout.spare if dates else ():
        stem = _stem(heading)
        if stem is None or not holds_clock_times(heading, sample(grid, layout, heading)):
            continue
        free = [name for name in dates if name not in layout.clocks]
        if name := _by_stem(layout, stem, free) if stem else _beside(layout, heading, free):
            layout.clocks[name] = heading
            how = layout.how[name]
            layout.how[name] = Message("{how}, with the time in {heading!r}", how=how, heading=heading.text)


def _by_stem(layout: Layout, stem: str, dates: list[str]) -> str | None:
    def shares_stem(heading: Heading) -> bool:
        return any(reading.startswith(stem) for reading in heading.readings)

    alike = [name for name in dates if shares_stem(layout.matched[name])]
    if len(alike) == 1:
        return alike[0]
    # `Start time` beside an ignored `Start date` belongs to that.
    if sum(map(shares_stem, layout.spare)) > 1:
        return None
    for start, end in layout.table.ordered:
        for name, words in ((start, _STARTS), (end, _ENDS)):
            if name in dates and re.fullmatch(words, stem):
                return name
    return None


def _beside(layout: Layout, heading: Heading, dates: list[str]) -> str | None:
    """The date on its left, else the one on its right, else the header's only date."""
    places = {piece.index: name for name in dates for piece in layout.headings_of(name)}
    if beside := places.get(heading.index - 1):
        return beside
    other_dates = [other for other in layout.spare if re.search("date|일자|일시|일$", "".join(other.readings[:1]))]
    if any(other.index == heading.index - 1 for other in other_dates):
        return None
    instants = [name for name in layout.matched if layout.table[name].kind is Kind.INSTANT]
    return places.get(heading.index + 1) or (dates[0] if dates and len(instants) == 1 and not other_dates else None)
