"""What the reader of a drafted mission should know: all that was assumed, and where each rate came from."""

import polars as pl

from fleetram_pipeline.mission.study import Row
from fleetram_schemas.message import Message

NO_RECORD = Message(
    "In her last twelve months she ran too little for one such mission, so there is no record to show beside it"
)
_RATE_BASES = {
    "no_failure": Message("no failure in the class: the rate that can be claimed with 50% confidence"),
    "class": Message("the class's rate"),
    "own": Message("her rate, drawn towards the class's"),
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
