"""What a page is made of. All text in a block is plain text: only the template makes markup."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from fleetram_pipeline.messages.display import cells, shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.view.marks import Doubt, DoubtOf
from fleetram_schemas.declare import NUMERIC, Column

Row = Mapping[str, Any]
MOST_ROWS = 1000
_UNBROKEN_CELLS = 16


@dataclass(frozen=True)
class Cell:
    text: str
    link: str = ""
    doubt: Doubt | None = None


@dataclass(frozen=True)
class Text:
    text: str
    style: str = ""
    """Empty, `note`, `warning` or `alarm`."""


@dataclass(frozen=True)
class Items:
    title: str
    items: Sequence[str]
    style: str = ""
    """Empty, `numbered` or `warning`."""


@dataclass(frozen=True)
class Tile:
    label: str
    value: Cell
    note: str = ""


@dataclass(frozen=True)
class Tiles:
    tiles: Sequence[Tile]


@dataclass(frozen=True)
class Facts:
    title: str
    pairs: Sequence[tuple[str, Cell]]
    style: str = ""


@dataclass(frozen=True)
class Listing:
    title: str
    headings: Sequence[str]
    numeric: Sequence[bool]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    @property
    def styles(self) -> list[str]:
        """For each column: empty for numbers, `t` for short text such as ids and dates, `t w` for text that wraps."""
        return [
            "" if numeric else "t w" if any(cells(row[index].text) > _UNBROKEN_CELLS for row in self.rows) else "t"
            for index, numeric in enumerate(self.numeric)
        ]


@dataclass(frozen=True)
class Chart:
    title: str
    svg: Markup
    legend: Sequence[tuple[Markup, str]] = ()
    note: str = ""


@dataclass(frozen=True)
class SideBySide:
    """Columns of blocks, side by side."""

    columns: Sequence[Sequence["Block | None"]]


@dataclass(frozen=True)
class Section:
    anchor: str
    title: str
    blocks: Sequence["Block | None"]
    style: str = ""
    """Empty; `on-demand`, shown only when a link leads to it; or `flowing`, printed without starting a new page."""


Block = Text | Items | Tiles | Facts | Listing | Chart | SideBySide | Section


@dataclass(frozen=True)
class Front:
    """What heads both a page and its workbook."""

    title: str
    subtitle: str
    voice: Voice
    marking: str = ""
    warnings: Sequence[str] = ()
    grave: Sequence[str] = ()
    """Why nobody should brief from it: a heading, then the reasons."""


def with_cut(t: Voice, rows: int, note: str) -> str:
    """The note under a table of so many rows."""
    cut = t("The first {most_rows:,} of {rows:,} rows; the workbook has them all.", most_rows=MOST_ROWS, rows=rows)
    return f"{cut} {note}".rstrip() if rows > MOST_ROWS else note


def listing(
    t: Voice,
    title: str,
    columns: Sequence[Column],
    rows: Iterable[Row],
    note: str = "",
    link: Callable[[Row], str] | None = None,
    doubt: DoubtOf | None = None,
) -> Listing | None:
    """A table of the rows, or nothing if there are none. `link` gives the anchor that a row's first cell leads to."""
    listed = list(rows)
    note = with_cut(t, len(listed), note)
    body = [
        [
            Cell(
                shown(row[column.name], column, t.lang),
                link(row) if link and not index else "",
                doubt(row, column.name) if doubt else None,
            )
            for index, column in enumerate(columns)
        ]
        for row in listed[:MOST_ROWS]
    ]
    return Listing(title, [*map(t.title, columns)], [c.kind in NUMERIC for c in columns], body, note) if body else None
