"""A cell's value as text that means what the spreadsheet shows. A format's rounding is never applied."""

import re
from datetime import date, datetime, timedelta
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

import polars as pl

from fleetram_pipeline.ingest.grid import EPOCH_1900, Measure
from fleetram_pipeline.ingest.workbooks.number_formats import DAY_SECONDS, FormatSection, Shows, parse_format

_LONGEST_DURATION_DAYS = 4000
"""Under a format with a clock, a smaller number is a length of time and a larger one a date."""
_LAST_SERIAL = 2_900_000
_ISO_DURATION = re.compile(r"(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?")


class Overrun(Enum):
    """A time that is longer than its format can show."""

    READ_IN_FULL = auto()
    """1.2708333 under `h:mm` shows 6:30, and can only have been entered as 30:30."""
    UNCLEAR = auto()
    """2 under `h:mm` shows 0:00, and may have been entered as 2 or as 48:00."""


class Shown(NamedTuple):
    text: str
    measure: Measure | None = None
    """The number within a text such as `90분`."""
    overrun: Overrun | None = None
    is_month: bool = False
    """It is a month's first day, and no day is shown."""


@lru_cache(maxsize=1 << 14)
def show_number(number: float, code: str, epoch: date) -> Shown:
    section = parse_format(code).section_for(number)
    if section.is_bare or not abs(number) < 1e15:
        return Shown(bare(number))
    if section.shows is Shows.NUMBER:
        return _adorned(number, section)
    if abs(number) > _LAST_SERIAL:
        return Shown(bare(number))
    if section.shows is Shows.ELAPSED:
        return Shown(_duration(number, section))
    if section.shows is Shows.CLOCK and number < _LONGEST_DURATION_DAYS:
        return _on_a_clock(number, section)
    text = _instant(number, section, epoch) if number >= 0 else bare(number)
    return Shown(text, is_month=section.shows is Shows.MONTH and number >= 0 and text[7:] == "-01")


def is_date_format(code: str) -> bool:
    """Whether it shows every large number as a date, with whole seconds at the most."""
    first, *others = parse_format(code).numbers
    return first.shows in (Shows.DAY, Shows.CLOCK) and not (first.condition or first.decimals or others)


def show_dates(number: pl.Expr, epoch: date) -> pl.Expr:
    """`show_number` for many cells in such a format at once. Null where the number is too small or large for a date."""
    days = pl.when(number.is_between(_LONGEST_DURATION_DAYS, _LAST_SERIAL)).then(number)
    since = pl.duration(seconds=(days * DAY_SECONDS).round().cast(pl.Int64))
    return (pl.lit(epoch).cast(pl.Datetime("us")) + since).dt.to_string("%F %T").str.strip_suffix(" 00:00:00")


def show_text(text: str, code: str) -> Shown:
    """A number that is stored as text takes the unit of a format such as `@"분"`."""
    section = parse_format(code).text
    if section.is_bare or not re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        return Shown(text)
    return _with_affixes(text, float(text), section)


def bare(number: float) -> str:
    """With the 15 digits that a spreadsheet keeps."""
    return f"{number + 0.0:.15g}"


def _on_a_clock(days: float, section: FormatSection) -> Shown:
    in_full = _duration(days, section)
    if _seconds(days, section) < section.turns_at:
        return Shown(in_full)
    if days == round(days, 2):
        # No column of numbers or dates takes this text, so its row is rejected.
        return Shown(f"{bare(days)} = {in_full}", overrun=Overrun.UNCLEAR)
    return Shown(in_full, overrun=Overrun.READ_IN_FULL)


def _adorned(number: float, section: FormatSection) -> Shown:
    if section.scale > 1:
        return Shown(f"{bare(number / section.scale)}×{section.scale}", Measure(number, scaled=True))
    digits = bare(abs(number))
    if "e" not in digits:
        whole, _, fraction = digits.partition(".")
        # Beside leading zeros alone, 1.250 could be taken for text with a thousands mark.
        if section.before or section.after:
            fraction = fraction.ljust(section.decimals, "0")
        digits = _filled(whole, section) + (f".{fraction}" if fraction else "")
    return _with_affixes(f"-{digits}" if number < 0 else digits, number, section)


def _with_affixes(digits: str, number: float, section: FormatSection) -> Shown:
    text, unit = f"{section.before}{digits}{section.after}".strip(), section.after or section.before
    # 130 shown as 1:30 is no longer the number 130.
    return Shown(text, Measure(number, unit.strip()) if unit and not section.is_split else None)


def _filled(digits: str, section: FormatSection) -> str:
    """Digits fill the places from the right, and the first place takes what is left."""
    text = ""
    for place, following in reversed(section.places):
        digit = digits[-1:] or ("0" if place == "0" else "")
        text, digits = digit + following + text, digits[:-1]
    return digits + text


def _seconds(days: float, section: FormatSection) -> float:
    """A serial number is seldom exact: 40543.99999999 is midnight."""
    return round(days * DAY_SECONDS, 3 if section.decimals else 0)


def _duration(days: float, section: FormatSection) -> str:
    seconds = _seconds(days, section)
    minutes, second = divmod(abs(seconds), 60)
    hours, minute = divmod(int(minutes), 60)
    return f"{'-' if seconds < 0 else ''}{hours}:{minute:02}:{second:06.3f}".removesuffix(".000")


def _instant(days: float, section: FormatSection, epoch: date) -> str:
    # Excel counts a 29 February 1900 that never was.
    early = 1 if days < 60 and epoch == EPOCH_1900 else 0
    instant = datetime(epoch.year, epoch.month, epoch.day) + timedelta(early, _seconds(days, section))
    return str(instant).removesuffix(" 00:00:00")


def serial_of(iso: str, epoch: date) -> float | None:
    """An ISO 8601 date, time or duration as a number of days. None if it is none of them, or has a time zone."""
    if duration := _ISO_DURATION.fullmatch(iso):
        days, hours, minutes, seconds = (float(part or 0) for part in duration.groups()[1:])
        length = days + (hours * 3600 + minutes * 60 + seconds) / DAY_SECONDS
        return -length if duration[1] else length
    try:
        instant = datetime.fromisoformat(f"{epoch}T{iso.lstrip('T')}" if ":" in iso[:4] else iso)
    except ValueError:
        return None
    return None if instant.tzinfo else (instant - datetime(epoch.year, epoch.month, epoch.day)) / timedelta(days=1)
