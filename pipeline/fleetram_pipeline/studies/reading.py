"""Read a study: a folder of tables, or one workbook. Any bad row refuses it, since every row shapes the answer."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.grid import ROW
from fleetram_pipeline.ingest.inbox import Source, find_sources, passed_over
from fleetram_pipeline.ingest.reader import DateOrders, read_file
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.rejects import describe_reject
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.declare import IDENTIFIERS, Input
from fleetram_schemas.message import AND, Message, as_message, changed, joined, without_stop
from fleetram_schemas.settings import Settings

PLACE = "place"
"""The column that says where each row came from. `place` makes a message of it."""
_SHOWN_FAULTS = 20


@dataclass
class Study:
    path: Path
    settings: Settings
    tables: dict[str, pl.DataFrame] = field(default_factory=dict)
    """Those that it has rows of."""
    inputs: Mapping[str, Input] = field(default_factory=dict)
    """Those that it may have."""
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def rows(self, table: str) -> list[dict[str, Any]]:
        return self.tables[table].to_dicts() if table in self.tables else []

    def warn(self, row: Mapping[str, Any], doubt: Message) -> None:
        self.warnings.append(joined(": ", [place(row), doubt]))

    def fault(self, row: Mapping[str, Any], columns: str, problem: Message) -> None:
        """`problem` ends with its cure. `columns` are separated by spaces."""
        table, where = self.inputs[row[PLACE]["table"]], place(row)
        # The file may have either header.
        names = joined(AND, (table[name].with_id for name in columns.split()))
        cell = Message("{where}, column {names}", where=where, names=names)
        self.faults.append(_sentence(joined(": ", [cell, problem])))

    def refuse_if_faulty(self) -> None:
        if not self.faults:
            return
        heading = Message("The study {path} cannot be used:", path=self.path)
        lines = [heading, *self.faults[:_SHOWN_FAULTS]]
        if (more := len(self.faults) - _SHOWN_FAULTS) > 0:
            lines.append(Message("And {more:,} more.", more=more))
        raise FleetramError(joined("\n", lines))

    def require(self, tables: Sequence[Input]) -> None:
        for table in tables:
            if table.name not in self.tables:
                columns = joined(", ", (table[name].named for name in table.required))
                self.faults.append(
                    Message(
                        "It has no rows of {table} ({table_ko}); add them, with {columns}.",
                        table=table.name,
                        table_ko=table.korean,
                        columns=columns,
                    )
                )
        self.refuse_if_faulty()

    def link(self, table: str, column: str, known: Iterable[str], what: Message) -> None:
        """Spell the column's ids as `known` does, and note a fault for each that is not `what`, a noun in Korean."""
        if table not in self.tables:
            return
        spellings = {id_key(name): name for name in reversed(list(known))}
        rows = self.tables[table]
        typed = {name: spellings.get(id_key(name)) for name in rows[column].drop_nulls().unique()}
        unknown = [name for name, spelled in typed.items() if spelled is None]
        for row in rows.filter(pl.col(column).is_in(unknown)).iter_rows(named=True):
            # Finding the nearest of many thousands is slow, and a like stock number is another part altogether.
            helpful = len(self.faults) < _SHOWN_FAULTS and spellings and sum(map(str.isdigit, row[column])) < 6
            cure = Message("add it there, or delete this row")
            if helpful:
                cure = nearest(row[column], spellings.values())
            name = repr(row[column])
            self.fault(row, column, Message("{name} is not {what}; {cure}", name=name, what=what, cure=cure))
        changed = {name: spelled for name, spelled in typed.items() if spelled not in (None, name)}
        self.tables[table] = rows.with_columns(pl.col(column).replace(changed))

    def link_to(self, table: str, column: str, owner: str, owner_column: str) -> None:
        """The same, for ids that another of its tables must have."""
        known = self.tables[owner][owner_column] if owner in self.tables else ()
        self.link(table, column, known, Message("in {table}", table=self.inputs[owner].named))


def place(row: Mapping[str, Any]) -> Message:
    """Such as `items.csv, row 3`."""
    file, number = Message.of(row[PLACE]["en"], row[PLACE]["ko"]), row[PLACE]["row"]
    return Message("{file}, row {number}", file=file, number=number)


def and_more(first: str, count: int) -> Message:
    """The first of `count` things."""
    if count == 1:
        return as_message(first)
    return Message("{first} and {count:,} more", first=first, count=count - 1)


def _sentence(text: str) -> Message:
    return changed(text, lambda each: each if each.endswith((".", "?")) else f"{each}.")


def id_key(name: str) -> str:
    """Case never tells ids apart, nor do the leading zeros that Excel drops."""
    return name.lstrip("0") if name.isdecimal() else name.upper()


def read_study(path: Path, tables: dict[str, Input], needed: Sequence[str], settings: Settings | None = None) -> Study:
    """With no `settings`, it has those of its own configuration."""
    if not path.exists():
        raise FleetramError(Message("There is no study at {path}. Name a folder of tables, or a workbook.", path=path))
    study = Study(path, settings or load_settings(path, tables=tables), inputs=tables)
    found: dict[str, list[pl.DataFrame]] = {}
    orders: DateOrders = {}
    for source in find_sources(path) if path.is_dir() else [Source(path, path.name)]:
        with source.open() as file:
            readings = read_file(source.name, file, study.settings, orders, tables)
        for reading in readings:
            _note(study, reading)
            if reading.layout and reading.parsed and reading.parsed.rows.height:
                name = reading.layout.table.name
                found.setdefault(name, []).append(reading.parsed.rows.with_columns(_places(reading, name)))
    study.warnings += [
        Message("{name} is not read: {cure}", name=name, cure=without_stop(cure))
        for name, cure in (passed_over(path) if path.is_dir() else ())
    ]
    study.refuse_if_faulty()
    for name, parts in found.items():
        study.tables[name] = pl.concat(parts).drop(ROW)
        _note_repeats(study, tables[name])
    if not all(name in study.tables for name in needed):
        # The table that is missing may well be in one of these.
        study.faults += map(_sentence, study.warnings)
    study.require([tables[name] for name in needed])
    return study


def _places(reading: Reading, table: str) -> pl.Expr:
    return pl.struct(
        table=pl.lit(table), en=pl.lit(str(reading.place)), ko=pl.lit(reading.place.korean), row=ROW
    ).alias(PLACE)


def _note(study: Study, reading: Reading) -> None:
    where = reading.place
    if reading.refusal:
        study.faults.append(_sentence(joined(": ", [where, reading.refusal])))
    elif reading.parsed and reading.layout:
        rejects = reading.parsed.rejects.iter_rows(named=True)
        study.faults += [_sentence(joined(", ", [where, describe_reject(reject)])) for reject in rejects]
        if reading.doubt:
            study.warnings.append(joined(": ", [where, reading.doubt]))
        elif ignored := ", ".join(reading.layout.ignored):
            study.warnings.append(
                Message("{where}: these columns are ignored: {ignored}", where=where, ignored=ignored)
            )
    elif reading.header:
        study.warnings.append(Message("{where} fits no table of a study, and is ignored", where=where))


def _note_repeats(study: Study, table: Input) -> None:
    if not table.key:
        return
    first: dict[tuple[object, ...], int] = {}
    rows = study.tables[table.name]
    is_id = [table[name].kind in IDENTIFIERS for name in table.key]
    for index, values in enumerate(rows.select(table.key).iter_rows()):
        key = tuple(id_key(value) if value and plain else value for value, plain in zip(values, is_id, strict=True))
        if first.setdefault(key, index) != index:
            earlier = place(rows.row(first[key], named=True))
            problem = Message("the same as in {earlier}; keep one row", earlier=earlier)
            study.fault(rows.row(index, named=True), " ".join(table.key), problem)
