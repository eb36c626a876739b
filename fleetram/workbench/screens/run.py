"""Run: one button, and the steps as they go."""

from fastapi import APIRouter, Response

from fleetram.workbench.visit import Form, Visiting
from fleetram_pipeline.warehouse.connection import reading
from fleetram_pipeline.warehouse.history import last_run

router = APIRouter()


@router.get("/run")
def watch(visit: Visiting) -> Response:
    work = visit.bench.runner.work
    # Asked before the warehouse is, so that a run that ends in between is not shown with the old figures.
    is_busy = visit.bench.runner.is_busy
    return visit.page("run", work=work, is_busy=is_busy, window=_window(visit))


@router.post("/run")
def start(visit: Visiting, form: Form) -> Response:
    bench = visit.bench
    bench.runner.start(
        "run",
        inbox=bench.inbox,
        warehouse=bench.warehouse,
        config=bench.config,
        reports=bench.reports,
        lang=visit.lang,
        **({} if "whole" in form else _window(visit)),
    )
    return visit.go("run")


def _window(visit: Visiting) -> dict[str, object]:
    """The `--from` and `--to` of the latest run: the night's run is likely to have them again."""
    if visit.standing.fault or not visit.bench.warehouse.is_file():
        return {}
    with reading(visit.bench.warehouse) as db:
        run = last_run(db)
    return {name: run[name] for name in ("from_day", "to_day") if run.get(name)}
