"""Fleet reliability, availability and maintainability from maintenance and supply records.

`__all__` is the whole public Python API.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fleetram.api.loading import demo, extract, forget, run
    from fleetram.api.mission import redundancy, simulate, simulate_draft
    from fleetram.api.preparing import check, init
    from fleetram.api.querying import sql
    from fleetram.api.questioning import explain, survey
    from fleetram.api.reporting import report
    from fleetram.api.spares import spares_backtest, spares_draft, spares_evaluate, spares_human_error, spares_plan
    from fleetram.api.upkeep import restore, status
    from fleetram.api.verifying import verify
    from fleetram.api.whatif import whatif
    from fleetram_pipeline.commands.check import FileCheck, InboxCheck
    from fleetram_pipeline.commands.restore import Restoration
    from fleetram_pipeline.commands.status import Status
    from fleetram_pipeline.commands.summary import RunSummary
    from fleetram_pipeline.explain.explanation import Explanation
    from fleetram_pipeline.messages.errors import FleetramError
    from fleetram_pipeline.studies.result import StudyResult

__all__ = [
    "Explanation",
    "FileCheck",
    "FleetramError",
    "InboxCheck",
    "Restoration",
    "RunSummary",
    "Status",
    "StudyResult",
    "check",
    "demo",
    "explain",
    "extract",
    "forget",
    "init",
    "redundancy",
    "report",
    "restore",
    "run",
    "simulate",
    "simulate_draft",
    "spares_backtest",
    "spares_draft",
    "spares_evaluate",
    "spares_human_error",
    "spares_plan",
    "sql",
    "status",
    "survey",
    "verify",
    "whatif",
]

_HOMES = {
    "Explanation": "fleetram_pipeline.explain.explanation",
    "FileCheck": "fleetram_pipeline.commands.check",
    "FleetramError": "fleetram_pipeline.messages.errors",
    "InboxCheck": "fleetram_pipeline.commands.check",
    "Restoration": "fleetram_pipeline.commands.restore",
    "RunSummary": "fleetram_pipeline.commands.summary",
    "Status": "fleetram_pipeline.commands.status",
    "StudyResult": "fleetram_pipeline.studies.result",
    **dict.fromkeys(("demo", "extract", "forget", "run"), "fleetram.api.loading"),
    **dict.fromkeys(("check", "init"), "fleetram.api.preparing"),
    **dict.fromkeys(("explain", "survey"), "fleetram.api.questioning"),
    "report": "fleetram.api.reporting",
    "verify": "fleetram.api.verifying",
    "sql": "fleetram.api.querying",
    "whatif": "fleetram.api.whatif",
    **dict.fromkeys(("restore", "status"), "fleetram.api.upkeep"),
    **dict.fromkeys(("redundancy", "simulate", "simulate_draft"), "fleetram.api.mission"),
    **{name: "fleetram.api.spares" for name in __all__ if name.startswith("spares_")},
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line starts quickly.
    if name not in __all__:
        raise AttributeError(f"module 'fleetram' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
