"""Diagrams and laws whose answers can be written down."""

import math

import pytest
from scipy import stats

from tests.pipeline.mission.studies import NEVER, assert_near, by_id, one_task

RUNS = 100_000


def unmended(**mtbfs):
    rows = (f"{name},{mtbf},fixed,{NEVER},in_use" for name, mtbf in mtbfs.items())
    return "\n".join(["item_id,scale_hours,repair_law,replace_hours,ageing", *rows])


@pytest.mark.parametrize(("required", "units"), [(1, 2), (2, 3), (3, 5), (3, 3)])
def test_k_of_n_is_binomial(play, required, units):
    names = "ABCDE"[:units]
    result = play(
        RUNS,
        tasks=one_task(60, "K"),
        blocks=f"block_id,members,required\nK,{' '.join(names)},{required}",
        items=unmended(**dict.fromkeys(names, 100)),
    )
    assert_near(result, "success", stats.binom.sf(required - 1, units, math.exp(-0.6)))


def test_a_bridge_shares_its_items_between_nested_blocks(play):
    blocks = "block_id,members,required\nBRIDGE,P1 P2 P3 P4,1\nP1,A D,\nP2,B E,\nP3,A C E,\nP4,B C D,"
    result = play(RUNS, tasks=one_task(50, "BRIDGE"), blocks=blocks, items=unmended(**dict.fromkeys("ABCDE", 100)))
    p = math.exp(-0.5)
    assert_near(result, "success", 2 * p**2 + 2 * p**3 - 5 * p**4 + 2 * p**5)


def test_a_cold_reserve_makes_the_life_erlang(play):
    blocks = "block_id,members,required,running\nK,A B C,1,1"
    result = play(RUNS, tasks=one_task(200, "K"), blocks=blocks, items=unmended(A=100, B=100, C=100))
    assert_near(result, "success", stats.poisson.cdf(2, 2))


def test_items_in_series_lose_missions_in_proportion_to_their_rates(play):
    result = play(RUNS, tasks=one_task(100, "A B"), items=unmended(A=100, B=300))
    assert [(item["item_id"], item["lost_share"]) for item in result["items"]] == [
        ("A", pytest.approx(0.75, abs=0.007)),
        ("B", pytest.approx(0.25, abs=0.007)),
    ]


def test_a_mended_pair_in_parallel(play):
    items = "item_id,scale_hours,replace_hours\nA,30,10\nB,30,10"
    result = play(RUNS, tasks=one_task(40, "K"), blocks="block_id,members,required\nK,A B,1", items=items)
    fails, mends = 1 / 30, 1 / 10
    # A unit is down at t with chance (1 − exp(−rt)) / 4.
    rate, decay = fails + mends, math.exp(-(fails + mends) * 40)
    assert_near(result, "ao", 1 - (40 - 2 * (1 - decay) / rate + (1 - decay**2) / (2 * rate)) / 16 / 40)
    root = math.sqrt((3 * fails + mends) ** 2 - 8 * fails**2)
    slow, fast = ((-(3 * fails + mends) + sign * root) / 2 for sign in (1, -1))
    assert_near(result, "success", (slow * math.exp(fast * 40) - fast * math.exp(slow * 40)) / (slow - fast))
    assert by_id(result["items"], "item_id")["A"]["ao"] == pytest.approx(
        1 - (1 - (1 - decay) / rate / 40) / 4, abs=0.003
    )


@pytest.mark.parametrize(
    ("law", "shape", "life"),
    [
        ("exponential", "", stats.expon(scale=80)),
        ("weibull", 2.5, stats.weibull_min(2.5, scale=80)),
        ("weibull", 0.6, stats.weibull_min(0.6, scale=80)),
        ("lognormal", 0.7, stats.lognorm(0.7, scale=80)),
    ],
)
def test_failure_laws(play, law, shape, life):
    items = f"item_id,failure_law,shape,scale_hours,replace_hours\nA,{law},{shape},80,1"
    result = play(RUNS, tasks=one_task(150), items=items)
    for hour in (10, 50, 100, 150):
        assert result["hours"][hour - 1]["success"] == pytest.approx(life.sf(hour), abs=0.006)


@pytest.mark.parametrize(
    ("law", "shape", "work"),
    [
        ("exponential", "", stats.expon(scale=6)),
        ("weibull", 2, stats.weibull_min(2, scale=12 / math.sqrt(math.pi))),
        ("lognormal", 0.8, stats.lognorm(0.8, scale=6 * math.exp(-0.32))),
    ],
)
def test_repair_laws_have_the_mean_that_is_given(play, law, shape, work):
    items = f"item_id,failure_law,scale_hours,repair_law,repair_shape,replace_hours\nA,fixed,100,{law},{shape},6"
    result = play(RUNS, tasks=one_task(105), items=items)
    assert_near(result, "mttr_hours", 6)
    assert_near(result, "ao", 1 - work.expect(lambda hours: hours, ub=5) / 105 - 5 * work.sf(5) / 105)


def test_a_share_of_failures_waits_long(play):
    items = """
        item_id,failure_law,scale_hours,repair_law,replace_hours,replace_echelon,long_delay_share,long_delay_hours
        A,fixed,60,fixed,1,SHIP,0.25,30
    """
    result = play(RUNS, tasks=one_task(100), items=items, echelons="echelon_id,delay_hours\nSHIP,2")
    assert_near(result, "ao", 1 - (1 + 0.25 * 30 + 0.75 * 2) / 100)
    assert result["aa"] == pytest.approx(0.99)
