"""The main report: `report.html`, `report.xlsx` and `tables/*.csv`."""

from collections.abc import Sequence
from pathlib import Path

from pipeline.errors import FleetramError
from pipeline.reports.fleet import classes, equipment, overview, records, ships, summary
from pipeline.reports.fleet.figures import Figures
from pipeline.reports.fleet.scope import opened
from pipeline.reports.folder import Delivery, replacing
from pipeline.reports.page import render_page
from pipeline.reports.tables import localised, write_csv
from pipeline.reports.workbook import write_workbook

_MARKING_LETTERS = 100
"""More might not fit a sheet's page header, which Excel would then leave out."""


def write_report(
    warehouse: Path,
    folder: Path,
    lang: str | None = None,
    marking: str | None = None,
    only_ships: Sequence[str] = (),
    only_classes: Sequence[str] = (),
) -> Delivery:
    """The language and the marking default to the settings of the warehouse's latest run."""
    if marking and len(marking) > _MARKING_LETTERS:
        raise FleetramError(f"The marking has {len(marking)} characters. Shorten it to {_MARKING_LETTERS}.")
    with opened(warehouse, only_ships, only_classes) as db, replacing(folder) as delivery:
        f = Figures(db, lang, marking, is_part=bool(only_ships or only_classes))
        sections = [
            overview.section(f),
            classes.section(f),
            ships.section(f),
            equipment.section(f),
            records.supply_and_cleaning(f),
            records.findings(f),
            records.about(f),
        ]
        (delivery.staging / "report.html").write_text(render_page(f.front, sections), encoding="utf-8")
        tables = f.tables()
        write_workbook(delivery.staging / "report.xlsx", f.front, summary.summaries(f), tables, summary.notes(f))
        (delivery.staging / "tables").mkdir()
        for table, rows in tables:
            write_csv(delivery.staging / "tables" / f"{table.name}.csv", localised(table, rows, f.t.lang))
        heading = (f.front.marking, f.front.title, f.front.subtitle, *f.front.warnings)
        (delivery.staging / "tables" / "README.txt").write_text(
            "\n".join(filter(None, heading)) + "\n", encoding="utf-8-sig"
        )
    return delivery
