"""Phrases, a tab of Names: wording that is proposed, and what the analyst says that it means."""

from collections.abc import Mapping

from fastapi import APIRouter, Response

from fleetram.workbench.listings import columns_of, page_of
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.visit import Form, Visiting
from fleetram_pipeline.explain.explanation import place
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.insights import PROPOSED_PHRASES
from fleetram_schemas.message import Message
from fleetram_schemas.registers import PHRASES

router = APIRouter()
_PURPOSE = Message("After a run, this screen proposes wording in your descriptions that tells what a job really was.")
_NO_WORDS = Message("Type the words of the phrase.")


@router.get("/names/phrases")
def phrases(visit: Visiting) -> Response:
    if not visit.standing.run:
        return visit.no_figures(_PURPOSE)
    own = OwnFile(visit.bench, PHRASES)
    with visit.reading() as view:
        proposed = view.rows("FROM proposed_phrases ORDER BY rank")
        [fleet] = view.rows("SELECT *, equipment_failures AS failures FROM fleet_ram") or [{}]
        figures = "failures ship_failures mtbf_hours ao" if view.levels_known else "failures"
        figures_shown = view.known(columns_of(PROPOSED_PHRASES, figures))
        loaded = view.rows("FROM accepted_phrases ORDER BY phrase") if view.rows("FROM records.phrases") else []
    saved, jobs = own.rows(), {_letters(row): row["jobs"] for row in loaded}
    answered = set(map(_letters, saved))
    listed = [row | {"jobs": jobs.get(_letters(row))} for row in saved]
    listed += [row | {"place": place(row)} for row in loaded if row["file"] != own.name]
    accepted, pager = page_of(visit, listed)
    unanswered = [row for row in proposed if _letters(row) not in answered]
    return visit.page(
        "phrases",
        proposed=[row for row in unanswered if row["means"]],
        common=[row for row in unanswered if not row["means"]],
        fleet=fleet,
        figures=figures_shown,
        accepted=accepted,
        pager=pager,
        table=PHRASES,
    )


@router.post("/names/phrases")
def accept(visit: Visiting, form: Form) -> Response:
    own = OwnFile(visit.bench, PHRASES)
    answer = {name: " ".join(form.get(name, "").split()) for name in PHRASES.names}
    if not answer["phrase"]:
        raise FleetramError(_NO_WORDS)
    # Spacing does not matter, so another spacing is the same row.
    answer["phrase"] = next(
        (row["phrase"] for row in own.rows() if _letters(row) == _letters(answer)), answer["phrase"]
    )
    if "remove" in form:
        own.remove(answer)
        return visit.go("names/phrases", saved=1)
    if "decline" in form:
        answer |= {"means": "", "failure_mode": ""}
    return visit.go("names/phrases", saved=own.put([answer]), page=form.get("page"))


def _letters(row: Mapping[str, str]) -> str:
    return "".join(row["phrase"].lower().split())
