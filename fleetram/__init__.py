"""Fleet reliability, availability and maintainability from maintenance and supply records.

`__all__` is the whole public Python API.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fleetram.api import check, demo, explain, extract, forget, init, report, run, sql, survey
    from fleetram.mission_api import redundancy, simulate, simulate_draft
    from fleetram.spares_api import spares_backtest, spares_draft, spares_evaluate, spares_human_error, spares_plan
    from pipeline.check import FileCheck, InboxCheck
    from pipeline.errors import FleetramError
    from pipeline.explain.explanation import Explanation
    from pipeline.studies.result import StudyResult
    from pipeline.summary import RunSummary

__all__ = [
    "Explanation",
    "FileCheck",
    "FleetramError",
    "InboxCheck",
    "RunSummary",
    "StudyResult",
    "check",
    "demo",
    "explain",
    "extract",
    "forget",
    "init",
    "redundancy",
    "report",
    "run",
    "simulate",
    "simulate_draft",
    "spares_backtest",
    "spares_draft",
    "spares_evaluate",
    "spares_human_error",
    "spares_plan",
    "sql",
    "survey",
]

_HOMES = {
    "Explanation": "pipeline.explain.explanation",
    "FileCheck": "pipeline.check",
    "FleetramError": "pipeline.errors",
    "InboxCheck": "pipeline.check",
    "RunSummary": "pipeline.summary",
    "StudyResult": "pipeline.studies.result",
    **dict.fromkeys(("redundancy", "simulate", "simulate_draft"), "fleetram.mission_api"),
    **{name: "fleetram.spares_api" for name in __all__ if name.startswith("spares_")},
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line starts quickly.
    if name not in __all__:
        raise AttributeError(f"module 'fleetram' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES.get(name, "fleetram.api")), name)


def __dir__() -> list[str]:
    return __all__
