"""Decide which table a grid holds: by configuration, else by name, else by its columns."""

import re
import unicodedata
from collections.abc import Iterator

from fleetram_pipeline.ingest.furniture import second_header
from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import SEARCHED_ROWS, Header, Layout, best_fit, candidates, fit, fold
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Input
from fleetram_schemas.settings import FilesEntry


def identify(grid: Grid, file: str, entry: FilesEntry | None, tables: dict[str, Input]) -> Layout | None:
    """The grid's table and header, or None if it fits no table."""
    headers = list(candidates(grid.cells.head(SEARCHED_ROWS).rows()))
    layout = _choose(grid, headers, file, entry, tables)
    if layout and not layout.missing:
        # The rows above a header are never read, so they must not hold a table of their own.
        for header in headers:
            if header.first_row + header.rows < layout.header.first_row:
                earlier = fit(layout.table, header, entry)
                if not earlier.missing and len(earlier.matched) >= max(2, 0.6 * len(header.headings)):
                    raise second_header(header.first_row + 1, layout.header.first_row + 1)
    return layout


def _choose(
    grid: Grid, headers: list[Header], file: str, entry: FilesEntry | None, tables: dict[str, Input]
) -> Layout | None:
    named, whole_word = (tables[entry.table], True) if entry else _by_name(grid.sheet, file, tables)
    if not headers:
        if named and grid.sheet is None:
            raise FleetramError("it is empty; export it again, or remove it")
        return None
    if named:
        layout = best_fit(named, headers, entry)
        # 장비 starts 장비고장이력.csv, too: a part of a word yields to what the columns say.
        if not whole_word and layout.missing:
            layout = _by_columns(headers, tables) or layout
        elif not whole_word:
            others = (best_fit(table, headers, loosely=False) for table in tables.values())
            fuller = [other for other in others if not other.missing and len(other.matched) > len(layout.matched)]
            layout = (_by_columns(headers, tables) if fuller else None) or layout
        # A workbook named for a table may also have a cover or notes.
        if not layout.matched and grid.sheet is not None and _by_name(grid.sheet, "", tables)[0] is None:
            return None
        return layout
    return _by_columns(headers, tables)


def _by_name(sheet: str | None, file: str, tables: dict[str, Input]) -> tuple[Input | None, bool]:
    for name in (sheet or "", *reversed(file.split("/"))):
        starts = [
            (len(title), table.name)
            for table in tables.values()
            for title in map(fold, (table.name, table.korean, *table.synonyms.split(",")))
            if title and fold(name).startswith(title)
        ]
        if starts:
            length, table_name = max(starts)
            return tables[table_name], length in _word_ends(name)
    return None, False


def _word_ends(name: str) -> Iterator[int]:
    length = 0
    for word in re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFKC", name)):
        length += len(word)
        yield length


def _by_columns(headers: list[Header], tables: dict[str, Input]) -> Layout | None:
    layouts = [best_fit(table, headers, loosely=False) for table in tables.values()]
    fitting = [layout for layout in layouts if not layout.missing]

    def used(layout: Layout) -> set[int]:
        return {heading.index for heading in layout.matched.values()}

    # An operations file has all that operating_hours requires, and more: the table that explains more wins.
    best = [layout for layout in fitting if not any(used(layout) < used(other) for other in fitting)]
    if len(best) > 1:
        names = " and ".join(layout.table.name for layout in best)
        raise FleetramError(
            f"its columns fit {names}; start its name with its table's, or set `table` in fleetram.toml"
        )
    # A log with one unknown header may still have the two columns that a register requires.
    if not best or any(len(layout.matched) > len(best[0].matched) for layout in layouts):
        return None
    return fit(best[0].table, best[0].header)


def require_columns(layout: Layout, entry: FilesEntry | None) -> None:
    """Refuse a header that lacks a column, or has two that could be the same one."""
    table = layout.table
    if layout.missing:
        configured = entry.columns if entry else {}
        names = ", ".join(f"{name} ({configured.get(name, table[name].korean)})" for name in layout.missing)
        found = ", ".join(heading.text[:40] for heading in layout.header.headings[:30])
        raise FleetramError(
            f"table {table.name} needs the column{'s' * (len(layout.missing) > 1)} {names}, but row "
            f"{layout.header.first_row + 1} has only {found}; add what is missing, or name its header under "
            "`columns` in fleetram.toml"
        )
    for name, rivals in layout.rivals.items():
        places = " and ".join(f"{heading.index + 1} ({heading.text})" for heading in rivals)
        raise FleetramError(
            f"in row {layout.header.first_row + 1}, columns {places} could each be {name}; "
            "rename one, or name the right one under `columns` in fleetram.toml"
        )
