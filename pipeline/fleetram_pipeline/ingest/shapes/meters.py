"""Cumulative hours are an hour meter's readings. Added up as hours, they would count each hour many times."""

import re
import unicodedata

from fleetram_pipeline.ingest.headers import Header, Heading, Layout, fold, spellings
from fleetram_schemas.logs import METER_READINGS, OPERATING_HOURS
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

# 월누계 is the total of one month, and 금일누계 that of one day.
_ONE_PERIOD = re.compile(r"(?:당월|금월|월간|(?<![\d전])월|주간|금주|금일|당일)\s*누\s*[계적]")
_CUMULATIVE = re.compile(r"누\s*[계적]|(?<![a-z])(?:hour|hr)?meter(?![a-z])|cumulat|accumulat|running[\s_]*total")
_OF_HOURS = re.compile(r"시간|hour|hrs")
_AT_THE_START = re.compile(r"전월|전일|전년|이월|시작|previous|prior|opening|start")
_RENAMED = {"last_day": "read_on", "hours": "meter_hours"}


def says_cumulative(text: str) -> bool:
    plain = unicodedata.normalize("NFKC", text).casefold()
    return bool(_CUMULATIVE.search(_ONE_PERIOD.sub("", plain)))


def is_meter(heading: Heading) -> bool:
    folded = fold(heading.text)
    return says_cumulative(heading.text) and bool(_OF_HOURS.search(folded)) and not _AT_THE_START.search(folded)


def without_upper_tiers(headers: list[Header]) -> list[Header]:
    """`운전시간` is no header by itself if `누계` stands below it."""
    lower_tiers = {
        header.first_row
        for header in headers
        if header.rows == 1 and any(says_cumulative(heading.text) for heading in header.headings)
        if not any(heading.text[:1].isdigit() for heading in header.headings)
    }
    return [header for header in headers if header.rows > 1 or header.first_row + 1 not in lower_tiers]


def read_at_period_end(layout: Layout) -> None:
    """In a table of periods, the meter was read on the last day."""
    if layout.table is not METER_READINGS or not layout.lacks("read_on"):
        return
    names = spellings(OPERATING_HOURS["last_day"]).keys()
    ends = [heading for heading in layout.spare if not names.isdisjoint(heading.readings)]
    if len(ends) == 1:
        layout.supply("read_on", Message("the period's last day"), ends[0])


def entry_for_meter(entry: FilesEntry) -> FilesEntry:
    """An entry that was written for `operating_hours`, in the terms of `meter_readings`."""
    changes: dict[str, object] = {"table": METER_READINGS.name, "add_up": False}
    for setting in ("columns", "constants", "date_formats", "values", "units"):
        given = getattr(entry, setting)
        changes[setting] = {_RENAMED.get(name, name): value for name, value in given.items() if name != "first_day"}
    changes["fill_down"] = [_RENAMED.get(name, name) for name in entry.fill_down]
    return entry.model_copy(update=changes)


def doubt_cumulative_hours(layout: Layout, texts: list[str]) -> None:
    """`texts` are the file's name, the sheet's and the title."""
    hours = layout.matched.get("hours") if layout.table is OPERATING_HOURS else None
    if hours is None or any(says_cumulative(heading.text) for heading in layout.spare):
        return
    if said := next((text for text in (hours.text, *texts) if says_cumulative(text)), None):
        layout.doubts.append(
            Message(
                "{said!r} says cumulative, but {hours!r} is added up as each period's own hours; "
                'if it is a running total, set `table = "meter_readings"` in fleetram.toml',
                said=said,
                hours=hours.text,
            )
        )
