"""Names: what fails to join, and the aliases that mend it."""

from fastapi import APIRouter, Response

from fleetram.workbench.listings import page_of
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.visit import NO_SUCH_PAGE, Form, Visiting
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.view import View
from fleetram_schemas.doubts import link_name
from fleetram_schemas.message import Message
from fleetram_schemas.registers import ALIASES

router = APIRouter()
_KIND = ALIASES["kind"]
_MOST_OFFERED = 2000
_PURPOSE = Message("After a run, this screen lists the names that one file has and the others do not know.")


def _known(view: View) -> str:
    return view.sql("fleetram.workbench", "known_names")


@router.get("/names")
def names(visit: Visiting) -> Response:
    if not visit.standing.run:
        return visit.no_figures(_PURPOSE)
    own = OwnFile(visit.bench, ALIASES)
    with visit.reading() as view:
        unknown, pager = page_of(visit, view.query("fleetram.workbench", "unknown_names"))
        links = view.rows("FROM audit.links ORDER BY rowid")
        # A long list is of no help, and slows the page. A name that is not on it can be typed.
        offered = f"FROM ({_known(view)}) QUALIFY row_number() OVER (PARTITION BY kind ORDER BY id) <= ? ORDER BY ALL"
        known = view.rows(offered, _MOST_OFFERED)
    saved = own.by_key()
    for row in unknown:
        kinds = ("ship", "facility") if row["alias_kind"] in ("ship", "facility") else (row["alias_kind"],)
        keys = (own.key({"kind": kind, "alias": row["value"]}) for kind in kinds)
        row["saved"] = next((saved[key]["id"] for key in keys if key in saved), None)
    aliases, own_pager = page_of(visit, list(saved.values()), "own")
    return visit.page(
        "names",
        unknown=unknown,
        pager=pager,
        links=links,
        link_name=link_name,
        known=known,
        kind=_KIND,
        aliases=aliases,
        own_pager=own_pager,
    )


@router.post("/names")
def accept(visit: Visiting, form: Form) -> Response:
    kind, alias = form.get("kind", ""), form.get("alias", "").strip()
    if kind not in _KIND.words:
        raise FleetramError(NO_SUCH_PAGE)
    # An unknown requester or holder may be either.
    kinds = ["ship", "facility"] if kind in ("ship", "facility") else [kind]
    what = Message("a known {kind}", kind=_KIND.word(kind))
    with visit.reading() as view:
        of_kinds = f"FROM ({_known(view)}) WHERE list_contains(?, kind)"
        meant = view.spelled(form.get("id", ""), what, f"SELECT id {of_kinds}", kinds, kind=kind)
        kind = view.rows(f"{of_kinds} AND id = ? ORDER BY kind DESC", kinds, meant)[0]["kind"]
    if meant.upper() == alias.upper():
        raise FleetramError(Message("{alias} cannot stand for itself. Pick another name.", alias=alias))
    OwnFile(visit.bench, ALIASES).put([{"kind": kind, "alias": alias, "id": meant}])
    return visit.go("names", saved=1, page=form.get("page"))


@router.post("/names/remove")
def remove(visit: Visiting, form: Form) -> Response:
    OwnFile(visit.bench, ALIASES).remove(form)
    return visit.go("names", saved=1)
