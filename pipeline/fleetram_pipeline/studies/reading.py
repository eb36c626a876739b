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
from fleetram_schemas.message import Message, joined, korean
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
        both_names = ", ".join(f"{table[name].korean}({name})" for name in columns.split())
        cell = Message(f"{where}, column {' and '.join(columns.split())}", f"{where.korean}, {both_names} 열")
        self.faults.append(_sentence(joined(": ", [cell, problem])))

    def refuse_if_faulty(self) -> None:
        if not self.faults:
            return
        heading = Message(f"The study {self.path} cannot be used:", f"분석 자료를 사용할 수 없습니다: {self.path}")
        lines = [heading, *self.faults[:_SHOWN_FAULTS]]
        if (more := len(self.faults) - _SHOWN_FAULTS) > 0:
            lines.append(Message(f"And {more:,} more.", f"그 밖에 {more:,}건이 더 있습니다."))
        raise FleetramError(joined("\n", lines))

    def require(self, tables: Sequence[Input]) -> None:
        for table in tables:
            if table.name not in self.tables:
                columns = ", ".join(table[name].korean for name in table.required)
                self.faults.append(
                    Message(
                        f"It has no rows of {table.name} ({table.korean}); add them, with {', '.join(table.required)}.",
                        f"{table.korean}({table.name}) 표에 행이 없습니다. {columns} 열을 갖춘 행을 추가하십시오.",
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
            cure = Message("add it there, or delete this row", "그곳에 추가하거나 이 행을 지우십시오")
            if helpful:
                cure = nearest(row[column], spellings.values())
            name = repr(row[column])
            self.fault(
                row,
                column,
                Message(f"{name} is not {what}; {cure}", f"{name} 값은 {what.korean}에 없습니다. {cure.korean}"),
            )
        changed = {name: spelled for name, spelled in typed.items() if spelled not in (None, name)}
        self.tables[table] = rows.with_columns(pl.col(column).replace(changed))

    def link_to(self, table: str, column: str, owner: str, owner_column: str) -> None:
        """The same, for ids that another of its tables must have."""
        known = self.tables[owner][owner_column] if owner in self.tables else ()
        self.link(table, column, known, Message(f"in {owner}", f"{self.inputs[owner].korean} 표"))


def place(row: Mapping[str, Any]) -> Message:
    """Such as `items.csv, row 3`."""
    return Message(row[PLACE]["en"], row[PLACE]["ko"])


def and_more(first: str, count: int) -> Message:
    """The first of `count` things."""
    if count == 1:
        return Message(str(first), korean(first))
    return Message(f"{first} and {count - 1:,} more", f"{korean(first)} 외 {count - 1:,}건")


def _sentence(text: str) -> Message:
    english, translated = (each if each.endswith((".", "?")) else f"{each}." for each in (str(text), korean(text)))
    return Message(english, translated)


def id_key(name: str) -> str:
    """Case never tells ids apart, nor do the leading zeros that Excel drops."""
    return name.lstrip("0") if name.isdecimal() else name.upper()


def read_study(path: Path, tables: dict[str, Input], needed: Sequence[str], settings: Settings | None = None) -> Study:
    """With no `settings`, it has those of its own configuration."""
    if not path.exists():
        raise FleetramError(
            Message(
                f"There is no study at {path}. Name a folder of tables, or a workbook.",
                f"분석 자료가 없습니다: {path}. 표가 든 폴더나 통합문서를 지정하십시오.",
            )
        )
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
        Message(f"{name} is not read: {cure}".rstrip("."), f"{name} 파일은 읽지 않습니다. {korean(cure)}".rstrip("."))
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
        table=pl.lit(table),
        en=pl.concat_str(pl.lit(f"{reading.place}, row "), ROW),
        ko=pl.concat_str(pl.lit(f"{korean(reading.place)}, "), ROW, pl.lit("행")),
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
                Message(
                    f"{where}: these columns are ignored: {ignored}",
                    f"{korean(where)}: 다음 열은 읽지 않습니다: {ignored}",
                )
            )
    elif reading.header:
        study.warnings.append(
            Message(
                f"{where} fits no table of a study, and is ignored",
                f"{korean(where)}: 분석 자료의 어느 표에도 맞지 않아 읽지 않습니다",
            )
        )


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
            problem = Message(
                f"the same as in {earlier}; keep one row", f"{earlier.korean}과 같습니다. 한 행만 남기십시오"
            )
            study.fault(rows.row(index, named=True), " ".join(table.key), problem)
