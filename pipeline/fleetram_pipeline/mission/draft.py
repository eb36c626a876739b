"""Draft a study from a ship's records: an item for each unit, and a block for each equipment."""

import re
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.mission.laws import SHAPED, mean_per_scale
from fleetram_pipeline.mission.study import Row
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.studies.drafts import prepare, query, write_draft
from fleetram_pipeline.studies.reading import id_key
from fleetram_pipeline.warehouse.connection import reading
from fleetram_schemas.settings import Settings

MISSION_HOURS = 120
_ECHELON = "SHIP"


def draft(warehouse: Path, folder: Path, ship: str, lang: str | None) -> tuple[list[Path], list[str]]:
    """The files written, and what their reader should know."""
    with reading(warehouse) as db:
        ship = spelled(db, ship, "a ship with results", "SELECT ship_id FROM ship_ram")
        settings = prepare(db, ship_id=ship)
        *_, fitted = (query(db, __package__, f"fitted_{name}") for name in ("rates", "delays", "equipment"))
    if fitted.is_empty():
        raise FleetramError(f"The class of {ship} has no equipment or no operating hours, and so no rates. Load them.")
    settings = settings.model_copy(update={"lang": lang or settings.lang})
    notes = _notes(fitted)
    heading = f"Drafted from the records of {ship} and her class."
    return write_draft(folder, _tables(fitted.to_dicts(), settings), settings, [heading, *notes]), notes


def _tables(fitted: list[dict[str, Any]], settings: Settings) -> dict[str, pl.DataFrame]:
    taken: set[str] = set()
    block_ids = [_new_id(equipment["equipment_id"], taken) for equipment in fitted]
    blocks, items = [], []
    for block_id, equipment in zip(block_ids, fitted, strict=True):
        names = equipment["name"], equipment["name_ko"]
        name = next(filter(None, names[::-1] if settings.lang == "ko" else names), None)
        units = [_new_id(f"{block_id}#{n + 1}", taken) for n in range(equipment["units_installed"])]
        counts = {"required": equipment["units_required"], "running": equipment["units_running"]}
        blocks.append({"block_id": block_id, "members": " ".join(units), **counts, "name": name})
        items += [{"item_id": unit, "name": name, **_unit(equipment)} for unit in units]
    rows: dict[str, list[dict[str, Any]]] = {
        "tasks": [{"task_id": "MISSION", "start_hours": 0, "end_hours": MISSION_HOURS, "needs": " ".join(block_ids)}],
        "blocks": blocks,
        "items": items,
        "echelons": [{"echelon_id": _ECHELON, "teams": None, "delay_hours": settings.minimum_delay_hours}],
    }
    return {name: pl.DataFrame(table, infer_schema_length=None) for name, table in rows.items()}


def _new_id(wanted: str, taken: set[str]) -> str:
    """One word, that no spreadsheet takes for a formula, and that is no other's."""
    name = re.sub(r"[\s,;]+|^[=+\-@']", "_", wanted)
    while id_key(name) in taken:
        name += "_"
    taken.add(id_key(name))
    return name


def _unit(equipment: Row) -> dict[str, Any]:
    repair, repair_basis = _repair(equipment)
    failures = f"failures in the class: {equipment['failures']}, of which F3: {equipment['f3_failures']}"
    return {
        "failure_law": "exponential",
        # In the ship's hours, so that the duty ratio is already in it.
        "scale_hours": equipment["units_running"] / equipment["rate"],
        "ageing": "in_use",
        **repair,
        "replace_echelon": _ECHELON,
        "long_delay_share": equipment["long_delay_share"],
        "long_delay_hours": equipment["long_delay_hours"],
        "note": f"{failures}; {equipment['rate_basis']}; {repair_basis}",
    }


def _repair(equipment: Row) -> tuple[dict[str, Any], str]:
    law, shape = equipment["law"], equipment["shape"]
    if law and (law not in SHAPED or SHAPED[law][0] <= shape <= SHAPED[law][1]):
        hours, basis = equipment["scale_hours"] * mean_per_scale(law, shape), "the class's fitted repair law"
    elif equipment["mttr_hours"] is not None:
        law, hours, basis = "exponential", equipment["mttr_hours"], "the class's MTTR"
    else:
        law, hours, basis = "exponential", equipment["fleet_mttr_hours"], "the fleet's MTTR"
    return {"repair_law": law, "repair_shape": shape if law in SHAPED else None, "replace_hours": hours}, basis


def _notes(fitted: pl.DataFrame) -> list[str]:
    notes = [
        f"The one task lasts {MISSION_HOURS} operating hours and needs every equipment; edit tasks to fit the mission",
        "Every failure takes a unit down, even one with no effect on the mission (F3), so success is on the low side "
        "until what the mission can do without is taken out of needs",
        "The delays hold the shortages of spares as they were; teams and preventive work are left out",
    ]
    if fitted["fleet_mttr_hours"].has_nulls():
        notes.append("The records hold no repair time, so replace_hours is blank; fill it in")
    return notes
