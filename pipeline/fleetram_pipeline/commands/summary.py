"""What a run tells its caller."""

import re
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from fleetram_pipeline.loading.deliveries import Intake
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.warehouse.connection import Database
from fleetram_pipeline.warehouse.history import last_run
from fleetram_schemas.results import SHIP_RAM
from fleetram_schemas.settings import Settings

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
    reports: Path | None = None
    """The folder with the new report, if one was asked for."""


def summarise(db: Database, warehouse: Path, intake: Intake, settings: Settings) -> RunSummary:
    run = last_run(db)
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


def ship_table(summary: RunSummary) -> tuple[list[str], list[list[str]]]:
    """Headings and cells, as text."""
    columns = [SHIP_RAM[name] for name in SHIP_COLUMNS]
    cells = [[shown(row[column.name], column) for column in columns] for row in summary.ships.iter_rows(named=True)]
    return [column.title("en") for column in columns], cells


def closing_lines(summary: RunSummary) -> list[str]:
    lines = ["These records are synthetic."] if summary.synthetic else []
    if summary.files_loaded or summary.files_unchanged:
        lines.append(f"Files: {summary.files_loaded:,} loaded, {summary.files_unchanged:,} unchanged.")
        where = " (see audit.rejects)" if summary.rows_rejected else ""
        lines.append(f"Rows: {summary.rows_read:,} read, {summary.rows_rejected:,} rejected{where}.")
    if summary.findings:
        counts = ", ".join(f"{code} {count:,}" for code, count in summary.findings.items())
        lines.append(f"Findings: {sum(summary.findings.values()):,} (see audit.findings): {counts}.")
    lines.append(f"Warehouse: {summary.warehouse}")
    return [*lines, f"Report: {summary.reports.absolute() / 'report.html'}"] if summary.reports else lines


def as_markdown(summary: RunSummary) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|#!&])", r"\\\1", " ".join(text.split()))

    headings, cells = ship_table(summary)
    table = ["| " + " | ".join(map(escaped, row)) + " |" for row in (headings, ["---"] * len(headings), *cells)]
    notes = [*(f"Refused {refusal}" for refusal in summary.refusals), *summary.warnings, *closing_lines(summary)]
    return "\n".join([*table, "", *(f"- {escaped(note)}" for note in notes)])
