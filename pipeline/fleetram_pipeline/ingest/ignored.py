"""Doubts about ignored columns that look as if they should have been read. Nothing here changes a value."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

import polars as pl

from fleetram_pipeline.ingest.body import GRID_ROW, Body
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Heading, Layout, fold, spellings
from fleetram_pipeline.ingest.shapes.samples import sample
from fleetram_pipeline.ingest.shapes.times_of_day import holds_clock_times, may_be_time_of_day
from fleetram_pipeline.ingest.text import parse_words
from fleetram_pipeline.ingest.units import is_other_unit, is_time_unit
from fleetram_schemas.declare import TEMPORAL, Column, Kind
from fleetram_schemas.fields import ASSET_ID
from fleetram_schemas.logs import CONSUMPTION, REPORTED_FAILURES, WORK_ORDERS
from fleetram_schemas.message import Message, joined
from fleetram_schemas.verification import VERIFICATIONS

_MOST_HEADINGS = 100
_NEARLY = 0.8
_DATE = r"^(?:\d{1,4}\s*[-./년]\s*\w{1,3}\s*[-./월]\s*\d+|(?:19|20)\d\d[01]\d[0-3]\d\b)"
_OTHER_KINDS = ("date", "notes", "note", "remarks", "description", "location", "일자", "일시", "내용")
_CLERICAL = re.compile("출력|입력|작성|수정|등록|진수|건조|print|creat|updat|modif|entered|entry|launch|built")
_MANY_CODES = 500
_EVIDENCE = {
    WORK_ORDERS: (
        (WORK_ORDERS["status"], ["cancelled", "open"]),
        (WORK_ORDERS["purpose"], ["preventive", "corrective"]),
    ),
    REPORTED_FAILURES: ((REPORTED_FAILURES["status"], ["cancelled", "open"]), (WORK_ORDERS["purpose"], ["preventive"])),
    CONSUMPTION: ((CONSUMPTION["movement"], ["return"]), (CONSUMPTION["status"], ["cancelled", "open"])),
}
_UNDER_COLUMNS = Message("if it is, say so under `columns` in fleetram.toml")


def doubt_ignored(grid: Grid, layout: Layout) -> list[Message]:
    has_no_answers = layout.entry and layout.entry.constants.get(layout.table.unanswered or "") == ""
    if layout.table is VERIFICATIONS or has_no_answers:
        return []
    spare = layout.spare[:_MOST_HEADINGS]
    if layout.preset:
        # It has passed over the system's many other columns knowingly. A site may have added one of its own.
        return [*_times(grid, layout, spare), *_evidence(grid, layout, spare)]
    absent = [column for column in layout.table.columns if layout.lacks(column.name) and column.kind is not Kind.TEXT]
    alike = [(heading, column) for column in absent for heading in spare if _resembles(column, heading)]
    unnamed = [heading for heading in spare if all(heading != other for other, _ in alike)]
    doubts = [_look_alike(alike)] if alike else []
    for find in (_dates, _times, _units, _words, _returns):
        doubts += find(grid, layout, unnamed)
    named = [heading for heading in unnamed if not any(_words(grid, layout, [heading]))]
    return [*doubts, *_evidence(grid, layout, named)]


def _resembles(column: Column, heading: Heading) -> bool:
    """Nearly one of its names; or, where a default would change the figures, one of them with a word added."""
    weighty = column.default is not None or column.kind in TEMPORAL
    for reading in heading.readings:
        if column.kind not in TEMPORAL and reading.endswith(_OTHER_KINDS):
            return False
        for spelling in spellings(column):
            telling = len(spelling) >= (3 if spelling.isascii() else 2)
            added_to = reading.endswith(spelling) or (spelling.isascii() and reading.startswith(spelling))
            if (weighty and telling and added_to and not reading.endswith("by")) or (
                SequenceMatcher(None, spelling, reading[:60]).ratio() >= _NEARLY
            ):
                return True
    return False


def _look_alike(pairs: list[tuple[Heading, Column]]) -> Message:
    listed = joined(
        ", ",
        (
            Message("{heading!r} looks like {column}", heading=heading.text, column=column.with_id)
            for heading, column in pairs
        ),
    )
    return Message("a column is ignored, but {listed}; {under_columns}", listed=listed, under_columns=_UNDER_COLUMNS)


def _dates(grid: Grid, layout: Layout, spare: list[Heading]) -> Iterator[Message]:
    dates = (column for column in layout.table.columns if column.kind in TEMPORAL and column.since == 1)
    lacking = [c.with_id for c in dates if layout.lacks(c.name) or c.name in layout.left_out]
    for heading in spare if lacking else ():
        cells = sample(grid, layout, heading)
        if 2 * cells.str.contains(_DATE).sum() > len(cells) and not _CLERICAL.search(fold(heading.text)):
            names = joined(Message(" or "), lacking)
            yield Message(
                "{heading!r} holds dates and is ignored, but may be the missing {names}; {under_columns}",
                heading=heading.text,
                names=names,
                under_columns=_UNDER_COLUMNS,
            )


def _words(grid: Grid, layout: Layout, spare: list[Heading]) -> Iterator[Message]:
    """Such as `cancelled` under any heading, where every line would count as complete."""
    for column in layout.table.columns:
        if not (column.words and column.default and layout.lacks(column.name)):
            continue
        for heading in spare:
            cells = sample(grid, layout, heading)
            words = parse_words(cells, column).drop_nulls()
            if len(words) > _NEARLY * len(cells) and (words != column.default).any():
                yield _look_alike([(heading, column)])


def _evidence(grid: Grid, layout: Layout, spare: list[Heading]) -> Iterator[Message]:
    """Words under any heading that say that a row is not what it counts as."""
    table, entry = layout.table, layout.entry
    chosen = {heading for text in (entry.where if entry else ()) for heading in layout.header.find(text)}
    told = {*entry.columns, *entry.constants} - (layout.preset.columns if layout.preset else set()) if entry else set()
    below = grid.cells.slice(layout.header.first_row + layout.header.rows)
    for heading in (heading for heading in spare if table in _EVIDENCE and heading not in chosen):
        cells = below[str(heading.index)].drop_nulls()
        if cells.head(_MANY_CODES * 10).n_unique() > _MANY_CODES:
            continue
        for column, words in _EVIDENCE[table]:
            is_unread = column.name not in table.names or layout.lacks(column.name)
            # A site may keep its own statuses beside the system's.
            sought = [] if column.name in told else words if is_unread else [w for w in words if w == "cancelled"]
            found = cells.filter(parse_words(cells, column).is_in(sought)) if sought else cells.clear()
            if len(found):
                cure = f'`columns.{column.name} = "{heading.text}"`' if column.name in table.names else "`where`"
                yield Message(
                    "{heading!r} is ignored, but {rows:,} of its cells say {words}; "
                    "if that matters, set {cure} in fleetram.toml",
                    heading=heading.text,
                    rows=len(found),
                    words=", ".join(map(repr, found.unique(maintain_order=True).head(3))),
                    cure=cure,
                )
                break


def _returns(grid: Grid, layout: Layout, spare: list[Heading]) -> Iterator[Message]:
    """Negative numbers under any heading, where every line would count as one part used."""
    for heading in spare if layout.table is CONSUMPTION and layout.lacks("quantity") else ():
        numbers = grid.cells[str(heading.index)].cast(pl.Float64, strict=False)
        if (numbers < 0).any():
            yield _look_alike([(heading, CONSUMPTION["quantity"])])


def _times(grid: Grid, layout: Layout, spare: list[Heading]) -> Iterator[Message]:
    """A time of day that could not be paired with its date."""
    instants = [name for name in layout.matched if layout.table[name].kind is Kind.INSTANT]
    bare = [name for name in instants if name not in layout.clocks and name not in layout.joined]
    bare = [name for name in bare if not sample(grid, layout, layout.matched[name]).str.contains(":").any()]
    # An end may have a time, and share the start's date.
    ends = {end: start for start, end in layout.table.ordered if start in layout.clocks and layout.lacks(end)}
    dates = {name: layout.matched[ends.get(name, name)] for name in (*bare, *ends)}
    for heading in spare if dates else ():
        cells = sample(grid, layout, heading)
        is_timed = fold(heading.text).endswith("시각") or (
            (may_be_time_of_day(heading) or heading.readings == ("시간",)) and holds_clock_times(heading, cells)
        )
        if is_timed and len(cells) and not _CLERICAL.search(fold(heading.text)):
            before = [name for name in dates if dates[name].index < heading.index] or list(dates)
            name = max(before, key=lambda name: dates[name].index)
            cure = f'`columns = {{ {name} = ["{dates[name].text}", "{heading.text}"] }}`'
            yield Message(
                "{heading!r} is ignored, so {column} has no time of day; if this is it, set {cure}",
                heading=heading.text,
                column=layout.table[name].named,
                cure=cure,
            )


def _units(grid: Grid, layout: Layout, spare: list[Heading]) -> Iterator[Message]:
    """A unit of time, in an ignored column's heading or in its cells, beside a duration that has none."""
    given = layout.entry.units if layout.entry else {}
    for column in layout.table.columns:
        read = layout.matched.get(column.name)
        if column.kind is not Kind.HOURS or column.since > 1 or column.name in given or (read and read.unit):
            continue
        name = column.with_id
        for heading in spare:
            if is_time_unit(heading.unit) and not heading.measured and is_other_unit(column, heading.unit):
                if read is None and layout.lacks(column.name) and column.name == "repair_hours":
                    yield _look_alike([(heading, column)])
                elif read:
                    yield Message(
                        "{heading!r} has a unit of time and is ignored, while {read!r} has none and is read as {name} "
                        "in hours; name the right one under `columns`, or its unit under `units`",
                        heading=heading.text,
                        read=read.text,
                        name=name,
                    )
            elif read and (unit := _unit_in_cells(sample(grid, layout, heading), column)):
                yield Message(
                    "{heading!r} is ignored but holds the unit {unit!r}, while {read!r} is read in hours; "
                    "if that is its unit, say so under `units` in fleetram.toml",
                    heading=heading.text,
                    unit=unit,
                    read=read.text,
                )


def _unit_in_cells(cells: pl.Series, column: Column) -> str | None:
    distinct = cells.unique(maintain_order=True).to_list()
    # D, W and M are also how often a planned task is due, or a shift.
    other = [
        cell for cell in distinct if fold(cell) in ("min", "mins", "minutes", "sec", "seconds", "분", "초", "days")
    ]
    return other[0] if other and all(is_time_unit(fold(cell)) for cell in distinct) else None


def doubt_merged_rows(grid: Grid, layout: Layout, body: Body, rows: pl.DataFrame) -> list[Message]:
    """Rows with one key count once. That is wrong if an ignored column tells them apart, as a shift does."""
    table, spare = layout.table, layout.spare[:_MOST_HEADINGS]
    is_hours = "hours" in table.names
    if not spare or not table.key or table.keeps_repeats or (layout.entry and layout.entry.add_up):
        return []
    keyed = rows.drop_nulls(table.optional_id) if table.optional_id else rows
    merged = keyed.filter(pl.struct(table.key).is_duplicated())
    if not (is_hours or table.dated_by):
        # A register may say the same thing twice, and nothing is lost.
        merged = merged.filter(pl.struct(table.names).n_unique().over(table.key) > 1)
    if merged.is_empty():
        return []
    merged = merged.join(body.text.select(ROW, GRID_ROW).unique(ROW), on=ROW, maintain_order="left")
    telling = {}
    for heading in spare:
        cells = grid.cells[str(heading.index)]
        told = merged.select(*table.key, cell=cells.gather(merged[GRID_ROW]))
        is_serial = body.text.height > 2 and cells.gather(body.text[GRID_ROW]).is_unique().all()
        if told.n_unique() == told.height and (is_hours or not is_serial):
            telling[heading] = told["cell"].n_unique()
    if not telling:
        return []
    heading, count, row = min(telling, key=telling.__getitem__), merged.height, merged[ROW][0]
    cure = (
        Message('if these are the meters of units, set `table = "meter_readings"`')
        if is_hours and not spellings(ASSET_ID).keys().isdisjoint(heading.readings)
        else Message("if they are to be summed, set `add_up = true`")
        if is_hours
        else Message("if each is a record, make the column part of {key} under `columns`", key=table.key[-1])
    )
    return [
        Message(
            "{count:,} rows share their key with another (first row {row}), and only the last of each counts, though "
            "the ignored {heading!r} tells them apart; {cure} in fleetram.toml",
            count=count,
            row=row,
            heading=heading.text,
            cure=cure,
        )
    ]
