"""Verify: draw a blind sample of jobs, answer it, and see the MTBF that it corrects."""

from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

import fleetram
from fleetram.workbench.bench import Bench
from fleetram.workbench.configuring import claim_own_file
from fleetram.workbench.listings import columns_of, listing, page_of
from fleetram.workbench.own_files import FOLDER, OwnFile, Row, read_sheet
from fleetram.workbench.visit import NO_SUCH_PAGE, Form, Visiting
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.view.cautions import NOTHING_RATED
from fleetram_schemas.message import Message
from fleetram_schemas.verification import MISJUDGED_PARTS, VERIFICATIONS, VERIFIED_RAM

router = APIRouter()
_PURPOSE = Message(
    "After a run, this screen draws a sample of jobs for the crews to judge, and corrects the MTBF by their verdicts."
)
_NOT_LOADED = Message("The last sample has not been loaded yet. Run first, so that the next one adds to it.")
_NO_SIZE = Message("Give the sample's size as a whole number.")
_RESULTS = (
    "ship_class drawn_jobs verified_jobs traced_ship_failures ship_failures traced_mtbf_hours mtbf_hours "
    "mtbf_lower_hours mtbf_upper_hours precision recall reason"
)


def _forms(bench: Bench) -> list[Path]:
    return sorted((bench.inbox / FOLDER).glob("sample_*.xlsx"), key=lambda path: (len(path.name), path.name))


def _asked(bench: Bench) -> list[Row]:
    return [row for form in _forms(bench) for row in read_sheet(form, VERIFICATIONS)]


@router.get("/verify")
def verify(visit: Visiting) -> Response:
    if not visit.standing.run:
        return visit.no_figures(_PURPOSE)
    own = OwnFile(visit.bench, VERIFICATIONS)
    with visit.reading() as view:
        results = view.rows("FROM verified_ram ORDER BY ship_class NULLS FIRST")
        misjudged = view.rows("FROM misjudged_parts ORDER BY rank")
        verdicts = view.rows("FROM records.verifications")
        marks, unrated = view.verified_marks, view.nothing_rated
    # The row of the whole fleet has no class, and any ship's findings mark it.
    results = [row | {"ship_class": row["ship_class"] or visit.t("All"), "own": row["ship_class"]} for row in results]
    by_crews = {own.key(row): row for row in verdicts if row["verdict"] and row["file"] != own.name}
    answers, asked = own.by_key(), _asked(visit.bench)
    page, pager = page_of(visit, asked)
    return visit.page(
        "verify",
        withheld=NOTHING_RATED if unrated else None,
        results=listing(
            visit,
            columns_of(VERIFIED_RAM, _RESULTS),
            [] if unrated else results,
            marks=lambda row, figure: marks({"ship_class": row["own"]}, figure),
            key="classes",
        ),
        misjudged=listing(
            visit,
            columns_of(MISJUDGED_PARTS, "part_id name equipment_id criticality verified_jobs wrong_jobs verdict"),
            misjudged,
            key="parts",
        ),
        drawn=len(verdicts),
        forms=[form.name for form in _forms(visit.bench)],
        jobs=[(job, answers.get(own.key(job), {}), by_crews.get(own.key(job))) for job in page],
        answered=sum(own.key(job) in answers or own.key(job) in by_crews for job in asked),
        pager=pager,
        table=VERIFICATIONS,
        most_bytes=limits.FILE_BYTES,
    )


@router.post("/verify/draw")
def draw(visit: Visiting, form: Form) -> Response:
    bench, size = visit.bench, form.get("jobs", "").strip()
    if not (size.isdecimal() and len(size) < 10):
        raise FleetramError(_NO_SIZE)
    with bench.writing:
        with visit.reading() as view:
            number = view.value("SELECT coalesce(max(draw), 0) + 1 FROM records.verifications")
        name = f"{FOLDER}/sample_{number}.xlsx"
        if (bench.inbox / name).exists():
            raise FleetramError(_NOT_LOADED)
        fleetram.verify(bench.inbox / name, jobs=int(size), warehouse=bench.warehouse, lang=visit.lang)
        claim_own_file(bench, name, VERIFICATIONS)
    return visit.go("verify", saved=1)


@router.post("/verify")
def answer(visit: Visiting, form: Form) -> Response:
    """The verdicts go into a file of their own, so that the form stays as it was drawn."""
    asked = {job["check_code"]: job for job in _asked(visit.bench)}
    verdicts = []
    for index, code in enumerate(form.getlist("check_code")):
        verdict, remark = form.get(f"verdict.{index}"), form.get(f"remark.{index}", "").strip()
        if remark and not verdict:
            raise _no_verdict(remark)
        if code in asked and verdict:
            job = {name: text for name, text in asked[code].items() if name in VERIFICATIONS.names}
            verdicts.append(job | {"verdict": verdict, "remark": remark})
    return visit.go("verify", saved=OwnFile(visit.bench, VERIFICATIONS).put(verdicts), page=form.get("page"))


def _no_verdict(remark: str) -> FleetramError:
    return FleetramError(
        Message(
            "Nothing was saved: the job with the remark {remark!r} has no verdict. Pick one, or clear the remark.",
            remark=remark,
        )
    )


@router.get("/verify/form")
def form_for_the_crews(visit: Visiting, name: str) -> Response:
    for form in _forms(visit.bench):
        if form.name == name:
            return FileResponse(form, filename=name)
    return visit.refusal(NO_SUCH_PAGE, 404)
