"""What the functions for spares and missions share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeline.display import language
from pipeline.errors import FleetramError
from pipeline.studies.outcome import Outcome

if TYPE_CHECKING:
    from pipeline.reports.blocks import Voice
    from pipeline.reports.study import Contents


def check_out(study: str | Path, out: str | Path | None) -> None:
    if out and Path(out).resolve().is_relative_to(Path(study).resolve()):
        raise FleetramError("Results inside the study would be read as its tables. Give --out a folder outside it.")


def deliver(
    outcome: Outcome, out: str | Path | None, lang: str | None, contents_of: "Callable[[Outcome, Voice], Contents]"
) -> dict[str, Any]:
    """The outcome as `--json` prints it. With `out`, its page and workbook are written, and `out` says where."""
    result = outcome.as_object()
    if out:
        from pipeline.reports.study import write_outcome

        written = write_outcome(outcome, Path(out), lang and language(lang), contents_of)
        result["out"] = str(written.folder)
        result["warnings"] += filter(None, [written.warning])
    return result
