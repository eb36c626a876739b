"""The main report: `report.html`, `report.xlsx` and `tables/*.csv`."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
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
    unrated,
    verified,
)
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.front import front_of
from fleetram_pipeline.reports.fleet.scope import opened
from fleetram_pipeline.reports.fleet.tables import tables
from fleetram_pipeline.reports.folder import Written, replacing
from fleetram_pipeline.reports.page import render_page
from fleetram_pipeline.reports.workbook import write_workbook
from fleetram_pipeline.spreadsheets.tables import localised, write_csv
from fleetram_schemas.declare import Table
from fleetram_schemas.message import Message
from fleetram_schemas.settings import MARKING_LETTERS


def write_report(
    warehouse: Path,
    folder: Path,
    lang: str | None = None,
    marking: str | None = None,
    only_ships: Sequence[str] = (),
    only_classes: Sequence[str] = (),
) -> Written:
    """The language and the marking default to the settings of the warehouse's latest run."""
    if marking and len(marking) > MARKING_LETTERS:
        raise FleetramError(
            Message(
                f"The marking has {len(marking)} characters. Shorten it to {MARKING_LETTERS}.",
                f"보안 표시가 {len(marking)}자입니다. {MARKING_LETTERS}자 이내로 줄이십시오.",
            )
        )
    with opened(warehouse, only_ships, only_classes) as db, replacing(folder) as written:
        f = Figures(db, lang, marking, is_part=bool(only_ships or only_classes))
        front = front_of(f)
        (written.staging / "report.html").write_text(render_page(front, _sections(f)), encoding="utf-8")
        exported = tables(f)
        write_workbook(written.staging / "report.xlsx", front, summary.summaries(f), exported, summary.notes(f))
        _write_csv_copies(written.staging / "tables", front, exported)
    return written


def _sections(f: Figures) -> list[Section]:
    of_figures = [unrated] if f.nothing_rated else [overview, classes, verified, ships, equipment]
    return list(filter(None, (part.section(f) for part in (*of_figures, records, findings, about))))


def _write_csv_copies(folder: Path, front: Front, exported: Sequence[tuple[Table, pl.DataFrame]]) -> None:
    folder.mkdir()
    for table, rows in exported:
        write_csv(folder / f"{table.name}.csv", localised(table, rows, front.voice.lang))
    heading = (front.marking, front.title, front.subtitle, *front.grave, *front.warnings)
    (folder / "README.txt").write_text("\n".join(filter(None, heading)) + "\n", encoding="utf-8-sig")
