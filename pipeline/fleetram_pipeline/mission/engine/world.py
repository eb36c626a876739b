"""A study as arrays of records: what is given, where a run stands, and what the runs have added up to."""

from enum import IntEnum
from typing import Any, NamedTuple, cast

import numpy as np

from fleetram_schemas.mission import LAWS
from fleetram_schemas.mission_results import EVENTS

Record = Any
"""One row of an array below. Compiled code reads and writes its fields as attributes."""

NEVER = NO_LIMIT = np.inf
NOBODY = -1
EXPONENTIAL, WEIBULL, LOGNORMAL, FIXED = range(len(LAWS))

# What a slot is waiting for. Events of one instant happen in this order: work that ends as a task starts is in time
# for it, and a failure or preventive work at the instant that a task ends does it no harm.
STATES = 9
DELAYED, NO_SPARE, NO_TEAM, IN_WORK, IN_PREVENTIVE, NEXT_PHASE, NEXT_PREVENTIVE, UP, IDLE = range(STATES)
HIDDEN = IDLE
"""A failed item that nobody has found waits for nothing."""

Event = cast(Any, IntEnum)("Event", [name.upper() for name in EVENTS], start=0)


def _record(real: str = "", whole: str = "", flags: str = "", *others: tuple[Any, ...]) -> np.dtype:
    kinds = ((real, "f8"), (whole, "i8"), (flags, "?"))
    return np.dtype([*others, *((name, kind) for names, kind in kinds for name in names.split())], align=True)


ITEM = _record(
    # Given. A scale is its law's own: a mean only for the exponential. `quantity` counts at the `holder` of a stock.
    "shape scale repair_shape replace_scale repair_scale quantity first_hours every_hours duration_hours "
    "long_delay_share long_delay_hours "
    # In a run. `life` is what is left of it, while the item is not ageing.
    "life stock "
    # Over all runs.
    "total_failures down_hours blamed_hours lost spare_wait_hours",
    "failure_law repair_law replace_echelon repair_echelon holder lives failures",
    "ages_in_use repairable to_send",
    ("stream", "u8"),
)
SLOT = _record("due work_hours", "state item echelon ticket")
"""Anything with a next event: each item, then the change of phase, each preventive plan, and units away for repair."""
NODE = _record("", "required running members_up", "needed working blamed")
"""Each item, then each block, then each task's needs. An item is a node that requires one member: itself."""
LINK = _record("", "position up_before", "", ("block", "u4"), ("member", "u4"))
"""A member of a block. An unsigned index spares numba a test for counting from the end."""
PHASE = _record("end_hours down_hours failed lost", "root first_link last_link")
"""A task or a gap. Its diagram is a stretch of links, in which every block comes after its members."""
ECHELON = _record("teams delay_hours resupply_hours busy team_waits team_wait_hours spare_waits spare_wait_hours")
HOUR = _record("down_hours lost")
ENTRY = _record("at_hours", "run phase event item")
CLOCK = _record(
    "now end_hours step_hours down_hours failures replace_hours",
    "run phase first_away slots_used tickets culprits entries preventive_losses",
    "down lost phase_failed overflowed any_jobs any_ages_in_use",
    ("key", "u8"),
    ("cause_hours", "f8", (STATES,)),
)
RUN = _record("down_hours failures replace_hours", "number", "lost")


class World(NamedTuple):
    clock: np.ndarray
    """One record."""
    items: np.ndarray
    slots: np.ndarray
    nodes: np.ndarray
    links: np.ndarray
    phases: np.ndarray
    echelons: np.ndarray
    hours: np.ndarray
    history: np.ndarray
    """Empty unless it is wanted."""


TOTALS = {
    "clock": "cause_hours preventive_losses",
    "items": "total_failures down_hours blamed_hours lost spare_wait_hours",
    "phases": "down_hours failed lost",
    "echelons": "team_waits team_wait_hours spare_waits spare_wait_hours",
    "hours": "down_hours lost",
}
"""The fields that add up over runs."""
