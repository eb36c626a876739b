"""Find the ship, holder or class of a table that has no column for it."""

import re
import unicodedata
from collections.abc import Callable, Iterator

import polars as pl

from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import Layout, fold
from fleetram_pipeline.ingest.shapes.surroundings import TITLE, Label, path_labels
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message
from fleetram_schemas.registers import SHIPS

Known = Callable[[str], dict[str, str]]
"""For `ship`, `facility` or `class`: each name, and the id that it stands for.

For `asset`: some asset's number, if there is one. For `dates of PRESET`: how that system's files order day and month.
"""

_KINDS = {
    "ship_id": ("ship",),
    "holder_id": ("ship", "facility"),
    "requester_id": ("ship", "facility"),
    "ship_class": ("class",),
}
_ONLY_CLASS = Message("the fleet's only class")
_SOME_CLASS = re.compile(r"[가-힣]+[^\W보긴등취지공]급(?![가-힣])|\w[-_ ]class", re.IGNORECASE)
_LONGEST_NAME = 80


def can_be_implied(layout: Layout) -> list[str]:
    # A file that names each row's ship may hold anyone's requisitions.
    if layout.table is SHIPS or "ship_id" in layout.matched:
        return []
    return [name for name in layout.missing if name in _KINDS and layout.lacks(name)]


def imply(layout: Layout, grid: Grid, around: list[Label], known: Known) -> None:
    for name in can_be_implied(layout):
        names = _names(name, known)
        found = [(label, ids) for label in around if (ids := named_in(label, names))]
        if chosen := next(((label, min(ids)) for label, ids in found if len(ids) == 1), None):
            label, value = chosen
            _refuse_others(layout, grid, name, value, names)
            _doubt_others(layout, label, value, found)
            how = Message("from {other_place}", other_place=label.place)
        elif name == "ship_class" and len({*names.values()}) == 1 and not _name_a_class(around):
            value, how = next(iter(names.values())), _ONLY_CLASS
        else:
            continue
        layout.implied[name] = value
        layout.supply(name, how)


def names_another(path: str, column: str, value: str, known: Known) -> bool:
    """Whether a file at this path would be another's than `value`."""
    names = _names(column, known)
    nearest = next((ids for label in path_labels(path) if len(ids := named_in(label, names)) == 1), None)
    return nearest is not None and nearest.pop().upper() != value.upper()


def _names(column: str, known: Known) -> dict[str, str]:
    names = {name: value for kind in reversed(_KINDS[column]) for name, value in known(kind).items()}
    spelled: dict[str, str] = {}
    return {name: spelled.setdefault(value.upper(), value) for name, value in names.items() if _is_telling(name)}


def _is_telling(name: str) -> bool:
    """A short number in a file's name is a month or a copy's number, and 2025 is a year."""
    return bool(fold(name)) and not re.fullmatch(r"\d\d?|(?:19|20)\d\d", fold(name))


def _name_a_class(around: list[Label]) -> bool:
    return any(_SOME_CLASS.search(label.text) for label in around)


def named_in(label: Label, names: dict[str, str]) -> set[str]:
    """The ids whose names stand in the text as words. A name within a longer one does not count."""
    text, folded = unicodedata.normalize("NFKC", label.text), fold(label.text)
    spans = [
        (found.span(), value)
        for name, value in names.items()
        if fold(name) in folded and (len(name) > 1 or label.place != TITLE)
        for found in _as_word(name).finditer(text)
    ]
    return {
        value
        for (start, end), value in spans
        if not any(first <= start and end <= last and last - first > end - start for (first, last), _ in spans)
    }


def _as_word(name: str) -> re.Pattern[str]:
    """FFG-901 is also found as FFG901 and ffg_901, but not in FFG-9012."""
    pieces = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFKC", name))
    first, last = pieces[0], pieces[-1]
    before = r"(?<!\d)(?<!\d[-.])" if first.isdigit() else r"(?<![A-Za-z])" if first.isascii() else r"(?<![가-힣])"
    if last.isdigit():
        after = r"(?![\dA-Za-z]|[-.]\d{1,3}(?!\d))"
    elif last.isascii():
        after = r"(?![A-Za-z]|\d{1,3}(?!\d))"
    else:
        # Korean is often written without spaces, and a name of three syllables is no chance.
        after = r"(?![가-힣])" if len(last) < 3 else ""
    return re.compile(before + r"[\W_]*".join(map(re.escape, pieces)) + after, re.IGNORECASE if len(name) > 1 else 0)


def _refuse_others(layout: Layout, grid: Grid, name: str, value: str, names: dict[str, str]) -> None:
    others = {other: stands_for for other, stands_for in names.items() if stands_for != value}
    for row, place, cell in _mentions(layout, grid, others):
        column = layout.table[name].with_id
        raise FleetramError(
            Message(
                "its name or title gives {value!r} as {column}, but row {row}, column {place} has {cell!r}; "
                "give each row its {column} in a column, and name that under `columns` in fleetram.toml",
                value=value,
                column=column,
                row=row,
                place=place,
                cell=cell,
            )
        )


def _mentions(layout: Layout, grid: Grid, others: dict[str, str]) -> Iterator[tuple[int, int, str]]:
    """Row, column and text of each cell that names one of them: in an ignored column, or as a heading in the rows."""
    start = layout.header.first_row + layout.header.rows
    below = grid.cells.slice(start)
    folded = {fold(name) for name in others if not name.isdigit() and len(name) > 1}
    for heading in layout.spare:
        cells = below[str(heading.index)]
        for cell in cells.drop_nulls().unique(maintain_order=True).head(1000):
            if fold(cell[:_LONGEST_NAME]) in folded:
                yield start + (cells == cell).arg_true()[0] + 1, heading.index + 1, cell
    numbered = below.with_row_index("row", start + 1).with_columns(first=pl.coalesce(below.columns))
    alone = pl.all_horizontal(pl.col(below.columns).fill_null(pl.col("first")) == pl.col("first"))
    for row, cell in numbered.filter(alone).select("row", "first").head(1000).iter_rows():
        if named_in(Label(TITLE, cell[:_LONGEST_NAME]), others):
            yield row, 1, cell


def _doubt_others(layout: Layout, chosen: Label, value: str, found: list[tuple[Label, set[str]]]) -> None:
    for label, ids in found:
        nearer = found.index((label, ids)) < [other for other, _ in found].index(chosen)
        if value not in ids or nearer:
            others = ", ".join(sorted(ids - {value}))
            layout.doubts.append(
                Message(
                    "all its rows are taken as {value}'s, from {place}, but {other_place} names {others}; "
                    "correct the one that is wrong",
                    value=value,
                    place=chosen.place,
                    other_place=label.place,
                    others=others,
                )
            )
            return
