"""Reports: the files of the reports folder, and how the last nights went."""

from datetime import datetime
from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

import fleetram
from fleetram.workbench.listings import columns_of, listing
from fleetram.workbench.periods import periods_of
from fleetram.workbench.visit import NO_SUCH_PAGE, Form, Visiting
from fleetram_pipeline.commands.status import status_lines
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.reports import staleness
from fleetram_pipeline.view.cautions import GRAVE
from fleetram_pipeline.warehouse.failed_runs import failed_runs
from fleetram_schemas import audit
from fleetram_schemas.message import Message

router = APIRouter()
_FILES = {
    "brief.html": Message("The brief: two pages for a commander"),
    "brief.xlsx": Message("The brief's figures, with charts for slides"),
    "report.html": Message("The full report"),
    "report.xlsx": Message("The workbook, with every table"),
}
_NIGHTS = 10
_ENDINGS = {"complete": Message("complete"), "partial": Message("partial")}
_OF_RUNS = "finished_at status files_loaded files_refused rows_read rows_rejected findings"
# A report has a script of its own. In a sandbox, it cannot act as the workbench.
_SANDBOX = (
    "sandbox allow-scripts allow-modals; default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; "
    "img-src data:; frame-ancestors 'none'"
)


def _offered(folder: Path) -> dict[str, Path]:
    """By their paths in the folder: the latest run's, then those of periods."""
    inner = sorted((path for path in folder.glob("*") if not path.name.startswith(".")), reverse=True)
    paths = (place / name for place in (folder, *inner) for name in _FILES)
    return {path.relative_to(folder).as_posix(): path for path in paths if path.is_file()}


@router.get("/reports")
def reports(visit: Visiting) -> Response:
    bench, run = visit.bench, visit.standing.run
    folder = bench.reports
    files = [
        (name, _FILES[path.name], datetime.fromtimestamp(path.stat().st_mtime))
        for name, path in _offered(folder).items()
    ]
    runs, status, rebuilt_at = [], None, None
    if run:
        with visit.reading() as view:
            runs = view.rows("FROM audit.runs ORDER BY run_id DESC")
        runs = [other | {"status": visit.t.say(_ENDINGS.get(other["status"], other["status"]))} for other in runs]
        rebuilt_at = next((other["finished_at"] for other in runs if other["rebuilt"]), None)
        key = (
            "status",
            bench.warehouse_stamp(),
            len(failed_runs(bench.warehouse)),
            f"{datetime.now():%F %R}",
        )
        doing = Message("Checking the warehouse")
        status = bench.background.answer(key, doing, lambda: fleetram.status(warehouse=bench.warehouse))
    return visit.page(
        "reports",
        folder=folder,
        files=files,
        rebuilt_at=rebuilt_at,
        is_stale=(folder / staleness.NOTE).exists(),
        periods=periods_of(run) if run else [],
        grave=[GRAVE, *status.grave] if status and status.grave else [],
        status=status,
        status_lines=list(status_lines(status)) if status else [],
        runs=listing(visit, columns_of(audit.RUNS, _OF_RUNS), runs[:_NIGHTS]),
        failures=failed_runs(bench.warehouse)[::-1][:_NIGHTS],
    )


@router.post("/reports")
def write(visit: Visiting, form: Form) -> Response:
    bench, period = visit.bench, form.get("period")
    if not visit.standing.run or (period and period not in periods_of(visit.standing.run)):
        raise FleetramError(NO_SUCH_PAGE)
    asked = {"folder": bench.reports / period, "period": period} if period else {"folder": bench.reports}
    bench.runner.start("report", warehouse=bench.warehouse, lang=visit.lang, **asked)
    return visit.go("run")


@router.get("/reports/file")
def file(visit: Visiting, name: str, view: bool = False) -> Response:
    path = _offered(visit.bench.reports).get(name)
    if path is None:
        return visit.refusal(NO_SUCH_PAGE, 404)
    return FileResponse(
        path,
        headers={"Content-Security-Policy": _SANDBOX} if view else None,
        filename=name.replace("/", "-"),
        content_disposition_type="inline" if view else "attachment",
    )
