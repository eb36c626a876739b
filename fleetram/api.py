"""The jobs of the command line, as functions."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

import polars as pl

from pipeline.errors import FleetramError
from pipeline.run import Request, check_request, execute, recording_failure
from pipeline.summary import RunSummary
from pipeline.warehouse.query import querying

WAREHOUSE = "fleet.duckdb"


def _silent(message: str) -> None:
    """Progress goes nowhere unless a caller asks for it."""


def run(
    inbox: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    config: str | Path | None = None,
    from_day: date | None = None,
    to_day: date | None = None,
    keep_going: bool = False,
    direct: bool = False,
    progress: Callable[[str], None] = _silent,
) -> RunSummary:
    """Load an inbox and rebuild the results: as a Prefect flow, or with `direct` without Prefect.

    Raises FleetramError, and leaves the warehouse unchanged, if the run is refused or fails.
    """
    request = Request(Path(inbox), Path(warehouse), Path(config) if config else None, from_day, to_day, keep_going)
    if direct:
        return execute(request, progress)
    with recording_failure(request.warehouse):
        check_request(request)
    from flows.launch import run_flow

    return run_flow(request, progress)


def demo(
    folder: str | Path = "demo",
    *,
    scale: int = 1,
    seed: int = 0,
    direct: bool = False,
    progress: Callable[[str], None] = _silent,
) -> RunSummary:
    """Write a synthetic fleet to `folder/inbox`, and run it into `folder/fleet.duckdb`."""
    from pipeline.demo import write_demo

    progress("Simulating a synthetic fleet")
    inbox, warehouse = Path(folder, "inbox"), Path(folder, WAREHOUSE)
    write_demo(inbox, warehouse, scale, seed)
    return run(inbox, warehouse=warehouse, direct=direct, progress=progress)


def sql(query: str, *, warehouse: str | Path = WAREHOUSE) -> pl.DataFrame:
    """The result of one read-only query."""
    with querying(Path(warehouse), query) as result:
        return result.pl()


__all__ = ["FleetramError", "RunSummary", "demo", "run", "sql"]
