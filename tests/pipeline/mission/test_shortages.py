"""Shortages of teams and spares, against Markov chains solved over the mission."""

import numpy as np
import pytest
from scipy import linalg

from tests.pipeline.mission.studies import assert_near, one_task

HOURS, RUNS = 300, 20_000


def hours_in(states, moves):
    """The expected hours in each state over the mission, from the first."""
    count = len(states)
    rates = np.zeros((2 * count, 2 * count))
    for origin, state in enumerate(states):
        for target, rate in moves(state):
            if rate:
                rates[origin, states.index(target)] += rate
                rates[origin, origin] -= rate
    rates[:count, count:] = np.eye(count)
    return dict(zip(states, linalg.expm(rates * HOURS)[0, count:], strict=True))


@pytest.mark.parametrize("teams", [1, 2])
def test_four_units_queue_for_teams(play, teams):
    result = play(
        RUNS,
        tasks=one_task(HOURS, "K"),
        blocks="block_id,members,required\nK,A B C D,2",
        items="item_id,scale_hours,replace_hours,replace_echelon\n" + "\n".join(f"{n},40,12,SHIP" for n in "ABCD"),
        echelons=f"echelon_id,teams\nSHIP,{teams}",
    )

    def with_teams(teams, stop_at=5):
        def moves(down):
            return [(down + 1, (4 - down) / 40), (down - 1, min(down, teams) / 12)] if down < stop_at else []

        return hours_in(list(range(5)), moves)

    hours = with_teams(teams)
    assert_near(result, "ao", 1 - (hours[3] + hours[4]) / HOURS)
    assert_near(result, "aa", 1 - (with_teams(4)[3] + with_teams(4)[4]) / HOURS)
    assert_near(result, "failures_per_run", sum((4 - down) / 40 * spent for down, spent in hours.items()))
    assert np.mean([hour["success"] for hour in result["hours"]]) == pytest.approx(
        1 - with_teams(teams, stop_at=3)[3] / HOURS, abs=0.01
    )
    waited = sum(max(down - teams, 0) * spent for down, spent in hours.items())
    assert result["waits"][0]["team_wait_hours"] == pytest.approx(waited, rel=0.03)


@pytest.mark.parametrize(("spares", "depot_teams"), [(0, 1), (1, 1), (2, 1), (2, 3)])
def test_an_item_waits_for_repaired_spares(play, spares, depot_teams):
    result = play(
        RUNS,
        tasks=one_task(HOURS),
        items="item_id,scale_hours,replace_hours,repair_hours,replace_echelon,repair_echelon\nA,30,3,25,SHIP,DEPOT",
        echelons=f"echelon_id,teams\nSHIP,1\nDEPOT,{depot_teams}",
        spares=f"echelon_id,item_id,quantity\nSHIP,A,{spares}",
    )

    def moves(state):
        doing, away = state
        yield ("fitting" if doing == "waiting" else doing, away - 1), min(away, depot_teams) / 25
        if doing == "up":
            yield ("swapping", away) if away < spares else ("waiting", away + 1), 1 / 30
        elif doing != "waiting":
            yield ("up", away + (doing == "swapping")), 1 / 3

    states = [(doing, away) for doing in ("up", "fitting") for away in range(spares + 1)]
    states += [("swapping", away) for away in range(spares)] + [("waiting", spares + 1)]
    hours = hours_in(states, moves)
    assert_near(result, "ao", sum(spent for (doing, _), spent in hours.items() if doing == "up") / HOURS)
    assert result["waits"][0]["spare_wait_hours"] == pytest.approx(hours["waiting", spares + 1], rel=0.04)


def test_twins_share_one_stock_and_one_repair_team(play):
    columns = "item_id,scale_hours,replace_hours,repair_hours,replace_echelon,repair_echelon,spares_of"
    result = play(
        RUNS,
        tasks=one_task(HOURS, "A B"),
        items=f"{columns}\nA,50,0,20,SHIP,DEPOT,\nB,50,0,20,SHIP,DEPOT,A",
        echelons="echelon_id,teams\nSHIP,\nDEPOT,1",
        spares="echelon_id,item_id,quantity\nSHIP,A,2",
    )
    hours = hours_in(list(range(5)), lambda away: [(away + 1, min(2, 4 - away) / 50), (away - 1, min(away, 1) / 20)])
    assert_near(result, "ao", 1 - (hours[3] + hours[4]) / HOURS)
