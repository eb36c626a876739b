"""What the functions for spares and missions share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import language
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas.message import Message

if TYPE_CHECKING:
    from fleetram_pipeline.messages.languages import Voice
    from fleetram_pipeline.reports.study import Contents


def check_out(study: str | Path, out: str | Path | None) -> None:
    if out and Path(out).resolve().is_relative_to(Path(study).resolve()):
        raise FleetramError(
            Message("Results inside the study would be read as its tables. Give --out a folder outside it.")
        )


def conclude(
    answer: Answer, out: str | Path | None, lang: str | None, contents_of: "Callable[[Answer, Voice], Contents]"
) -> StudyResult:
    """With `out`, its page and workbook are written, and `out` says where."""
    result = answer.result()
    if out:
        from fleetram_pipeline.reports.study import write_answer

        written = write_answer(answer, Path(out), lang and language(lang), contents_of)
        result.figures["out"] = str(written.folder)
        result.figures["warnings"] += filter(None, [written.warning])
    return result
