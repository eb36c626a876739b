"""What the latest run was."""

from typing import Any

from pipeline.warehouse.connection import Database, rows
from schemas.settings import Settings


def last_run(db: Database) -> dict[str, Any]:
    """Its row of audit.runs; empty if there has been none."""
    found = rows(db, "FROM audit.runs ORDER BY run_id DESC LIMIT 1")
    return found[0] if found else {}


def last_settings(db: Database) -> Settings:
    return Settings.model_validate_json(last_run(db).get("settings", "{}"), extra="ignore")
