"""The full report: `report.html`, `report.xlsx` and `tables/*.csv`."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from fleetram_pipeline.reports.blocks import Front, Section
from fleetram_pipeline.reports.fleet import (
    about,
    classes,
    equipment,
    findings,
    overview,
    records,
    ships,
    summary,
    support,
    targets,
    unrated,
    verified,
)
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.front import front_of
from fleetram_pipeline.reports.fleet.tables import tables
from fleetram_pipeline.reports.page import render_page
from fleetram_pipeline.reports.workbook import write_workbook
from fleetram_pipeline.spreadsheets.tables import localised, write_csv
from fleetram_schemas.declare import Table


def write_full_report(folder: Path, f: Figures) -> None:
    front = front_of(f)
    (folder / "report.html").write_text(render_page(front, _sections(f)), encoding="utf-8")
    exported = tables(f)
    write_workbook(folder / "report.xlsx", front, summary.summaries(f), exported, summary.notes(f))
    _write_csv_copies(folder / "tables", front, exported)


def _sections(f: Figures) -> list[Section]:
    of_figures = [unrated] if f.nothing_rated else [overview, targets, classes, verified, ships, equipment, support]
    return list(filter(None, (part.section(f) for part in (*of_figures, records, findings, about))))


def _write_csv_copies(folder: Path, front: Front, exported: Sequence[tuple[Table, pl.DataFrame]]) -> None:
    folder.mkdir()
    for table, rows in exported:
        write_csv(folder / f"{table.name}.csv", localised(table, rows, front.voice.lang))
    heading = (front.marking, front.title, front.subtitle, *front.grave, *front.warnings)
    (folder / "README.txt").write_text("\n".join(filter(None, heading)) + "\n", encoding="utf-8-sig")
