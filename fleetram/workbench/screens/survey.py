"""Survey: rate the parts, the most telling first."""

from typing import Any

from fastapi import APIRouter, Response

import fleetram
from fleetram.workbench.downloads import download
from fleetram.workbench.listings import page_of
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.visit import Form, Visiting
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.logs import PARTS
from fleetram_schemas.message import Message
from fleetram_schemas.results import UNRATED_PARTS

router = APIRouter()
_ANSWERS = ("criticality", "impact", "repair_hours")
_NEED_RATINGS = {"nothing_rated", "unrated_parts", "no_levels", "unknown_level"}
_PURPOSE = Message("After a run, this screen lists the parts that were used and have no rating, for you to rate.")


@router.get("/survey")
def survey(visit: Visiting, rated: bool = False) -> Response:
    if not visit.standing.run:
        return visit.no_figures(_PURPOSE)
    own = OwnFile(visit.bench, PARTS)
    answers = own.by_key()
    with visit.reading() as view:
        unrated = view.query("fleetram_pipeline.survey", "unrated", visit.lang)
        codes = {row["code"] for row in view.findings}
        is_stated = bool(view.rows("SELECT 1 FROM jobs WHERE outcome_basis = 'order' LIMIT 1"))
    blank = dict.fromkeys(("name", "name_ko", "used_on", "times_used", "jobs_at_stake", "hours_at_stake"))
    listed: list[dict[str, Any]] = unrated
    if rated:
        listed = [blank | row for row in answers.values() if not row.get("equipment_id")]
    parts, pager = page_of(visit, listed)
    return visit.page(
        "survey",
        parts=[(part, answers.get(own.key(part), {})) for part in parts],
        pager=pager,
        rated=rated,
        needless=is_stated and not codes & _NEED_RATINGS,
        unrated=len(unrated),
        answered=len(answers),
        table=PARTS,
        stakes=UNRATED_PARTS,
        most_bytes=limits.FILE_BYTES,
    )


@router.post("/survey")
def rate(visit: Visiting, form: Form) -> Response:
    ratings = []
    for index, part in enumerate(form.getlist("part_id")):
        answers = {name: form.get(f"{name}.{index}", "").strip() for name in _ANSWERS}
        # The name is for whoever opens the file, and for the list of what was rated here.
        names = {name: text for name in ("name", "name_ko") if (text := form.get(f"{name}.{index}"))}
        if answers["criticality"]:
            ratings.append({"part_id": part, **answers, **names})
        elif any(answers.values()):
            raise _unrated(part)
    changed = OwnFile(visit.bench, PARTS).put(ratings)
    return visit.go("survey", saved=changed, page=form.get("page"), rated=form.get("rated"))


def _unrated(part: str) -> FleetramError:
    return FleetramError(
        Message(
            "Nothing was saved: {part} has no criticality, so its impact and hours would not count. Pick one.",
            part=part,
        )
    )


@router.get("/survey/form")
def form_for_the_crews(visit: Visiting) -> Response:
    name = visit.t("parts_to_rate.xlsx")
    return download(name, lambda path: fleetram.survey(path, warehouse=visit.bench.warehouse, lang=visit.lang))
