"""A yard period holds the jobs at its first and last instants."""

import pytest

from fleetram_pipeline.whatif.record import DAY, HOUR, Failure, Ship, YardPeriod
from fleetram_pipeline.whatif.replay import Replay

ENTERED, LEFT = 10 * DAY, 12 * DAY
WAIT, REPAIR = 72 * HOUR, 6 * HOUR


@pytest.mark.parametrize(
    ("fitted", "down"),
    [
        # Outside the period, the job's own wait and repair count where the period does not cover them.
        (ENTERED - 1, WAIT + 1 + 2 * DAY),
        (ENTERED, 2 * DAY),
        (LEFT, 2 * DAY),
        (LEFT + 1, WAIT + REPAIR),
    ],
    ids=["just before", "on entering", "on leaving", "just after"],
)
def test_a_yard_job_adds_downtime_only_outside_the_period(fitted, down):
    job = Failure("yard", "GEN", fitted, fitted, fitted + REPAIR, {"PUMP": WAIT}, {"PUMP": 1})
    ship = Ship("A", "K", 0, 30 * DAY, 0, [job], [YardPeriod("rav", ENTERED, LEFT, too_long=False)])
    assert sum(stretch.micros for stretch in Replay([], 0).stretches(ship)) == down
