"""Read a study: a folder of tables, or one workbook. Any bad row refuses it, since every row shapes the answer."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.grid import ROW
from fleetram_pipeline.ingest.inbox import Source, find_sources
from fleetram_pipeline.ingest.reader import DateOrders, Reading, describe_reject, read_file
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.declare import IDENTIFIERS, Input
from fleetram_schemas.settings import Settings

PLACE = "place"
"""The column that says where each row came from, as `items.csv, row 3`."""
_SHOWN_FAULTS = 20


@dataclass
class Study:
    path: Path
    settings: Settings
    tables: dict[str, pl.DataFrame] = field(default_factory=dict)
    """Those that it has rows of."""
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def rows(self, table: str) -> list[dict[str, Any]]:
        return self.tables[table].to_dicts() if table in self.tables else []

    def fault(self, row: Mapping[str, Any], column: str, problem: str) -> None:
        """`problem` ends with its cure."""
        self.faults.append(f"{row[PLACE]}, column {column}: {problem.rstrip('.')}{'' if problem[-1] == '?' else '.'}")

    def refuse_if_faulty(self) -> None:
        if self.faults:
            more = len(self.faults) - _SHOWN_FAULTS
            lines = [*self.faults[:_SHOWN_FAULTS], *([f"And {more:,} more."] if more > 0 else [])]
            raise FleetramError("\n".join([f"The study {self.path} cannot be used:", *lines]))

    def require(self, tables: Sequence[Input]) -> None:
        self.faults += [
            f"It has no rows of {table.name} ({table.korean}); add them, with {', '.join(table.required)}."
            for table in tables
            if table.name not in self.tables
        ]
        self.refuse_if_faulty()

    def link(self, table: str, column: str, known: Iterable[str], what: str) -> None:
        """Spell the column's ids as `known` does, and note a fault for each that is not `what`."""
        if table not in self.tables:
            return
        spellings = {id_key(name): name for name in reversed(list(known))}
        rows = self.tables[table]
        typed = {name: spellings.get(id_key(name)) for name in rows[column].drop_nulls().unique()}
        unknown = [name for name, spelled in typed.items() if spelled is None]
        for row in rows.filter(pl.col(column).is_in(unknown)).iter_rows(named=True):
            # Finding the nearest of many thousands is slow, and a like stock number is another part altogether.
            helpful = len(self.faults) < _SHOWN_FAULTS and spellings and sum(map(str.isdigit, row[column])) < 6
            cure = nearest(row[column], spellings.values()) if helpful else ""
            self.fault(row, column, f"{row[column]!r} is not {what}; {cure or 'add it there, or delete this row'}")
        changed = {name: spelled for name, spelled in typed.items() if spelled not in (None, name)}
        self.tables[table] = rows.with_columns(pl.col(column).replace(changed))


def id_key(name: str) -> str:
    """Case never tells ids apart, nor do the leading zeros that Excel drops."""
    return name.lstrip("0") if name.isdecimal() else name.upper()


def read_study(path: Path, tables: dict[str, Input], needed: Sequence[str]) -> Study:
    if not path.exists():
        raise FleetramError(f"There is no study at {path}. Name a folder of tables, or a workbook.")
    study = Study(path, load_settings(path, tables=tables))
    found: dict[str, list[pl.DataFrame]] = {}
    orders: DateOrders = {}
    for source in find_sources(path) if path.is_dir() else [Source(path, path.name)]:
        with source.open() as file:
            readings = read_file(source.name, file, study.settings, orders, tables)
        for reading in readings:
            _note(study, reading)
            if reading.layout and reading.parsed and reading.parsed.rows.height:
                place = pl.concat_str(pl.lit(f"{reading.place}, row "), ROW).alias(PLACE)
                found.setdefault(reading.layout.table.name, []).append(reading.parsed.rows.with_columns(place))
    study.refuse_if_faulty()
    for name, parts in found.items():
        study.tables[name] = pl.concat(parts).drop(ROW)
        _note_repeats(study, tables[name])
    study.require([tables[name] for name in needed])
    return study


def _note(study: Study, reading: Reading) -> None:
    if reading.refusal:
        study.faults.append(f"{reading.place}: {reading.refusal}.")
    elif reading.parsed and reading.layout:
        rejects = reading.parsed.rejects.iter_rows(named=True)
        study.faults += [f"{reading.place}, {describe_reject(reject)}." for reject in rejects]
        if reading.doubt:
            study.warnings.append(f"{reading.place}: {reading.doubt}")
        elif ignored := reading.layout.ignored:
            study.warnings.append(f"{reading.place}: these columns are ignored: {', '.join(ignored)}")
    elif reading.header:
        study.warnings.append(f"{reading.place} fits no table of a study, and is ignored")


def _note_repeats(study: Study, table: Input) -> None:
    first: dict[tuple[object, ...], str] = {}
    is_id = [table[name].kind in IDENTIFIERS for name in table.key]
    for *values, place in study.tables[table.name].select(*table.key, PLACE).iter_rows() if table.key else ():
        key = tuple(id_key(value) if value and plain else value for value, plain in zip(values, is_id, strict=True))
        if first.setdefault(key, place) != place:
            study.fault({PLACE: place}, " and ".join(table.key), f"the same as in {first[key]}; keep one row")
