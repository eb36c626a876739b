"""Figures: from the fleet to a ship and her equipment, with the formulas at each step."""

from collections.abc import Callable
from typing import Any

from fastapi import APIRouter, Response

import fleetram
from fleetram.workbench.explained import job_link, links_on, sections
from fleetram.workbench.listings import PagedTable, Row, cell, columns_of, listing
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.periods import chosen_period, periods_of
from fleetram.workbench.visit import Visit, Visiting, link
from fleetram_pipeline.explain.equipment import explain_equipment
from fleetram_pipeline.explain.explanation import Explanation
from fleetram_pipeline.explain.formulas import amounts
from fleetram_pipeline.explain.ship import explain_ship
from fleetram_pipeline.view import View
from fleetram_pipeline.view.cautions import NOTHING_RATED
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message
from fleetram_schemas.registers import OVERRIDES

router = APIRouter()
PURPOSE = Message("After a run, this screen leads from the fleet's Ao down to each job, and to its row in your file.")
_HEADLINE = "ao ai mtbf_hours mttr_hours mldt_hours ship_failures"
_FIGURES = "operating_hours ship_failures mtbf_hours mttr_hours mldt_hours ai down_hours ao"
_OF_EQUIPMENT = "equipment_id name jobs failures mtbf_hours mttr_hours mldt_hours down_hours ao"
_OF_JOBS = "job_id source equipment_id occurred_at outcome outcome_basis repair_hours delay_hours override_reason"
_NOT_WATCHED = Message("It has no figures in this period. Choose another.")
_NO_LEVELS = Message("Nothing says which failures stopped a ship, so ships have no MTBF, Ai or Ao.")
_WORKING_OUT = Message("Working out the period")


@router.get("/figures")
def fleet(visit: Visiting) -> Response:
    def content(view: View) -> dict[str, Any]:
        [whole] = view.rows("FROM fleet_ram WHERE ships > 0") or [{}]
        ships, classes = view.frame("FROM ship_ram ORDER BY ship_class, ship_id"), view.frame("FROM class_ram")
        links = dict.fromkeys(("ship_id", "ao"), lambda row: visit.in_period("figures/ship", ship=row["ship_id"]))
        return {
            "withheld": _withheld(view),
            "tiles": _tiles(visit, view, "fleet_ram", whole),
            "sums": amounts(whole) if whole and not _withheld(view) else None,
            # The fleet's Ao leaves out a ship that has none, and her hours are in its sums.
            "ao_of_all": not ships["ao"].has_nulls(),
            "ships": listing(
                visit, _columns(view, "ship_ram", f"ship_id ship_class {_FIGURES}"), ships, links, view.marks
            ),
            "classes": listing(
                visit, _columns(view, "class_ram", f"ship_class ships {_FIGURES}"), classes, None, view.marks, "classes"
            ),
            "findings": listing(
                visit, columns_of(doubts.FINDINGS, "severity ship_id message advice"), view.findings, key="doubts"
            ),
        }

    corrected = columns_of(OVERRIDES, "ship_id job_id equipment_id outcome reason")
    overrides = listing(visit, corrected, OwnFile(visit.bench, OVERRIDES).rows(), {"job_id": job_link}, key="overrides")
    return _page(visit, "fleet", content, overrides=overrides)


@router.get("/figures/ship")
def ship(visit: Visiting, ship: str) -> Response:
    def content(view: View) -> dict[str, Any]:
        [figures] = view.rows("FROM ship_ram WHERE ship_id = ?", ship) or [{}]
        units = view.frame(
            "FROM equipment_ram WHERE ship_id = ? ORDER BY down_hours DESC, jobs DESC, equipment_id", ship
        )
        columns, links = _columns(view, "equipment_ram", _OF_EQUIPMENT), links_on(visit, ship)
        return {
            "tiles": _tiles(visit, view, "ship_ram", figures),
            "sections": sections(
                visit, explain_ship(view, ship) if figures else _looked_up(visit, view, ship, None), ship
            ),
            "equipment": listing(visit, columns, units, links, view.marks, "units"),
            "jobs": _jobs(visit, view, ship, None),
        }

    return _page(visit, "explained", content, trail=[], title=ship, whatif=link("figures/whatif", ship=ship))


@router.get("/figures/equipment")
def equipment(visit: Visiting, ship: str, equipment: str) -> Response:
    def content(view: View) -> dict[str, Any]:
        [figures] = view.rows("FROM equipment_ram WHERE ship_id = ? AND equipment_id = ?", ship, equipment) or [{}]
        explanations = explain_equipment(view, ship, equipment) if figures else _looked_up(visit, view, ship, equipment)
        return {
            "tiles": _tiles(visit, view, "equipment_ram", figures),
            "sections": sections(visit, explanations, ship),
            "equipment": None,
            "jobs": _jobs(visit, view, ship, equipment),
        }

    trail, whatif = (
        [(ship, visit.in_period("figures/ship", ship=ship))],
        link("figures/whatif", ship=ship, cure=equipment),
    )
    return _page(visit, "explained", content, trail=trail, title=equipment, whatif=whatif)


def _page(visit: Visit, template: str, content: Callable[[View], dict[str, Any]], **fixed: object) -> Response:
    """All of its content is of the chosen period, which takes a while to work out."""
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    period = chosen_period(visit)

    def work() -> dict[str, Any]:
        with visit.reading() as whole, whole.cut(period) as view:
            return content(view) | {"grave": view.grave}

    key = (visit.bench.warehouse_stamp(), visit.lang, visit.here())
    found = visit.bench.background.answer(key, _WORKING_OUT, work) if period else work()
    periods, outcome = periods_of(visit.standing.run), RESULTS["jobs"]["outcome"]
    return visit.page(template, period=period, periods=periods, outcome=outcome, **found, **fixed)


def _looked_up(visit: Visit, view: View, ship: str, equipment: str | None) -> list[Explanation]:
    """For a name that has no figures, the command says why. It is slower, since it opens the warehouse again."""
    explanations = fleetram.explain(ship, equipment, warehouse=visit.bench.warehouse)
    return [Explanation(explanations[0].title, (_NOT_WATCHED,))] if view.period else explanations


def _withheld(view: View) -> Message | None:
    if view.nothing_rated:
        return NOTHING_RATED
    return None if view.levels_known else _NO_LEVELS


def _columns(view: View, table: str, names: str) -> list[Column]:
    if not view.levels_known and table != "equipment_ram":
        names = names.replace("ship_failures", "equipment_failures").replace("down_hours", "")
    return view.known(columns_of(RESULTS[table], names))


def _tiles(visit: Visit, view: View, table: str, row: Row) -> list[tuple[str, Any]]:
    names = _HEADLINE.replace("ship_failures", "failures") if table == "equipment_ram" else _HEADLINE
    columns = _columns(view, table, names) if row else []
    return [(visit.t.title(column), cell(visit, row, column, marks=view.marks)) for column in columns]


def _jobs(visit: Visit, view: View, ship: str, equipment: str | None) -> PagedTable:
    """The latest first, narrowed to what the user looks for."""
    wanted = (visit.query.get("outcome") or None, visit.query.get("find", "").strip())
    jobs = view.frame(view.sql("fleetram.workbench", "jobs"), ship, equipment, *wanted)
    return listing(visit, columns_of(RESULTS["jobs"], _OF_JOBS), jobs, links_on(visit, ship), key="jobs")
