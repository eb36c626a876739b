"""How fresh each table is, and whether one that is usually delivered has stopped coming."""

from collections.abc import Container
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from statistics import median

from fleetram_pipeline.warehouse.connection import Database, rows, sql_file
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings, public_holidays

_RECENT_GAPS, _FEWEST_GAPS = 10, 3
_PERIOD = ("first_day", "last_day")
_DATED_BY = {
    "operating_hours": _PERIOD,
    "operations": _PERIOD,
    "meter_readings": ("read_on", "read_on"),
    "supply_ledger": ("occurred_at", "occurred_at"),
    "yard_periods": ("entered_at", "entered_at"),
    **{name: (table.dated_by, table.dated_by) for name, table in INPUTS.items() if table.dated_by},
}


@dataclass(frozen=True)
class Feed:
    table: str
    newest_record: date | None
    """None if its rows have no dates."""
    age_days: int | None
    last_delivery: date | None
    stopped: bool


def _days_between(earlier: date, later: date, holidays: Container[date]) -> int:
    return sum(earlier + timedelta(days) not in holidays for days in range(1, (later - earlier).days + 1))


def has_stopped(days: list[date], today: date, holidays: Container[date] = ()) -> bool:
    """`days` are those on which it was delivered, in order. One that has no rhythm cannot stop."""
    gaps = [max(1, _days_between(*pair, holidays)) for pair in pairwise(days[-_RECENT_GAPS - 1 :])]
    if len(gaps) < _FEWEST_GAPS:
        return False
    usual = median(gaps)
    if sum(usual / 2 <= gap <= usual * 2 for gap in gaps) < len(gaps) * 2 / 3:
        return False
    # A weekend is a pause to expect again; an outage is not.
    longest_pause = max(gap for gap in gaps if gap <= usual * 3)
    return _days_between(days[-1], today, holidays) > max(longest_pause, usual * 1.5) + 1


def _delivery_days(db: Database, today: date) -> dict[str, list[date]]:
    return {row["table_name"]: row["days"] for row in rows(db, sql_file(__package__, "delivery_days"), today)}


def stopped_feeds(db: Database, today: date, settings: Settings) -> list[str]:
    delivered, holidays = _delivery_days(db, today), public_holidays(settings.holidays)
    return [name for name in INPUTS if has_stopped(delivered.get(name, []), today, holidays)]


def feeds_of(db: Database, today: date, settings: Settings) -> list[Feed]:
    """One for each table that has rows."""
    delivered, feeds = _delivery_days(db, today), []
    holidays = public_holidays(settings.holidays)
    present = {row["name"] for row in rows(db, "FROM (SHOW ALL TABLES) WHERE schema = 'records'")}
    for name in filter(present.__contains__, INPUTS):
        first, last = _DATED_BY.get(name, ("NULL", "NULL"))
        [found] = rows(db, sql_file(__package__, "newest_record").format(table=name, first=first, last=last), today)
        if found["row_count"]:
            newest, days = found["newest_record"], delivered.get(name, [])
            age_days = (today - newest).days if newest else None
            feeds.append(Feed(name, newest, age_days, max(days, default=None), has_stopped(days, today, holidays)))
    return feeds


def stopped_warning(table: str) -> Message:
    return Message("{table} is usually delivered, and has stopped coming; check its export", table=INPUTS[table].named)
