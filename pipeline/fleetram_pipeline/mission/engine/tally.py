"""Counting: where the hours went, who lost the mission, and the history."""

from fleetram_pipeline.mission.engine import step
from fleetram_pipeline.mission.engine.world import IN_PREVENTIVE, NO_SPARE, NO_TEAM, NOBODY, Event, Record, World


@step
def note(w: World, event: int, item: int) -> None:
    clock = w.clock[0]
    if clock.entries < len(w.history):
        entry = w.history[clock.entries]
        entry.run, entry.at_hours, entry.phase, entry.event, entry.item = clock.run, clock.now, clock.phase, event, item
        clock.entries += 1


@step
def pass_time(w: World, until: float) -> None:
    """Nothing changes between now and `until`."""
    clock = w.clock[0]
    hours = until - clock.now
    if clock.any_jobs:
        for index in range(clock.slots_used):
            if w.slots[index].state <= IN_PREVENTIVE:
                _count_job(w, index, hours)
    if clock.down:
        clock.down_hours += hours
        w.phases[clock.phase].down_hours += hours
        for hour in range(_hour(w, clock.now), _hour(w, until) + 1):
            overlap = min(until, (hour + 1) * clock.step_hours) - max(clock.now, hour * clock.step_hours)
            w.hours[hour].down_hours += overlap
    clock.now = until


@step
def _hour(w: World, moment: float) -> int:
    return min(int(moment / w.clock[0].step_hours), len(w.hours) - 1)


@step
def _count_job(w: World, index: int, hours: float) -> None:
    clock, slot = w.clock[0], w.slots[index]
    item, echelon = w.items[slot.item], w.echelons[slot.echelon]
    if slot.state == NO_TEAM:
        echelon.team_wait_hours += hours
    elif slot.state == NO_SPARE:
        echelon.spare_wait_hours += hours
        item.spare_wait_hours += hours
    if index < len(w.items) and w.nodes[index].needed:
        item.down_hours += hours
        if w.nodes[index].blamed:
            item.blamed_hours += hours / clock.culprits
            clock.cause_hours[slot.state] += hours / clock.culprits


@step
def judge(w: World, phase: Record, down: bool) -> None:
    """Being down at all fails the task, and loses the mission."""
    clock = w.clock[0]
    if down != clock.down:
        note(w, (Event.SYSTEM_DOWN if down else Event.SYSTEM_UP).value, NOBODY)
    clock.down = down
    if not down:
        return
    clock.culprits = 0
    for index in range(len(w.items)):
        clock.culprits += w.nodes[index].blamed
    if not clock.phase_failed:
        clock.phase_failed = True
        phase.failed += 1
    if not clock.lost:
        _lose(w, phase)


@step
def _lose(w: World, phase: Record) -> None:
    clock = w.clock[0]
    clock.lost = True
    phase.lost += 1
    w.hours[_hour(w, clock.now)].lost += 1
    planned = False
    for index in range(len(w.items)):
        if w.nodes[index].blamed:
            w.items[index].lost += 1 / clock.culprits
            planned |= w.slots[index].state == IN_PREVENTIVE
    clock.preventive_losses += planned
