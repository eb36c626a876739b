"""What stands around a table and may say whose it is, or of which year: its sheet, title, file and folders."""

import re
import unicodedata
from dataclasses import dataclass

from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import Header
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message, joined

SHEET = Message("the sheet's name")
TITLE = Message("the title")
FILE = Message("the file's name")
FOLDER = Message("the folder's name")
_LONGEST_TITLE = 2000

_YEAR = r"(?:19[5-9]\d|20\d\d)"
_PRINTED = re.compile(
    r"(?:출력|작성|인쇄|발행|조회일|추출|printed|print date|created|exported|generated|run date)[^\d\n]{0,12}"
    r"[\d ./년월일:-]*",
    re.IGNORECASE,
)
_DAY_OR_MONTH = (
    rf"{_YEAR}\s*년\s*\d\d?\s*월\s*\d\d?\s*일|{_YEAR}[-./_] ?\d\d?(?:[-./_] ?\d\d?)?(?!\d)\.?"
    rf"|\d\d?[-./]\d\d?[-./]{_YEAR}|\d\d?[- ][A-Za-z]{{3,9}}[- ]{_YEAR}|[A-Za-z]{{3,9}} \d\d?, {_YEAR}"
)
_DATE_OR_SPAN = re.compile(rf"(?<!\d)(?:{_DAY_OR_MONTH})(?P<span>\s*(?:~|–|\s-\s|\sto\s|부터)\s*(?:{_DAY_OR_MONTH})?)?")
_LONE_YEAR = re.compile(rf"(?<!\d)({_YEAR})(?!\d)|(?<![\d.])(\d\d)\s*년(?!\s*간)")


@dataclass(frozen=True)
class Label:
    place: Message
    text: str


def path_labels(path: str) -> list[Label]:
    """The file's name, and then its folders from the nearest."""
    *folders, name = path.split("/")
    stem = re.sub(r"(?i)\.[a-z]{3,7}(?:\.gz)?$", "", name)
    return [Label(FILE, stem), *(Label(FOLDER, folder) for folder in reversed(folders))]


def labels(grid: Grid, header: Header, path: str) -> list[Label]:
    """The nearest first."""
    rows = (" ".join(dict.fromkeys(filter(None, row))) for row in grid.cells.head(header.first_row).iter_rows())
    title = "\n".join(filter(None, rows))[:_LONGEST_TITLE]
    return [label for label in (Label(SHEET, grid.sheet or ""), Label(TITLE, title), *path_labels(path)) if label.text]


def years_in(text: str) -> set[int]:
    """A lone date is when the file was printed or saved, and gives no year. A span of dates does."""
    text = _DATE_OR_SPAN.sub(lambda found: found[0] if found["span"] else "\n", unicodedata.normalize("NFKC", text))
    text = _PRINTED.sub(" ", text)
    return {int(full) if full else 2000 + int(short) for full, short in _LONE_YEAR.findall(text)}


def the_year(around: list[Label]) -> tuple[int, Message]:
    """The year of months that have none, and where it stands."""
    stated = {label.place: years for label in around if label.place != FOLDER and (years := years_in(label.text))}
    single = {place: min(years) for place, years in stated.items() if len(years) == 1}
    if not single:
        raise FleetramError(
            Message(
                "its months have no year; "
                "write one year in its title, its sheet's name or its own name, or write the months as 2025-01"
            )
        )
    place, year = next(iter(single.items()))
    if not all(min(years) <= year <= max(years) for years in stated.values()):
        raise conflicting_years(stated)
    return year, place


def conflicting_years(stated: dict[Message, set[int]]) -> FleetramError:
    listed = {place: ", ".join(map(str, sorted(years))) for place, years in stated.items()}
    said = joined("; ", (Message("{place} says {years}", place=place, years=years) for place, years in listed.items()))
    return FleetramError(
        Message("the year of its months is unclear ({said}); correct the one that is wrong", said=said)
    )
