"""Load an inbox's new and changed files, each wholly or not at all, and keep the account of them in `audit`."""

import json
import os
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.ingest.entries import entries_for, mapping_hash
from fleetram_pipeline.ingest.inbox import Source, StillChangingError, find_sources
from fleetram_pipeline.ingest.reader import Reading, read_file
from fleetram_pipeline.loading import merge, versions, withdrawal
from fleetram_pipeline.loading.ledger import Ledger
from fleetram_pipeline.loading.merge import Delivery
from fleetram_pipeline.loading.spelling import unify_spellings
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse.connection import Database, insert, rows, value
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.audit import ROW_COUNTS, stored
from fleetram_schemas.declare import Input
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings


@dataclass
class Intake:
    """What a run made of its inbox."""

    files_loaded: int = 0
    files_unchanged: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    refusals: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    reworked: set[Input] = field(default_factory=set)
    """The tables in which versions of a record met. The others only gained rows with new keys."""


class Loader:
    def __init__(
        self,
        db: Database,
        settings: Settings,
        run_id: int,
        progress: Progress,
        witness: Callable[[Reading, str, str | None], None] | None = None,
    ) -> None:
        """`witness` is shown each reading, with its status and message."""
        self._witness = witness
        self.db, self.settings, self.run_id, self.progress = db, settings, run_id, progress
        self.intake = Intake()
        self._ledger = Ledger(db, settings)
        self._staging = Staging(db)
        self._present: set[str] = set()

    def load(self, inbox: Path) -> Intake:
        sources = find_sources(inbox)
        self._present = {source.name for source in sources}
        for source in sources:
            try:
                self._look_at(source)
            except StillChangingError as error:
                self._note(Reading(source.name), "waiting", str(error))
            except OSError as error:
                if os.path.lexists(source.path):
                    cause = f"it cannot be opened ({error.strerror}); close or replace it"
                    self._note(Reading(source.name), "refused", cause)
                else:
                    self._note(Reading(source.name), "waiting", "it left the inbox while it was read")
            except FleetramError as error:
                self._note(Reading(source.name), "refused", str(error))
            self._staging.clear()
        self._warn_of_absent_files()
        if self.intake.files_loaded:
            unify_spellings(self.db)
        return self.intake

    def _look_at(self, source: Source) -> None:
        name = source.name
        known = self._ledger.recognise(name, source.sha256()) if self._ledger.may_know(name) else None
        if known is None:
            self._load(source, name)
        elif known["status"] == "forgotten":
            self.intake.warnings.append(f"{name}: it was forgotten, and is skipped; remove it, or rename it to load it")
        else:
            file = known["file"]
            is_copy = file != name and file in self._present
            self._present.add(file)
            # A moved file is read as it was under its old path, unless only its new one has a configuration.
            moved_too = entries_for(name, self.settings) and not entries_for(file, self.settings)
            source = source if moved_too else replace(source, name=file)
            if is_copy or not self._ledger.is_outdated(known, source.name):
                self.intake.files_unchanged += 1
            else:
                self._load(source, file)

    def _warn_of_absent_files(self) -> None:
        """Once, on the night that the configuration changes."""
        before = last_settings(self.db)
        absent = [
            name
            for name, seen in self._ledger.latest.items()
            if name not in self._present
            and self._ledger.is_outdated(seen, name)
            and seen["mapping"] == mapping_hash(name, before)
        ]
        if absent:
            others = f" and {len(absent) - 1:,} more" if len(absent) > 1 else ""
            self.intake.warnings.append(
                f"{absent[0]}{others}: the configuration has changed, but what has left the inbox counts as it was "
                "read; put it back to have it read again"
            )

    def _load(self, source: Source, name: str) -> None:
        """`name` is the path under which its rows are kept."""
        mapping = mapping_hash(source.name, self.settings)
        self.progress(f"Reading {name}")
        # What a file teaches about dates counts only once the file does.
        orders = {header: dict(found) for header, found in self._ledger.date_orders.items()}
        with source.open() as file, ThreadPoolExecutor(1) as background:
            digest = background.submit(source.sha256)
            readings = read_file(source.name, file, self.settings, orders, INPUTS, self._staging.add)
            stamp: dict[str, Any] = {"sha256": digest.result(), "mapping": mapping}
        readings = [replace(reading, file=name) for reading in readings]
        if refused := [reading for reading in readings if reading.refusal]:
            for reading in refused:
                self._note(reading, "refused", reading.refusal, stamp)
            return
        last = self._ledger.latest.get(name)
        again = last is not None and last["sha256"] == stamp["sha256"]
        has_rows = any(reading.parsed for reading in readings)
        if last and not (again or any(reading.header for reading in readings)):
            raise FleetramError("it held a table, and now holds none; export it again, or remove it")
        if again or has_rows:
            # A file read again keeps its place in the order, so that it cannot undo later corrections.
            following = value(self.db, "SELECT coalesce(max(delivery), 0) + 1 FROM audit.files")
            number = last["delivery"] if last and again else following
            remapped = last is not None and last["mapping"] != mapping
            self._merge_file(readings, Delivery(number, name, self.run_id, remapped and not again), again)
            self._ledger.date_orders = orders
            self.intake.files_loaded += 1
            if has_rows:
                stamp["delivery"] = number
            if remapped:
                self._doubt_older_rows(readings, number)
        for reading in readings:
            if reading.parsed:
                self._note(reading, "loaded", reading.doubt, stamp)
            elif reading.header:
                cure = "it fits no table, and is skipped; `fleetram check` suggests a configuration"
                self._note(reading, "unmatched", cure, stamp)

    def _doubt_older_rows(self, readings: list[Reading], number: int) -> None:
        file = readings[0].file
        query = "SELECT count(*) FROM records.{} WHERE file = ? AND delivery < ?"
        older = sum(value(self.db, query.format(name), file, number) for name in withdrawal.tables_of(self.db, file))
        if older and (first := next((reading for reading in readings if reading.parsed), None)):
            doubt = (
                f"its configuration has changed, but {older:,} rows of its earlier deliveries count as they were read"
            )
            first.doubt = f"{first.doubt}; {doubt}" if first.doubt else doubt

    def _merge_file(self, readings: list[Reading], delivery: Delivery, again: bool) -> None:
        sheets: dict[str, list[Reading]] = {}
        for reading in readings:
            if reading.layout:
                sheets.setdefault(reading.layout.table.name, []).append(reading)
        earlier = withdrawal.tables_of(self.db, delivery.file)
        snapshots = {entry.table for entry in entries_for(delivery.file, self.settings) if entry.snapshot}
        self.db.begin()
        try:
            if again:
                withdrawal.clear_for_rereading(self.db, delivery.file, delivery.number)
                self.intake.reworked.update(INPUTS.values())
            for name, table in INPUTS.items():
                # A workbook that has lost a register's sheet has lost its rows.
                if name in sheets or (name in earlier and (table.register or name in snapshots)):
                    self._merge_table(table, sheets.get(name, []), delivery)
                    if again:
                        versions.inherit_history(self.db, table, delivery.number)
        except FleetramError:
            self.db.rollback()
            raise
        self.db.commit()

    def _merge_table(self, table: Input, readings: list[Reading], delivery: Delivery) -> None:
        parsed = [(reading, reading.parsed) for reading in readings if reading.parsed]
        if parsed:
            bad = pl.concat(found.rejected_rows for _, found in parsed)
        else:
            bad = self.db.sql(f"FROM {stored(table).path} LIMIT 0").pl()
        whole = table.register or not readings or any(reading.entry and reading.entry.snapshot for reading in readings)
        merged = merge.merge(self.db, table, self._staging, bad, delivery, whole)
        if not merged.only_new_keys:
            self.intake.reworked.add(table)
        if whole:
            self.db.execute("DELETE FROM audit.rejects WHERE file = ? AND table_name = ?", [delivery.file, table.name])
        for index, (reading, found) in enumerate(parsed):
            idle = merged.duplicates.get(reading.sheet, 0)
            reading.counts.update(rows_stored=-idle, rows_duplicate=idle, rows_missing=0 if index else merged.missing)
            if found.rejects.height:
                self._store_rejects(table, reading, found.rejects, delivery)

    def _store_rejects(self, table: Input, reading: Reading, rejects: pl.DataFrame, delivery: Delivery) -> None:
        self.db.register("new_rejects", rejects.to_arrow())
        self.db.execute(
            "DELETE FROM audit.rejects WHERE file = ? AND delivery < ? AND cells IN (SELECT cells FROM new_rejects)",
            [delivery.file, delivery.number],
        )
        self.db.execute(
            "INSERT INTO audit.rejects BY NAME "
            "SELECT ? AS run_id, ? AS delivery, ? AS file, ? AS sheet, ? AS table_name, * FROM new_rejects",
            [self.run_id, delivery.number, delivery.file, reading.sheet, table.name],
        )

    def _note(self, reading: Reading, status: str, message: str | None, stamp: dict[str, Any] | None = None) -> None:
        row: dict[str, object] = {
            "run_id": self.run_id,
            "file": reading.file,
            "sheet": reading.sheet,
            "table_name": reading.layout.table.name if reading.layout else None,
            "status": status,
            "message": message,
            "encoding": reading.encoding,
            "header_row": reading.header.first_row + 1 if reading.header else None,
            "header": reading.signature,
            **(stamp or {}),
        }
        if status == "loaded" and reading.parsed:
            counts = {column.name: reading.counts[column.name] for column in ROW_COUNTS}
            self.intake.counts.update(counts)
            row |= counts | {"rows_missing": reading.counts["rows_missing"]}
            row["date_orders"] = json.dumps(reading.parsed.date_orders)
        insert(self.db, "audit.files", row)
        if self._witness:
            self._witness(reading, status, message)
        if message:
            (self.intake.refusals if status == "refused" else self.intake.warnings).append(
                f"{reading.place}: {message}"
            )


def lacking_tables(db: Database, inbox: Path) -> str | None:
    """A sentence on what a run still needs, if anything."""
    loaded = {
        row["table_name"] for row in rows(db, "SELECT DISTINCT table_name FROM audit.files WHERE status = 'loaded'")
    }
    if not loaded:
        if value(db, "SELECT count(*) FROM audit.files"):
            return f"No file in {inbox} could be loaded as a table. Correct the files, or their configuration."
        return f"The inbox {inbox} has no records. Put the exports in it; `fleetram init` writes templates."
    lacking = [name for name in ("ships", "operating_hours") if not value(db, f"SELECT count(*) FROM records.{name}")]
    if "reported_failures" not in loaded:
        traced = [name for name in ("consumption", "parts") if name not in loaded]
        lacking += ["consumption with parts (or reported_failures)"] if len(traced) == 2 else traced
    if not lacking:
        return None
    *others, last = lacking
    listed, files = (f"{', '.join(others)} and {last}", "a file for each,") if others else (last, "a file")
    return f"A run needs rows of {listed}. Add to {inbox} {files} whose name starts with the table's."
