"""The workbench's own files in the inbox. They are read like any export, and nothing else remembers an answer.

They are workbooks, since a cell of one can be marked as text: Excel keeps its zeros, and never takes it for a formula.
"""

import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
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
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import reading
from fleetram_pipeline.warehouse.connection import rows as rows_of
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message, joined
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
        path = self.bench.inbox / self.name
        return read_sheet(path, self.table) if path.is_file() else []

    def key(self, row: Mapping[str, object]) -> tuple[str, ...]:
        return tuple(str(row.get(name) or "").upper() for name in self.table.key)

    def by_key(self) -> dict[tuple[str, ...], Row]:
        return {self.key(row): row for row in self.rows()}

    def put(self, changes: Iterable[Row]) -> int:
        """Add each row, or change the one with its key. Returns how many were new or different."""
        with self.bench.writing:
            rows = self.rows()
            by_key, changed = {self.key(row): row for row in rows}, 0
            elsewhere = self._given_elsewhere()
            for change in changes:
                if other := elsewhere.get(self.key(change)):
                    raise _given_already(place(other))
                row = by_key.setdefault(self.key(change), {})
                if not row:
                    rows.append(row)
                changed += any(row.get(name, "") != text for name, text in change.items())
                row.update(change)
            if changed:
                self._write(rows)
            return changed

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

    def _write(self, rows: list[Row]) -> None:
        content = _as_workbook(self.table, rows)
        self._require_readable(content)
        claim_own_file(self.bench, self.name, self.table)
        write_whole(self.bench.inbox / self.name, content)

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
