import itertools
import math
import random

import pytest
from scipy import stats

from fleetram import FleetramError, redundancy
from tests.pipeline.mission.studies import one_task

UNIT = {"mtbf": 1000, "mttr": 4, "delay": 42}


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ({"unit_ao": 0.954, "units": 2}, {"ao": 0.997884, "mtbf_hours": None}),
        ({"target_ao": 0.99, "units": 2}, {"unit_ao": 0.9, "ao": None}),
        ({"unit_ao": 0.9, "units": 3, "required": 2}, {"ao": 0.972}),
        ({**UNIT, "units": 2}, {"ao": 0.997884, "mtbf_hours": 1500}),
    ],
)
def test_the_papers_answers(question, expected):
    assert redundancy(**question).items() >= expected.items()


def test_shares_enter_a_units_ao():
    assert redundancy(**UNIT, operating_share=0.5, preventive_share=0.01)["ao"] == pytest.approx(1 - 0.023 - 0.01)


@pytest.mark.parametrize("required", [1, 2, 3, 4])
def test_unlike_units_against_every_outcome(required):
    aos = [0.9, 0.8, 0.65, 0.99]
    expected = sum(
        math.prod(ao if up else 1 - ao for ao, up in zip(aos, ups, strict=True))
        for ups in itertools.product((0, 1), repeat=4)
        if sum(ups) >= required
    )
    assert redundancy(unit_ao=aos, required=required)["ao"] == pytest.approx(expected)


def test_a_large_array():
    found = redundancy(mtbf=1000, mttr=90, units=1000, required=900)
    assert found["ao"] == pytest.approx(stats.binom.sf(899, 1000, 0.91))
    assert found["mtbf_hours"] == pytest.approx(1000 * sum(1 / n for n in range(900, 1001)))


def test_the_mtbf_of_unlike_units():
    assert redundancy(mtbf=[1000, 250])["mtbf_hours"] == pytest.approx(1000 + 250 - 200)


@pytest.mark.parametrize("outage", [46, 1e-4])
def test_the_mtbf_of_a_mended_pair_keeps_its_digits(outage):
    fails, mends = 1 / 1000, 1 / outage
    found = redundancy(mtbf=1000, mttr=outage, units=2)["mtbf_with_repair_hours"]
    assert found == pytest.approx((3 * fails + mends) / (2 * fails**2), rel=1e-12)


def test_the_target_gives_the_mtbf_that_meets_it():
    question = {"mttr": 4, "delay": 42, "operating_share": 0.8, "preventive_share": 0.01, "units": 4, "required": 3}
    for standby in ({}, {"standby": True, "switch_success": 0.95, "switch_hours": 2}):
        needed = redundancy(**question, **standby, target_ao=0.98)["unit_mtbf_hours"]
        assert redundancy(**question, **standby, mtbf=needed)["ao"] == pytest.approx(0.98, abs=1e-8)


@pytest.mark.parametrize("success", [1, 0.9, 0])
def test_the_mtbf_of_a_cold_pair(success):
    found = redundancy(**UNIT, units=2, standby=True, switch_success=success, switch_hours=3)
    assert found["mtbf_hours"] == pytest.approx(1000 * (1 + success))
    # T = 1/λ + P (1 + μT) / (λ + μ)
    fails, mends = 1 / 1000, 1 / 46
    expected = (1000 + success / (fails + mends)) / (1 - success * mends / (fails + mends))
    assert found["mtbf_with_repair_hours"] == pytest.approx(expected)


def test_a_perfect_switch_gives_erlangs_loss_formula():
    load = 0.1 / 0.9
    terms = [load**n / math.factorial(n) for n in range(4)]
    assert redundancy(unit_ao=0.9, units=3, standby=True)["ao"] == pytest.approx(1 - terms[3] / sum(terms))


@pytest.mark.parametrize("useless", [{"switch_success": 0}, {"switch_hours": 1e11}, {"units": 2}])
def test_a_reserve_that_never_takes_over_adds_nothing(useless):
    assert redundancy(**UNIT, **{"units": 4, "required": 2, **useless}, standby=True)["ao"] == pytest.approx(0.954**2)


def test_a_slow_and_imperfect_switch_against_a_simulation_of_each_unit():
    dice, means = random.Random(0), {"running": 80, "failed": 20, "switching": 6}

    def begin(state):
        return (now + dice.expovariate(1 / means[state]) if state in means else math.inf), state

    now = up_hours = 0
    units = [begin(state) for state in ("running", "running", "cold", "cold")]
    for _ in range(150_000):
        units.sort()
        (due, state), states = units[0], [state for _, state in units]
        up_hours, now = up_hours + (due - now) * (states.count("running") == 2), due
        if state == "running":
            units[0] = begin("failed")
            if "cold" in states and dice.random() < 0.8:
                units[states.index("cold")] = begin("switching")
        elif states.count("running") == 2:
            units[0] = begin("cold")
        else:
            units[0] = begin("running")
            if state == "failed" and states.count("running") + states.count("switching") == 2:
                units[states.index("switching")] = begin("cold")
    found = redundancy(mtbf=100, mttr=20, units=4, required=2, standby=True, switch_success=0.8, switch_hours=6)
    assert found["ao"] == pytest.approx(up_hours / now, abs=0.004)


def test_the_simulator_agrees_on_a_cold_reserve(play):
    result = play(
        200,
        tasks=one_task(50_000, "K"),
        blocks="block_id,members,required,running\nK,A B C,2,2",
        items="item_id,scale_hours,replace_hours,ageing\nA,80,20,in_use\nB,80,20,in_use\nC,80,20,in_use",
    )
    assert redundancy(unit_ao=0.8, units=3, required=2, standby=True)["ao"] == pytest.approx(result["ao"], abs=0.002)


@pytest.mark.parametrize(
    ("question", "said"),
    [
        ({}, "Describe a unit"),
        ({"unit_ao": 95}, "--unit-ao is 95"),
        ({"unit_ao": math.nan}, "--unit-ao is nan"),
        ({"target_ao": 1}, "--target-ao is 1"),
        ({"mtbf": 0}, "--mtbf is 0"),
        ({"unit_ao": 0.9, "units": 2, "required": 3}, "--required is 3"),
        ({"unit_ao": [0.9, 0.8], "units": 3}, "given 2 times for 3 units"),
        ({"unit_ao": 0.9, "mtbf": 100}, "either"),
        ({"unit_ao": 0.9, "switch_success": 0.5}, "Add --standby"),
        ({"unit_ao": 0.9, "standby": True, "switch_hours": 1}, "length of an outage"),
        ({"unit_ao": [0.9, 0.8], "standby": True}, "like units"),
        ({"mtbf": 10, "mttr": 20}, "more than all its hours"),
        ({"mtbf": range(100, 130), "mttr": 1}, "too many states"),
    ],
)
def test_a_question_that_makes_no_sense_is_refused(question, said):
    with pytest.raises(FleetramError, match=said):
        redundancy(**question)
