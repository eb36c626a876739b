"""One run of a mission: take the next event, let the time pass, act on it, and look at the diagram again."""

import numpy as np

from fleetram_pipeline.mission.engine import diagram, draws, step, support
from fleetram_pipeline.mission.engine.tally import judge, note, pass_time
from fleetram_pipeline.mission.engine.world import (
    DELAYED,
    HIDDEN,
    IN_PREVENTIVE,
    IN_WORK,
    NEVER,
    NEXT_PHASE,
    NEXT_PREVENTIVE,
    NO_SPARE,
    NOBODY,
    UP,
    Event,
    World,
)


@step
def play(w: World, seed: np.uint64, run: int) -> None:
    clock = w.clock[0]
    _start(w, seed, run)
    while not clock.overflowed:
        index = _next_event(w)
        pass_time(w, w.slots[index].due)
        if clock.now >= clock.end_hours:
            return
        _act(w, index)
        _settle(w)


@step
def _start(w: World, seed: np.uint64, run: int) -> None:
    clock = w.clock[0]
    clock.run, clock.key, clock.slots_used = run, draws.mix(seed, run), clock.first_away
    clock.now = clock.down_hours = clock.failures = clock.replace_hours = 0.0
    clock.down = clock.lost = clock.any_jobs = False
    for index in range(len(w.echelons)):
        w.echelons[index].busy = 0
    for index in range(len(w.items)):
        item = w.items[index]
        item.lives, item.failures, item.stock, item.to_send = 0, 0, item.quantity, False
        _renew(w, index)
    for index in range(len(w.items) + 1, clock.first_away):
        w.slots[index].due = w.items[w.slots[index].item].first_hours
    # numba would compile the function once more for a literal 0.
    _enter_phase(w, np.int64(0))  # type: ignore[arg-type]
    _settle(w)


@step
def _next_event(w: World) -> int:
    # The change of phase is the likeliest.
    first = len(w.items)
    due, state = w.slots[first].due, w.slots[first].state
    for index in range(w.clock[0].slots_used):
        slot = w.slots[index]
        if slot.due <= due and (slot.due < due or slot.state < state):
            first, due, state = index, slot.due, slot.state
    return first


@step
def _act(w: World, index: int) -> None:
    slot = w.slots[index]
    if slot.state == NEXT_PHASE:
        _enter_phase(w, w.clock[0].phase + 1)
    elif slot.state == UP:
        # If a task needs it, settling will find it at once.
        note(w, Event.FAILS.value, index)
        slot.state, slot.due = HIDDEN, NEVER
    elif slot.state == DELAYED and index < len(w.items) and not support.take_spare(w, index):
        # With no spare to swap it for, the failed unit goes now: it may be the only one that will ever come back.
        support.send_for_repair(w, index)
    elif slot.state == DELAYED or slot.state == NO_SPARE:
        support.ask_for_team(w, index)
    elif slot.state == IN_WORK:
        _finish_work(w, index)
    elif slot.state == NEXT_PREVENTIVE:
        slot.due += w.items[slot.item].every_hours
        _start_preventive(w, slot.item)
    else:
        note(w, Event.PREVENTIVE_ENDS.value, index)
        _renew(w, index)


@step
def _enter_phase(w: World, number: int) -> None:
    clock, phase = w.clock[0], w.phases[number]
    diagram.release(w, w.phases[clock.phase])
    clock.phase, clock.phase_failed = number, False
    w.slots[len(w.items)].due = phase.end_hours
    note(w, (Event.TASK_STARTS if phase.last_link > phase.first_link else Event.GAP_STARTS).value, NOBODY)


@step
def _finish_work(w: World, index: int) -> None:
    supplied = NOBODY
    if index < len(w.items):
        note(w, Event.REPLACED.value, index)
        support.send_for_repair(w, index)
        _renew(w, index)
    else:
        supplied = support.return_to_stock(w, index)
    for job in (support.free_team(w, w.slots[index].echelon), supplied):
        if job != NOBODY:
            support.ask_for_team(w, job)


@step
def _start_preventive(w: World, index: int) -> None:
    """It brings a hidden failure to light, and is skipped if the item is being mended anyway."""
    slot, hours = w.slots[index], w.items[index].duration_hours
    if slot.state == HIDDEN:
        support.report_failure(w, index)
    elif slot.state == UP:
        note(w, Event.PREVENTIVE_STARTS.value, index)
        if hours > 0:
            slot.state, slot.due = IN_PREVENTIVE, w.clock[0].now + hours
            w.clock[0].any_jobs = True
        else:
            _renew(w, index)


@step
def _renew(w: World, index: int) -> None:
    clock, item, slot = w.clock[0], w.items[index], w.slots[index]
    item.lives += 1
    item.life = draws.life(clock, item)
    slot.state, slot.due = UP, NEVER if item.ages_in_use else clock.now + item.life


@step
def _settle(w: World) -> None:
    """Find the failures of what is needed, and start or stop the ageing of what ages in use."""
    now, phase = w.clock[0].now, w.phases[w.clock[0].phase]
    diagram.count_up(w, phase)
    down = not diagram.is_up(w.nodes[phase.root])
    if down or w.clock[0].any_ages_in_use:
        diagram.hand_down(w, phase)
    for index in range(len(w.items)):
        item, slot, node = w.items[index], w.slots[index], w.nodes[index]
        if slot.state == HIDDEN and node.needed:
            support.report_failure(w, index)
        elif item.ages_in_use and slot.state == UP:
            if node.working and slot.due == NEVER:
                slot.due = now + item.life
            elif not node.working and slot.due != NEVER:
                item.life, slot.due = slot.due - now, NEVER
    judge(w, phase, down)
