"""Build in a copy of the warehouse and swap it in, so that a reader sees a whole run or none, and blocks nothing."""

import os
import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import TypeVar

import duckdb

from fleetram_pipeline.messages.errors import PassingError
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse import migrations, users_tables
from fleetram_pipeline.warehouse.connection import DamagedError, Database, HeldError, connect
from fleetram_pipeline.warehouse.damage import (
    Block,
    checksums_file,
    require_sound,
    require_well_written,
    write_checksums,
)
from fleetram_pipeline.warehouse.failed_runs import record_failure, reserve_room
from fleetram_pipeline.warehouse.files import companion, copy_with_log, flush
from fleetram_pipeline.warehouse.history import last_run
from fleetram_pipeline.warehouse.locking import fresh_draft, one_at_a_time
from fleetram_pipeline.warehouse.rights import copy_access, private_folder
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.message import Message, without_stop

T = TypeVar("T")
_OF_THE_DISK = re.compile(r"IO Error|(?:Could not|Cannot) [\w ]*\bfile\b|No space left")
_OF_MEMORY = re.compile(r"Out of Memory|(?:could not|failed to) (?:allocate|pin)", re.IGNORECASE)


class WorkingCopy:
    """The next state of a warehouse. Make one with `working_on`."""

    db: Database

    def __init__(self, path: Path, wait_seconds: float, progress: Progress) -> None:
        self.path = path
        self.edited = False
        """Whether someone has written to the warehouse since we published it."""
        self.warnings: list[Message] = []
        self._folder = companion(path, "draft")
        self._file = self._folder / "next.duckdb"
        self._ready = companion(path, "ready")
        self._wait_seconds = wait_seconds
        self._progress = progress
        self._connections = ExitStack()
        self._original: list[tuple[int, int]] = []
        self._base: Path | None = None

    def open(self, source: Path | None) -> None:
        if source is None:
            reserve_room(self.path)
        fresh_draft(self.path)
        private_folder(self._folder / "spill")
        base = None
        if source:
            base = self._patiently(lambda: self._copy_other(source), HeldError)
        elif self.path.exists() or self._ready.exists():
            base = self._patiently(self._copy, HeldError)
        self._base = base
        self.db = self._connections.enter_context(connect(self._file, read_only=False, disposable=True))
        self.db.execute("SET checkpoint_threshold = '1TB'")
        self.db.execute("SET temp_directory = ?", [str(self._folder / "spill")])
        if base is None:
            migrations.create(self.db)
            return
        migrations.migrate(self.db, base, backup=source is None)
        self.edited = not _bears_stamp(base, self.db)

    def clear_results(self) -> None:
        """Free their space for the new ones, and that of any records that were replaced."""
        self.warnings += users_tables.move_aside(self.db)
        self.db.execute("".join(f"DROP TABLE IF EXISTS {table.path};" for table in RESULTS.values()))
        # After this, packing would only write the fresh results a second time.
        self.db.execute("CHECKPOINT; SET max_vacuum_tasks = 0")

    def publish(self, finished_at: datetime) -> list[Block]:
        """Returns the blocks of the new file, which have been checked."""
        self.db.execute("CHECKPOINT")
        self.db.close()
        flush(self._file)
        try:
            blocks = require_well_written(self._file)
        except DamagedError:
            raise PassingError(
                Message(
                    "The run's working copy was damaged, so nothing was published and {path} is unchanged. "
                    "Have the disk checked, and run again.",
                    path=self.path,
                )
            ) from None
        if original := self.path if self.path.exists() else self._base:
            copy_access(original, self._file)
        # The stamp lets the next run tell whether anyone has written since.
        os.utime(self._file, ns=(_nanoseconds(finished_at),) * 2)
        self._require_untouched()
        self._file.replace(self._ready)
        self._connections.close()
        try:
            self._patiently(self._swap, (PermissionError, HeldError))
        except (PermissionError, HeldError):
            raise PassingError(
                Message(
                    "The run has finished, but {path} is open in another program and cannot be replaced. "
                    "The results wait in {ready}; close that program and run again.",
                    path=self.path,
                    ready=self._ready.name,
                )
            ) from None
        return blocks

    def close(self) -> None:
        # After Ctrl-C, closing would wait for the query. There may be no connection yet, or none left.
        with suppress(AttributeError, duckdb.Error):
            self.db.interrupt()
        with suppress(duckdb.Error):
            self._connections.close()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _copy(self) -> Path:
        """Copy the latest state, and hold the warehouse read-only so that no writer can start."""
        if self.path.exists():
            _require_usable(self.path)
        self._original = _fingerprint(self.path)
        if self._ready.exists():
            self._take_up_waiting_run()
        base = self._ready if self._ready.exists() else self.path
        # Closing any handle on a file drops this process's lock on it, so the hold comes after the copy.
        copy_with_log(base, self._file)
        if self.path.exists():
            self._connections.enter_context(connect(self.path, read_only=True))
        self._require_untouched()
        return base

    def _take_up_waiting_run(self) -> None:
        """Publish it now if that can be done, in case this run fails."""
        try:
            blocks = require_sound(self._ready)
        except DamagedError:
            kept = self._set_aside()
            cause = Message(
                "A run that waited to replace the warehouse was damaged, and is kept in {kept}; "
                "put back any file that has left the inbox since.",
                kept=kept,
            )
            record_failure(self.path, datetime.fromtimestamp(kept.stat().st_mtime), cause)
            self.warnings.append(without_stop(cause))
            return
        written_later = any(written > self._ready.stat().st_mtime_ns for _, written in self._original)
        # A warehouse from a night when the clock was ahead seems later than anything.
        if written_later and not _is_as_published(self.path):
            kept = self._set_aside()
            cause = Message(
                "Someone wrote to the warehouse while a run waited to replace it. That run is kept in {kept}; "
                "put back any file that has left the inbox since.",
                kept=kept,
            )
            record_failure(self.path, datetime.fromtimestamp(kept.stat().st_mtime), cause)
            self._progress(cause)
            return
        with suppress(PermissionError):
            self._swap()
            self._original = _fingerprint(self.path)
            write_checksums(self.path, blocks)

    def _set_aside(self) -> Path:
        return self._ready.replace(companion(self.path, f"{datetime.now():%Y%m%d-%H%M%S}.unpublished"))

    def _copy_other(self, source: Path) -> Path:
        before = _fingerprint(source)
        _require_usable(source)
        copy_with_log(source, self._file)
        if _fingerprint(source) != before:
            raise PassingError(Message("{source} was changed while it was copied. Try again.", source=source))
        return source

    def _swap(self) -> None:
        log, aside = companion(self.path, "wal"), self._folder / "replayed.wal"
        with ExitStack() as hold:
            if self.path.exists():
                hold.enter_context(connect(self.path, read_only=True))
            self._require_untouched()
            if os.name == "nt":
                # Windows replaces no open file, which also keeps a writer safe.
                hold.close()
            # A dead writer's log is in the new file by now. Left beside it, it would be replayed twice.
            if log.exists():
                log.replace(aside)
            try:
                self._ready.replace(self.path)
            except OSError:
                if aside.exists():
                    aside.replace(log)
                raise
            aside.unlink(missing_ok=True)
            checksums_file(self.path).unlink(missing_ok=True)

    def _require_untouched(self) -> None:
        if _fingerprint(self.path) != self._original:
            raise PassingError(
                Message("{path} was changed during the run, so nothing was published. Run again.", path=self.path)
            )

    def _patiently(self, attempt: Callable[[], T], obstacle: type[Exception] | tuple[type[Exception], ...]) -> T:
        deadline = time.monotonic() + self._wait_seconds
        told = False
        while True:
            try:
                return attempt()
            except obstacle as error:
                if time.monotonic() >= deadline:
                    raise
                if not told:
                    limit = f"{self._wait_seconds:g}"
                    self._progress(Message("Waiting up to {limit} s: {error}", limit=limit, error=error))
                    told = True
                time.sleep(0.25)


def _require_usable(path: Path) -> None:
    """It is a sound warehouse, and no writer has it."""
    require_sound(path)
    with connect(path, read_only=True) as db:
        migrations.check_format(db, path)


def _is_as_published(path: Path) -> bool:
    with connect(path, read_only=True) as db:
        return _bears_stamp(path, db)


def _bears_stamp(path: Path, db: Database) -> bool:
    published_at = last_run(db).get("finished_at")
    stamped = published_at is not None and path.stat().st_mtime_ns == _nanoseconds(published_at)
    return stamped and not companion(path, "wal").exists()


def _fingerprint(path: Path) -> list[tuple[int, int]]:
    """The size and time of a warehouse and of its log."""
    files = [file.stat() for file in (path, companion(path, "wal")) if file.exists() and path.exists()]
    return [(status.st_size, status.st_mtime_ns) for status in files]


def _nanoseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1e6) * 1000


def _by_its_cause(error: duckdb.Error) -> duckdb.Error:
    """A failed commit or checkpoint has one class whatever stopped it: the disk, memory, or a fault of ours."""
    if _OF_THE_DISK.search(str(error)):
        return duckdb.IOException(*error.args)
    if _OF_MEMORY.search(str(error)):
        return duckdb.OutOfMemoryException(*error.args)
    return duckdb.Error(*error.args)


@contextmanager
def working_on(
    path: Path, wait_seconds: float, progress: Progress, source: Path | None = None
) -> Iterator[WorkingCopy]:
    """A working copy of the warehouse at `path`, thrown away unless it is published. One run at a time.

    With `source`, the working copy starts as a copy of that warehouse.
    """
    path = path.resolve()
    with one_at_a_time(path):
        working = WorkingCopy(path, wait_seconds, progress)
        try:
            working.open(source)
            yield working
        except (duckdb.TransactionException, duckdb.FatalException) as error:
            raise _by_its_cause(error) from error
        finally:
            working.close()
