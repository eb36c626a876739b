"""The last two steps down from a figure: one job, which can be corrected there, and the row of its file."""

from fastapi import APIRouter, Response

from fleetram.workbench.explained import row_link, sections
from fleetram.workbench.listings import listing
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.preview import RawRows, rows_around, with_grid
from fleetram.workbench.screens.figures import PURPOSE
from fleetram.workbench.visit import NO_SUCH_PAGE, Form, Visit, Visiting, link
from fleetram_pipeline.explain.explanation import Row, place, sql
from fleetram_pipeline.explain.job import explain_jobs
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.view import View
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.registers import OVERRIDES

router = APIRouter()
_OF_JOB = "ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ?"
_NO_REASON = Message("Give the reason for the correction. The report shows it.")


@router.get("/figures/job")
def job(visit: Visiting, ship: str, equipment: str, job: str, source: str) -> Response:
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    key = {"ship_id": ship, "source": source, "job_id": job, "equipment_id": equipment}
    own = OwnFile(visit.bench, OVERRIDES)
    with visit.reading() as view:
        # On this connection, so that the steps that it builds serve the next lines too.
        explanations = explain_jobs(view, ship, equipment, job)
        traced = _first(view, "jobs", key)
        report = _first(view, f"({sql(view, 'reports')})", key)
        elsewhere = _override_elsewhere(view, own, key)
    return visit.page(
        "job",
        trail=[
            (ship, link("figures/ship", ship=ship)),
            (equipment, link("figures/equipment", ship=ship, equipment=equipment)),
        ],
        title=job,
        key=key,
        sections=sections(visit, explanations, ship),
        traced=traced,
        report=report and (place(report), row_link(report)),
        elsewhere=elsewhere and (place(elsewhere), row_link(elsewhere)),
        saved=own.by_key().get(own.key(key), {}),
        table=OVERRIDES,
    )


@router.post("/figures/job")
def correct(visit: Visiting, form: Form) -> Response:
    key = {name: form.get(name, "") for name in OVERRIDES.key}
    own = OwnFile(visit.bench, OVERRIDES)
    if "remove" in form:
        own.remove(key)
    else:
        answers = {name: form.get(name, "").strip() for name in ("outcome", "impact", "cause", "deferred", "reason")}
        if not answers["reason"]:
            raise FleetramError(_NO_REASON)
        own.put([key | answers])
    ship, source, number, equipment = key.values()
    return visit.go("figures/job", ship=ship, equipment=equipment, job=number, source=source, saved=1)


def _first(view: View, table: str, key: dict[str, str]) -> Row | None:
    return next(iter(view.rows(f"FROM {table} WHERE {_OF_JOB}", *key.values())), None)


def _override_elsewhere(view: View, own: OwnFile, key: dict[str, str]) -> Row | None:
    """With a second one here, the figures would depend on the order in which the two files are loaded."""
    override = _first(view, "resolved_overrides", key)
    return override if override and override["file"] != own.name else None


@router.get("/figures/row")
def row(visit: Visiting, file: str, row: int, sheet: str | None = None) -> Response:
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    if not 0 < row < 2**32:
        raise FleetramError(NO_SUCH_PAGE)
    stored, deliveries = [], []
    with visit.reading() as view:
        loaded = view.query("fleetram.workbench", "deliveries", file, sheet)
        for name in dict.fromkeys(delivery["table_name"] for delivery in loaded):
            table = INPUTS[name]
            query = f"FROM {table.path} WHERE file = ? AND sheet IS NOT DISTINCT FROM ? AND row_number = ?"
            if found := view.rows(query, file, sheet, row):
                columns = [column for column in table.columns if any(r[column.name] is not None for r in found)]
                stored.append((table, listing(visit, columns, found)))
                deliveries += [d for d in loaded if d["delivery"] in {record["delivery"] for record in found}]
    return visit.page(
        "row",
        title=place({"file": file, "sheet": sheet, "row_number": row}),
        number=row,
        stored=stored,
        raw=_as_delivered(visit, file, sheet, row, deliveries),
        header_row=deliveries[0]["header_row"] if deliveries else None,
        file_link=link("files/file", name=file, sheet=sheet) if visit.bench.source(file) else None,
    )


def _as_delivered(visit: Visit, file: str, sheet: str | None, number: int, deliveries: list[Row]) -> RawRows | None:
    """None if the inbox's file is not the one that brought the row: its row of that number may be another."""
    bench, source = visit.bench, visit.bench.source(file)
    if source is None or not deliveries:
        return None

    def look() -> RawRows | None:
        if {delivery["sha256"] for delivery in deliveries} != {source.sha256()}:
            return None
        header_row = deliveries[0]["header_row"] or 1
        return with_grid(source, bench.settings(), sheet, lambda grid: rows_around(grid, number, header_row))

    key = ("row", bench.stamps(), visit.standing.run["run_id"], file, sheet, number)
    return bench.background.answer(key, Message("Reading {file}", file=file), look)
