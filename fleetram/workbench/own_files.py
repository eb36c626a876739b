"""The workbench's own files in the inbox. They are read like any export, and nothing else remembers an answer.

They are workbooks, since a cell of one can be marked as text: Excel keeps its zeros, and never takes it for a formula.
"""

import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count, takewhile
from pathlib import Path
from typing import Any

import xlsxwriter

from fleetram.workbench.bench import Bench
from fleetram.workbench.configuring import claim_own_file, write_whole
from fleetram_pipeline.explain.explanation import place
from fleetram_pipeline.ingest.fitting import fit
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.headers import header_at
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.ingest.rejects import describe_reject
from fleetram_pipeline.loading.keys import same_key
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import reading
from fleetram_pipeline.warehouse.connection import rows as rows_of
from fleetram_schemas.audit import replaced
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message, joined
from fleetram_schemas.records import ANSWERS
from fleetram_schemas.settings import Settings

FOLDER = "workbench"
Row = dict[str, str]
"""Cells by the table's names. A column that is not the table's goes by its header."""


@dataclass(frozen=True)
class OwnFile:
    bench: Bench
    table: Input

    @property
    def name(self) -> str:
        return f"{FOLDER}/{self.table.name}.xlsx"

    def rows(self) -> list[Row]:
        return self._read(self.name)

    def key(self, row: Mapping[str, object]) -> tuple[str, ...]:
        return tuple(str(row.get(name) or "").upper() for name in self.table.key)

    def by_key(self) -> dict[tuple[str, ...], Row]:
        """Where another file has overruled an answer, it is shown as that file gave it."""
        rows = {self.key(row): row for row in self.rows()}
        return rows | {key: rows[key] | answer for key, answer in self._overruled(rows).items()}

    def put(self, changes: Iterable[Row]) -> int:
        """Add each row, or change the one with its key. Returns how many were new or different."""
        with self.bench.writing:
            shown, elsewhere = self.by_key(), self._given_elsewhere()
            new = {}
            for change in changes:
                if other := elsewhere.get(self.key(change)):
                    raise _given_already(place(other))
                if any(shown.get(self.key(change), {}).get(name, "") != text for name, text in change.items()):
                    new[self.key(change)] = change
            if new:
                self._save(new)
            return len(new)

    def _save(self, changes: dict[tuple[str, ...], Row]) -> None:
        """A run takes a row that a file repeats for no new answer. So one that is given again gets a new file."""
        rows, sequels = self.rows(), self._sequels()
        own = {self.key(row): row for row in rows}
        again = [
            own[key] | changes[key]
            for key in self._overruled(own).keys() & changes.keys()
            if self._answer(own[key] | changes[key]) == self._answer(own[key])
        ]
        added = [change for key, change in changes.items() if key not in own]
        self._write([row | changes.get(self.key(row), {}) for row in rows] + added)
        for name in sequels:
            before = self._read(name)
            if (after := [row | changes.get(self.key(row), {}) for row in before]) != before:
                self._write(after, name)
        if again:
            self._write(sorted(again, key=self.key), self._sequel(len(sequels) + 1))

    def _read(self, name: str) -> list[Row]:
        path = self.bench.inbox / name
        return read_sheet(path, self.table) if path.is_file() else []

    def _sequel(self, number: int) -> str:
        return f"{FOLDER}/{self.table.name}_again_{number}.xlsx"

    def _sequels(self) -> list[str]:
        return list(takewhile(lambda name: (self.bench.inbox / name).is_file(), map(self._sequel, count(1))))

    def _answer(self, row: Mapping[str, object]) -> Row:
        return {name: _as_text(row.get(name)) for name in ANSWERS[self.table.name]}

    def _overruled(self, rows: dict[tuple[str, ...], Row]) -> dict[tuple[str, ...], Row]:
        """The answers that count in place of ours, but for those that we have changed or given again since the run."""
        if self.table.register or not rows or not self.bench.warehouse.is_file():
            return {}
        ours = f"(FROM {replaced(self.table).path} WHERE file = $1 AND why = 'replaced')"
        with reading(self.bench.warehouse) as db:
            loaded = {
                self.key(row): self._answer(row) for row in rows_of(db, f"FROM {ours} ORDER BY delivery", self.name)
            }
            query = (
                f"FROM {self.table.path} AS new SEMI JOIN {ours} AS old ON {same_key(self.table)} WHERE new.file <> $1"
            )
            counting = {self.key(row): self._answer(row) for row in rows_of(db, query, self.name)}
            known = {row["file"] for row in rows_of(db, "SELECT file FROM audit.files WHERE delivery IS NOT NULL")}
        waiting = {self.key(row) for name in self._sequels() if name not in known for row in self._read(name)}
        return {
            key: answer
            for key, answer in counting.items()
            if key in rows and key not in waiting and answer != self._answer(rows[key]) == loaded[key]
        }

    def remove(self, row: Mapping[str, object]) -> None:
        """Only from a register: a log's row would go on counting."""
        with self.bench.writing:
            self._write([other for other in self.rows() if self.key(other) != self.key(row)])

    def _given_elsewhere(self) -> dict[tuple[str, ...], dict[str, Any]]:
        """With one key in two registers, the figures would depend on the order in which they were loaded."""
        if not (self.table.register and self.bench.warehouse.is_file()):
            return {}
        with reading(self.bench.warehouse) as db:
            return {self.key(row): row for row in rows_of(db, f"FROM {self.table.path} WHERE file <> ?", self.name)}

    def _write(self, rows: list[Row], name: str | None = None) -> None:
        content = _as_workbook(self.table, rows)
        self._require_readable(content)
        claim_own_file(self.bench, name or self.name, self.table)
        write_whole(self.bench.inbox / (name or self.name), content)

    def _require_readable(self, content: bytes) -> None:
        """The reader judges an answer now, as it would at the run."""
        [read] = read_file(self.name, io.BytesIO(content), Settings(part_ids=self.bench.settings().part_ids), {})
        rejects = read.parsed.rejects.to_dicts() if read.parsed else []
        if fault := read.refusal or next((describe_reject(reject, self.table) for reject in rejects), None):
            unsaved = Message("Nothing was saved. ")
            raise FleetramError(joined("", (unsaved, self.name, ", ", fault, ".")))


def read_sheet(path: Path, table: Input) -> list[Row]:
    """A file that the workbench wrote. Someone may have edited it since, and what they added must not be lost."""
    try:
        with path.open("rb") as file:
            sheets = [grid.cells.rows() for grid in read_grids(file) if not grid.cells.is_empty()]
    except FleetramError as error:
        raise FleetramError(joined("", (path, ": ", error.message, "."))) from None
    if len(sheets) != 1:
        raise _reshaped(path)
    [cells] = sheets
    layout = fit(table, header_at(cells, 0, 1))
    names = {heading.index: heading.text for heading in layout.header.headings}
    names |= {heading.index: name for name, heading in layout.matched.items()}
    filled = {index for row in cells for index, text in enumerate(row) if text}
    if layout.missing or filled - names.keys() or len(set(names.values())) < len(names):
        raise _reshaped(path)
    return [{name: row[index] or "" for index, name in names.items()} for row in cells[1:] if any(row)]


def _as_text(cell: object) -> str:
    """A stored cell and a typed one alike, so that 2.0 and `2` are one answer."""
    try:
        return f"{float(str(cell)):.15g}"
    except ValueError:
        return str(cell or "")


def _given_already(where: Message) -> FleetramError:
    return FleetramError(Message("Nothing was saved: that is given already in {where}. Change it there.", where=where))


def _reshaped(path: Path) -> FleetramError:
    return FleetramError(
        Message(
            "{path} is not as the workbench wrote it. Give it one sheet, with a header for each column in row 1.",
            path=path,
        )
    )


def _as_workbook(table: Input, rows: list[Row]) -> bytes:
    names = list(dict.fromkeys([*table.required, *(name for row in rows for name in row)]))
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet(table.name)
        sheet.set_column(0, len(names) - 1, 22, book.add_format({"num_format": "@"}))
        sheet.freeze_panes(1, 0)
        for number, cells in enumerate([names, *([row.get(name, "") for name in names] for row in rows)]):
            for index, text in enumerate(cells):
                if text:
                    sheet.write_string(number, index, text)
    return content.getvalue()
