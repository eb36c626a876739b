"""Load an inbox's new and changed files, each wholly or not at all, and keep the account of them in `audit`."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from pipeline.errors import FleetramError, nearest
from pipeline.ingest.inbox import Source, StillChangingError, find_sources, mapping_hash
from pipeline.ingest.reader import DateOrders, Reading, read_file
from pipeline.ingest.rows import Parsed
from pipeline.warehouse import merge
from pipeline.warehouse.connection import Database, insert, rows, value
from pipeline.warehouse.merge import Delivery
from pipeline.warehouse.spelling import unify_spellings
from schemas.audit import ROW_COUNTS, stored
from schemas.declare import Input
from schemas.records import INPUTS, REPORTED_FAILURES
from schemas.settings import Settings


@dataclass
class Intake:
    """What a run made of its inbox."""

    files_loaded: int = 0
    files_unchanged: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    refusals: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class Loader:
    def __init__(
        self,
        db: Database,
        settings: Settings,
        run_id: int,
        progress: Callable[[str], None],
        witness: Callable[[Reading, str, str | None], None] | None = None,
    ) -> None:
        """`witness` is shown each reading, with its status and message."""
        self._witness = witness
        self.db, self.settings, self.run_id, self.progress = db, settings, run_id, progress
        self.intake = Intake()
        self._latest: dict[str, dict[str, Any]] = {}
        self._forgotten: set[tuple[str, str, str]] = set()
        self._orders: DateOrders = {}
        for row in rows(db, "FROM audit.files WHERE status IN ('loaded', 'forgotten') ORDER BY delivery"):
            if row["status"] == "forgotten":
                self._forgotten.add((row["file"], row["sha256"], row["mapping"]))
            else:
                self._latest[row["file"]] = row
                self._orders.setdefault(row["header"], {}).update(json.loads(row["date_orders"]))

    def load(self, inbox: Path) -> Intake:
        for source in find_sources(inbox):
            try:
                self._load(source)
            except StillChangingError as error:
                self._note(Reading(source.name), "waiting", str(error))
            except OSError as error:
                self._note(
                    Reading(source.name), "refused", f"it cannot be opened ({error.strerror}); close or replace it"
                )
            except FleetramError as error:
                self._note(Reading(source.name), "refused", str(error))
        if self.intake.files_loaded:
            unify_spellings(self.db)
        return self.intake

    def _load(self, source: Source) -> None:
        name, mapping = source.name, mapping_hash(source.name, self.settings)
        if self._was_seen(source, mapping):
            return
        self.progress(f"Reading {name}")
        data = source.read()
        stamp = {"sha256": hashlib.sha256(data).hexdigest(), "mapping": mapping}
        readings = read_file(name, data, self.settings, self._orders)
        del data
        last = self._latest.get(name)
        again = last is not None and last["sha256"] == stamp["sha256"]
        if refused := [reading for reading in readings if reading.refusal]:
            for reading in refused:
                self._note(reading, "refused", reading.refusal, stamp)
            return
        number = None
        if again or any(reading.parsed for reading in readings):
            # A file read again keeps its place in the order, so that it cannot undo later corrections.
            following = value(self.db, "SELECT coalesce(max(delivery), 0) + 1 FROM audit.files")
            number = last["delivery"] if last and again else following
            remapped = last is not None and not again and last["mapping"] != mapping
            self._merge_file(readings, Delivery(number, name, self.run_id, remapped), again)
            self.intake.files_loaded += 1
        for reading in readings:
            if reading.parsed:
                self._note(reading, "loaded", reading.doubt, {**stamp, "delivery": number})
            elif reading.header:
                cure = "it fits no table, and is skipped; `fleetram check` suggests a configuration"
                self._note(reading, "unmatched", cure, {**stamp, "delivery": number})

    def _was_seen(self, source: Source, mapping: str) -> bool:
        name = source.name
        # A loaded file that was moved into a subfolder of the inbox is the same delivery still.
        tails = [name.split("/", depth)[-1] for depth in range(name.count("/") + 1)]
        last = next((self._latest[tail] for tail in tails if tail in self._latest), None)
        if last is None and not self._forgotten:
            return False
        sha256 = source.sha256()
        if last and last["sha256"] == sha256 and (last["mapping"] == mapping or last["file"] != name):
            self.intake.files_unchanged += 1
            return True
        if any((tail, sha256, mapping) in self._forgotten for tail in tails):
            self.intake.warnings.append(f"{name}: it was forgotten, and is skipped; remove it, or rename it to load it")
            return True
        return False

    def _merge_file(self, readings: list[Reading], delivery: Delivery, again: bool) -> None:
        sheets: dict[str, list[Reading]] = {}
        for reading in readings:
            if reading.layout:
                sheets.setdefault(reading.layout.table.name, []).append(reading)
        earlier = _tables_of(self.db, delivery.file)
        self.db.begin()
        try:
            if again:
                _withdraw(self.db, delivery.file, delivery.number, "reread")
            for name, table in INPUTS.items():
                # A workbook that has lost a register's sheet has lost its rows.
                if name in sheets or (table.register and name in earlier and not again):
                    self._merge_table(table, sheets.get(name, []), delivery)
                    if again:
                        merge.inherit_history(self.db, table, delivery.number)
        except FleetramError:
            self.db.rollback()
            raise
        self.db.commit()

    def _merge_table(self, table: Input, readings: list[Reading], delivery: Delivery) -> None:
        parsed = [(reading, reading.parsed) for reading in readings if reading.parsed]
        if parsed:
            good = pl.concat(_storable(table, reading, found) for reading, found in parsed)
            bad = pl.concat(found.rejected_rows for _, found in parsed)
        else:
            good = bad = self.db.sql(f"FROM {stored(table).path} LIMIT 0").pl()
        whole = table.register or any(reading.mapping and reading.mapping.snapshot for reading in readings)
        merged = merge.merge(self.db, table, good, bad, delivery, whole)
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


def _storable(table: Input, reading: Reading, parsed: Parsed) -> pl.DataFrame:
    found = merge.with_repeats(table, parsed.rows).with_columns(sheet=pl.lit(reading.sheet, pl.String))
    if table is REPORTED_FAILURES and reading.layout:
        return found.with_columns(restoration_known="restored_at" in reading.layout.matched)
    return found


def lacking_tables(db: Database, inbox: Path) -> str | None:
    """A sentence on what a run still needs, if anything."""
    loaded = {
        row["table_name"] for row in rows(db, "SELECT DISTINCT table_name FROM audit.files WHERE status = 'loaded'")
    }
    if not loaded:
        return f"The inbox {inbox} has no records. Put the exports in it; `fleetram init` writes templates."
    lacking = [name for name in ("ships", "operating_hours") if not value(db, f"SELECT count(*) FROM records.{name}")]
    if "reported_failures" not in loaded:
        traced = [name for name in ("consumption", "parts") if name not in loaded]
        lacking += ["consumption with parts (or reported_failures)"] if len(traced) == 2 else traced
    if lacking:
        return f"A run needs rows of {' and '.join(lacking)}. Add to {inbox} a file whose name starts with the table's."
    return None


def _tables_of(db: Database, file: str) -> list[str]:
    query = "SELECT DISTINCT table_name FROM audit.files WHERE file = ? AND status = 'loaded'"
    return [row["table_name"] for row in rows(db, query, file)]


def _withdraw(db: Database, file: str, number: int, why: str, previous: int | None = None) -> int:
    taken = sum(merge.withdraw(db, INPUTS[name], number, why, previous) for name in _tables_of(db, file))
    db.execute("UPDATE audit.files SET status = ? WHERE delivery = ? AND status <> 'reread'", [why, number])
    db.execute("DELETE FROM audit.rejects WHERE delivery = ?", [number])
    return taken


def forget(db: Database, file: str, every_delivery: bool) -> tuple[str, int, int]:
    """Withdraw a file's latest delivery, or all. Returns its name, the rows taken out and the deliveries left."""
    loaded = [
        row["file"] for row in rows(db, "SELECT DISTINCT file FROM audit.files WHERE status = 'loaded' ORDER BY 1")
    ]
    # The file may be named by its path in the inbox, by a longer path, or by its bare name.
    longer = sorted((name for name in loaded if f"/{file}".endswith(f"/{name}")), key=len)
    found = longer[-1:] or [name for name in loaded if name.endswith(f"/{file}")]
    if len(found) != 1:
        cure = f"name one of {', '.join(found)}." if found else nearest(file, loaded)
        raise FleetramError(f"{file} is not {'one' if found else 'a'} loaded file; {cure}")
    query = "SELECT DISTINCT delivery FROM audit.files WHERE file = ? AND status = 'loaded' ORDER BY 1"
    numbers = [row["delivery"] for row in rows(db, query, found[0])]
    taken = 0
    for _ in range(len(numbers) if every_delivery else 1):
        number = numbers.pop()
        taken += _withdraw(db, found[0], number, "forgotten", numbers[-1] if numbers else None)
    unify_spellings(db)
    return found[0], taken, len(numbers)
