"""Draft a study from a ship's records: an item for each equipment that stops her, or one for each of her units."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.mission.laws import SHAPED, mean_per_scale
from fleetram_pipeline.mission.record import clear_share
from fleetram_pipeline.mission.study import Row
from fleetram_pipeline.studies.drafts import clock_notes, prepare, query, require_levels, write_draft
from fleetram_pipeline.studies.reading import id_key
from fleetram_pipeline.view import opened
from fleetram_schemas.message import Message, in_language, joined
from fleetram_schemas.settings import Settings

MISSION_HOURS = 120
_ECHELON = "SHIP"
Rows = list[dict[str, Any]]
NO_RECORD = Message(
    "In her last twelve months she ran too little for one such mission, so there is no record to show beside it"
)
_RATE_BASES = {
    "no_failure": Message("no failure in the class: the rate that can be claimed with 50% confidence"),
    "class": Message("the class's rate"),
    "own": Message("her rate, drawn towards the class's"),
}


def draft(
    warehouse: Path, folder: Path, ship: str, lang: str | None, all_failures: bool
) -> tuple[list[Path], list[Message]]:
    """The files written, and what their reader should know."""
    with opened(warehouse) as view:
        settings = prepare(view, all_failures=all_failures)
        if not all_failures:
            require_levels(view, drafting=True)
        levels_known = view.levels_known
        ids = dict(query(view, __package__, "ship_names").iter_rows())
        ship = ids[view.spelled(ship, Message("a ship with results"), "SELECT name FROM ship_names")]
        view.db.execute("SET VARIABLE ship_id = ?", [ship])
        *_, fitted = (query(view, __package__, f"fitted_{name}") for name in ("rates", "stops", "delays", "equipment"))
        last_year = query(view, __package__, "last_year").row(0, named=True)
    _require_rates(ship, fitted, all_failures)
    settings = settings.model_copy(update={"lang": lang or settings.lang})
    rows = _tables(fitted.to_dicts(), settings, all_failures)
    notes = [*clock_notes(settings), *of_the_draft(fitted, MISSION_HOURS, all_failures)]
    if not levels_known:
        notes.append(Message("Nothing says which failures stopped her, so there is no record to show beside it"))
    elif last_year["observed_hours"] > MISSION_HOURS:
        rows["mission_record"] = [_record(last_year, settings.lang)]
    else:
        notes.append(NO_RECORD)
    tables = {name: pl.DataFrame(table, infer_schema_length=None) for name, table in rows.items()}
    heading = Message("Drafted from the records of {ship} and her class.", ship=ship)
    return write_draft(folder, tables, settings, [heading, *notes]), notes


def _require_rates(ship: str, fitted: pl.DataFrame, all_failures: bool) -> None:
    if fitted.is_empty():
        raise FleetramError(
            Message(
                "The class of {ship} has no equipment or no operating hours, and so no rates. Load them.", ship=ship
            )
        )
    if not all_failures and not fitted["stop_rate"].count():
        raise FleetramError(
            Message(
                "The class of {ship} has had no ship failure, so nothing would stop her. "
                "Rate the parts that stop a ship in `parts`, or draft every failure with --all-failures.",
                ship=ship,
            )
        )


def _tables(fitted: Rows, settings: Settings, all_failures: bool) -> dict[str, Rows]:
    taken: set[str] = set()
    needed = [equipment for equipment in fitted if all_failures or equipment["stop_rate"]]
    ids = [_new_id(equipment["equipment_id"], taken) for equipment in needed]
    blocks, items = [], []
    for own_id, equipment in zip(ids, needed, strict=True):
        names = equipment["name"], equipment["name_ko"]
        name = next(filter(None, names[::-1] if settings.lang == "ko" else names), None)
        item = {"name": name, **_item(equipment, settings.lang, all_failures)}
        units = [own_id]
        if all_failures:
            units = [_new_id(f"{own_id}#{n + 1}", taken) for n in range(equipment["units_installed"])]
            counts = {"required": equipment["units_required"], "running": equipment["units_running"]}
            blocks.append({"block_id": own_id, "members": " ".join(units), **counts, "name": name})
        items += [{"item_id": unit, **item} for unit in units]
    return {
        "tasks": [{"task_id": "MISSION", "start_hours": 0, "end_hours": MISSION_HOURS, "needs": " ".join(ids)}],
        "blocks": blocks,
        "items": items,
        "echelons": [{"echelon_id": _ECHELON, "teams": None, "delay_hours": settings.minimum_delay_hours}],
    }


def _new_id(wanted: str, taken: set[str]) -> str:
    """One word, that no spreadsheet takes for a formula, and that is no other's."""
    name = re.sub(r"[\s,;]+|^[=+\-@']", "_", wanted)
    while id_key(name) in taken:
        name += "_"
    taken.add(id_key(name))
    return name


def _item(equipment: Row, lang: str, all_failures: bool) -> dict[str, Any]:
    repair, repair_basis = _repair(equipment)
    # In the ship's hours, so that the duty ratio is already in it.
    life = equipment["units_running"] / equipment["rate"] if all_failures else 1 / equipment["stop_rate"]
    return {
        "failure_law": "exponential",
        "scale_hours": life,
        "ageing": "in_use",
        **repair,
        "replace_echelon": _ECHELON,
        "long_delay_share": equipment["long_delay_share"],
        "long_delay_hours": equipment["long_delay_hours"],
        "note": in_language(joined("; ", [*of_a_rate(equipment, all_failures), repair_basis]), lang),
    }


def _repair(equipment: Row) -> tuple[dict[str, Any], Message]:
    law, shape = equipment["law"], equipment["shape"]
    if law and (law not in SHAPED or SHAPED[law][0] <= shape <= SHAPED[law][1]):
        hours = equipment["scale_hours"] * mean_per_scale(law, shape)
        basis = Message("the class's fitted repair law")
    elif equipment["mttr_hours"] is not None:
        law, hours, basis = "exponential", equipment["mttr_hours"], Message("the class's MTTR")
    else:
        law, hours, basis = "exponential", equipment["fleet_mttr_hours"], Message("the fleet's MTTR")
    return {"repair_law": law, "repair_shape": shape if law in SHAPED else None, "replace_hours": hours}, basis


def _record(last_year: Row, lang: str) -> dict[str, Any]:
    failures, hours = np.array(last_year["failure_hours"]), last_year["observed_hours"]
    first, last = last_year["first_day"], last_year["last_day"]
    note = Message("ship failures from {first} to {last}: {failures:,}", first=first, last=last, failures=len(failures))
    return {
        "recorded_success": clear_share(failures, hours, MISSION_HOURS),
        "stretch_hours": MISSION_HOURS,
        "observed_hours": hours,
        "note": in_language(note, lang),
    }


def of_a_rate(equipment: Row, all_failures: bool) -> list[Message]:
    failures, basis = equipment["failures"], _RATE_BASES[equipment["rate_basis"]]
    if factor := equipment["trend_factor"]:
        basis = Message("{basis}, × {factor:.2f} for the trend at her age", basis=basis, factor=factor)
    if all_failures:
        f3 = equipment["f3_failures"]
        return [Message("failures in the class: {failures}, of which F3: {f3}", failures=failures, f3=f3), basis]
    stops, share, own = equipment["stops"], equipment["stopping_share"], equipment["ship_factor"]
    return [
        Message("failures in the class: {failures}, of which ship failures: {stops}", failures=failures, stops=stops),
        basis,
        Message("× {share:.3g} that stop a ship, × {own:.2f} for her own ship failures", share=share, own=own),
    ]


def of_the_draft(fitted: pl.DataFrame, mission_hours: int, all_failures: bool) -> list[Message]:
    notes = [
        Message(
            "The one task lasts {mission_hours} operating hours and needs every item; edit tasks to fit the mission",
            mission_hours=mission_hours,
        ),
        _what_fails(fitted, all_failures),
        Message("The delays hold the shortages of spares as they were; teams and preventive work are left out"),
    ]
    if not all_failures and (deferred := fitted["deferred_stops"].sum()):
        notes.append(
            Message(
                "{deferred:,} ship failures of her class were deferred. Here they stop her at once, with no long delay",
                deferred=deferred,
            )
        )
    if fitted["fleet_mttr_hours"].has_nulls():
        notes.append(Message("The records hold no repair time, so replace_hours is blank; fill it in"))
    return notes


def _what_fails(fitted: pl.DataFrame, all_failures: bool) -> Message:
    if all_failures:
        return Message(
            "Every failure takes a unit down, even one with no effect on the mission (F3), so success is on the low "
            "side until what the mission can do without is taken out of needs"
        )
    stopping, equipment = f"{fitted['stop_rate'].count():,}", f"{fitted.height:,}"
    return Message(
        "The items are the {stopping} of her {equipment} equipment that have stopped a ship of her class, each at its "
        "rate of ship failures; for questions of redundancy, draft with --all-failures",
        stopping=stopping,
        equipment=equipment,
    )
