"""Load an inbox's new and changed files, each wholly or not at all."""

import os
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb

from fleetram_pipeline.ingest.entries import entries_for, is_ignored, is_only_joined, mapping_hash, reader_hash
from fleetram_pipeline.ingest.inbox import Source, StillChangingError, find_sources, inbox_name, passed_over
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.loading import reminders, withdrawal
from fleetram_pipeline.loading.fetching import Fetched, Fetcher
from fleetram_pipeline.loading.file_merge import merge_file
from fleetram_pipeline.loading.intake import Clerk, Intake, Witness
from fleetram_pipeline.loading.known_names import KnownNames
from fleetram_pipeline.loading.ledger import Ledger, Seen
from fleetram_pipeline.loading.merge import WORKBENCH_FILES, Delivery, Merged
from fleetram_pipeline.loading.spelling import unify_spellings
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.loading.succession import Succession, note_old_snapshots, note_unclear
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

_GONE = Message("it left the inbox while it was read")
_FORGOTTEN = Message("it was forgotten, and is skipped; remove it, or rename it to load it")
_STILL_COUNTS = Message(
    "it is ignored, but what it brought before still counts; `fleetram forget --all` withdraws that"
)
_EMPTIED = Message("it held a table, and now holds none; export it again, or remove it")
_UNMATCHED = Message("it fits no table, and is skipped; `fleetram check` suggests a configuration")


class Loader:
    def __init__(
        self, db: Database, settings: Settings, run_id: int, progress: Progress, witness: Witness | None = None
    ) -> None:
        self.db, self.settings, self.run_id, self.progress = db, settings, run_id, progress
        self.intake = Intake()
        self.known = KnownNames(db, settings, self._changed_files_to_come)
        self._note = Clerk(db, run_id, self.intake, witness).note
        self._ledger = Ledger(db, settings, self.known)
        self._fetcher = Fetcher(db, settings, self._ledger, self.known)
        self._succession = Succession(db, self._ledger, self.known)
        self._confirmed: set[str] = set()
        self._present: set[str] = set()
        self._coming: deque[Source] = deque()

    def load(self, inbox: Path, replacing: Sequence[str] = ()) -> Intake:
        """`replacing` names the files that are to be delivered in place of all their earlier rows."""
        sources = find_sources(inbox)
        names = [source.name for source in sources]
        self._present = set(names)
        sources = [source for source in sources if not is_ignored(source.name, self.settings)]
        # What another file says in the same run is the later answer, whatever that file's name.
        self._coming = deque(sorted(sources, key=lambda source: source.name not in WORKBENCH_FILES))
        self._confirmed = {_one_named(file, [source.name for source in sources]) for file in replacing}
        self._ledger.look_at(sources)
        note_old_snapshots(self.db, self.settings)
        with closing(self._fetcher):
            while self._coming:
                source = self._coming.popleft()
                self._try(source)
                self._fetcher.pass_by(source)
        unread = dict(passed_over(inbox))
        for name, cure in unread.items():
            if not is_ignored(name, self.settings):
                self._note(Reading(name), "unmatched", cure)
        self._note_ignored([name for name in (*names, *unread) if is_ignored(name, self.settings)])
        self._ledger.record_places()
        note_unclear(self.db, self.settings, self.known)
        self.intake.warnings += reminders.absent_files(self.db, self._ledger, self.settings, self._present)
        self.intake.warnings += reminders.idle_entries(self.db, self.settings, self._present)
        if self.intake.files_loaded:
            unify_spellings(self.db)
        return self.intake

    def _note_ignored(self, names: list[str]) -> None:
        if names:
            query = "INSERT INTO audit.files BY NAME SELECT ? AS run_id, unnest(?) AS file, 'ignored' AS status"
            self.db.execute(query, [self.run_id, names])
        for name in (name for name in names if name in self._ledger.latest):
            self._ledger.found(self._ledger.latest[name]["delivery"], name)
            tables = withdrawal.tables_of(self.db, name)
            if any(value(self.db, f"SELECT 1 FROM records.{table} WHERE file = ? LIMIT 1", name) for table in tables):
                self.intake.warn(name, _STILL_COUNTS)

    def _try(self, source: Source) -> None:
        try:
            self._look_at(source)
        except StillChangingError as error:
            self._note(Reading(source.name), "waiting", error.message)
        except OSError as error:
            if os.path.lexists(source.path):
                cause = Message("it cannot be opened ({strerror}); close or replace it", strerror=error.strerror)
                self._note(Reading(source.name), "refused", cause)
            else:
                self._note(Reading(source.name), "waiting", _GONE)
        except FleetramError as error:
            self._note(Reading(source.name), "refused", error.message)

    def _changed_files_to_come(self) -> Iterator[Source]:
        for source in self._coming:
            with suppress(FleetramError, OSError):
                last = self._ledger.latest.get(source.name)
                if last is None or last["sha256"] != source.sha256() or self._ledger.is_outdated(last, source.name):
                    yield source

    def _look_at(self, source: Source) -> None:
        name = source.name
        seen = self._ledger.recognise(name, source.sha256()) if self._ledger.may_know(name) else None
        newer = self._ledger.overtaken_by(seen, name) if seen and seen["status"] == "loaded" else None
        if seen is None or name in self._confirmed or (newer and self._ledger.is_next_after(newer, name)):
            self._load(source, name)
            return
        self._ledger.found(seen["delivery"], name)
        if seen["status"] == "forgotten":
            self.intake.warn(name, _FORGOTTEN)
        else:
            if newer:
                self.intake.warn(name, _old_copy(seen, newer))
            file = seen["file"]
            is_copy = file != name and file in self._present
            self._present.add(file)
            # A moved file is read as it was under its old path, unless only its new one has a configuration.
            moved_too = entries_for(name, self.settings) and not entries_for(file, self.settings)
            source = source if moved_too else replace(source, name=file)
            if is_copy or not self._ledger.is_outdated(seen, source.name):
                self.intake.files_unchanged += 1
            else:
                self._load(source, file, again=True)

    def _load(self, source: Source, name: str, again: bool = False) -> None:
        """`name` is the path under which its rows are kept. `again`: in place of that path's latest delivery."""
        self.progress(Message("Reading {name}", name=name))
        fetched = self._fetcher.fetch(source)
        self._fetcher.begin_next(self._coming)
        stamp = {"mapping": mapping_hash(source.name, self.settings), "reader": reader_hash(), "sha256": fetched.sha256}
        try:
            self._store(fetched, name, stamp, again)
        except BaseException:
            # What stopped the merge may stop this too, and the first error is the one to tell.
            with suppress(duckdb.Error):
                fetched.staging.clear()
            raise
        fetched.staging.clear()

    def _store(self, fetched: Fetched, name: str, stamp: dict[str, Any], again: bool) -> None:
        readings = [replace(reading, file=name) for reading in fetched.readings]
        if is_only_joined(name, self.settings) and not all(r.parsed and not r.refusal for r in readings):
            return
        if refused := [reading for reading in readings if reading.refusal]:
            for reading in refused:
                self._note(reading, "refused", reading.refusal, stamp)
            return
        if self._deliver(readings, fetched.staging, name, stamp, again):
            # What a file teaches about dates counts only once the file does.
            self._ledger.date_orders |= fetched.orders
            self.intake.files_loaded += 1
        for reading in readings:
            if reading.parsed:
                self._note(reading, "loaded", reading.general_doubt, stamp)
            elif reading.header or reading.doubts:
                self._note(reading, "unmatched", reading.general_doubt or _UNMATCHED, stamp)

    def _deliver(
        self, readings: list[Reading], staging: Staging, name: str, stamp: dict[str, Any], again: bool
    ) -> bool:
        """Merge the file's rows, and add their delivery to `stamp`. Returns whether there was anything to do."""
        last = self._ledger.latest.get(name)
        again = again and last is not None and last["sha256"] == stamp["sha256"]
        has_rows = any(reading.parsed for reading in readings)
        if last and not (again or any(reading.header for reading in readings)):
            raise FleetramError(_EMPTIED)
        if not (again or has_rows):
            return False
        remapped = last is not None and last["mapping"] != stamp["mapping"]
        if last and again:
            # A file read again keeps its place in the order, so that it cannot undo later corrections.
            number, run_id = last["delivery"], self.run_id if remapped else last["run_id"]
            query = "SELECT 1 FROM audit.editions WHERE delivery = ? AND relation = 'confirmed'"
            delivery = Delivery(number, name, run_id, again, remapped, bool(value(self.db, query, number)))
        else:
            number = value(self.db, "SELECT coalesce(max(delivery), 0) + 1 FROM audit.files")
            delivery = Delivery(number, name, self.run_id, again, remapped, name in self._confirmed)
        snapshots = {entry.table for entry in entries_for(name, self.settings) if entry.snapshot}
        merged = merge_file(self.db, staging, readings, delivery, snapshots, self._succession)
        self.intake.reworked |= {table for table in merged if not merged[table].only_new_keys}
        if again:
            self.intake.reworked |= set(INPUTS.values())
        else:
            self._ledger.delivered(name, number, stamp["sha256"], (table.name for table in merged))
            self._ledger.found(number, name)
            self._tell_losses(delivery, merged)
        if has_rows:
            stamp["delivery"] = delivery.number
        if last and has_rows:
            self._doubt_older_rows(next(reading for reading in readings if reading.parsed), delivery, last)
        return True

    def _tell_losses(self, delivery: Delivery, merged: dict[Input, Merged]) -> None:
        if count := sum(each.corrected for each in merged.values()):
            moved = Message(
                "{count:,} of its rows came before under another ship, and no longer count there", count=count
            )
            self.intake.warn(delivery.file, moved)
        if delivery.confirmed:
            replaced = Message(
                "it has replaced its earlier rows, and {count:,} that it lacks were dropped; "
                "`fleetram forget --delivery {number}` undoes that",
                count=sum(each.dropped for each in merged.values()),
                number=delivery.number,
            )
            self.intake.warn(delivery.file, replaced)

    def _doubt_older_rows(self, reading: Reading, delivery: Delivery, last: Seen) -> None:
        upgraded = last["reader"] != reader_hash() and reminders.may_read_better(last, self.settings)
        if not (delivery.remapped or upgraded):
            return
        query = "SELECT count(*) FROM records.{} WHERE file = ? AND delivery < ?"
        tables = withdrawal.tables_of(self.db, delivery.file)
        older = sum(value(self.db, query.format(name), delivery.file, delivery.number) for name in tables)
        if not older:
            return
        stay = Message("{older:,} rows of its earlier deliveries count as they were read", older=older)
        if delivery.remapped:
            reading.doubts.append(Message("its configuration has changed, but {stay}", stay=stay))
        else:
            better = Message("this release may read it better, but {stay}", stay=stay)
            self.intake.warn(delivery.file, better)


def _old_copy(seen: Seen, newer: Seen) -> Message:
    return Message(
        "it is a copy of delivery {number}, which {file} has followed since, so it is skipped; "
        "if it is to count again, name it to `fleetram run --replace`",
        number=seen["delivery"],
        file=newer["file"],
    )


def _one_named(file: str, names: list[str]) -> str:
    found = withdrawal.named(inbox_name(file.replace("\\", "/")), names)
    if len(found) == 1:
        return found[0]
    cure = Message("name one of {found}.", found=", ".join(found)) if found else nearest(file, names)
    raise FleetramError(Message("--replace: {file} is not one file of the inbox; {cure}", file=file, cure=cure))
