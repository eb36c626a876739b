"""Figures: from the fleet to a ship and her equipment, with the formulas at each step."""

from datetime import date
from typing import Any

import polars as pl
from fastapi import APIRouter, Response

import fleetram
from fleetram.workbench.explained import findings_of, grave_lines, job_link, links_on, marks_of, sections
from fleetram.workbench.listings import Listing, Row, cell, columns_of, listing
from fleetram.workbench.own_files import OwnFile
from fleetram.workbench.periods import chosen_period, periods_of
from fleetram.workbench.visit import Visit, Visiting, link
from fleetram_pipeline.explain.equipment import explain_equipment
from fleetram_pipeline.explain.explanation import Explanation
from fleetram_pipeline.explain.formulas import amounts
from fleetram_pipeline.explain.ship import explain_ship
from fleetram_pipeline.reports.blocks import DoubtOf
from fleetram_pipeline.results.findings import nothing_rated
from fleetram_pipeline.results.findings_told import NOTHING_RATED
from fleetram_pipeline.results.periods import between
from fleetram_pipeline.warehouse.connection import Database, rows, sql_file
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
_OF_JOBS = "job_id source equipment_id occurred_at outcome repair_hours delay_hours override_reason"
_WITHOUT_RATINGS = {"ship_id", "ship_class", "ships", "equipment_id", "name", "operating_hours", "jobs"}
_POOLED = ("fleet_ram", "class_ram", "ship_ram")
_WORKING_OUT = Message("Working out the period")


@router.get("/figures")
def fleet(visit: Visiting) -> Response:
    run = visit.standing.run
    if not run:
        return visit.no_figures(PURPOSE)
    period = chosen_period(visit)
    with visit.reading() as db:
        findings, unrated, grave = findings_of(visit, db), nothing_rated(db), grave_lines(db)
        tables = {name: db.sql(f"FROM {name} ORDER BY ALL").pl() for name in _POOLED}
    if period:
        tables = _between(visit, period.first_day, period.last_day)
    marks = marks_of(findings)
    [whole] = [row for row in tables["fleet_ram"].to_dicts() if row["ships"]] or [{}]

    def to_ship(row: Row) -> str:
        return link("figures/ship", ship=row["ship_id"], period=visit.query.get("period") or None)

    ships = tables["ship_ram"].sort("ship_class", "ship_id")
    ship_columns = _columns("ship_ram", f"ship_id ship_class {_FIGURES}", unrated)
    class_columns = _columns("class_ram", f"ship_class ships {_FIGURES}", unrated)
    overrides = OwnFile(visit.bench, OVERRIDES).rows()
    return visit.page(
        "fleet",
        period=period,
        periods=periods_of(run),
        grave=grave,
        withheld=NOTHING_RATED if unrated else None,
        tiles=[] if unrated else _tiles(visit, "fleet_ram", whole, marks),
        sums=amounts(whole) if whole and not unrated else None,
        # The fleet's Ao leaves out a ship that has none, and her hours are in its sums.
        ao_of_all=not ships["ao"].has_nulls(),
        ships=listing(visit, ship_columns, ships, {"ship_id": to_ship, "ao": to_ship}, marks),
        classes=listing(visit, class_columns, tables["class_ram"], marks=marks, key="classes"),
        findings=listing(visit, columns_of(doubts.FINDINGS, "severity ship_id message advice"), findings, key="doubts"),
        overrides=listing(
            visit,
            columns_of(OVERRIDES, "ship_id job_id equipment_id outcome reason"),
            overrides,
            {"job_id": job_link},
            key="overrides",
        ),
    )


@router.get("/figures/ship")
def ship(visit: Visiting, ship: str) -> Response:
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    period = chosen_period(visit)
    with visit.reading() as db:
        marks, unrated, grave = marks_of(findings_of(visit, db)), nothing_rated(db), grave_lines(db)
        figures = db.sql("FROM ship_ram WHERE ship_id = ?", params=[ship]).pl()
        order = "ORDER BY down_hours DESC, jobs DESC, equipment_id"
        equipment = db.sql(f"FROM equipment_ram WHERE ship_id = ? {order}", params=[ship]).pl()
        jobs = _jobs(visit, db, ship, None)
        explanations = explain_ship(db, ship) if figures.height else _looked_up(visit, ship, None)
    if period:
        figures = _between(visit, period.first_day, period.last_day)["ship_ram"].filter(ship_id=ship)
    links = links_on(ship)
    return visit.page(
        "explained",
        trail=[],
        title=ship,
        grave=grave,
        period=period,
        periods=periods_of(visit.standing.run),
        tiles=[] if unrated or figures.is_empty() else _tiles(visit, "ship_ram", figures.row(0, named=True), marks),
        sections=sections(visit, explanations, ship),
        equipment=listing(visit, _columns("equipment_ram", _OF_EQUIPMENT, unrated), equipment, links, marks, "units"),
        jobs=jobs,
        outcome=RESULTS["jobs"]["outcome"],
        whatif=link("figures/whatif", ship=ship),
    )


@router.get("/figures/equipment")
def equipment(visit: Visiting, ship: str, equipment: str) -> Response:
    if not visit.standing.run:
        return visit.no_figures(PURPOSE)
    with visit.reading() as db:
        marks, unrated, grave = marks_of(findings_of(visit, db)), nothing_rated(db), grave_lines(db)
        [figures] = rows(db, "FROM equipment_ram WHERE ship_id = ? AND equipment_id = ?", ship, equipment) or [{}]
        jobs = _jobs(visit, db, ship, equipment)
        explanations = explain_equipment(db, ship, equipment) if figures else _looked_up(visit, ship, equipment)
    return visit.page(
        "explained",
        trail=[(ship, link("figures/ship", ship=ship))],
        title=equipment,
        grave=grave,
        period=None,
        periods=None,
        tiles=[] if unrated else _tiles(visit, "equipment_ram", figures, marks),
        sections=sections(visit, explanations, ship),
        equipment=None,
        jobs=jobs,
        outcome=RESULTS["jobs"]["outcome"],
        whatif=link("figures/whatif", ship=ship, cure=equipment),
    )


def _looked_up(visit: Visit, ship: str, equipment: str | None) -> list[Explanation]:
    """For a name that has no figures, the command says why. It is slower, since it opens the warehouse again."""
    return fleetram.explain(ship, equipment, warehouse=visit.bench.warehouse)


def _between(visit: Visit, first_day: date, last_day: date) -> dict[str, pl.DataFrame]:
    def work() -> dict[str, pl.DataFrame]:
        with visit.reading() as db:
            return {name: between(db, name, first_day, last_day) for name in _POOLED}

    key = ("period", visit.bench.warehouse_stamp(), first_day, last_day)
    return visit.bench.background.answer(key, _WORKING_OUT, work)


def _columns(table: str, names: str, unrated: bool) -> list[Column]:
    """While no part is rated, no failure can be known: a figure would be a perfect one, and false."""
    return [column for column in columns_of(RESULTS[table], names) if not unrated or column.name in _WITHOUT_RATINGS]


def _tiles(visit: Visit, table: str, row: Row, marks: DoubtOf) -> list[tuple[str, Any]]:
    if not row:
        return []
    names = _HEADLINE.replace("ship_failures", "failures") if table == "equipment_ram" else _HEADLINE
    return [
        (visit.t.title(column), cell(visit, row, column, marks=marks)) for column in columns_of(RESULTS[table], names)
    ]


def _jobs(visit: Visit, db: Database, ship: str, equipment: str | None) -> Listing:
    """The latest first, narrowed to the period and to what the user looks for."""
    period = chosen_period(visit)
    days = (period.first_day, period.last_day) if period else (None, None)
    wanted = (visit.query.get("outcome") or None, visit.query.get("find", "").strip())
    jobs = db.sql(sql_file("fleetram.workbench", "jobs"), params=[ship, equipment, *days, *wanted]).pl()
    return listing(visit, columns_of(RESULTS["jobs"], _OF_JOBS), jobs, links_on(ship), key="jobs")
