"""Functions that write for other readers."""

from collections.abc import Sequence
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
    progress: Progress = silent,
) -> Path:
    """Write `report.html`, `report.xlsx` and CSV tables. Returns their folder: another, if the old report is open."""
    from fleetram_pipeline.reports.fleet import write_report

    ships, classes = ([given] if isinstance(given, str) else given for given in (ships, ship_classes))
    written = write_report(Path(warehouse), Path(folder), lang and language(lang), marking, ships, classes)
    tell_warnings(progress, filter(None, [written.warning]))
    return written.folder
