"""Actions are valued one after another, on records of a few failures."""

from datetime import date

import pytest

from fleetram_pipeline.whatif.actions import Option, choose, hindsight
from fleetram_pipeline.whatif.record import DAY, HOUR, Failure, Ship, YardPeriod
from fleetram_pipeline.whatif.replay import Lever

DAYS = 300
PER_YEAR = 365.25 / DAYS


def failure(day, repair_hours=0, quantity=1, **wait_hours):
    waits = {part: hours * HOUR for part, hours in wait_hours.items()}
    at = day * DAY
    return Failure("non_pms", "GEN", at, at, at + repair_hours * HOUR, waits, dict.fromkeys(waits, quantity))


def ship(*failures, ship_id="A", periods=()):
    return Ship(ship_id, "K", 0, DAYS * DAY, 0, failures, periods)


def stocks(*parts, ships="AB"):
    return [Option(Lever("stock", part), frozenset(ships), {}) for part in parts]


def gains(actions):
    return [(action.option.lever.target, pytest.approx(action.yearly_hours / PER_YEAR)) for action in actions]


def test_an_overhaul_is_not_credited_with_the_wait_that_a_stocked_part_has_won():
    hers = ship(*(failure(day, repair_hours=4, BEARING=101) for day in (50, 100, 150)))
    overhaul = Option(Lever("cure", "GEN"), frozenset("A"), {}, share=0.5)
    assert gains(choose([hers], [overhaul], 1)) == [("GEN", 3 * 105 / 2)]
    assert gains(choose([hers], [overhaul, *stocks("BEARING")], 1)) == [("BEARING", 3 * 100), ("GEN", 3 * 5 / 2)]


def test_a_part_that_hid_behind_a_slower_one_gains_once_that_is_stocked():
    hers = ship(*(failure(day, SLOW=101, QUICK=31) for day in (50, 100, 150)))
    assert gains(choose([hers], stocks("QUICK"), 1)) == []
    assert gains(choose([hers], stocks("QUICK", "SLOW"), 1)) == [("SLOW", 3 * 70), ("QUICK", 3 * 30)]


def test_an_action_rests_on_three_failures_whose_downtime_it_cuts():
    failures = [failure(day, PUMP=11) for day in (50, 100, 150)]
    in_yard = [YardPeriod("rav", 140 * DAY, 160 * DAY, too_long=False)]
    assert gains(choose([ship(*failures)], stocks("PUMP"), 1)) == [("PUMP", 30)]
    assert choose([ship(*failures[:2])], stocks("PUMP"), 1) == []
    assert choose([ship(*failures, periods=in_yard)], stocks("PUMP"), 1) == []


def test_each_ship_needs_the_most_that_one_of_her_failures_took():
    fleet = [
        ship(failure(50, quantity=2, PUMP=11), failure(100, quantity=3, PUMP=11)),
        ship(failure(50, PUMP=51), ship_id="B"),
        ship(failure(50, PUMP=51), ship_id="STOCKS_IT_ALREADY"),
    ]
    [action] = choose(fleet, stocks("PUMP"), 1)
    assert (list(action.failures), action.quantity, action.failure_count) == (["B", "A"], 1 + 3, 3)


def test_hindsight_chooses_on_two_thirds_and_scores_on_the_last():
    early = [failure(day, FLUKE=101) for day in (50, 100, 150)]
    late = [failure(220, FLUKE=11), *(failure(day, NEW=201) for day in (240, 260, 280))]
    # The part is advised only for the ship that had lacked it.
    sister = ship(failure(250, FLUKE=51), ship_id="B")
    test = hindsight([ship(*early, *late), sister], stocks("FLUKE", "NEW"), 1)
    assert [action.option.lever.target for action in test.actions] == ["FLUKE"]
    assert test.tested_from == date(1970, 7, 20)
    assert test.promised_yearly_hours == pytest.approx(300 * 365.25 / 200)
    assert test.won_yearly_hours == pytest.approx(10 * 365.25 / 100)


def test_hindsight_does_not_see_a_job_whose_part_had_not_come_by_then():
    failures = [failure(50, PUMP=11), failure(100, PUMP=11), failure(201, PUMP=100)]
    assert hindsight([ship(*failures)], stocks("PUMP"), 1) is None
