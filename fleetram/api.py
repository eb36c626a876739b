"""The jobs of the command line, as functions."""

from collections.abc import Sequence
from contextlib import ExitStack
from datetime import date
from pathlib import Path

import polars as pl

from fleetram.defaults import DEMO, WAREHOUSE
from pipeline import explain as explanations
from pipeline import revise
from pipeline.check import InboxCheck, check_inbox
from pipeline.display import language
from pipeline.explain.explanation import Explanation
from pipeline.progress import Progress, silent, tell_warnings
from pipeline.run import Request, check_request, execute, recording_failure
from pipeline.summary import RunSummary
from pipeline.warehouse.query import querying


def run(
    inbox: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    config: str | Path | None = None,
    from_day: date | None = None,
    to_day: date | None = None,
    reports: str | Path | None = None,
    lang: str | None = None,
    keep_going: bool = False,
    direct: bool = False,
    progress: Progress = silent,
) -> RunSummary:
    """Load an inbox and rebuild the results: as a Prefect flow, or with `direct` without Prefect.

    Raises FleetramError, and leaves the warehouse unchanged, if the run is refused or fails.
    """
    request = Request(
        Path(inbox),
        Path(warehouse),
        Path(config) if config else None,
        from_day,
        to_day,
        keep_going,
        Path(reports) if reports else None,
        lang and language(lang),
    )
    if direct:
        return execute(request, progress)
    from flows.server import prefect_server

    with ExitStack() as stack:
        with recording_failure(request.warehouse):
            check_request(request)
            stack.enter_context(prefect_server(progress))
        from flows.ram import run_flow

        return run_flow(request, progress)


def demo(
    folder: str | Path = DEMO,
    *,
    scale: int = 1,
    seed: int = 0,
    lang: str | None = None,
    direct: bool = False,
    progress: Progress = silent,
) -> RunSummary:
    """Write a synthetic fleet to `folder/inbox`, and run it into `folder/fleet.duckdb` and `folder/reports`."""
    from pipeline.demo import write_demo

    progress("Simulating a synthetic fleet")
    inbox, warehouse = Path(folder, "inbox"), Path(folder, WAREHOUSE)
    write_demo(inbox, warehouse, scale, seed)
    return run(inbox, warehouse=warehouse, reports=Path(folder, "reports"), lang=lang, direct=direct, progress=progress)


def forget(
    file: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    every_delivery: bool = False,
    progress: Progress = silent,
) -> RunSummary:
    """Withdraw a file's latest delivery, or every one, bring back what it replaced, and rebuild the results."""
    return revise.forget(Path(warehouse), str(file), every_delivery, progress)


def extract(
    file: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    from_day: date | None = None,
    to_day: date | None = None,
    progress: Progress = silent,
) -> RunSummary:
    """Write a second warehouse with the results for another window. The first is untouched."""
    return revise.extract(Path(warehouse), Path(file), from_day, to_day, progress)


def init(folder: str | Path, *, lang: str = "en") -> list[Path]:
    """Write an inbox of empty templates and a commented configuration. Overwrites nothing."""
    from pipeline.templates import write_templates

    return write_templates(Path(folder), language(lang))


def check(inbox: str | Path, *, config: str | Path | None = None) -> InboxCheck:
    """How each file would be read, and what is wrong with it. Writes nothing."""
    return check_inbox(Path(inbox), Path(config) if config else None)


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
    from pipeline.reports.fleet import write_report

    ships, classes = ([given] if isinstance(given, str) else given for given in (ships, ship_classes))
    written = write_report(Path(warehouse), Path(folder), lang and language(lang), marking, ships, classes)
    tell_warnings(progress, filter(None, [written.warning]))
    return written.folder


def explain(
    ship: str, equipment: str | None = None, *, job: str | None = None, warehouse: str | Path = WAREHOUSE
) -> list[Explanation]:
    """How the figures of a ship or her equipment came about; with `job`, how that job did."""
    return explanations.explain(Path(warehouse), ship, equipment, job)


def survey(file: str | Path, *, warehouse: str | Path = WAREHOUSE, lang: str = "en") -> int:
    """Write the unrated parts as a survey workbook, those that matter most first. Returns how many there are."""
    from pipeline.survey import export_survey

    return export_survey(Path(warehouse), Path(file), language(lang))


def sql(query: str, *, warehouse: str | Path = WAREHOUSE) -> pl.DataFrame:
    """The result of one read-only query."""
    with querying(Path(warehouse), query) as db:
        # DuckDB sums whole numbers into a type that arrives as a decimal.
        return db.sql(query).pl().cast({pl.Decimal(38, 0): pl.Int64})
