"""Decide which table a grid holds: by configuration, else by name, else by its columns.

A grid that format 1 could read keeps its table and its header, unless it holds targets. Only the others are tried with
newer names and shapes. Those that format 2 could not read either are left to `latest.py`.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from fleetram_pipeline.ingest.fitting import best_fit, fit
from fleetram_pipeline.ingest.headers import Header, Layout, fold
from fleetram_pipeline.ingest.non_records import second_header
from fleetram_pipeline.ingest.shapes.completing import Found, complete, is_left_to_assets
from fleetram_pipeline.ingest.shapes.cross_table import cross_table
from fleetram_pipeline.ingest.shapes.meters import entry_for_meter, without_upper_tiers
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Input
from fleetram_schemas.logs import METER_READINGS, OPERATING_HOURS, REQUISITIONS, SUPPLY_LEDGER
from fleetram_schemas.message import AND, Message, joined
from fleetram_schemas.registers import EQUIPMENT, TARGETS
from fleetram_schemas.settings import FilesEntry

# The same records in another shape: a file may be named for one and hold the other.
_SIBLINGS = {OPERATING_HOURS: METER_READINGS, REQUISITIONS: SUPPLY_LEDGER, SUPPLY_LEDGER: REQUISITIONS}
_EMPTY = Message("it is empty; export it again, or remove it")


@dataclass(frozen=True)
class Named:
    table: Input
    whole_word: bool
    """장비 starts 장비고장이력.csv, too: a part of a word yields to what the columns say."""


class UnclaimedError(FleetramError):
    """Only a newer name points at a table, and the columns do not bear it out. The file is skipped, as in format 1."""


def identify(found: Found, entry: FilesEntry | None, tables: dict[str, Input], headers: list[Header]) -> Layout | None:
    """The grid's table and header as format 2 found them, or None if it fits none of that format's tables."""
    grid = found.grid
    named = Named(tables[entry.table], True) if entry else by_first_name(grid.sheet, found.path, tables)
    tables = {name: table for name, table in tables.items() if table.since < 3}
    if not headers:
        if named and grid.sheet is None:
            raise FleetramError(_EMPTY)
        return None
    headers = without_upper_tiers(headers)
    first = _by_first_names(headers, named, entry, tables)
    if first and not entry and (targets := _as_targets(found, headers, first, tables)):
        layout: Layout | None = targets
    elif first and not first.missing:
        layout = _shaped(found, headers, fit(first.table, first.header, entry))
    else:
        layout = _by_newer_names(found, headers, named, entry, tables)
    # A workbook named for a table may also have a cover or notes.
    is_cover = first and not first.matched and grid.sheet is not None and not by_first_name(grid.sheet, "", tables)
    if layout is None or (layout.missing and is_cover):
        return None
    if not layout.missing and not layout.across:
        refuse_table_above(layout, headers)
    return layout


def _as_targets(found: Found, headers: list[Header], first: Layout, tables: dict[str, Input]) -> Layout | None:
    """Targets for a class's equipment have both columns that the list of equipment requires."""
    if first.table is not EQUIPMENT or first.missing:
        return None
    is_named = any(named.table is TARGETS for named in by_newer_name(found.grid.sheet, found.path, tables))
    layout = best_fit(TARGETS, headers, loosely=is_named)
    if is_named:
        return layout if len(layout.missing) < len(TARGETS.required) else None
    return layout if not layout.missing and len(layout.matched) > len(first.matched) else None


def refuse_table_above(layout: Layout, headers: list[Header]) -> None:
    """The rows above a header are never read, so they must not hold a table of their own."""
    for header in headers:
        if header.first_row + header.rows < layout.header.first_row:
            earlier = fit(layout.table, header, layout.entry)
            as_whole = all(name in layout.how and name not in layout.matched for name in earlier.missing)
            if as_whole and len(earlier.matched) >= max(2, 0.6 * len(header.headings)):
                raise second_header(header.first_row + 1, layout.header.first_row + 1)


def _by_first_names(
    headers: list[Header], named: Named | None, entry: FilesEntry | None, tables: dict[str, Input]
) -> Layout | None:
    layout = best_fit(named.table, headers, entry, newer=False) if named else None
    if named and named.whole_word:
        return layout
    others = [best_fit(table, headers, loosely=False, newer=False) for table in tables.values() if table.since == 1]
    if layout and not layout.missing and all(o.missing or len(o.matched) <= len(layout.matched) for o in others):
        return layout
    best = explaining_most(others)
    if len(best) > 1:
        raise FleetramError(_ambiguous(best))
    return fit(best[0].table, best[0].header, newer=False) if best else layout


def _by_newer_names(
    found: Found, headers: list[Header], named: Named | None, entry: FilesEntry | None, tables: dict[str, Input]
) -> Layout | None:
    newer = [] if entry else by_newer_name(found.grid.sheet, found.path, tables)
    is_sure = named is not None and named.whole_word
    claims = [*([named] if named and is_sure else []), *newer, *([named] if named and not is_sure else [])]
    others = [] if is_sure else [best_fit(table, headers, loosely=False) for table in tables.values()]
    tried: dict[Named, Layout] = {}
    for claim in claims:
        for layout in _layouts_for(claim.table, found, headers, entry):
            tried.setdefault(claim, layout)
            outdone = not claim.whole_word and any(len(other.matched) > len(layout.used) for other in others)
            if not layout.missing and not outdone:
                return layout
    has_hours = tables.get(OPERATING_HOURS.name) is OPERATING_HOURS
    may_be_hours = has_hours and (not is_sure or claims[0].table in (OPERATING_HOURS, METER_READINGS))
    if may_be_hours and (across := cross_table(found.grid, headers, found.path, entry)):
        return complete(across, found)
    completed = {other.table: complete(other, found, loosely=False) for other in others if other.matched}
    if OPERATING_HOURS in completed and not completed[OPERATING_HOURS].missing:
        completed.pop(METER_READINGS, None)
    best = explaining_most(list(completed.values()))
    if len(best) > 1:
        raise UnclaimedError(_ambiguous(best))
    if best:
        return complete(fit(best[0].table, best[0].header), found)
    if newer and not is_sure and tried[newer[0]].matched and tried[newer[0]].missing:
        raise UnclaimedError(lacking_columns(tried[newer[0]]))
    if named is None:
        return None
    return tried[named] if tried[named].missing else best_fit(named.table, headers, entry, newer=False)


def _layouts_for(table: Input, found: Found, headers: list[Header], entry: FilesEntry | None) -> Iterator[Layout]:
    yield _shaped(found, headers, best_fit(table, headers, entry))
    sibling = _SIBLINGS.get(table)
    if sibling and entry is None:
        yield _shaped(found, headers, best_fit(sibling, headers))
    elif entry and sibling is METER_READINGS and "hours" not in {*entry.columns, *entry.constants}:
        yield _shaped(found, headers, best_fit(sibling, headers, entry_for_meter(entry)))


def _shaped(found: Found, headers: list[Header], layout: Layout) -> Layout:
    """Year, month and day may stand in a lower tier, under their date's name."""
    tiers = next((h for h in headers if h.rows == 2 and h.first_row == layout.header.first_row), None)
    lower = {heading.readings[-1] for heading in tiers.headings if heading.readings} if tiers else set()
    if tiers and layout.header.rows == 1 and not lower.isdisjoint(("월", "month")):
        tiered = complete(fit(layout.table, tiers, layout.entry), found)
        if tiered.pieces and not tiered.missing:
            return tiered
    return complete(layout, found)


def explaining_most(layouts: list[Layout]) -> list[Layout]:
    """Those that have all their required columns, and whose headings no other such one uses along with more."""
    fitting = [layout for layout in layouts if not layout.missing]
    used = [{heading.index for heading in layout.used} for layout in fitting]
    # An operations file has all that operating_hours requires, and more: the table that explains more wins.
    best = [layout for layout, own in zip(fitting, used, strict=True) if not any(own < other for other in used)]
    # A log with one unknown header may still have the two columns that a register requires.
    if len(best) == 1 and any(len(layout.matched) > len(best[0].matched) for layout in layouts):
        return []
    return best


def _ambiguous(layouts: list[Layout]) -> Message:
    tables = joined(AND, (layout.table.named for layout in layouts))
    return Message(
        "its columns fit {tables}; start its name with its table's, or set `table` in fleetram.toml", tables=tables
    )


def lacking_columns(layout: Layout) -> Message:
    table, configured = layout.table, layout.entry.columns if layout.entry else {}

    def wanted(name: str) -> Message:
        header = configured.get(name, table[name].korean)
        header = header if isinstance(header, str) else " + ".join(header)
        return Message("{name} ({header})", context="a column", name=name, header=header)

    names, row = joined(", ", map(wanted, layout.missing)), layout.header.first_row + 1
    found = ", ".join(heading.text[:40] for heading in layout.header.headings[:30])
    needed = (
        Message("the columns {names}", names=names)
        if len(layout.missing) > 1
        else Message("the column {names}", names=names)
    )
    lacking = Message(
        "table {table} needs {needed}, but row {row} has only {found}; "
        "add what is missing, or name its header under `columns` in fleetram.toml",
        table=table.named,
        needed=needed,
        row=row,
        found=found,
    )
    if "ship_id" in layout.missing and is_left_to_assets(layout, "ship_id"):
        return Message("{lacking}. If it names assets, a list of `assets` can give their ships", lacking=lacking)
    return lacking


def require_columns(layout: Layout) -> None:
    """Refuse a header that lacks a column, or has two that could be the same one."""
    if layout.missing:
        raise FleetramError(lacking_columns(layout))
    for name, rivals in layout.rivals.items():
        row, column = layout.header.first_row + 1, layout.table[name].with_id
        places = [f"{heading.index + 1} ({heading.text})" for heading in rivals]
        raise FleetramError(
            Message(
                "in row {row}, columns {places} could each be {column}; "
                "rename one, or name the right one under `columns` in fleetram.toml",
                row=row,
                places=joined(AND, places),
                column=column,
            )
        )


def by_first_name(sheet: str | None, path: str, tables: dict[str, Input]) -> Named | None:
    """By the names that format 1 knew."""
    first = [table for table in tables.values() if table.since == 1]
    return next(_named(sheet, path, {table: _titles(table) for table in first}), None)


def by_newer_name(sheet: str | None, path: str, tables: dict[str, Input]) -> list[Named]:
    """The nearest and longest first. One name may stand for several tables."""
    titles = {
        table: [*table.newer.split(","), *(_titles(table) if table.since > 1 else ())] for table in tables.values()
    }
    return list(_named(sheet, path, titles))


def _titles(table: Input) -> list[str]:
    return [table.name, table.korean, *table.synonyms.split(",")]


def _named(sheet: str | None, path: str, titles: dict[Input, list[str]]) -> Iterator[Named]:
    for name in (sheet or "", *reversed(path.split("/"))):
        starts = [
            (len(title), table)
            for table, spelled in titles.items()
            for title in map(fold, spelled)
            if title and fold(name).startswith(title)
        ]
        for length, table in sorted(starts, key=lambda start: (start[0], start[1].name), reverse=True):
            yield Named(table, length in _word_ends(name))


def _word_ends(name: str) -> Iterator[int]:
    length = 0
    for word in re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFKC", name)):
        length += len(word)
        yield length
