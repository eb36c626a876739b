"""What `restore` and `status` must know of a warehouse even when it cannot be read. It is kept beside the file."""

import hashlib
from datetime import datetime
from pathlib import Path

from pydantic import BaseModel

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, rows, sql_file, value
from fleetram_pipeline.warehouse.files import companion, write_whole
from fleetram_schemas.message import Message


class LostError(FleetramError):
    """The warehouse has gone, and its logbook has not."""


class Received(BaseModel, frozen=True):
    file: str
    sha256: str | None
    loaded_at: datetime | None
    forgotten: bool
    delivery: int | None = None


class Logbook(BaseModel):
    lineage: str | None = None
    """The same for every state of one warehouse, and another for one that was started anew under its name."""
    deliveries: list[Received] | None = None
    last_success: datetime | None = None
    backup_folder: str | None = None
    reports: Path | None = None
    """Where a run last wrote its report."""
    failures_mark: str | None = None
    """The record of failures as it stood when a run last published."""


def contents_of(db: Database) -> dict[str, object]:
    """The entries that come from the warehouse itself."""
    return {
        "lineage": lineage_of(db),
        "deliveries": received(db),
        "last_success": last_success(db),
    }


def lineage_of(db: Database) -> str:
    first_run = value(db, "SELECT started_at FROM audit.runs ORDER BY run_id LIMIT 1")
    return hashlib.sha256(str(first_run).encode()).hexdigest()[:8]


def received(db: Database) -> list[Received]:
    return [Received(**row) for row in rows(db, sql_file(__package__, "deliveries"))]


def last_success(db: Database) -> datetime | None:
    query = "SELECT arg_max(finished_at, run_id) FROM audit.runs WHERE command = 'run' AND status = 'complete'"
    return value(db, query)


def logbook_file(warehouse: Path) -> Path:
    return companion(warehouse.resolve(), "logbook.json")


def require_not_lost(warehouse: Path) -> None:
    """A new warehouse would have only what is still in the inbox, and would look sound."""
    if warehouse.exists() or companion(warehouse.resolve(), "ready").exists() or not read_logbook(warehouse).lineage:
        return
    raise LostError(
        Message(
            "The warehouse {warehouse} has gone. `fleetram restore` brings back its latest backup. "
            "To start anew, with only what is in the inbox now, delete {logbook}.",
            warehouse=warehouse,
            logbook=logbook_file(warehouse),
        )
    )


def read_logbook(warehouse: Path) -> Logbook:
    try:
        return Logbook.model_validate_json(logbook_file(warehouse).read_bytes())
    except (OSError, ValueError):
        return Logbook()


def update_logbook(warehouse: Path, **entries: object) -> Logbook:
    logbook = read_logbook(warehouse).model_copy(update=entries)
    write_whole(logbook_file(warehouse), logbook.model_dump_json(), like=warehouse)
    return logbook
