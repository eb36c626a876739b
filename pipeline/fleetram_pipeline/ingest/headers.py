"""Find a grid's header, and match its cells to a table's columns."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

from fleetram_pipeline.ingest.units import known_unit
from fleetram_schemas.declare import NUMERIC, Column, Input
from fleetram_schemas.settings import FilesEntry

SEARCHED_ROWS = 50
_LONGEST_HEADING = 300
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_CONFIGURED, _NAMED, _SYNONYM, _LOOSE = range(4)
_HOW = ("configured", "by name", "by synonym", "by synonym")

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


@dataclass
class Layout:
    """How a header fits a table."""

    table: Input
    header: Header
    matched: dict[str, Heading] = field(default_factory=dict)
    how: dict[str, str] = field(default_factory=dict)
    rivals: dict[str, list[Heading]] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)

    @property
    def ignored(self) -> list[str]:
        return [heading.text for heading in self.header.headings if heading not in self.matched.values()]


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


@cache
def spellings(column: Column) -> dict[str, int]:
    """Each folded header that means the column, and how surely."""
    ranked = ((_LOOSE, column.loose), (_SYNONYM, column.synonyms), (_NAMED, f"{column.name},{column.korean}"))
    return {fold(name): rank for rank, names in ranked for name in names.split(",") if name}


@cache
def _meanings(table: Input) -> dict[str, list[tuple[int, str]]]:
    meanings: dict[str, list[tuple[int, str]]] = {}
    for column in table.columns:
        for spelling, rank in spellings(column).items():
            meanings.setdefault(spelling, []).append((rank, column.name))
    return meanings


def fit(table: Input, header: Header, entry: FilesEntry | None = None, loosely: bool = True) -> Layout:
    """Give each column its surest heading. Equally sure ones are rivals, for the caller to refuse."""
    configured, constants = (entry.columns, entry.constants) if entry else ({}, {})
    claims = {name: [((_CONFIGURED, 0), heading) for heading in header.find(text)] for name, text in configured.items()}
    taken = {heading.index for found in claims.values() for _, heading in found}
    meanings = _meanings(table)
    for heading in header.headings:
        readings = (*heading.readings, heading.measured)
        if meanings.keys().isdisjoint(readings):
            continue
        options = [
            ((rank, min(depth, 1)), name)
            for depth, reading in enumerate(readings)
            for rank, name in meanings.get(reading, ())
            if name not in configured and name not in constants and (loosely or rank != _LOOSE)
            if reading in heading.readings or table[name].kind in NUMERIC
        ]
        if options and heading.index not in taken:
            sureness, name = min(options)
            claims.setdefault(name, []).append((sureness, heading))

    layout = Layout(table, header)
    for name in table.names:
        if found := claims.get(name):
            surest = min(sureness for sureness, _ in found)
            best = [heading for sureness, heading in found if sureness == surest]
            layout.matched[name], layout.how[name] = best[0], _HOW[surest[0]]
            if len(best) > 1:
                layout.rivals[name] = best
        elif name in configured or (table[name].required and name not in constants):
            layout.missing.append(name)
    return layout


def best_fit(table: Input, headers: list[Header], entry: FilesEntry | None = None, loosely: bool = True) -> Layout:
    def has_unit(name: str, heading: Heading) -> bool:
        # A header `hours` is no unit of whatever stands above it.
        names = {"", *spellings(table[name]), fold(entry.columns.get(name, "") if entry else "")}
        return bool(heading.unit) and heading.measured in names

    def merit(layout: Layout) -> tuple[int, int, int]:
        # A unit may stand in a row of its own, above or below the column's name.
        units = sum(has_unit(name, heading) for name, heading in layout.matched.items() if table[name].kind in NUMERIC)
        return -len(layout.missing), len(layout.matched), units

    return max((fit(table, header, entry, loosely) for header in headers), key=merit)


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
