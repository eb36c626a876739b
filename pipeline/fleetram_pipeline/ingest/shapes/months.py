"""Read a year, or a month with or without its year, as headers and cells write them."""

import calendar
import re
import unicodedata
from datetime import date

from fleetram_pipeline.ingest.dates import FIRST_YEAR, LAST_YEAR, MONTH_NUMBERS

YEAR_HEADINGS = ("년도", "연도", "year", "yyyy", "yr", "년", "연")
_FORMS = tuple(
    re.compile(form)
    for form in (
        r"(?P<m>\d\d?)\s*월분?",
        r"(?P<m>[a-z]{3,9})\.?",
        r"(?P<y>\d{4})\s*(?:[-./]|년도?)\s*(?P<m>\d\d?)\s*(?:\.|월분?)?",
        r"(?P<y>\d{4})(?P<m>\d\d)",
        r"(?P<y>\d{4})(?:년도?)?\s+(?P<m>\d\d?)\s*월",
        r"['’]?(?P<y>\d\d)\s*(?:년도?|\.)\s*(?P<m>\d\d?)\s*월분?",
        r"['’](?P<y>\d\d)\.\s*(?P<m>\d\d?)\.?",
        r"(?P<m>[a-z]{3,9})[-./ ,'’]*(?P<y>\d{4}|\d\d)",
        r"(?P<y>\d{4})[-./ ]*(?P<m>[a-z]{3,9})",
        r"(?P<m>\d\d?)[-./](?P<y>\d{4})",
        # A spreadsheet turns 2025-01 into the month's first day.
        r"(?P<y>\d{4})-(?P<m>\d\d)-(?P<d>\d\d)(?:[ t]00:00(?::00)?)?",
    )
)


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().casefold()


def year_of(text: str) -> int | None:
    found = re.fullmatch(r"['’]?(\d{4}|\d\d)(?:\.0)?\s*(?:년도?)?", _plain(text))
    if found is None:
        return None
    year = int(found[1])
    if year < 100:
        year += 2000 if year <= date.today().year % 100 + 1 else 1900
    return year if FIRST_YEAR <= year <= LAST_YEAR else None


def month_of(text: str, bare: bool = False) -> tuple[int | None, int] | None:
    """The year, if it has one, and the month. `bare`: it stands under a heading of months, so `3` is March."""
    plain = _plain(text)
    if bare and re.fullmatch(r"\d\d?(?:\.0)?", plain):
        plain = f"{plain.removesuffix('.0')}월"
    parts = next((found.groupdict() for form in _FORMS if (found := form.fullmatch(plain))), None)
    if parts is None:
        return None
    month = int(parts["m"]) if parts["m"].isdigit() else MONTH_NUMBERS.get(parts["m"], 0)
    year = year_of(parts["y"]) if "y" in parts else None
    if not 1 <= month <= 12 or ("y" in parts and year is None):
        return None
    if year and "d" in parts and int(parts["d"]) not in (1, calendar.monthrange(year, month)[1]):
        return None
    return year, month
