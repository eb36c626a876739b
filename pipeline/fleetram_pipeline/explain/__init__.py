"""How a figure came about, down to file and row."""

from dataclasses import replace
from pathlib import Path

from fleetram_pipeline.explain.equipment import explain_equipment
from fleetram_pipeline.explain.explanation import Explanation, sql
from fleetram_pipeline.explain.job import explain_jobs
from fleetram_pipeline.explain.ship import explain_ship
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.findings_told import CALENDAR_TIME
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.results.queries import prepare_as_last_run
from fleetram_pipeline.warehouse.connection import Database, reading, value
from fleetram_schemas.message import Message


def explain(warehouse: Path, ship: str, equipment: str | None, job: str | None) -> list[Explanation]:
    with reading(warehouse) as db:
        settings = prepare_as_last_run(db)
        ship = _ship_with_a_window(db, ship)
        if equipment is not None:
            what = Message("equipment of {ship}", ship=ship)
            equipment = spelled(db, equipment, what, sql(db, "known_equipment"), ship, kind="equipment")
        if job is not None:
            head, *rest = explain_jobs(db, ship, equipment, job)
        else:
            head, *rest = explain_equipment(db, ship, equipment) if equipment else explain_ship(db, ship)
    if settings.clock == "calendar":
        head = replace(head, lines=(CALENDAR_TIME, *head.lines))
    return [head, *rest]


def _ship_with_a_window(db: Database, typed: str) -> str:
    ship = spelled(db, typed, Message("a ship"), sql(db, "known_ships"), kind="ship")
    if not value(db, "SELECT count(*) FROM windows WHERE ship_id = ?", ship):
        raise FleetramError(
            Message(
                "{ship} has no window, and so no figures. Check that operating_hours or meter_readings has rows for "
                "her, on days when she was in service and in years that have consumption lines.",
                ship=ship,
            )
        )
    return ship
