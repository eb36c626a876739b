"""Functions that write for other readers."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.languages import language
from fleetram_pipeline.messages.progress import Progress, silent, tell_warnings


def report(
    folder: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    lang: str | None = None,
    marking: str | None = None,
    ships: Sequence[str] = (),
    ship_classes: Sequence[str] = (),
    squadrons: Sequence[str] = (),
    period: str | None = None,
    from_day: date | None = None,
    to_day: date | None = None,
    brief: bool = False,
    progress: Progress = silent,
) -> Path:
    """Write `brief.html` and `brief.xlsx`, and unless `brief` is true, `report.html`, `report.xlsx` and CSV tables.

    `period` is a month, a quarter or a year: "2025-11", "2025-Q4" or "2025". `from_day` and `to_day` give any other.
    Returns the files' folder: another, if the old report is open.
    """
    from fleetram_pipeline.reports.writing import write_report

    ships, ship_classes, squadrons = (
        [given] if isinstance(given, str) else given for given in (ships, ship_classes, squadrons)
    )
    written = write_report(
        Path(warehouse),
        Path(folder),
        lang and language(lang),
        marking,
        ships=ships,
        classes=ship_classes,
        squadrons=squadrons,
        period=None if period is None else str(period),
        from_day=from_day,
        to_day=to_day,
        only_brief=brief,
    )
    tell_warnings(progress, filter(None, [written.warning]))
    return written.folder
