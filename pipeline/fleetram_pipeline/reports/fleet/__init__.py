"""The full report: `report.html`, `report.xlsx` and `tables/*.csv`."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from fleetram_pipeline.reports.blocks import Front, Section
from fleetram_pipeline.reports.fleet import (
    about,
    classes,
    equipment,
    evidence,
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
from fleetram_pipeline.reports.fleet.tables import EXPORTED, copied_to_csv, exported_tables
from fleetram_pipeline.reports.page import render_page
from fleetram_pipeline.reports.sheet_rows import Rows
from fleetram_pipeline.reports.workbook import write_workbook
from fleetram_schemas.declare import Table


def write_full_report(folder: Path, f: Figures) -> None:
    """The page keeps Python busy, and the tables the libraries, so the two are written side by side."""
    front = front_of(f)
    # The connection closes first, so that a failure of the page, or Ctrl-C, does not wait for the tables.
    with ThreadPoolExecutor(1) as background, f.view.for_another_thread(EXPORTED) as db:
        exported = _with_csv_copies(folder / "tables", front, exported_tables(db, f))
        workbook = background.submit(
            write_workbook, folder / "report.xlsx", front, summary.summaries(f), exported, summary.notes(f)
        )
        (folder / "report.html").write_text(render_page(front, _sections(f)), encoding="utf-8")
        workbook.result()


def _sections(f: Figures) -> list[Section]:
    of_figures = (
        [unrated] if f.view.nothing_rated else [overview, targets, classes, verified, ships, equipment, support]
    )
    return list(filter(None, (part.section(f) for part in (*of_figures, evidence, records, findings, about))))


def _with_csv_copies(folder: Path, front: Front, exported: Sequence[tuple[Table, Rows]]) -> list[tuple[Table, Rows]]:
    folder.mkdir()
    heading = (front.marking, front.title, front.subtitle, *front.grave, *front.warnings)
    (folder / "README.txt").write_text("\n".join(filter(None, heading)) + "\n", encoding="utf-8-sig")
    return [(table, copied_to_csv(folder, table, rows, front.voice.lang)) for table, rows in exported]
