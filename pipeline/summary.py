"""What a run tells its caller."""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from pipeline.warehouse.connection import Database, rows
from pipeline.warehouse.deliveries import Intake
from schemas.settings import Settings

SHIP_COLUMNS = ("ship_id", "ship_class", "operating_hours", "ship_failures", "mtbf_hours", "mttr_hours", "ai", "ao")


@dataclass(frozen=True)
class RunSummary:
    """A published run. `refusals` is empty unless it was told to keep going."""

    run_id: int
    warehouse: Path
    ships: pl.DataFrame
    """Each ship's hours, failures, MTBF, MTTR, Ai and Ao."""
    files_loaded: int
    files_unchanged: int
    rows_read: int
    rows_rejected: int
    findings: dict[str, int]
    """How many there are of each code."""
    refusals: tuple[str, ...]
    warnings: tuple[str, ...]
    synthetic: bool


def summarise(db: Database, warehouse: Path, intake: Intake, settings: Settings) -> RunSummary:
    [run] = rows(db, "FROM audit.runs ORDER BY run_id DESC LIMIT 1")
    return RunSummary(
        run_id=run["run_id"],
        warehouse=warehouse,
        ships=db.sql(f"SELECT {', '.join(SHIP_COLUMNS)} FROM ship_ram ORDER BY ship_class, ship_id").pl(),
        files_loaded=run["files_loaded"],
        files_unchanged=run["files_unchanged"],
        rows_read=run["rows_read"],
        rows_rejected=run["rows_rejected"],
        findings=dict(db.execute("SELECT code, count(*) FROM audit.findings GROUP BY code ORDER BY code").fetchall()),
        refusals=tuple(intake.refusals),
        warnings=tuple(intake.warnings),
        synthetic=settings.synthetic,
    )
