"""Deployment year by year, planned changes, stages and sensitivity."""

import pytest
from pytest import approx

import fleetram
from tests.harness import command
from tests.pipeline.spares.studies import DATA, one_site, stock_of, write

ITEM = "item_id,mtbf_hours,unit_price,purchase_days"


def purchases(result):
    return [(row["year"], row["item_id"], row["quantity"]) for row in result["purchases"]]


def test_each_year_buys_what_its_systems_need(tmp_path):
    # Pipelines 1, 1, 4. At 0.99, 10 systems may lack 0.1 and 40 may lack 0.4: Poisson tables give stocks of 3 and 6.
    study = one_site(tmp_path, f"{ITEM}\nA,1000,1,36.5", deployment="site_id,year,systems\nBASE,1,10\nBASE,3,40")
    result = fleetram.spares_plan(study, target_ao=0.99)
    assert purchases(result) == [(1, "A", 3), (3, "A", 3)]
    assert [(row["systems"], row["ao"] >= 0.99) for row in result["sites"]] == [(10, True), (10, True), (40, True)]


@pytest.mark.parametrize("goal", [{"budget": 6}, {"target_ao": 0.99}])
def test_a_site_that_closes_and_one_that_opens_are_both_served(tmp_path, goal):
    study = one_site(
        tmp_path,
        f"{ITEM}\nA,1000,1,36.5",
        sites="OLD,10,1000\nNEW,10,1000",
        deployment="site_id,year,systems\nOLD,1,10\nOLD,2,0\nNEW,2,10",
    )
    result = fleetram.spares_plan(study, **goal)
    assert stock_of(result) == {("A", "OLD"): 3, ("A", "NEW"): 3}
    assert purchases(result) == [(1, "A", 3), (2, "A", 3)]


def test_planned_changes_are_bought_on_top_and_add_no_backorders(tmp_path):
    study = one_site(
        tmp_path,
        f"{ITEM},planned_per_year\nA,1000,2,36.5,0.25",
        deployment="site_id,year,systems\nBASE,1,10\nBASE,2,10",
    )
    result = fleetram.spares_plan(study, budget=12)
    assert purchases(result) == [(1, "A", 3 + 1), (2, "A", 2)]
    assert (result["cost"], result["planned_cost"], result["backorders"]) == (12, 10, approx(0.36788, abs=1e-5))
    with pytest.raises(fleetram.FleetramError, match="planned changes cost 10"):
        fleetram.spares_plan(study, budget=9)


def staged(result):
    return [(row["stage"], row["item_id"], row["quantity"]) for row in result["stages"]]


def test_percentile_ranks_are_those_of_the_paper(tmp_path):
    numbers = dict(zip("ABCDEFGHIJ", [8120, 2130, 3090, 9011, 2500, 1010, 3804, 7513, 5500, 7640], strict=True))
    items = f"{ITEM},criticality_number\n" + "\n".join(f"{item},1000,10,36.5,{cr}" for item, cr in numbers.items())
    result = fleetram.spares_plan(one_site(tmp_path, items), equipment_cost=10_000)
    ranks = {row["item_id"]: row["percentile_rank"] for row in result["stages"]}
    assert [ranks[item] for item in numbers] == [90, 20, 40, 100, 30, 10, 50, 70, 60, 80]
    # 3% buys three of each; 2% reaches two units into the seventh in rank.
    assert staged(result)[5:] == [
        ("first", "G", 3),
        ("first", "C", 2),
        ("left_over", "C", 1),
        *(("left_over", i, 3) for i in "EBF"),
    ]
    assert result["cost"] == 300


@pytest.fixture
def with_errors(tmp_path):
    """Human error needs five cables, at 4 each."""
    trial = {
        name: (DATA / "spares-human-error" / f"{name}.csv").read_text() for name in ("functions", "effects", "errors")
    }
    items = f"{ITEM},criticality_number\nA,10000,10,36.5,9\nCABLE,1e12,4,36.5,1"
    return one_site(tmp_path / "study", items, sites="BASE,100,1000", **trial)


def test_the_last_percent_goes_to_human_error_first(with_errors):
    result = fleetram.spares_plan(with_errors, equipment_cost=3000, target_ao=1 - 1e-8)
    assert staged(result)[:3] == [("first", "A", 6), ("human_error", "CABLE", 5), ("left_over", "A", 1)]
    assert staged(result)[3][:2] == ("unfunded", "A")
    assert (result["cost"], stock_of(result)) == (90, {("A", "BASE"): 7})
    assert "do not fit" in result["warnings"][0]


def test_stages_that_fall_short_of_the_target_say_so_and_claim_no_gap(with_errors, tmp_path):
    done = command(
        "spares", "plan", with_errors, "--equipment-cost", 3000, "--target-ao", 0.99999999, "--out", tmp_path
    )
    assert done.returncode == 0, done.stderr
    for text in (done.stdout, (tmp_path / "spares-plan.html").read_text(encoding="utf-8")):
        assert "cannot pay for the cheapest plan that reaches the target Ao of 0.99999999" in text
        assert "above the least" not in text


def test_sensitivity_counts_human_error_spares_as_the_plan_does(with_errors):
    result = fleetram.spares_plan(with_errors, equipment_cost=3000, vary={"mtbf": [1]})
    assert result["sensitivity"][0]["cost"] == result["cost"] == 90


def test_a_budget_that_human_error_uses_up_is_named_as_given(with_errors):
    with pytest.raises(fleetram.FleetramError, match="budget of 10 is too small: human-error spares take 20,"):
        fleetram.spares_plan(with_errors, equipment_cost=3000, budget=10)


def test_sensitivity_plans_again_and_also_keeps_the_stock(tmp_path):
    study = write(
        tmp_path,
        sites="site_id,systems,hours_per_year,preventive_hours\nBASE,10,1000,43.8",
        items=f"{ITEM}\nA,1000,1,36.5",
    )
    result = fleetram.spares_plan(study, target_ao=0.985, vary={"mtbf": [0.25], "price": [2], "preventive_hours": [4]})
    shorter, dearer, idle = result["sensitivity"]
    # Poisson of mean 4: a stock of 3 lacks 1.348, and 7 is the first to lack under 0.1.
    assert (shorter["cost"], shorter["ao_same_stock"]) == (7, approx(1 - 0.1348 - 0.005, abs=1e-4))
    assert (dearer["cost"], dearer["ao"]) == (6, result["ao"])
    assert idle["cost"] is None
    assert "0.9800" in idle["note"]


def test_the_money_of_what_fits_no_stage_buys_other_spares(tmp_path):
    # The stages have 24 and 12. RARE fits neither; two of A fit the first, and one the second.
    items = f"{ITEM},essential,criticality_number\nA,250,10,36.5,no,9\nRARE,1e12,30,36.5,yes,1"
    result = fleetram.spares_plan(one_site(tmp_path, items), equipment_cost=1200)
    assert staged(result) == [("first", "A", 2), ("left_over", "A", 1), ("unfunded", "RARE", 1)]
    # Poisson of mean 4: a stock of 3 lacks 1.348.
    assert (result["cost"], result["backorders"], result["gap"]) == (30, approx(1.348, abs=1e-3), None)
