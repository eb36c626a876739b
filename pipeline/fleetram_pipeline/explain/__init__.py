"""How a figure came about, down to file and row."""

from pathlib import Path

from fleetram_pipeline.explain.explanation import Explanation
from fleetram_pipeline.explain.figures import explain_equipment, explain_ship
from fleetram_pipeline.explain.job import explain_jobs
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.warehouse.connection import reading, value


def explain(warehouse: Path, ship: str, equipment: str | None, job: str | None) -> list[Explanation]:
    with reading(warehouse) as db:
        ship = spelled(db, ship, "a ship", "SELECT ship_id FROM records.ships")
        if not value(db, "SELECT count(*) FROM windows WHERE ship_id = ?", ship):
            raise FleetramError(
                f"{ship} has no window, and so no figures. Check that operating_hours has rows for her, on days when "
                "she was in service and in years that have consumption lines."
            )
        if equipment is not None:
            query = (
                "SELECT equipment_id FROM equipment_ram WHERE ship_id = $1 UNION SELECT equipment_id FROM lines "
                "WHERE ship_id = $1"
            )
            equipment = spelled(db, equipment, f"equipment of {ship}", query, ship)
        if job is not None:
            return explain_jobs(db, ship, equipment, job)
        return explain_equipment(db, ship, equipment) if equipment else explain_ship(db, ship)
