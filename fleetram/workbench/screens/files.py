"""Files: drop exports in, and see each as read, doubtful or refused."""

from collections import Counter

from fastapi import APIRouter, Response
from starlette.requests import ClientDisconnect

from fleetram.workbench import standing, uploads
from fleetram.workbench.configuring import set_setting
from fleetram.workbench.listings import page_of
from fleetram.workbench.visit import Form, Visiting, link
from fleetram_pipeline.commands.check import FileCheck
from fleetram_pipeline.ingest import limits
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS

router = APIRouter()
STATES = {
    "refused": Message("refused", "거부됨"),
    "unmatched": Message("not recognised", "인식 못 함"),
    "waiting": Message("still being written", "기록 중"),
    "doubtful": Message("doubtful", "확인 필요"),
    "read": Message("read", "정상"),
}
"""The worst first."""


@router.get("/")
def start(visit: Visiting) -> Response:
    return visit.go("figures" if visit.standing.run else "files")


@router.get("/files")
def files(visit: Visiting) -> Response:
    check = visit.bench.check()
    met = Counter[tuple[str, str | None]]()
    rows = []
    for file in check.files:
        href = link("files/file", name=file.file, sheet=file.sheet, entry=met[file.file, file.sheet] or None)
        met[file.file, file.sheet] += 1
        rows.append((_state(file), file, href))
    order = list(STATES)
    page, pager = page_of(visit, sorted(rows, key=lambda row: order.index(row[0])))
    counts = Counter(state for state, _, _ in rows)
    step = None
    if counts["refused"] or (counts["unmatched"] and not visit.standing.run):
        step = standing.MEND
    elif check.lacking and not visit.standing.run:
        step = standing.DROP
    return visit.page(
        "files",
        check=check,
        rows=page,
        pager=pager,
        counts=counts,
        states=STATES,
        tables=INPUTS,
        clock=visit.bench.settings().clock,
        most_bytes=limits.FILE_BYTES,
        step=step,
    )


def _state(file: FileCheck) -> str:
    if file.status != "loaded":
        return file.status
    return "doubtful" if file.message or file.rejects.height or file.counts.get("cells_blanked") else "read"


@router.post("/files/upload")
async def upload(visit: Visiting, name: str, replace: bool = False) -> Response:
    size = int(visit.request.headers.get("content-length", 0))
    try:
        await uploads.receive(visit.bench, name, visit.request.stream(), size, replace)
    except uploads.TakenError as error:
        # No error: the page asks whether to replace it.
        return Response(visit.t.say(error.message), 200, media_type="text/plain")
    except ClientDisconnect:
        return Response(status_code=400)
    return Response(status_code=201)


@router.post("/files/again")
def read_again(visit: Visiting) -> Response:
    visit.bench.background.forget()
    return visit.go("files")


@router.post("/files/clock")
def choose_clock(visit: Visiting, form: Form) -> Response:
    set_setting(visit.bench, "clock", "calendar" if form.get("clock") == "calendar" else "operating")
    return visit.go("files", saved=1)
