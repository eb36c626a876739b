"""The terms in which tables and columns are declared."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any

from fleetram_schemas.message import Message, in_language


class Kind(Enum):
    """What a column holds. This decides how it is parsed, stored and shown."""

    ID = "id"
    PART = "stock number"
    TEXT = "text"
    WORD = "word"
    COUNT = "whole number"
    NUMBER = "number"
    HOURS = "hours"
    DAYS = "days"
    RATIO = "ratio"
    DAY = "day"
    INSTANT = "instant"
    FLAG = "true or false"


NUMERIC = (Kind.COUNT, Kind.NUMBER, Kind.HOURS, Kind.DAYS, Kind.RATIO)
TEMPORAL = (Kind.DAY, Kind.INSTANT)
IDENTIFIERS = (Kind.ID, Kind.PART)


class Unrated(Enum):
    """What becomes of a column while no part is rated, and so no failure can be known."""

    KNOWN = "it holds all the same"
    UNSHOWN = "it adds up the failures found so far: it is stored, and no page shows it"
    BLANK = "it would say that nothing ever fails: it is blank everywhere"


Words = Mapping[str, tuple[str, ...]]
"""Each word as it is stored, and its other spellings. The first of those is its Korean label."""


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    korean: str
    meaning: str
    synonyms: str = ""
    """Other headers that mean this column, separated by commas."""
    loose: str = ""
    """Headers that mean this column only once the file's table is known."""
    label: str = ""
    required: bool = False
    default: str | float | None = None
    minimum: float | None = None
    maximum: float | None = None
    positive: bool = False
    percentages: bool = False
    """A number that may be typed as 85%, as a ratio may."""
    words: Words = field(default_factory=dict, hash=False)
    newer: str = ""
    """Headers that format 1 did not know. They yield to all that it did, so that its files read the same."""
    newer_loose: str = ""
    """The same, for when the table is known and nothing better is there."""
    latest: str = ""
    """Headers that format 2 did not know. They get only what all others leave, once the file's table is known."""
    once_required: bool = False
    """Format 2 required it. It still tells its table's files from others."""
    since: int = 1
    """The format that brought the column."""
    rests_on: str = ""
    """The figure, as findings name it, that it is computed from. A grave finding against that marks it too."""
    unrated: Unrated = Unrated.KNOWN

    def but(self, **changes: Any) -> "Column":
        return replace(self, **changes)

    def resting_on(self, figure: str) -> "Column":
        """A figure that is computed from failures."""
        return replace(self, rests_on=figure, unrated=Unrated.BLANK)

    @property
    def of_failures(self) -> "Column":
        """A count of failures, or a sum of their hours."""
        return replace(self, unrated=Unrated.UNSHOWN)

    @property
    def needed(self) -> "Column":
        return replace(self, required=True)

    @property
    def is_share(self) -> bool:
        """A part of a whole, which people read as a percentage. Availabilities and probabilities are not."""
        return self.kind is Kind.RATIO and (self.name.endswith("share") or self.name in ("precision", "recall"))

    @property
    def named(self) -> Message:
        return Message.of(self.name, self.korean)

    @property
    def with_id(self) -> Message:
        """The Korean keeps the English name, too: that is what fleetram.toml takes."""
        return Message.of(self.name, f"{self.korean}({self.name})")

    @property
    def titled(self) -> Message:
        return Message.of(self.label or self.name.removesuffix("_id").replace("_", " ").capitalize(), self.korean)

    def word(self, stored: str) -> Message:
        """In English a word stays as it is stored, since that is what a query or a file needs."""
        return Message.of(stored, next(iter(self.words.get(stored, ())), None))

    def header(self, lang: str) -> str:
        """The column's heading in a file that is to be read back."""
        return self.korean if lang == "ko" else self.name

    def title(self, lang: str) -> str:
        """The column's heading for people."""
        return in_language(self.titled, lang)


@dataclass(frozen=True)
class Table:
    name: str
    korean: str
    meaning: str
    columns: tuple[Column, ...] = field(hash=False)
    key: tuple[str, ...] = ()
    schema: str = "main"

    def __getitem__(self, name: str) -> Column:
        return self.columns[self.names.index(name)]

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def named(self) -> Message:
        return Message.of(self.name, self.korean)

    @property
    def with_id(self) -> Message:
        return Message.of(self.name, f"{self.korean}({self.name})")

    @property
    def withheld(self) -> list[str]:
        """The columns that are blank while nothing is rated."""
        return [column.name for column in self.columns if column.unrated is Unrated.BLANK]

    @property
    def path(self) -> str:
        return f"{self.schema}.{self.name}"


@dataclass(frozen=True)
class Input(Table):
    """A table that users deliver."""

    schema: str = "records"
    synonyms: str = ""
    newer: str = ""
    """Names that format 1 did not know. They claim a file only if it has the required columns."""
    since: int = 1
    """The format that brought the table."""
    register: bool = False
    """A register is edited in place; a log is added to."""
    ordered: tuple[tuple[str, str], ...] = ()
    """Pairs of columns of which the second may not be less than the first."""
    dated_by: str | None = None
    optional_id: str | None = None
    fallback_key: tuple[str, ...] = ()
    """What tells rows apart when `optional_id` is blank, along with which repeat a row is in its file."""
    unanswered: str | None = None
    """A required column whose blank means "not yet answered": the row is skipped, not rejected."""
    answer: str | None = None
    """An optional column of a form. Of two rows with one key, one that has it outranks one that does not."""
    keeps_repeats: bool = False
    """Its rows have no id: equal ones in one file all count."""
    stand_ins: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    """A required column may be left out where these others are given."""

    @property
    def numbers_repeats(self) -> bool:
        """Whether `repeat`, which of its file's equal rows a row is, belongs to the key."""
        return self.keeps_repeats or self.optional_id is not None

    def gained(self, column: Column) -> bool:
        """Whether format 3 added the column to a table that users' files already had."""
        return column.since >= 3 > self.since

    @property
    def required(self) -> list[str]:
        return [column.name for column in self.columns if column.required]
