"""Read a mission study, and refuse one that makes no sense."""

from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.mission.diagrams import Diagrams, read_diagrams
from fleetram_pipeline.mission.laws import SHAPED, mean_per_scale
from fleetram_pipeline.studies.reading import Study, place, read_study
from fleetram_schemas.message import Message, joined
from fleetram_schemas.mission import ITEMS, LAWS, MISSION_INPUTS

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
    for record in study.rows("mission_record")[1:]:
        problem = Message("a study has one record; keep one row")
        study.fault(record, "recorded_success", problem)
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
    for table, column in (("items", "replace_echelon"), ("items", "repair_echelon"), ("spares", "echelon_id")):
        study.link_to(table, column, "echelons", "echelon_id")
    for table, column in (("items", "spares_of"), ("spares", "item_id"), ("preventive", "item_id")):
        study.link_to(table, column, "items", "item_id")


def _check_tasks(study: Study) -> None:
    tasks = study.rows("tasks")
    for task in tasks:
        if task["end_hours"] <= task["start_hours"]:
            study.fault(task, "end_hours", Message("is not after start_hours; correct one of them"))
    for earlier, task in pairwise(tasks):
        if task["start_hours"] < earlier["end_hours"]:
            starts, ends, other = f"{task['start_hours']:.15g}", f"{earlier['end_hours']:.15g}", place(earlier)
            problem = Message(
                "{task_id} starts at {starts}, before {earlier_id} ends at {ends} ({other}); "
                "move one, or make the overlap a task that has the needs of both",
                task_id=task["task_id"],
                starts=starts,
                earlier_id=earlier["task_id"],
                ends=ends,
                other=other,
            )
            study.fault(task, "start_hours", problem)


def _check_laws(study: Study, item: Row) -> None:
    for column, shape in (("failure_law", "shape"), ("repair_law", "repair_shape")):
        law = item[column]
        if law not in SHAPED and item[shape] not in (None, 1):
            because = Message.of(f"{column} is {law}", LAWS[law][0])
            study.warn(
                item, Message("{column} is ignored, because {because}", column=ITEMS[shape].named, because=because)
            )
        elif law in SHAPED and item[shape] and not SHAPED[law][0] <= item[shape] <= SHAPED[law][1]:
            low, high = SHAPED[law]
            study.fault(
                item,
                shape,
                Message(
                    "must be from {low} to {high} for a {law} law; correct it",
                    low=low,
                    high=high,
                    law=ITEMS[column].word(law),
                ),
            )
            return
    if item["repair_law"] in SHAPED and item["repair_shape"] is None:
        study.warn(item, Message("with no repair_shape, repair times spread as widely as exponential ones"))
    law = item["failure_law"]
    if law in SHAPED and item["shape"] is None:
        study.fault(
            item,
            "shape",
            Message("is blank, but a {law} law needs one; fill it in", law=ITEMS["failure_law"].word(law)),
        )
    elif mission_hours(study) > MOST_EVENTS * item["scale_hours"] * mean_per_scale(law, item["shape"]):
        study.fault(
            item, "scale_hours", Message("gives over a million failures in a mission; give a life in hours, not a rate")
        )


def _check_long_delay(study: Study, item: Row) -> None:
    for given, other in (("long_delay_share", "long_delay_hours"), ("long_delay_hours", "long_delay_share")):
        if item[given] and item[other] is None:
            study.fault(
                item,
                other,
                Message("is blank, but {column} is not; fill in both, or neither", column=ITEMS[given].named),
            )


def _check_plan(study: Study, plan: Row) -> None:
    if plan["duration_hours"] >= plan["every_hours"]:
        study.fault(
            plan, "duration_hours", Message("is not less than every_hours, so the work never ends; correct one of them")
        )
    elif mission_hours(study) > MOST_EVENTS * plan["every_hours"]:
        study.fault(plan, "every_hours", Message("comes over a million times in a mission; give the period in hours"))


def holder_of(item: Row) -> str:
    """The item under which its spares are listed."""
    return str(item["spares_of"] or item["item_id"])


def _check_spares(study: Study) -> None:
    items = {item["item_id"]: item for item in study.rows("items")}
    for item in items.values():
        holder = items[holder_of(item)]
        if holder_of(holder) != holder["item_id"]:
            study.fault(
                item,
                "spares_of",
                Message(
                    "{item_id} shares the spares of {holder}; name that",
                    item_id=holder["item_id"],
                    holder=holder_of(holder),
                ),
            )
        elif holder["replace_echelon"] != item["replace_echelon"]:
            study.fault(
                item,
                "spares_of",
                Message("{item_id} has another replace_echelon; give both the same", item_id=holder["item_id"]),
            )
    stocked = {(row["echelon_id"], row["item_id"]) for row in study.rows("spares")}
    for row in study.rows("spares"):
        item = items[row["item_id"]]
        name, echelon = item["item_id"], item["replace_echelon"]
        elsewhere = Message(
            "{echelon_id} does not replace {name}, so these spares would never be drawn",
            echelon_id=row["echelon_id"],
            name=name,
        )
        if holder_of(item) != name:
            study.fault(
                row,
                "item_id",
                Message("{name} shares the spares of {item}; list them under that", name=name, item=holder_of(item)),
            )
        elif (echelon, name) not in stocked:
            # Passing over this row would leave the item with no limit at all.
            cure = Message("list them at {echelon}", echelon=echelon)
            if not echelon:
                cure = Message("give it a replace_echelon in {place}", place=place(item))
            study.fault(
                row, "echelon_id", Message("{elsewhere}; {cure}", context="two clauses", elsewhere=elsewhere, cure=cure)
            )
        elif row["echelon_id"] != echelon:
            study.warn(
                row,
                Message(
                    "{elsewhere}; resupply_hours of {echelon} can stand for them", elsewhere=elsewhere, echelon=echelon
                ),
            )


def _warn_of_rates(study: Study) -> None:
    for item in study.rows("items"):
        if item["scale_hours"] < min(1, mission_hours(study) / 1000):
            study.warn(item, Message("scale_hours is under an hour; it is a life, not a failure rate"))


def _warn_of_idle_rows(study: Study, diagrams: Diagrams) -> None:
    items, tasks = study.rows("items"), study.rows("tasks")
    needed = {name for needs in set(diagrams.needs) for name in diagrams.under(needs)}
    used = {item[column] for item in items for column in ("replace_echelon", "repair_echelon")}
    unneeded = [item["item_id"] for item in items if item["item_id"] not in needed]
    _warn_of(study, unneeded, Message("No task needs these items"))
    unused = [row["echelon_id"] for row in study.rows("echelons") if row["echelon_id"] not in used]
    _warn_of(study, unused, Message("No item names these echelons"))
    scrapped = [item["item_id"] for item in items if item["repair_echelon"] and item["repair_hours"] is None]
    _warn_of(
        study,
        scrapped,
        Message("These items have a repair_echelon but no repair_hours, so their failed units are scrapped"),
    )
    if gaps := tasks[0]["start_hours"] + sum(b["start_hours"] - a["end_hours"] for a, b in pairwise(tasks)):
        study.warnings.append(
            Message(
                "{gaps} h of {study} h lie in no task, and count as up",
                gaps=figure(gaps),
                study=figure(mission_hours(study)),
            )
        )


def _warn_of(study: Study, names: list[str], what: Message) -> None:
    if names:
        listed = ", ".join([*names[:10], "…"] if len(names) > 10 else names)
        study.warnings.append(joined(": ", [what, listed]))
