"""What a spares result says in sentences, in the terminal and on its page."""

from collections.abc import Mapping, Sequence
from typing import Any

from fleetram_pipeline.messages.display import figure, shown
from fleetram_schemas.message import Message
from fleetram_schemas.spares_results import AO

Figures = Mapping[str, Any]
RECORD_TITLE = Message("Recorded beside modelled, with the stock as held")


def about_the_plan(figures: Figures) -> list[Message]:
    """What its cost is for, how near it comes to the best, and how near the model comes to the record."""
    said = []
    if figures["planned_cost"]:
        cost = figure(figures["planned_cost"])
        said.append(Message("Of the cost, {cost} is for planned changes.", cost=cost))
    if "gap" in figures:
        said.append(_how_good(figures["gap"], figures["target_ao"], "other_parts_cost" in figures))
    if figures.get("other_parts_cost"):
        cost = figure(figures["other_parts_cost"])
        said.append(
            Message(
                "Beyond what the target needs, the cost includes {cost} for failures that stop no system.", cost=cost
            )
        )
    if "recorded_ao" in figures:
        recorded, modelled = (shown(figures[name], AO) for name in ("recorded_ao", "modelled_ao"))
        said.append(
            Message(
                "With the stock as held, the model gives an Ao of {modelled}, and the record shows {recorded}.",
                modelled=modelled,
                recorded=recorded,
            )
        )
    return said


def beside_the_replay(recorded_ao: float, lists: Sequence[Figures]) -> Message:
    recorded = shown(recorded_ao, AO)
    replayed = shown(next(row["ao"] for row in lists if row["list"] == "actual"), AO)
    return Message(
        "The replay of the actual lists gives an Ao of {replayed}, and the record of those days shows {recorded}.",
        replayed=replayed,
        recorded=recorded,
    )


def human_error_total(fleet: int, quantity: int) -> Message:
    return Message("Spares for human error in {fleet:,} systems: {quantity:,}.", fleet=fleet, quantity=quantity)


def _how_good(gap: float | None, target_ao: float | None, weighs_stops: bool) -> Message:
    if gap is None and not target_ao:
        return Message("Part of the best plan fits no stage, so how near this one comes to the best is not known.")
    if gap is None:
        return Message(
            "The stages cannot pay for the cheapest plan that reaches the target Ao of {target_ao:.12g}.",
            target_ao=target_ao,
        )
    if gap <= 1e-9 and target_ao and weighs_stops:
        return Message("The target cannot be reached for less.")
    if gap <= 1e-9:
        return Message("No plan is better.")
    if target_ao:
        return Message(
            "What it spends on the target is at most {gap:.2%} above the least that gives every site {target_ao:.12g}.",
            gap=gap,
            target_ao=target_ao,
        )
    if weighs_stops:
        return Message(
            "Its backorders are at most {gap:.2%} above the least that the money can buy, counted in sets, and at a "
            "tenth where they stop no system.",
            gap=gap,
        )
    return Message("Its backorders are at most {gap:.2%} above the least that the money can buy.", gap=gap)
