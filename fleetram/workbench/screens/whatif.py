"""What if: the record, replayed with other stocks, waits or yard periods."""

from typing import Any

from fastapi import APIRouter, Response

import fleetram
from fleetram.workbench.listings import listing
from fleetram.workbench.screens.figures import PURPOSE
from fleetram.workbench.visit import Visit, Visiting, link
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.whatif.wording import LEVER_COLUMNS, headline, labelled, shares_note
from fleetram_schemas.fields import YARD_KIND
from fleetram_schemas.message import Message
from fleetram_schemas.whatif_results import SHIPS

router = APIRouter()
_REPLAYING = Message("Replaying the record")


@router.get("/figures/whatif")
def whatif(visit: Visiting) -> Response:
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    answer, fault = None, None
    try:
        answer = _answer(visit)
    except FleetramError as error:
        fault = error.message
    with visit.reading() as view:
        ships = view.rows("SELECT ship_id, ship_class FROM ship_ram ORDER BY ship_class, ship_id")
        levers = view.query("fleetram.workbench", "likely_levers")
        grave = view.grave
    return visit.page(
        "whatif",
        answer=answer,
        fault=fault,
        grave=grave,
        ships=ships,
        levers=levers,
        yard_kind=YARD_KIND,
    )


def _answer(visit: Visit) -> dict[str, Any] | None:
    def listed(name: str) -> list[str]:
        return [typed.strip() for typed in visit.query.getlist(name) if typed.strip()]

    factors = {kind: _number(visit, f"yard.{kind}") for kind in YARD_KIND.words}
    levers: dict[str, Any] = {
        "stock": listed("stock"),
        "cure": listed("cure"),
        "max_wait_days": _number(visit, "max_wait_days"),
        "yard": {kind: factor for kind, factor in factors.items() if factor is not None},
    }
    if all(lever in (None, [], {}) for lever in levers.values()):
        return None
    bench = visit.bench
    question: dict[str, Any] = {**levers, "ships": listed("ship"), "ship_classes": listed("class")}
    key = ("whatif", bench.warehouse_stamp(), repr(question))
    result = bench.background.answer(key, _REPLAYING, lambda: fleetram.whatif(**question, warehouse=bench.warehouse))
    shares = [labelled(visit.t, lever) for lever in result["levers"]]
    most_changed = sorted(result["ships"], key=lambda ship: -abs(ship["gain_hours"]))
    to_ship = {"ship_id": lambda row: link("figures/ship", ship=row["ship_id"])}
    return {
        "headline": headline(visit.t, result),
        "warnings": result.get("warnings", ()),
        "levers": listing(visit, LEVER_COLUMNS, shares, key="levers"),
        "note": shares_note(visit.t) if len(shares) > 1 else None,
        "ships": listing(visit, SHIPS.columns, most_changed, to_ship),
    }


def _number(visit: Visit, name: str) -> float | None:
    typed = visit.query.get(name, "").strip()
    try:
        return float(typed) if typed else None
    except ValueError:
        raise FleetramError(Message("{typed!r} is no number. Write it like 0.8.", typed=typed)) from None
