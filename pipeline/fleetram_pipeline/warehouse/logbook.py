"""What `restore` and `status` must know of a warehouse even when it cannot be read. It is kept beside the file."""

import hashlib
from datetime import datetime
from pathlib import Path

from pydantic import BaseModel

from fleetram_pipeline.warehouse.connection import Database, rows, sql_file, value
from fleetram_pipeline.warehouse.files import companion, write_whole


class Received(BaseModel, frozen=True):
    file: str
    sha256: str | None
    loaded_at: datetime | None
    forgotten: bool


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


def read_logbook(warehouse: Path) -> Logbook:
    try:
        return Logbook.model_validate_json(companion(warehouse.resolve(), "logbook.json").read_bytes())
    except (OSError, ValueError):
        return Logbook()


def update_logbook(warehouse: Path, **entries: object) -> Logbook:
    logbook = read_logbook(warehouse).model_copy(update=entries)
    write_whole(companion(warehouse.resolve(), "logbook.json"), logbook.model_dump_json(), like=warehouse)
    return logbook
