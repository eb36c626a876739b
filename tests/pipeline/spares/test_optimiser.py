import random

import pytest
from pytest import approx

import fleetram
from fleetram_pipeline.spares import optimiser
from tests.pipeline.spares.reference import Reference
from tests.pipeline.spares.studies import DATA, one_site, random_study, stock_of, write

ITEM = "item_id,mtbf_hours,unit_price,purchase_days"


@pytest.fixture(params=["in full", "as if large"])
def in_full(request, monkeypatch):
    """A large study gets no exhaustive search, so its gap rests on the Lagrangian bound alone."""
    if request.param == "as if large":
        monkeypatch.setattr(optimiser, "_SMALL", 0)
    return request.param == "in full"


@pytest.mark.parametrize("seed", range(12))
def test_a_budget_against_every_stock(tmp_path, seed, in_full):
    rng = random.Random(seed)
    tables = random_study(rng)
    reference, budget = Reference(**tables), rng.randint(18, 24)
    least = min(reference.figures(stock)[0] for stock in reference.every_stock(budget))
    result = fleetram.spares_plan(write(tmp_path, **tables), budget=budget)
    assert result["cost"] <= budget
    assert result["backorders"] == approx(reference.figures(stock_of(result))[0])
    true_gap = result["backorders"] / least - 1
    assert -1e-9 <= true_gap <= result["gap"] + 1e-9
    assert true_gap <= 0.01 or not in_full


@pytest.mark.parametrize("seed", range(12, 24))
def test_a_target_against_every_stock(tmp_path, seed, in_full):
    rng = random.Random(seed)
    tables = random_study(rng)
    reference = Reference(**tables)
    target = 0.999 * max(reference.figures(stock)[1] for stock in reference.every_stock(rng.randint(18, 22)))
    result = fleetram.spares_plan(write(tmp_path, **tables), target_ao=target)
    assert reference.figures(stock_of(result))[1] >= target
    least = result["cost"]
    while any(reference.figures(stock)[1] >= target for stock in reference.every_stock(least - 1)):
        least -= 1
    true_gap = result["cost"] / least - 1
    assert true_gap <= result["gap"] + 1e-9
    assert true_gap <= 0.01 or not in_full


def test_pipelines_from_a_millionth_to_ten_thousand_are_planned_together(tmp_path):
    study = one_site(tmp_path, f"{ITEM}\nRARE,1e9,1,36.5\nCOMMON,0.1,1,36.5")
    result = fleetram.spares_plan(study, target_ao=0.9)
    # A Poisson of 10,000 is nearly normal, whose loss function is 1/100 at z = 1.94.
    assert stock_of(result) == {("COMMON", "BASE"): approx(10_194, abs=3)}
    assert result["min_site_ao"] >= 0.9


def test_a_huge_budget_stops_when_nothing_is_short():
    result = fleetram.spares_plan(DATA / "spares-two-items", budget=1e12)
    assert result["backorders"] < 1e-8
    assert result["cost"] < 200_000
    assert result["gap"] == 0


def test_a_target_that_is_met_already_buys_nothing():
    result = fleetram.spares_plan(DATA / "spares-two-indentures", target_ao=0.9)
    assert (result["cost"], result["gap"], result["purchases"]) == (0, 0, [])


def test_held_stock_is_free_and_stays(tmp_path):
    study = one_site(tmp_path, f"{ITEM}\nA,1000,10,36.5", stock="item_id,site_id,quantity\nA,BASE,2")
    [row] = fleetram.spares_plan(study, budget=19)["stock"]
    assert (row["quantity"], row["held"], row["bought"], row["cost"]) == (3, 2, 1, 10)


@pytest.mark.parametrize("goal", [{"budget": 103}, {"target_ao": 0.99}])
def test_an_essential_item_gets_one_however_rarely_it_fails(tmp_path, goal):
    study = one_site(tmp_path, f"{ITEM},essential\nA,1000,1,36.5,no\nKEY,1e9,100,36.5,예")
    assert stock_of(fleetram.spares_plan(study, **goal)) == {("A", "BASE"): 3, ("KEY", "BASE"): 1}


@pytest.mark.parametrize("goal", [{"budget": 5}, {"target_ao": 0.99}])
def test_the_curve_rises_from_no_stock_through_the_plan(goal):
    result = fleetram.spares_plan(DATA / "spares-five-bases", **goal)
    costs, aos = ([point[name] for point in result["curve"]] for name in ("cost", "ao"))
    assert (costs[0], result["curve"][0]["backorders"]) == (0, approx(3.5088, abs=5e-5))
    assert (costs, aos) == (sorted(set(costs)), sorted(aos))
    assert result["cost"] in costs
    assert aos[-1] > 0.995
