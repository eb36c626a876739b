"""Match a header's cells to a table's columns.

Format 1's names go first, so that a file which it read is read the same. Newer names get only what those leave,
and the latest, of format 3, only what is left once the file's table and shape are settled.
"""

from functools import cache

from fleetram_pipeline.ingest.headers import (
    CONFIGURED,
    LOOSE,
    NAMED,
    Header,
    Heading,
    Layout,
    first_spellings,
    fold,
    latest_spellings,
    spellings,
)
from fleetram_pipeline.ingest.shapes.meters import is_meter, says_cumulative
from fleetram_schemas.declare import NUMERIC, Column, Input
from fleetram_schemas.fields import HULL_NUMBER
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

_HOW = {CONFIGURED: Message("configured"), NAMED: Message("by name")}
_BY_SYNONYM = Message("by synonym")

_Claim = tuple[tuple[int, int], Heading]
"""How sure it is (the less, the surer), and the heading that makes it."""


@cache
def _meanings(table: Input, newer: bool) -> dict[str, list[tuple[int, Column]]]:
    meanings: dict[str, list[tuple[int, Column]]] = {}
    for column in table.columns:
        if table.gained(column):
            continue
        known = spellings(column) if newer else first_spellings(column) if column.since == 1 else {}
        for spelling, rank in known.items():
            meanings.setdefault(spelling, []).append((rank, column))
    return meanings


def fit(
    table: Input, header: Header, entry: FilesEntry | None = None, loosely: bool = True, newer: bool = True
) -> Layout:
    """Give each column its surest heading. Equally sure ones are rivals, for the caller to refuse."""
    layout = Layout(table, header, entry)
    _take_configured(layout)
    _take_first_names(layout, loosely)
    if newer:
        _take_newer_names(layout, loosely)
    layout.matched = {name: layout.matched[name] for name in table.names if name in layout.matched}
    configured, constants = (entry.columns, entry.constants) if entry else ({}, {})
    layout.missing = [
        column.name
        for column in table.columns
        if column.name not in layout.matched
        if column.name in configured or ((column.required or column.once_required) and column.name not in constants)
    ]
    return layout


def _take_configured(layout: Layout) -> None:
    for name, texts in layout.entry.columns.items() if layout.entry else ():
        found = [layout.header.find(text) for text in ([texts] if isinstance(texts, str) else texts)]
        if not all(found):
            continue
        layout.matched[name], layout.how[name] = found[0][0], _HOW[CONFIGURED]
        if len(found) > 1:
            layout.joined[name] = [headings[0] for headings in found]
        if rivals := next((headings for headings in found if len(headings) > 1), None):
            layout.rivals[name] = rivals


def _options(layout: Layout, heading: Heading, loosely: bool, newer: bool) -> list[tuple[tuple[int, int], str]]:
    """The columns that are still free and that the heading could mean, each with its sureness."""
    meanings = _meanings(layout.table, newer)
    readings = (*heading.readings, heading.measured)
    if meanings.keys().isdisjoint(readings):
        return []
    return [
        ((rank, min(depth, 1)), column.name)
        for depth, reading in enumerate(readings)
        for rank, column in meanings.get(reading, ())
        if layout.lacks(column.name) and (loosely or rank != LOOSE)
        if reading in heading.readings or column.kind in NUMERIC
        if not (column.name == "hours" and says_cumulative(heading.text))
    ]


def _take_first_names(layout: Layout, loosely: bool) -> None:
    claims: dict[str, list[_Claim]] = {}
    for heading in layout.spare:
        if options := _options(layout, heading, loosely, newer=False):
            sureness, name = min(options)
            claims.setdefault(name, []).append((sureness, heading))
    for name, found in claims.items():
        _take(layout, name, found)


def _take_newer_names(layout: Layout, loosely: bool) -> None:
    claims: dict[str, list[_Claim]] = {}
    for heading in layout.spare:
        for sureness, name in _options(layout, heading, loosely, newer=True):
            claims.setdefault(name, []).append((sureness, heading))
        if layout.lacks("meter_hours") and is_meter(heading):
            claims.setdefault("meter_hours", []).append(((LOOSE, 2), heading))
    # Required columns choose first, so that a lone hull number is the ship.
    for name in sorted(claims, key=lambda name: not _was_required(layout.table[name])):
        used = layout.used
        if free := [claim for claim in claims[name] if claim[1] not in used]:
            _take(layout, name, free)
            layout.newly_read.add(name)
            if name in layout.rivals and not _was_required(layout.table[name]):
                _leave_unread(layout, name)


def _was_required(column: Column) -> bool:
    return column.required or column.once_required


def take_latest_names(layout: Layout, loosely: bool = True) -> None:
    """Give the columns that are still free their names of format 3, and stop missing those that it can do without."""
    table, configured = layout.table, layout.entry.columns if layout.entry else {}
    for column in table.columns:
        known = latest_spellings(table, column) if layout.lacks(column.name) else {}
        claims = [
            ((known[reading], min(depth, 1)), heading)
            for heading in (layout.spare if known else ())
            for depth, reading in enumerate(heading.readings)
            if reading in known and (loosely or known[reading] != LOOSE)
        ]
        if claims:
            _take(layout, column.name, claims)
            if column.name == "description" and column.name in layout.rivals:
                # A title and what was done are both wording.
                layout.joined[column.name] = layout.rivals.pop(column.name)
            layout.newly_read.add(column.name)
            if column.name in layout.rivals:
                _leave_unread(layout, column.name)
            else:
                layout.lately_read.add(column.name)
    absent = (name for name in layout.missing if name not in layout.matched)
    layout.missing = [name for name in absent if name in configured or not table[name].once_required]


def _take(layout: Layout, name: str, claims: list[_Claim]) -> None:
    surest = min(sureness for sureness, _ in claims)
    best = list(dict.fromkeys(heading for sureness, heading in claims if sureness == surest))
    if name != HULL_NUMBER.name:
        best = [heading for heading in best if not _is_hull_number(heading)] or best
    layout.matched[name], layout.how[name] = best[0], _HOW.get(surest[0], _BY_SYNONYM)
    if len(best) > 1:
        layout.rivals[name] = best


def _is_hull_number(heading: Heading) -> bool:
    return not spellings(HULL_NUMBER).keys().isdisjoint(heading.readings)


def _leave_unread(layout: Layout, name: str) -> None:
    """A file that format 1 read must not now be refused for a column that it can do without."""
    rivals = ", ".join(repr(heading.text) for heading in layout.rivals.pop(name))
    del layout.matched[name], layout.how[name]
    layout.newly_read.remove(name)
    column = layout.table[name].with_id
    layout.doubts.append(
        Message(
            "{rivals} could each be {column}, so none is read; name the right one under `columns` in fleetram.toml",
            rivals=rivals,
            column=column,
        )
    )


def best_fit(
    table: Input, headers: list[Header], entry: FilesEntry | None = None, loosely: bool = True, newer: bool = True
) -> Layout:
    def has_unit(name: str, heading: Heading) -> bool:
        # A header `hours` is no unit of whatever stands above it.
        configured = entry.columns.get(name, "") if entry else ""
        return bool(heading.unit) and heading.measured in {"", *spellings(table[name]), fold(str(configured))}

    def merit(layout: Layout) -> tuple[int, int, int]:
        # A unit may stand in a row of its own, above or below the column's name.
        units = sum(has_unit(name, heading) for name, heading in layout.matched.items() if table[name].kind in NUMERIC)
        return -len(layout.missing), len(layout.matched), units

    return max((fit(table, header, entry, loosely, newer) for header in headers), key=merit)
