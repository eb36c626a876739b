"""Functions that question a figure."""

from pathlib import Path

from fleetram.defaults import WAREHOUSE
from fleetram_pipeline import explain as explanations
from fleetram_pipeline.explain.explanation import Explanation
from fleetram_pipeline.messages.languages import language


def explain(
    ship: str, equipment: str | None = None, *, job: str | None = None, warehouse: str | Path = WAREHOUSE
) -> list[Explanation]:
    """How the figures of a ship or her equipment came about; with `job`, how that job did."""
    return explanations.explain(Path(warehouse), ship, equipment, job)


def survey(file: str | Path, *, warehouse: str | Path = WAREHOUSE, lang: str = "en") -> int:
    """Write the unrated parts as a survey workbook, those that matter most first. Returns how many there are."""
    from fleetram_pipeline.survey import export_survey

    return export_survey(Path(warehouse), Path(file), language(lang))
