"""Mending: a failure that is found waits out a delay, then for a spare, then for a team, and is replaced.

The failed unit waits out its repairing echelon's delay, then for a team there, and returns to stock.
"""

from fleetram_pipeline.mission.engine import draws, step
from fleetram_pipeline.mission.engine.tally import note
from fleetram_pipeline.mission.engine.world import (
    DELAYED,
    IDLE,
    IN_WORK,
    NEVER,
    NO_SPARE,
    NO_TEAM,
    NOBODY,
    Event,
    Record,
    World,
)


@step
def report_failure(w: World, index: int) -> None:
    clock, item, slot = w.clock[0], w.items[index], w.slots[index]
    note(w, Event.FOUND.value, index)
    item.failures += 1
    item.total_failures += 1
    item.to_send = item.repairable
    # Drawn now, so that MTTR also counts the long jobs that the mission's end cuts short.
    slot.work_hours = draws.replacement_hours(clock, item)
    clock.any_jobs = True
    clock.failures += 1
    clock.replace_hours += slot.work_hours
    delay = item.long_delay_hours if draws.waits_long(clock, item) else w.echelons[slot.echelon].delay_hours
    slot.state, slot.due = DELAYED, clock.now + delay


@step
def take_spare(w: World, index: int) -> bool:
    """Whether there was one. If not, the item waits for a resupply or a repair, whichever comes first."""
    clock, slot = w.clock[0], w.slots[index]
    holder, echelon = w.items[w.items[index].holder], w.echelons[slot.echelon]
    if holder.stock >= 1:
        holder.stock -= 1
        return True
    note(w, Event.WAITS_FOR_SPARE.value, index)
    echelon.spare_waits += 1
    _queue(clock, slot, NO_SPARE, clock.now + echelon.resupply_hours)
    return False


@step
def ask_for_team(w: World, index: int) -> None:
    clock, slot = w.clock[0], w.slots[index]
    echelon, installed = w.echelons[slot.echelon], index < len(w.items)
    if echelon.busy < echelon.teams:
        note(w, (Event.REPLACEMENT_STARTS if installed else Event.REPAIR_STARTS).value, slot.item)
        echelon.busy += 1
        slot.state, slot.due = IN_WORK, clock.now + slot.work_hours
    else:
        note(w, (Event.WAITS_FOR_TEAM if installed else Event.REPAIR_WAITS_FOR_TEAM).value, slot.item)
        echelon.team_waits += 1
        _queue(clock, slot, NO_TEAM, NEVER)


@step
def _queue(clock: Record, slot: Record, state: int, due: float) -> None:
    clock.tickets += 1
    slot.state, slot.due, slot.ticket = state, due, clock.tickets


@step
def free_team(w: World, echelon: int) -> int:
    """Returns the job that has waited longest for it, if any."""
    w.echelons[echelon].busy -= 1
    first = NOBODY
    for index in range(w.clock[0].slots_used):
        slot = w.slots[index]
        if slot.state == NO_TEAM and slot.echelon == echelon and (first < 0 or slot.ticket < w.slots[first].ticket):
            first = index
    return first


@step
def return_to_stock(w: World, index: int) -> int:
    """Returns the item that has waited longest for this unit, if any."""
    unit = w.slots[index]
    note(w, Event.REPAIRED.value, unit.item)
    unit.state, unit.due = IDLE, NEVER
    holder, first = w.items[unit.item].holder, NOBODY
    for other in range(len(w.items)):
        slot = w.slots[other]
        waits = slot.state == NO_SPARE and w.items[other].holder == holder
        if waits and (first < 0 or slot.ticket < w.slots[first].ticket):
            first = other
    # A unit beyond the allowance pays back a resupply. Kept, it would let each shortage enlarge the stock for good.
    if first < 0 and w.items[holder].stock < w.items[holder].quantity:
        w.items[holder].stock += 1
    return first


@step
def send_for_repair(w: World, index: int) -> None:
    """Once for each failure, if its unit can be repaired."""
    clock, item = w.clock[0], w.items[index]
    if not item.to_send:
        return
    item.to_send = False
    free = clock.first_away
    while free < clock.slots_used and w.slots[free].state != IDLE:
        free += 1
    if free == len(w.slots):
        clock.overflowed = True
        return
    note(w, Event.SENT_FOR_REPAIR.value, index)
    clock.slots_used = max(clock.slots_used, free + 1)
    unit = w.slots[free]
    unit.item, unit.echelon, unit.work_hours = index, item.repair_echelon, draws.repair_hours(clock, item)
    unit.state, unit.due = DELAYED, clock.now + w.echelons[unit.echelon].delay_hours
