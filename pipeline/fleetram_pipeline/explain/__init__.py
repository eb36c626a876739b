"""How a figure came about, down to file and row."""

from dataclasses import replace
from pathlib import Path

from fleetram_pipeline.explain.equipment import explain_equipment
from fleetram_pipeline.explain.explanation import Explanation, sql
from fleetram_pipeline.explain.job import explain_jobs
from fleetram_pipeline.explain.ship import explain_ship
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.view import View, opened
from fleetram_pipeline.view.cautions import CALENDAR_TIME
from fleetram_schemas.message import Message


def explain(warehouse: Path, ship: str, equipment: str | None, job: str | None) -> list[Explanation]:
    with opened(warehouse) as view:
        ship = _ship_with_a_window(view, ship)
        if equipment is not None:
            what = Message("equipment of {ship}", ship=ship)
            equipment = view.spelled(equipment, what, sql(view, "known_equipment"), ship, kind="equipment")
        if job is not None:
            head, *rest = explain_jobs(view, ship, equipment, job)
        else:
            head, *rest = explain_equipment(view, ship, equipment) if equipment else explain_ship(view, ship)
    if view.settings.clock == "calendar":
        head = replace(head, lines=(CALENDAR_TIME, *head.lines))
    return [head, *rest]


def _ship_with_a_window(view: View, typed: str) -> str:
    ship = view.spelled(typed, Message("a ship"), sql(view, "known_ships"), kind="ship")
    if not view.value("SELECT count(*) FROM windows WHERE ship_id = ?", ship):
        raise FleetramError(
            Message(
                "{ship} has no window, and so no figures. Check that operating_hours or meter_readings has rows for "
                "her, on days when she was in service and in years that have consumption lines.",
                ship=ship,
            )
        )
    return ship
