"""The brief for a commander: `brief.html`, of two pages, and `brief.xlsx`."""

from collections.abc import Sequence
from pathlib import Path

from fleetram_pipeline.reports.brief import page, workbook
from fleetram_pipeline.reports.brief.contents import contents
from fleetram_pipeline.reports.brief.figures import BriefFigures
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.view import View
from fleetram_pipeline.view.comparison import Comparison


def write_brief(folder: Path, f: Figures, days: View, comparison: Comparison, chosen: Sequence[str]) -> None:
    """`f` is of the whole window, and `chosen` names the ships, classes and squadrons that were asked for."""
    brief = contents(BriefFigures(f, days, comparison), chosen)
    (folder / "brief.html").write_text(page.render(brief), encoding="utf-8")
    workbook.write(folder / "brief.xlsx", brief)
