"""The `spares` commands, as functions."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

from fleetram.api.studies import check_out, conclude
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.progress import Progress, silent, tell_warnings
from fleetram_pipeline.reports.spares import backtest_contents, human_error_contents, plan_contents
from fleetram_pipeline.spares import backtest, commands, draft
from fleetram_pipeline.studies.result import StudyResult


def spares_plan(
    study: str | Path,
    *,
    budget: float | None = None,
    target_ao: float | None = None,
    equipment_cost: float | None = None,
    preventive: bool = True,
    vary: Mapping[str, Sequence[float]] | None = None,
    out: str | Path | None = None,
    lang: str | None = None,
) -> StudyResult:
    """The least backorders for a budget, or the cheapest stock with which every site reaches a target Ao."""
    check_out(study, out)
    answer = commands.plan(Path(study), budget, target_ao, equipment_cost, preventive, vary or {})
    return conclude(answer, out, lang, plan_contents)


def spares_evaluate(
    study: str | Path,
    *,
    preventive: bool = True,
    vary: Mapping[str, Sequence[float]] | None = None,
    out: str | Path | None = None,
    lang: str | None = None,
) -> StudyResult:
    """The backorders and Ao of the stock as held."""
    check_out(study, out)
    return conclude(commands.evaluate(Path(study), preventive, vary or {}), out, lang, plan_contents)


def spares_human_error(
    study: str | Path, *, fleet: int, out: str | Path | None = None, lang: str | None = None
) -> StudyResult:
    """The spares that human error will take in a fleet of that many systems."""
    check_out(study, out)
    return conclude(commands.human_error(Path(study), fleet), out, lang, human_error_contents)


def spares_backtest(
    *,
    split: date,
    stock_list: str | Path | None = None,
    warehouse: str | Path = WAREHOUSE,
    out: str | Path | None = None,
    lang: str | None = None,
) -> StudyResult:
    """Plan each ship's stock list from the records before `split`, and replay those from that day on.

    `stock_list` is a file with one more list to score, such as a vendor's.
    """
    answer = backtest.backtest(Path(warehouse), split, Path(stock_list) if stock_list else None)
    return conclude(answer, out, lang, backtest_contents)


def spares_draft(
    folder: str | Path,
    *,
    ship_class: str,
    warehouse: str | Path = WAREHOUSE,
    predicted: str | Path | None = None,
    all_failures: bool = False,
    progress: Progress = silent,
) -> list[Path]:
    """Write a study from a class's records, or the `predicted` study with those as its field data.

    Only the parts of the crews' ship failures stop a ship, unless `all_failures`.
    """
    if predicted:
        check_out(predicted, folder)
    study = Path(predicted) if predicted else None
    written, notes = draft.draft(Path(warehouse), Path(folder), ship_class, study, all_failures)
    tell_warnings(progress, notes)
    return written
