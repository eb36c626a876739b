"""Read a mission study, and refuse one that makes no sense."""

from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.mission.diagrams import Diagrams, read_diagrams
from fleetram_pipeline.mission.laws import SHAPED, mean_per_scale
from fleetram_pipeline.studies.reading import PLACE, Study, read_study
from fleetram_schemas.mission import MISSION_INPUTS

Row = Mapping[str, Any]
MOST_EVENTS = 1_000_000
"""Of one item in one run. More is a slip of units, and would run for days."""


def read_mission(path: Path) -> tuple[Study, Diagrams]:
    study = read_study(path, MISSION_INPUTS, ("tasks", "items"))
    study.tables["tasks"] = study.tables["tasks"].sort("start_hours", maintain_order=True)
    _link(study)
    diagrams = read_diagrams(study)
    _check_tasks(study)
    for item in study.rows("items"):
        _check_laws(study, item)
        _check_long_delay(study, item)
    for plan in study.rows("preventive"):
        _check_plan(study, plan)
    study.refuse_if_faulty()
    # These follow the links, so they wait until all of those are sound.
    _check_spares(study)
    study.refuse_if_faulty()
    _warn_of_idle_rows(study, diagrams)
    _warn_of_rates(study)
    return study, diagrams


def mission_hours(study: Study) -> float:
    return float(study.tables["tasks"]["end_hours"].to_numpy().max())


def _link(study: Study) -> None:
    items = [row["item_id"] for row in study.rows("items")]
    echelons = [row["echelon_id"] for row in study.rows("echelons")]
    for table, column in (("items", "replace_echelon"), ("items", "repair_echelon"), ("spares", "echelon_id")):
        study.link(table, column, echelons, "in echelons")
    for table, column in (("items", "spares_of"), ("spares", "item_id"), ("preventive", "item_id")):
        study.link(table, column, items, "in items")


def _check_tasks(study: Study) -> None:
    tasks = study.rows("tasks")
    for task in tasks:
        if task["end_hours"] <= task["start_hours"]:
            study.fault(task, "end_hours", "is not after start_hours; correct one of them")
    for earlier, task in pairwise(tasks):
        if task["start_hours"] < earlier["end_hours"]:
            overlap = f"{task['task_id']} starts at {task['start_hours']:.15g}, before {earlier['task_id']} ends at"
            cure = "move one, or make the overlap a task that has the needs of both"
            study.fault(task, "start_hours", f"{overlap} {earlier['end_hours']:.15g} ({earlier[PLACE]}); {cure}")


def _check_laws(study: Study, item: Row) -> None:
    for law, shape in (("failure_law", "shape"), ("repair_law", "repair_shape")):
        if item[law] not in SHAPED and item[shape] not in (None, 1):
            study.warnings.append(f"{item[PLACE]}: {shape} is ignored, because {law} is {item[law]}")
        elif item[law] in SHAPED and item[shape] and not SHAPED[item[law]][0] <= item[shape] <= SHAPED[item[law]][1]:
            low, high = SHAPED[item[law]]
            study.fault(item, shape, f"must be from {low} to {high} for a {item[law]} law; correct it")
            return
    if item["repair_law"] in SHAPED and item["repair_shape"] is None:
        study.warnings.append(f"{item[PLACE]}: with no repair_shape, repair times spread as widely as exponential ones")
    if item["failure_law"] in SHAPED and item["shape"] is None:
        study.fault(item, "shape", f"is blank, but a {item['failure_law']} law needs one; fill it in")
    elif mission_hours(study) > MOST_EVENTS * item["scale_hours"] * mean_per_scale(item["failure_law"], item["shape"]):
        study.fault(item, "scale_hours", "gives over a million failures in a mission; give a life in hours, not a rate")


def _check_long_delay(study: Study, item: Row) -> None:
    for given, other in (("long_delay_share", "long_delay_hours"), ("long_delay_hours", "long_delay_share")):
        if item[given] and item[other] is None:
            study.fault(item, other, f"is blank, but {given} is not; fill in both, or neither")


def _check_plan(study: Study, plan: Row) -> None:
    if plan["duration_hours"] >= plan["every_hours"]:
        study.fault(plan, "duration_hours", "is not less than every_hours, so the work never ends; correct one of them")
    elif mission_hours(study) > MOST_EVENTS * plan["every_hours"]:
        study.fault(plan, "every_hours", "comes over a million times in a mission; give the period in hours")


def holder_of(item: Row) -> str:
    """The item under which its spares are listed."""
    return str(item["spares_of"] or item["item_id"])


def _check_spares(study: Study) -> None:
    items = {item["item_id"]: item for item in study.rows("items")}
    for item in items.values():
        holder = items[holder_of(item)]
        if holder_of(holder) != holder["item_id"]:
            study.fault(item, "spares_of", f"{holder['item_id']} shares the spares of {holder_of(holder)}; name that")
        elif holder["replace_echelon"] != item["replace_echelon"]:
            study.fault(item, "spares_of", f"{holder['item_id']} has another replace_echelon; give both the same")
    stocked = {(row["echelon_id"], row["item_id"]) for row in study.rows("spares")}
    for row in study.rows("spares"):
        item = items[row["item_id"]]
        name, echelon = item["item_id"], item["replace_echelon"]
        elsewhere = f"{row['echelon_id']} does not replace {name}, so these spares would never be drawn"
        if holder_of(item) != name:
            study.fault(row, "item_id", f"{name} shares the spares of {holder_of(item)}; list them under that")
        elif (echelon, name) not in stocked:
            # Passing over this row would leave the item with no limit at all.
            cure = f"list them at {echelon}" if echelon else f"give it a replace_echelon in {item[PLACE]}"
            study.fault(row, "echelon_id", f"{elsewhere}; {cure}")
        elif row["echelon_id"] != echelon:
            study.warnings.append(f"{row[PLACE]}: {elsewhere}; resupply_hours of {echelon} can stand for them")


def _warn_of_rates(study: Study) -> None:
    for item in study.rows("items"):
        if item["scale_hours"] < min(1, mission_hours(study) / 1000):
            study.warnings.append(f"{item[PLACE]}: scale_hours is under an hour; it is a life, not a failure rate")


def _warn_of_idle_rows(study: Study, diagrams: Diagrams) -> None:
    items, tasks = study.rows("items"), study.rows("tasks")
    needed = {name for needs in set(diagrams.needs) for name in diagrams.under(needs)}
    used = {item[column] for item in items for column in ("replace_echelon", "repair_echelon")}
    for what, names in {
        "No task needs these items": [item["item_id"] for item in items if item["item_id"] not in needed],
        "No item names these echelons": [
            e["echelon_id"] for e in study.rows("echelons") if e["echelon_id"] not in used
        ],
        "These items have a repair_echelon but no repair_hours, so their failed units are scrapped": [
            item["item_id"] for item in items if item["repair_echelon"] and item["repair_hours"] is None
        ],
    }.items():
        if names:
            study.warnings.append(f"{what}: {', '.join(names[:10])}{', …' * (len(names) > 10)}")
    if gaps := tasks[0]["start_hours"] + sum(b["start_hours"] - a["end_hours"] for a, b in pairwise(tasks)):
        study.warnings.append(f"{figure(gaps)} h of {figure(mission_hours(study))} h lie in no task, and count as up")
