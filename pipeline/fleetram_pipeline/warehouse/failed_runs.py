"""The record of failed runs. A failed run cannot write in the warehouse, so its record goes beside it."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from fleetram_pipeline.warehouse.files import companion
from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.message import Message, korean

_RESERVE_BYTES = 65_536
KILLED = Message("The run was killed; the next one cleared its working copy away.")
_UNREADABLE = Message("The cause could not be recorded; the disk may have been full.")


@dataclass(frozen=True)
class FailedRun:
    started_at: datetime
    cause: str


def failure_log(warehouse: Path) -> Path:
    return companion(warehouse.resolve(), "failed.jsonl")


def reserve_room(warehouse: Path) -> None:
    """Hold some of the disk back, so that a run that finds it full can say so."""
    reserve = companion(warehouse, "reserve")
    with suppress(OSError):
        if not reserve.exists() or reserve.stat().st_size < _RESERVE_BYTES:
            reserve.touch(mode=0o600)
            # Zeros would take no room on a disk that compresses.
            reserve.write_bytes(os.urandom(_RESERVE_BYTES))


def record_failure(warehouse: Path, started_at: datetime, cause: object, command: str = "run") -> None:
    record = {
        "started_at": started_at.isoformat(" ", "seconds"),
        "cause": str(cause) or type(cause).__name__,
        "cause_ko": korean(cause) or type(cause).__name__,
        "command": command,
    }
    line = f"{json.dumps(record, ensure_ascii=False)}\n".encode(errors="replace")
    try:
        _append(warehouse, line)
    except OSError:
        with suppress(OSError):
            companion(warehouse.resolve(), "reserve").unlink()
            _append(warehouse, line)


def _append(warehouse: Path, line: bytes) -> None:
    log = failure_log(warehouse)
    if not log.exists():
        log.touch(mode=0o600 if warehouse.exists() else 0o666)
    copy_access(warehouse, log, writable=True)
    with log.open("a+b") as file:
        if file.tell():
            file.seek(-1, os.SEEK_END)
            # A full disk may have cut the last line short.
            line = line if file.read(1) == b"\n" else b"\n" + line
        file.write(line)


def failed_runs(warehouse: Path) -> list[FailedRun]:
    """In the order in which they ended. A mistyped `forget` is no failed night."""
    log = failure_log(warehouse)
    if not log.exists():
        return []
    lines = [line for line in log.read_bytes().splitlines() if line.strip()]
    failures = []
    for line in lines:
        try:
            record = json.loads(line)
            cause = Message.of(record["cause"], record.get("cause_ko", record["cause"]))
            if record.get("command", "run") == "run":
                failures.append(FailedRun(datetime.fromisoformat(record["started_at"]), cause))
        except (ValueError, KeyError, TypeError):
            failures.append(FailedRun(datetime.fromtimestamp(log.stat().st_mtime), _UNREADABLE))
    return failures


def mark_of(failures: list[FailedRun]) -> str:
    """Changes when a failure is added. Times alone would not do: a clock can be wrong, and a log can be trimmed."""
    if not failures:
        return ""
    return f"{len(failures)} {'' if failures[-1].cause is _UNREADABLE else failures[-1].started_at}"


def failed_since(mark: str, failures: list[FailedRun]) -> bool:
    if not failures or mark == mark_of(failures):
        return False
    count, _, started_at = mark.partition(" ")
    only_trimmed = started_at == str(failures[-1].started_at) and len(failures) < int(count)
    return not only_trimmed
