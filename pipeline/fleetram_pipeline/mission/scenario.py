"""Turn a checked study into the arrays that the event loop runs on."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from fleetram_pipeline.mission.diagrams import Diagrams
from fleetram_pipeline.mission.engine import world as w
from fleetram_pipeline.mission.engine.world import NEVER, NO_LIMIT, World
from fleetram_pipeline.mission.laws import EXPONENTIAL_SPREAD, mean_per_scale
from fleetram_pipeline.mission.study import Row, holder_of, mission_hours, read_mission
from fleetram_pipeline.studies.reading import Study, id_key
from fleetram_schemas.mission import LAWS

_MOST_STEPS = 10_000
"""A mission of more hours is charted in longer steps."""
_ROOM_FOR_REPAIRS = 16


@dataclass(frozen=True)
class Scenario:
    study: Study
    world: World
    tasks: list[Row | None]
    """The task of each phase; nothing for a gap."""


def read_scenario(path: Path) -> Scenario:
    study, diagrams = read_mission(path)
    items = _items(study)
    plans = np.flatnonzero(items["first_hours"] < NEVER)
    nodes, links, phases, tasks = _diagrams(study, diagrams)
    end = mission_hours(study)
    step = math.ceil(end / _MOST_STEPS)
    clock = {
        "end_hours": end,
        "step_hours": step,
        "first_away": len(items) + 1 + len(plans),
        "any_ages_in_use": items["ages_in_use"].any(),
    }
    world = World(
        clock=_array(w.CLOCK, [clock]),
        items=items,
        slots=_slots(items, plans),
        nodes=nodes,
        links=links,
        phases=phases,
        echelons=_echelons(study),
        hours=np.zeros(math.ceil(end / step), w.HOUR),
        history=np.zeros(0, w.ENTRY),
    )
    return Scenario(study, world, tasks)


def with_ideal_support(world: World) -> World:
    """No delay, and no lack of teams or spares: what is left of the downtime gives Aa."""
    items, echelons = world.items.copy(), world.echelons.copy()
    items["quantity"], items["repairable"], items["long_delay_share"] = NO_LIMIT, False, 0
    echelons["teams"], echelons["delay_hours"] = NO_LIMIT, 0
    return world._replace(items=items, echelons=echelons)


def with_instant_preventive(world: World) -> World:
    items = world.items.copy()
    items["duration_hours"] = 0
    return world._replace(items=items)


def _array(kind: np.dtype, rows: Sequence[Mapping[str, Any]]) -> np.ndarray:
    array = np.zeros(len(rows), kind)
    for index, row in enumerate(rows):
        for name, value in row.items():
            array[name][index] = value
    return array


def _given(value: float | None, blank: float) -> float:
    return blank if value is None else value


def _echelons(study: Study) -> np.ndarray:
    """The last stands for a blank echelon."""
    rows = [
        {
            "teams": _given(row.get("teams"), NO_LIMIT),
            "delay_hours": _given(row.get("delay_hours"), 0),
            "resupply_hours": _given(row.get("resupply_hours"), NEVER),
        }
        for row in (*study.rows("echelons"), {})
    ]
    return _array(w.ECHELON, rows)


def _items(study: Study) -> np.ndarray:
    items = study.rows("items")
    numbers = {item["item_id"]: number for number, item in enumerate(items)}
    echelons = {name: n for n, name in enumerate([*(row["echelon_id"] for row in study.rows("echelons")), None])}
    stock = {(row["echelon_id"], row["item_id"]): row["quantity"] for row in study.rows("spares")}
    plans = {row["item_id"]: row for row in study.rows("preventive")}
    rows = [
        {
            **_laws(item),
            **_plan(plans.get(item["item_id"])),
            # By name, not by place: adding or moving a row must leave the luck of the others as it was.
            "stream": int.from_bytes(hashlib.sha256(id_key(item["item_id"]).encode()).digest()[:8]),
            "replace_echelon": echelons[item["replace_echelon"]],
            "repair_echelon": echelons[item["repair_echelon"]],
            "long_delay_share": _given(item["long_delay_share"], 0),
            "long_delay_hours": _given(item["long_delay_hours"], 0),
            "holder": numbers[holder_of(item)],
            "quantity": stock.get((item["replace_echelon"], item["item_id"]), NO_LIMIT),
        }
        for item in items
    ]
    return _array(w.ITEM, rows)


def _laws(item: Row) -> dict[str, Any]:
    repair_shape = item["repair_shape"] or EXPONENTIAL_SPREAD.get(item["repair_law"], 1)
    mean = mean_per_scale(item["repair_law"], repair_shape)
    return {
        "failure_law": list(LAWS).index(item["failure_law"]),
        "shape": item["shape"] or 1,
        "scale": item["scale_hours"],
        "ages_in_use": item["ageing"] == "in_use",
        "repair_law": list(LAWS).index(item["repair_law"]),
        "repair_shape": repair_shape,
        "replace_scale": item["replace_hours"] / mean,
        "repair_scale": _given(item["repair_hours"], 0) / mean,
        "repairable": item["repair_hours"] is not None,
    }


def _plan(plan: Row | None) -> dict[str, float]:
    if plan is None:
        return {"first_hours": NEVER}
    first = _given(plan["first_hours"], plan["every_hours"])
    return {"first_hours": first, "every_hours": plan["every_hours"], "duration_hours": plan["duration_hours"]}


def _slots(items: np.ndarray, plans: np.ndarray) -> np.ndarray:
    installed = [{"item": number, "echelon": echelon} for number, echelon in enumerate(items["replace_echelon"])]
    planned = [{"item": number, "state": w.NEXT_PREVENTIVE} for number in plans]
    return _array(w.SLOT, [*installed, {"state": w.NEXT_PHASE}, *planned, *[{}] * _ROOM_FOR_REPAIRS])


def _diagrams(study: Study, diagrams: Diagrams) -> tuple[np.ndarray, np.ndarray, np.ndarray, list[Row | None]]:
    """Nodes, links, phases, and each phase's task. A task's needs are one more block, and a gap's an empty one."""
    distinct = list(dict.fromkeys([(), *diagrams.needs]))
    members: dict[Any, tuple[str, ...]] = {**diagrams.members, **{needs: needs for needs in distinct}}
    numbers = {name: n for n, name in enumerate([*study.tables["items"]["item_id"], *members])}
    blocks = {row["block_id"]: row for row in study.rows("blocks")}
    nodes = [{"required": 1}] * study.tables["items"].height + [
        {count: blocks.get(name, {}).get(count) or len(listed) for count in ("required", "running")}
        for name, listed in members.items()
    ]
    links: list[dict[str, int]] = []
    stretches = {}
    for needs in distinct:
        first, inside = len(links), {needs, *diagrams.under(needs)}
        for block in (name for name in members if name in inside):
            links += [
                {"block": numbers[block], "member": numbers[m], "position": at} for at, m in enumerate(members[block])
            ]
        stretches[needs] = {"root": numbers[needs], "first_link": first, "last_link": len(links)}
    phases, tasks = _phases(study, [stretches[needs] for needs in diagrams.needs], stretches[()])
    return _array(w.NODE, nodes), _array(w.LINK, links), phases, tasks


def _phases(study: Study, stretches: list[dict[str, int]], gap: dict[str, int]) -> tuple[np.ndarray, list[Row | None]]:
    phases: list[tuple[dict[str, float], Row | None]] = []
    reached = 0
    for task, stretch in zip(study.rows("tasks"), stretches, strict=True):
        if task["start_hours"] > reached:
            phases.append(({**gap, "end_hours": task["start_hours"]}, None))
        reached = task["end_hours"]
        phases.append(({**stretch, "end_hours": reached}, task))
    return _array(w.PHASE, [phase for phase, _ in phases]), [task for _, task in phases]
