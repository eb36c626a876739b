"""What the latest run was."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

import fleetram_pipeline
import fleetram_schemas
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.settings import Settings


def last_run(db: Database) -> dict[str, Any]:
    """Its row of audit.runs; empty if there has been none."""
    found = rows(db, "FROM audit.runs ORDER BY run_id DESC LIMIT 1")
    return found[0] if found else {}


def last_settings(db: Database) -> Settings:
    return Settings.model_validate_json(last_run(db).get("settings", "{}"), extra="ignore")


@cache
def code_hash() -> str:
    """Tells one state of the method from another, since a checkout can change while its version does not."""
    roots = (Path(package.__path__[0]) for package in (fleetram_pipeline, fleetram_schemas))
    sources = [file for root in roots for file in sorted(root.rglob("*")) if file.suffix in (".py", ".sql", ".mo")]
    return hashlib.sha256(b"".join(file.read_bytes() for file in sources)).hexdigest()
