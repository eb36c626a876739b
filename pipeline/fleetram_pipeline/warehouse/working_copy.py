"""Build in a copy of the warehouse and swap it in, so that a reader sees a whole run or none, and blocks nothing."""

import json
import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import TypeVar

import duckdb
import filelock

from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse import migrations, users_tables
from fleetram_pipeline.warehouse.connection import Database, HeldError, connect
from fleetram_pipeline.warehouse.files import companion, copy_with_log
from fleetram_pipeline.warehouse.history import last_run
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.message import Message, korean

T = TypeVar("T")


def record_failure(warehouse: Path, started_at: datetime, cause: str) -> None:
    """A failed run cannot write in the warehouse, so its record goes beside it."""
    record = {"started_at": started_at.isoformat(" ", "seconds"), "cause": cause}
    with (
        suppress(OSError),
        companion(warehouse.resolve(), "failed.jsonl").open("a", encoding="utf-8", errors="replace") as log,
    ):
        log.write(json.dumps(record, ensure_ascii=False) + "\n")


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

    def open(self, source: Path | None) -> None:
        if self._folder.exists():
            began = datetime.fromtimestamp(self._folder.stat().st_mtime)
            record_failure(self.path, began, "The run was killed; the next one cleared its working copy away.")
            shutil.rmtree(self._folder)
        self._folder.mkdir()
        base = None
        if source:
            base = self._patiently(lambda: self._copy_other(source), HeldError)
        elif self.path.exists() or self._ready.exists():
            base = self._patiently(self._copy, HeldError)
        self.db = self._connections.enter_context(connect(self._file, read_only=False, disposable=True))
        self.db.execute("SET checkpoint_threshold = '1TB'")
        self.db.execute("SET temp_directory = ?", [str(self._folder / "spill")])
        if base is None:
            migrations.create(self.db)
            return
        migrations.migrate(self.db, base, backup=source is None)
        published_at = last_run(self.db).get("finished_at")
        stamped = published_at is not None and base.stat().st_mtime_ns == _nanoseconds(published_at)
        self.edited = not stamped or companion(base, "wal").exists()

    def clear_results(self) -> None:
        """Free their space for the new ones, and that of any records that were replaced."""
        self.warnings += users_tables.move_aside(self.db)
        self.db.execute("".join(f"DROP TABLE IF EXISTS {table.path};" for table in RESULTS.values()))
        # After this, packing would only write the fresh results a second time.
        self.db.execute("CHECKPOINT; SET max_vacuum_tasks = 0")

    def publish(self, finished_at: datetime) -> None:
        self.db.execute("CHECKPOINT")
        self.db.close()
        with self._file.open("rb+") as file:
            os.fsync(file.fileno())
        if self.path.exists():
            _copy_access(self.path, self._file)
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
                    f"The run has finished, but {self.path} is open in another program and cannot be replaced. "
                    f"The results wait in {self._ready.name}; close that program and run again.",
                    f"실행은 끝났지만 {self.path} 파일이 다른 프로그램에 열려 있어 교체할 수 없습니다. "
                    f"결과는 {self._ready.name} 파일에 보관되어 있습니다. 그 프로그램을 닫고 다시 실행하십시오.",
                )
            ) from None

    def close(self) -> None:
        with suppress(duckdb.Error):
            self._connections.close()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _copy(self) -> Path:
        """Copy the latest state, and hold the warehouse read-only so that no writer can start."""
        if self.path.exists():
            _require_no_writer(self.path)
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
        if any(written > self._ready.stat().st_mtime_ns for _, written in self._original):
            kept = self._ready.replace(companion(self.path, f"{datetime.now():%Y%m%d-%H%M%S}.unpublished"))
            cause = Message(
                f"Someone wrote to the warehouse while a run waited to replace it. That run is kept in {kept}; "
                "put back any file that has left the inbox since.",
                f"끝난 실행이 교체를 기다리는 동안 누군가 웨어하우스를 수정했습니다. "
                f"그 실행은 {kept} 파일에 보관했습니다. "
                "그 뒤로 입력 폴더에서 빠진 파일은 다시 넣으십시오.",
            )
            record_failure(self.path, datetime.fromtimestamp(kept.stat().st_mtime), cause)
            self._progress(cause)
            return
        with suppress(PermissionError):
            self._swap()
            self._original = _fingerprint(self.path)

    def _copy_other(self, source: Path) -> Path:
        before = _fingerprint(source)
        _require_no_writer(source)
        copy_with_log(source, self._file)
        if _fingerprint(source) != before:
            raise PassingError(
                Message(
                    f"{source} was changed while it was copied. Try again.",
                    f"복사하는 동안 {source} 파일이 바뀌었습니다. 다시 시도하십시오.",
                )
            )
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

    def _require_untouched(self) -> None:
        if _fingerprint(self.path) != self._original:
            raise PassingError(
                Message(
                    f"{self.path} was changed during the run, so nothing was published. Run again.",
                    f"실행 중에 {self.path} 파일이 바뀌어 아무것도 반영하지 않았습니다. 다시 실행하십시오.",
                )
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
                    self._progress(
                        Message(f"Waiting up to {limit} s: {error}", f"최대 {limit}초 기다립니다: {korean(error)}")
                    )
                    told = True
                time.sleep(0.25)


def _require_no_writer(path: Path) -> None:
    with connect(path, read_only=True) as db:
        migrations.check_format(db, path)


def _fingerprint(path: Path) -> list[tuple[int, int]]:
    """The size and time of a warehouse and of its log."""
    files = [file.stat() for file in (path, companion(path, "wal")) if file.exists() and path.exists()]
    return [(status.st_size, status.st_mtime_ns) for status in files]


def _copy_access(old: Path, new: Path) -> None:
    """Whoever could read the old file can read the new one."""
    with suppress(OSError):
        shutil.copymode(old, new)
        if hasattr(os, "chown"):
            os.chown(new, -1, old.stat().st_gid)
            os.chown(new, old.stat().st_uid, -1)


def _nanoseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1e6) * 1000


@contextmanager
def working_on(
    path: Path, wait_seconds: float, progress: Progress, source: Path | None = None
) -> Iterator[WorkingCopy]:
    """A working copy of the warehouse at `path`, thrown away unless it is published. One run at a time.

    With `source`, the working copy starts as a copy of that warehouse.
    """
    path = path.resolve()
    if path.is_dir():
        raise FleetramError(
            Message(
                f"{path} is a folder. Give --warehouse a file name, such as fleet.duckdb.",
                f"{path} 경로는 폴더입니다. --warehouse 옵션에는 fleet.duckdb 같은 파일 이름을 지정하십시오.",
            )
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(companion(path, "lock"), thread_local=False)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise PassingError(
            Message(
                f"Another run is already working on {path}. Wait for it to end.",
                f"다른 실행이 이미 {path} 파일을 처리하고 있습니다. 끝날 때까지 기다리십시오.",
            )
        ) from None
    working = WorkingCopy(path, wait_seconds, progress)
    try:
        working.open(source)
        yield working
    finally:
        working.close()
        lock.release()
