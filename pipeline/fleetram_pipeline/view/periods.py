"""The time that a report is about, and the times that it is compared with."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.message import Message

_DAY = timedelta(days=1)
_NAMED = re.compile(r"(?P<year>[12][0-9]{3})(?:[-./](?P<month>0?[1-9]|1[0-2])|-?Q(?P<quarter>[1-4]))?", re.IGNORECASE)


@dataclass(frozen=True)
class Period:
    """Both days are included."""

    first_day: date
    last_day: date

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def months(self) -> int | None:
        """Its length, if that is a whole number of months."""
        start, end = self.first_day, self.last_day + _DAY
        return (end.year - start.year) * 12 + end.month - start.month if start.day == end.day else None

    @property
    def before(self) -> "Period":
        """As long, and ending on the day before this one starts."""
        start = months_later(self.first_day, -self.months) if self.months else self.first_day - self.days * _DAY
        return Period(start, self.first_day - _DAY)

    @property
    def year_earlier(self) -> "Period":
        start = months_later(self.first_day, -12)
        return Period(start, max(start, months_later(self.last_day + _DAY, -12) - _DAY))

    def within(self, other: "Period") -> "Period | None":
        first, last = max(self.first_day, other.first_day), min(self.last_day, other.last_day)
        return Period(first, last) if first <= last else None

    def name(self, t: Voice) -> str:
        first, last = self.first_day, self.last_day
        if first.day != 1 or not self.months:
            return t("{first} to {last}", first=first, last=last)
        if self.months == 1:
            return t("{year}-{month:02}", context="a month", year=first.year, month=first.month)
        if self.months == 3 and first.month % 3 == 1:
            quarter = first.month // 3 + 1
            return t("{year} Q{quarter}", year=first.year, quarter=quarter)
        if self.months == 12 and first.month == 1:
            return t("{year}", context="a year", year=first.year)
        return t("{first:%Y-%m} to {last:%Y-%m}", first=first, last=last)


def months_later(day: date, months: int) -> date:
    """A day that the month lacks becomes its last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def named(text: str) -> Period:
    """A month, a quarter or a year: `2025-11`, `2025-Q4` or `2025`."""
    if not (found := _NAMED.fullmatch(text.strip())):
        raise FleetramError(
            Message(
                "{text!r} is not a period. Write a month, a quarter or a year, as 2025-11, 2025-Q4 or 2025.", text=text
            )
        )
    month, length = 1, 12
    if found["month"]:
        month, length = int(found["month"]), 1
    elif found["quarter"]:
        month, length = 3 * int(found["quarter"]) - 2, 3
    first = date(int(found["year"]), month, 1)
    return Period(first, months_later(first, length) - _DAY)


def asked_for(window: Period, name: str | None, from_day: date | None, to_day: date | None) -> Period | None:
    """The period chosen, if any. Days are cut to the window; a month stays whole, to have a month before it."""
    if name is not None and (from_day or to_day):
        raise FleetramError(Message("Give either a period, or the days from and to, but not both."))
    if from_day and to_day and from_day > to_day:
        raise FleetramError(
            Message(
                "The first day, {from_day}, is after the last, {to_day}. Swap them.", from_day=from_day, to_day=to_day
            )
        )
    if name is None and not from_day and not to_day:
        return None
    period = Period(from_day or window.first_day, to_day or window.last_day) if name is None else named(name)
    if not (watched := period.within(window)):
        raise nothing_watched(window)
    return watched if name is None else period


def nothing_watched(window: Period) -> FleetramError:
    first, last = window.first_day, window.last_day
    return FleetramError(
        Message(
            "No ship has results in that period. The results run from {first} to {last}: choose another period.",
            first=first,
            last=last,
        )
    )


def last_year_of(window: Period) -> Period:
    """Its last twelve months, or all of it if it is shorter."""
    return Period(max(window.first_day, months_later(window.last_day + _DAY, -12)), window.last_day)
