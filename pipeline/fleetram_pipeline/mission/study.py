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
        problem = Message(
            "a study has one record; keep one row", "임무기록은 하나만 둘 수 있습니다. 한 행만 남기십시오"
        )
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
            study.fault(
                task,
                "end_hours",
                Message(
                    "is not after start_hours; correct one of them",
                    "시작시간보다 늦지 않습니다. 둘 중 잘못된 값을 고치십시오",
                ),
            )
    for earlier, task in pairwise(tasks):
        if task["start_hours"] < earlier["end_hours"]:
            starts, ends, other = f"{task['start_hours']:.15g}", f"{earlier['end_hours']:.15g}", place(earlier)
            problem = Message(
                f"{task['task_id']} starts at {starts}, before {earlier['task_id']} ends at {ends} ({other}); "
                "move one, or make the overlap a task that has the needs of both",
                f"{task['task_id']}의 시작({starts})이 {earlier['task_id']}의 종료({ends}, "
                f"{other.korean})보다 이릅니다. "
                "한쪽을 옮기거나, 겹치는 구간을 양쪽의 필요기능을 모두 갖춘 과업으로 만드십시오",
            )
            study.fault(task, "start_hours", problem)


def _check_laws(study: Study, item: Row) -> None:
    for column, shape in (("failure_law", "shape"), ("repair_law", "repair_shape")):
        law, law_ko = item[column], LAWS[item[column]][0]
        if law not in SHAPED and item[shape] not in (None, 1):
            study.warn(
                item,
                Message(
                    f"{shape} is ignored, because {column} is {law}",
                    f"{law_ko} 분포에서는 {ITEMS[shape].korean} 값을 쓰지 않습니다",
                ),
            )
        elif law in SHAPED and item[shape] and not SHAPED[law][0] <= item[shape] <= SHAPED[law][1]:
            low, high = SHAPED[law]
            study.fault(
                item,
                shape,
                Message(
                    f"must be from {low} to {high} for a {law} law; correct it",
                    f"{law_ko} 분포에서는 {low} 이상 {high} 이하여야 합니다. 값을 고치십시오",
                ),
            )
            return
    if item["repair_law"] in SHAPED and item["repair_shape"] is None:
        study.warn(
            item,
            Message(
                "with no repair_shape, repair times spread as widely as exponential ones",
                "수리형상모수가 없어 수리시간의 산포를 지수분포와 같다고 봅니다",
            ),
        )
    law = item["failure_law"]
    if law in SHAPED and item["shape"] is None:
        study.fault(
            item,
            "shape",
            Message(
                f"is blank, but a {law} law needs one; fill it in",
                f"{LAWS[law][0]} 분포에 필요한데 비어 있습니다. 값을 입력하십시오",
            ),
        )
    elif mission_hours(study) > MOST_EVENTS * item["scale_hours"] * mean_per_scale(law, item["shape"]):
        study.fault(
            item,
            "scale_hours",
            Message(
                "gives over a million failures in a mission; give a life in hours, not a rate",
                "임무 1회의 고장이 100만 건을 넘게 됩니다. 고장률이 아닌 수명을 시간 단위로 입력하십시오",
            ),
        )


def _check_long_delay(study: Study, item: Row) -> None:
    for given, other in (("long_delay_share", "long_delay_hours"), ("long_delay_hours", "long_delay_share")):
        if item[given] and item[other] is None:
            study.fault(
                item,
                other,
                Message(
                    f"is blank, but {given} is not; fill in both, or neither",
                    f"{ITEMS[given].korean} 값은 있는데 비어 있습니다. 둘 다 입력하거나 둘 다 비우십시오",
                ),
            )


def _check_plan(study: Study, plan: Row) -> None:
    if plan["duration_hours"] >= plan["every_hours"]:
        study.fault(
            plan,
            "duration_hours",
            Message(
                "is not less than every_hours, so the work never ends; correct one of them",
                "정비주기보다 짧지 않아 정비가 끝나지 않습니다. 둘 중 잘못된 값을 고치십시오",
            ),
        )
    elif mission_hours(study) > MOST_EVENTS * plan["every_hours"]:
        study.fault(
            plan,
            "every_hours",
            Message(
                "comes over a million times in a mission; give the period in hours",
                "임무 1회에 100만 번 넘게 돌아옵니다. 주기를 시간 단위로 입력하십시오",
            ),
        )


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
                    f"{holder['item_id']} shares the spares of {holder_of(holder)}; name that",
                    f"그 품목({holder['item_id']})도 {holder_of(holder)}의 예비품을 함께 씁니다. 그쪽을 지정하십시오",
                ),
            )
        elif holder["replace_echelon"] != item["replace_echelon"]:
            study.fault(
                item,
                "spares_of",
                Message(
                    f"{holder['item_id']} has another replace_echelon; give both the same",
                    f"{holder['item_id']}의 교환계단이 다릅니다. 두 품목의 교환계단을 같게 하십시오",
                ),
            )
    stocked = {(row["echelon_id"], row["item_id"]) for row in study.rows("spares")}
    for row in study.rows("spares"):
        item = items[row["item_id"]]
        name, echelon = item["item_id"], item["replace_echelon"]
        elsewhere = Message(
            f"{row['echelon_id']} does not replace {name}, so these spares would never be drawn",
            f"{name}의 교환계단이 아니어서({row['echelon_id']}) 이 예비품은 쓰이지 않습니다",
        )
        if holder_of(item) != name:
            study.fault(
                row,
                "item_id",
                Message(
                    f"{name} shares the spares of {holder_of(item)}; list them under that",
                    f"이 품목({name})은 {holder_of(item)}의 예비품을 함께 씁니다. 그 품목의 예비품으로 적으십시오",
                ),
            )
        elif (echelon, name) not in stocked:
            # Passing over this row would leave the item with no limit at all.
            cure = Message(f"list them at {echelon}", f"{echelon}의 예비품으로 적으십시오")
            if not echelon:
                cure = Message(
                    f"give it a replace_echelon in {place(item)}", f"{place(item).korean}에 교환계단을 입력하십시오"
                )
            study.fault(row, "echelon_id", Message(f"{elsewhere}; {cure}", f"{elsewhere.korean}. {cure.korean}"))
        elif row["echelon_id"] != echelon:
            study.warn(
                row,
                Message(
                    f"{elsewhere}; resupply_hours of {echelon} can stand for them",
                    f"{elsewhere.korean}. {echelon}의 재보급시간으로 대신 나타낼 수 있습니다",
                ),
            )


def _warn_of_rates(study: Study) -> None:
    for item in study.rows("items"):
        if item["scale_hours"] < min(1, mission_hours(study) / 1000):
            study.warn(
                item,
                Message(
                    "scale_hours is under an hour; it is a life, not a failure rate",
                    "척도모수가 1시간 미만입니다. 이 값은 고장률이 아니라 수명입니다",
                ),
            )


def _warn_of_idle_rows(study: Study, diagrams: Diagrams) -> None:
    items, tasks = study.rows("items"), study.rows("tasks")
    needed = {name for needs in set(diagrams.needs) for name in diagrams.under(needs)}
    used = {item[column] for item in items for column in ("replace_echelon", "repair_echelon")}
    unneeded = [item["item_id"] for item in items if item["item_id"] not in needed]
    _warn_of(study, unneeded, Message("No task needs these items", "어느 과업에도 필요하지 않은 품목입니다"))
    unused = [row["echelon_id"] for row in study.rows("echelons") if row["echelon_id"] not in used]
    _warn_of(study, unused, Message("No item names these echelons", "어느 품목에도 지정되지 않은 정비계단입니다"))
    scrapped = [item["item_id"] for item in items if item["repair_echelon"] and item["repair_hours"] is None]
    _warn_of(
        study,
        scrapped,
        Message(
            "These items have a repair_echelon but no repair_hours, so their failed units are scrapped",
            "수리계단은 있으나 수리시간이 없어 고장품을 폐기하는 품목입니다",
        ),
    )
    if gaps := tasks[0]["start_hours"] + sum(b["start_hours"] - a["end_hours"] for a, b in pairwise(tasks)):
        study.warnings.append(
            Message(
                f"{figure(gaps)} h of {figure(mission_hours(study))} h lie in no task, and count as up",
                f"{figure(mission_hours(study))}시간 중 {figure(gaps)}시간은 과업이 없어 가동으로 봅니다",
            )
        )


def _warn_of(study: Study, names: list[str], what: Message) -> None:
    if names:
        listed = ", ".join([*names[:10], "…"] if len(names) > 10 else names)
        study.warnings.append(joined(": ", [what, listed]))
