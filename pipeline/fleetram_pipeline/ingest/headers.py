"""Find a grid's header, and describe how it fits a table."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

from fleetram_pipeline.ingest.units import known_unit
from fleetram_schemas.declare import Column, Input
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

SEARCHED_ROWS = 50
_LONGEST_HEADING = 300
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
CONFIGURED, NAMED, SYNONYM, LOOSE = range(4)

Row = Sequence[str | None]


@lru_cache(maxsize=1 << 14)
def fold(text: str) -> str:
    """Text without case, width, spacing or punctuation: `구 분` is `구분`, and `Ship ID` is `ship_id`."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


@dataclass(frozen=True)
class Heading:
    """What stands above one column of the grid."""

    index: int
    text: str
    readings: tuple[str, ...]
    """Its folded forms, the fullest first."""
    unit: str = ""
    measured: str = ""
    """The folded upper tier, if the lower one is a unit without brackets."""


@dataclass(frozen=True)
class Header:
    first_row: int
    rows: int
    headings: tuple[Heading, ...]

    def find(self, text: str) -> list[Heading]:
        """The headings that a configuration's `text` names."""
        exact = [heading for heading in self.headings if heading.text == text.strip()]
        whole = [heading for heading in self.headings if fold(heading.text) == fold(text)]
        partly = [heading for heading in self.headings if fold(text) in (*heading.readings, heading.measured or None)]
        return exact or whole or partly


@dataclass(frozen=True)
class DatePieces:
    """The columns that together give a day, or a month if there is no `day`."""

    year: Heading | int | None
    """None: it stands in the month's cell."""
    month: Heading
    day: Heading | None = None

    @property
    def headings(self) -> list[Heading]:
        return [piece for piece in (self.year, self.month, self.day) if isinstance(piece, Heading)]


@dataclass(frozen=True)
class Across:
    """The columns of a table with ships down and months across."""

    months: dict[Heading, tuple[int | None, int]]
    """Each one's year and month. The year is None if each row has its own, under `year`."""
    year: Heading | None
    total: Heading | None


@dataclass
class Presetting:
    """What a preset says of a file, beyond what an entry can."""

    name: str
    padded_to: list[int]
    several_codes: list[str]
    columns: set[str] = field(default_factory=set)
    """Those that it gives, by a header or a constant."""
    first_of: set[str] = field(default_factory=set)
    """The joined columns that take only their first filled cell."""
    patterns: dict[Heading, list[str]] = field(default_factory=dict)
    """Only the rows that fit one are kept."""
    assumed: dict[str, dict[str, str]] = field(default_factory=dict)


@dataclass
class Layout:
    """How a header fits a table."""

    table: Input
    header: Header
    entry: FilesEntry | None = None
    matched: dict[str, Heading] = field(default_factory=dict)
    """For a column that is put together from several, the chief one."""
    how: dict[str, Message] = field(default_factory=dict)
    rivals: dict[str, list[Heading]] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    newly_read: set[str] = field(default_factory=set)
    """The columns that a release of format 1 would not have found."""
    lately_read: set[str] = field(default_factory=set)
    """Those that a release of format 2 would not have found either."""
    preset: Presetting | None = None
    shares_kind: bool = False
    """One heading has kinds of yard work and purposes. A cell that is no kind is then no fault."""
    has_assets: bool = False
    """The fleet has a list of assets, so a row that names an asset needs no ship."""
    joined: dict[str, list[Heading]] = field(default_factory=dict)
    pieces: dict[str, DatePieces] = field(default_factory=dict)
    clocks: dict[str, Heading] = field(default_factory=dict)
    """The time of day that stands beside a date."""
    implied: dict[str, str] = field(default_factory=dict)
    """The values that the file's name or title gives to all its rows."""
    left_out: list[str] = field(default_factory=list)
    """Required columns for which others stand in."""
    across: Across | None = None
    doubts: list[Message] = field(default_factory=list)

    def headings_of(self, name: str) -> list[Heading]:
        if name in self.pieces:
            return self.pieces[name].headings
        return self.joined.get(name) or ([self.matched[name]] if name in self.matched else [])

    @property
    def used(self) -> set[Heading]:
        used = {*self.clocks.values(), *(heading for name in self.matched for heading in self.headings_of(name))}
        if self.across:
            used.update(self.across.months, filter(None, (self.across.year, self.across.total)))
        return used

    @property
    def spare(self) -> list[Heading]:
        used = self.used
        return [heading for heading in self.header.headings if heading not in used]

    @property
    def ignored(self) -> list[str]:
        return [heading.text for heading in self.spare]

    def lacks(self, name: str) -> bool:
        """Whether nothing gives the column a value yet, and the configuration does not speak of it."""
        configured = self.entry is not None and (name in self.entry.columns or name in self.entry.constants)
        return name in self.table.names and not (configured or name in self.how)

    def supply(self, name: str, how: Message, heading: Heading | None = None) -> None:
        """Note that a shape gives the column."""
        self.how[name] = how
        self.newly_read.add(name)
        self.rivals.pop(name, None)
        self.missing = [other for other in self.missing if other != name]
        if heading:
            self.matched[name] = heading


@lru_cache(maxsize=1 << 12)
def _heading(index: int, parts: tuple[str, ...]) -> Heading:
    text = " ".join(" ".join(dict.fromkeys(parts)).split())
    plain = [unicodedata.normalize("NFKC", part) for part in dict.fromkeys(parts)]
    bare = [part for part in (fold(_BRACKETS.sub("", part)) for part in plain) if part]
    units = [unit for part in plain for found in _BRACKETS.findall(part) if (unit := known_unit(fold(found)))]
    readings = [fold(text), "".join(bare), "".join(reversed(bare)), *bare[-1:]]
    measured = "".join(bare[:-1]) if bare and not units and known_unit(bare[-1]) else ""
    unit = known_unit(bare[-1]) if measured else units[-1] if units else ""
    return Heading(index, text, tuple(dict.fromkeys(filter(None, readings))), unit, measured)


def header_at(rows: Sequence[Row], first: int, count: int) -> Header:
    """The header made of `count` rows. In text, a merged cell shows only as a blank to the right of its value."""
    block = [[(cell or "").strip() for cell in row] for row in rows[first : first + count]]
    for level, row in enumerate(block[:-1]):
        for index in range(1, len(row)):
            if not row[index] and block[level + 1][index] and block[level + 1][index - 1]:
                row[index] = row[index - 1]
    columns = [tuple(cell[:_LONGEST_HEADING] for cell in cells if cell) for cells in zip(*block, strict=True)]
    return Header(first, count, tuple(_heading(index, parts) for index, parts in enumerate(columns) if parts))


def candidates(rows: Sequence[Row]) -> Iterator[Header]:
    """Every header that the first rows could hold, the single rows first."""
    filled = [any(cell and cell.strip() for cell in row) for row in rows]
    for count in (1, 2):
        for first in range(len(rows) - count + 1):
            if all(filled[first : first + count]):
                yield header_at(rows, first, count)


def _ranked(*groups: tuple[int, str]) -> dict[str, int]:
    return {fold(name): rank for rank, names in groups for name in names.split(",") if name}


@cache
def first_spellings(column: Column) -> dict[str, int]:
    """Each folded header that meant the column when it was introduced, and how surely."""
    return _ranked((LOOSE, column.loose), (SYNONYM, column.synonyms), (NAMED, f"{column.name},{column.korean}"))


@cache
def spellings(column: Column) -> dict[str, int]:
    """Each folded header that means the column, and how surely."""
    return _ranked((LOOSE, column.newer_loose), (SYNONYM, column.newer)) | first_spellings(column)


@cache
def latest_spellings(table: Input, column: Column) -> dict[str, int]:
    """Those that format 3 brought."""
    return spellings(column) if table.gained(column) else _ranked((SYNONYM, column.latest))


def guess_header(rows: Sequence[Row]) -> Header | None:
    """The header of a table whose columns we do not know: the first wide row, and its lower tiers."""
    values = [[cell.strip() for cell in row if cell and cell.strip()] for row in rows]
    widest = max(map(len, values), default=0)
    wide = [index for index, row in enumerate(values) if len(set(row)) >= 2 and len(row) >= widest / 2]
    if not wide:
        return None
    first = last = wide[0]
    while last + 1 < len(rows) and last - first < 3 and values[last + 1]:
        spans_columns = len(set(values[last])) < len(values[last + 1])
        has_figures = any(re.fullmatch(r"[-+\d.,:/ ]+", cell) for cell in values[last + 1])
        merged_down = any(cell and cell == under for cell, under in zip(rows[last], rows[last + 1], strict=True))
        if not spans_columns or (has_figures and not (merged_down and last == first)):
            break
        last += 1
    return header_at(rows, first, last - first + 1)
