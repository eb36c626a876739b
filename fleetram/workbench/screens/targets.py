"""Targets: what the ships should achieve, and whether they do."""

from fastapi import APIRouter, Response

from fleetram.workbench.listings import Row, columns_of, listing
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.screens.figures import PURPOSE
from fleetram.workbench.visit import Form, Visiting
from fleetram_pipeline.view.marks import Doubt
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Kind
from fleetram_schemas.registers import TARGETS

router = APIRouter()
_SCOPE = "ship_class ship_id equipment_id measure basis"
_AMOUNTS = "target achieved achieved_lower achieved_upper"


@router.get("/figures/targets")
def targets(visit: Visiting) -> Response:
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    with visit.reading() as view:
        results = [] if view.nothing_rated else view.rows("FROM target_results ORDER BY ALL NULLS FIRST")
        grave, marks = view.grave, view.marks
        ships = view.rows("SELECT ship_id, ship_class FROM ship_ram ORDER BY ship_class, ship_id")
        named = "SELECT equipment_id, min(name) AS name, min(name_ko) AS name_ko FROM equipment_ram"
        equipment = view.rows(f"{named} GROUP BY ALL ORDER BY ALL")
    table = RESULTS["target_results"]

    def mark(row: Row, name: str) -> Doubt | None:
        return marks(row, row["measure"]) if name == "achieved" else None

    listings = []
    # An availability and a number of hours are not rounded alike.
    for kind, are_ratios in ((Kind.RATIO, True), (Kind.HOURS, False)):
        amounts = [column.but(kind=kind) for column in columns_of(table, _AMOUNTS)]
        of_kind = [row for row in results if (row["measure"] in ("ao", "ai")) == are_ratios]
        listings.append(
            listing(
                visit, [*columns_of(table, _SCOPE), *amounts, table["verdict"]], of_kind, marks=mark, key=kind.value
            )
        )
    own = OwnFile(visit.bench, TARGETS).rows()
    return visit.page(
        "targets", results=listings, grave=grave, own=own, table=TARGETS, ships=ships, equipment=equipment
    )


@router.post("/figures/targets")
def change(visit: Visiting, form: Form) -> Response:
    own, target = OwnFile(visit.bench, TARGETS), {name: form.get(name, "").strip() for name in TARGETS.names}
    if "remove" in form:
        own.remove(target)
    else:
        own.put([target])
    return visit.go("figures/targets", saved=1)
