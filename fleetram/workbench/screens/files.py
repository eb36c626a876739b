"""Files: drop exports in, and see each as read, doubtful or refused."""

from collections import Counter
from dataclasses import replace

from fastapi import APIRouter, Response
from starlette.requests import ClientDisconnect

from fleetram.workbench import standing, uploads
from fleetram.workbench.bench import Bench
from fleetram.workbench.configuring import set_setting
from fleetram.workbench.listings import page_of
from fleetram.workbench.visit import Form, Visit, Visiting, link
from fleetram_pipeline.commands.check import FileCheck, InboxCheck
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.entries import is_ignored
from fleetram_pipeline.ingest.inbox import find_sources
from fleetram_pipeline.warehouse.failed_runs import failed_runs
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS

router = APIRouter()
STATES = {
    "refused": Message("refused"),
    "unmatched": Message("not recognised"),
    "waiting": Message("still being written"),
    "doubtful": Message("doubtful"),
    "skipped": Message("skipped"),
    "read": Message("read"),
}
"""The worst first."""
_IGNORED = Message("It is not read, since `ignore` in fleetram.toml names it.")
_NO_TABLE = Message("No table was found in it. If it holds records, open it and pick their table.")


@router.get("/")
def start(visit: Visiting) -> Response:
    return visit.go("figures" if visit.standing.run else "files")


@router.get("/files")
def files(visit: Visiting) -> Response:
    check = _with_last_refusals(visit, _with_skipped(visit.bench, visit.bench.check()))
    met = Counter[tuple[str, str | None]]()
    listed = []
    for file in check.files:
        href = link("files/file", name=file.file, sheet=file.sheet, entry=met[file.file, file.sheet] or None)
        met[file.file, file.sheet] += 1
        listed.append((_state(file), file, href))
    order = list(STATES)
    page, pager = page_of(visit, sorted(listed, key=lambda row: order.index(row[0])))
    counts = Counter(state for state, _, _ in listed)
    step = _step(visit, check) or visit.standing.step
    return visit.page(
        "files",
        check=check,
        failure=failed_runs(visit.bench.warehouse)[-1].cause if step is standing.FAILED else None,
        rows=page,
        pager=pager,
        counts=counts,
        states=STATES,
        tables=INPUTS,
        clock=visit.bench.settings().clock,
        most_bytes=limits.FILE_BYTES,
        step=step,
    )


def _with_last_refusals(visit: Visit, check: InboxCheck) -> InboxCheck:
    """A check starts from an empty warehouse, so it cannot see a file that is at odds with its earlier deliveries."""
    run = visit.standing.run
    if not run or not run["files_refused"] or visit.standing.is_stale:
        return check
    with visit.reading() as view:
        refused = view.query("fleetram.workbench", "refused", run["run_id"])

    def as_run(file: FileCheck) -> FileCheck:
        for row in refused:
            if row["file"] == file.file and row["sheet"] in (None, file.sheet):
                return replace(file, status="refused", message=Message.of(row["message"], row["message_ko"]), counts={})
        return file

    return replace(check, files=tuple(map(as_run, check.files)))


def _with_skipped(bench: Bench, check: InboxCheck) -> InboxCheck:
    """A run says nothing of a file that it takes for a note. But one that was just dropped in must not vanish."""
    told = {file.file for file in check.files}
    names = (source.name for source in find_sources(bench.inbox) if source.name not in told)
    settings = bench.settings()
    causes = {name: _IGNORED if is_ignored(name, settings) else _NO_TABLE for name in names}
    skipped = (FileCheck(name, None, "skipped", cause, None, None, None) for name, cause in causes.items())
    return replace(check, files=(*check.files, *skipped))


def _step(visit: Visit, check: InboxCheck) -> standing.Step | None:
    """This screen knows the files as they are now. The others know only what the last run found."""
    run, general = visit.standing.run, visit.standing.step
    unknown = {file.file for file in check.files if file.status == "unmatched"}
    if general is standing.WATCH:
        return None
    if any(file.status == "refused" for file in check.files):
        return standing.MEND
    if unknown and (not run or visit.bench.has_changed_since(run["started_at"], unknown)):
        return standing.MEND
    if check.lacking and not run:
        return standing.DROP
    return standing.RETRY if general is standing.MEND else None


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
