"""What a column of an export holds, judged by its cells alone."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

import polars as pl

from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.suggestions.wording import senses_in
from fleetram_pipeline.ingest.text import parse_ids, parse_words
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Column, Kind
from fleetram_schemas.records import ID_FAMILIES, chief_of

KnownIds = Mapping[str, Set[str]]
"""The folded ids that the inbox's other files hold, under the first column of their family."""

MOST = 0.8
"""The share of its cells that says what a column is. The rest may be slips."""
_DISTINCT = 0.9
_MOST_CODES, _FEWEST_STEPS = 12, 8
_BARE_MONTH = re.compile(r"(?:19|20)\d\d\.?(?:0[1-9]|1[0-2])")
_NEGATIVE = re.compile(r"[-−△][\d.,]+|[\d.,]+-|\([\d.,]+\)")
_FAMILY = {name: chief_of(family) for family in ID_FAMILIES for name in family} | {"parent_id": "equipment_id"}


class Shape(Enum):
    DATE = auto()
    MONTH = auto()
    CLOCK = auto()
    STOCK_NUMBER = auto()
    WHOLE = auto()
    DECIMAL = auto()
    MEASURE = auto()
    FLAG = auto()
    PROSE = auto()
    CODE = auto()


_YEAR, _MONTH, _DAY = r"(?:19[5-9]\d|20\d\d)", r"(?:0?[1-9]|1[0-2])", r"(?:0?[1-9]|[12]\d|3[01])"
_NAMED_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATES = (
    rf"(?:{_YEAR}|['’]?\d\d)\s*[-./년]\s*{_MONTH}\s*[-./월]\s*{_DAY}",
    rf"(?:{_DAY}[-./] ?{_MONTH}|{_MONTH}[-./] ?{_DAY})[-./] ?(?:{_YEAR}|\d\d)",
    rf"(?:{_DAY}[-/ ]?{_NAMED_MONTH}[-/, ]*|{_NAMED_MONTH} {_DAY},? )(?:{_YEAR}|\d\d)",
    rf"{_YEAR}(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:[0-2]\d[0-5]\d(?:[0-5]\d)?)?",
)
_AFTER_DATE = r"\s*[.일]?(?:\s*\(\w{1,3}\)|\s*\w요일)?(?:[ T,]+(?:오전|오후|am|pm)?\s*\d{1,2}[:시]?\s*\d.{0,25})?"
_SHAPES = {
    Shape.DATE: f"(?:{'|'.join(_DATES)}){_AFTER_DATE}",
    Shape.MONTH: rf"{_YEAR}\s*[-/년]\s*{_MONTH}\s*월?|{_NAMED_MONTH}[-/ ](?:{_YEAR}|\d\d)|{_MONTH}/{_YEAR}",
    Shape.CLOCK: r"(?:오전|오후)?\s*\d+:[0-5]\d(?::[0-5]\d)?\s*(?:[ap]m)?",
    Shape.STOCK_NUMBER: r"\d{4}[- ]\d\d[- ]?[\da-z]{3}[- ]?\d{4}|\d\d-[\da-z]{3}-\d{4}|\d{6}[\da-z]{3}\d{4}",
    Shape.WHOLE: r"[-+]?(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.0+)?-?",
    Shape.DECIMAL: r"[-+]?[\d.,]*[.,]\d+-?",
    Shape.MEASURE: r"[₩$€£]\s*[\d.,]+|[\d.,]+\s*(?:원|개|대|ea|h|hrs?|hours?|시간(?:\s*\d+\s*분)?|분)",
    Shape.FLAG: r"yes|no|true|false|예|아니[오요]",
    Shape.PROSE: r"(?=.{16})(?:\S+\s+){3}.+",
}
_PATTERNS = {shape: re.compile(pattern, re.IGNORECASE | re.DOTALL) for shape, pattern in _SHAPES.items()}


def shape_of(cell: str) -> Shape:
    text = unicodedata.normalize("NFKC", cell[:200])
    return next((shape for shape, pattern in _PATTERNS.items() if pattern.fullmatch(text)), Shape.CODE)


@dataclass(frozen=True)
class Values:
    """A sample of one column's filled cells."""

    counts: Counter[str]
    known: KnownIds
    cells: Sequence[str | None] = ()
    """Row by row, in the file's order."""
    variety: float = 1
    """The whole column's distinct cells, as a share of its filled ones."""

    def share(self, *shapes: Shape) -> float:
        return sum(self._shapes[shape] for shape in shapes) / max(self.counts.total(), 1)

    def share_where(self, holds: Callable[[str], object]) -> float:
        return sum(count for cell, count in self.counts.items() if holds(cell)) / max(self.counts.total(), 1)

    def mean(self, *senses: str) -> float:
        """The share of the cells with a word of one of these senses."""
        return self.share_where(lambda cell: not senses_in(cell).isdisjoint(senses))

    @property
    def are_dates(self) -> bool:
        return self.share(Shape.DATE) >= MOST

    @property
    def are_negative(self) -> bool:
        return self.share_where(_NEGATIVE.fullmatch) >= MOST

    @property
    def are_distinct(self) -> bool:
        return self.variety >= _DISTINCT

    @property
    def are_months(self) -> bool:
        return self.share(Shape.MONTH) + self.share_where(_BARE_MONTH.fullmatch) >= MOST

    @property
    def are_numbers(self) -> bool:
        return self.share(Shape.WHOLE, Shape.DECIMAL, Shape.MEASURE) >= MOST

    @property
    def are_small_numbers(self) -> bool:
        """As those of lines and of priorities are."""
        return self.share_where(re.compile(r"0*\d{1,3}").fullmatch) >= MOST

    @property
    def are_codes(self) -> bool:
        return 0 < len(self.counts) <= _MOST_CODES and self.share(Shape.CODE, Shape.WHOLE, Shape.FLAG) >= MOST

    def joins(self, family: str) -> float:
        """How surely they are ids that another file has. Small whole numbers meet by chance."""
        if family not in self._families:
            return 0
        return 0.3 if self.are_small_numbers else 0.9

    def decide(self, other: "Values") -> bool:
        """Whether each of these nearly always stands beside the same one of the others."""
        pairs = {pair for pair in zip(self.cells, other.cells, strict=True) if all(pair)}
        return bool(pairs) and len(pairs) <= 1.05 * len({own for own, _ in pairs})

    def rise_within(self, *groups: "Values") -> bool | None:
        """Whether each group's numbers go one way down the file, as a meter's do. None if too few tell."""
        last: dict[tuple[str | None, ...], float] = {}
        steps = Counter[bool]()
        for cell, *group in zip(self.cells, *(group.cells for group in groups), strict=True):
            if found := re.match(r"\d+", re.sub(r"[,. ](?=\d{3}\b)", "", cell or "")):
                number, before = float(found[0]), last.get(tuple(group))
                steps.update([number > before] if before is not None and number != before else [])
                last[tuple(group)] = number
        return max(steps.values()) >= 0.9 * steps.total() if steps.total() >= _FEWEST_STEPS else None

    def contradict(self, column: Column) -> bool:
        """Whether these cannot be the column's values, whatever their header says. Blanks contradict nothing."""
        if not self.counts:
            return False
        if column.kind in TEMPORAL:
            return not self.are_months and self.share(Shape.DATE) + self.share_where(_is_serial_date) < MOST
        if column.kind in NUMERIC:
            return not self._could_count(column)
        if column.kind is Kind.TEXT:
            return self.share(Shape.CODE, Shape.PROSE) < 0.5
        if column.words:
            return not self.support(column) and (
                len(self.counts) > _MOST_CODES or self.share(Shape.CODE, Shape.WHOLE, Shape.FLAG) < MOST
            )
        return not self._could_name(column)

    def support(self, column: Column) -> float:
        """From 0 to 1: how surely the values, with no header, point to the column."""
        if column.words:
            return 0.9 * (self.share_where(lambda cell: cell not in self.unknown_words(column)) > 0.5)
        if column.kind is Kind.PART and self.share(Shape.STOCK_NUMBER) >= MOST:
            return 0.9
        return self.joins(_FAMILY.get(column.name, ""))

    def unknown_words(self, column: Column) -> list[str]:
        key = tuple(column.words)
        if key not in self._unknown:
            cells = list(self.counts)
            words = parse_words(pl.Series(cells, dtype=pl.String), column)
            self._unknown[key] = [cell for cell, word in zip(cells, words, strict=True) if word is None]
        return self._unknown[key]

    def _could_count(self, column: Column) -> bool:
        shapes = [Shape.WHOLE, Shape.MEASURE]
        shapes += [] if column.kind is Kind.COUNT else [Shape.DECIMAL]
        shapes += [Shape.CLOCK] if column.kind is Kind.HOURS else []
        # No count or length has a leading zero, or nine digits with no mark between them. A sum of money may.
        is_money = column.name.endswith(("price", "cost"))
        numbering = re.compile(r"0\d+" if is_money else r"0\d+|\d{9,}")
        return self.share(*shapes) - self.share_where(numbering.fullmatch) >= MOST

    def _could_name(self, column: Column) -> bool:
        if _FAMILY.get(column.name) in self._families:
            return True
        shapes = [Shape.CODE, Shape.WHOLE, *([Shape.STOCK_NUMBER] if column.kind is Kind.PART else [])]
        # An order's number may look like a month (2025-07), and equipment is often numbered like a decimal (233.1).
        shapes += [Shape.MONTH] if _FAMILY.get(column.name) in ("order_id", "requisition_id") else []
        shapes += [Shape.DECIMAL] if _FAMILY.get(column.name) == "equipment_id" else []
        dotted = self.share_where(re.compile(r"\d+(?:\.\d+){2,}").fullmatch)
        return self.share(*shapes) + dotted >= 0.5

    @cached_property
    def _unknown(self) -> dict[tuple[str, ...], list[str]]:
        return {}

    @cached_property
    def _shapes(self) -> Counter[Shape]:
        shapes = Counter[Shape]()
        for cell, count in self.counts.items():
            shapes[shape_of(cell)] += count
        return shapes

    @cached_property
    def _families(self) -> set[str]:
        """The families of ids to which most of the values are known to belong."""
        cells = pl.Series(list(self.counts), dtype=pl.String)
        as_parts = dict(zip(cells, parse_ids(cells, stock_numbers=True), strict=True))

        def is_known(cell: str, family: str) -> bool:
            spellings = {cell, as_parts[cell] or ""} if family == "part_id" else {cell}
            return any(fold(spelling) in self.known[family] for spelling in spellings)

        found = {family: sum(n for cell, n in self.counts.items() if is_known(cell, family)) for family in self.known}
        return {family for family, count in found.items() if count > self.counts.total() / 2}


def _is_serial_date(cell: str) -> bool:
    """Excel's count of days, from 1982 to 2064."""
    return bool(re.fullmatch(r"[345]\d{4}(?:\.\d+)?", cell))
