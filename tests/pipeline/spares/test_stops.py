"""Studies that say which failures stop a system. An MTBF of 1,000 h gives a pipeline of 1 unless a test says else."""

import math

import pytest
from pytest import approx

import fleetram
from tests.pipeline.spares.studies import one_site, stock_of, write

HEADER = "item_id,mtbf_hours,unit_price,purchase_days"
TREE = "site_id,parent_id,systems,hours_per_year,order_ship_days\nDEPOT,,0,,\nBASE,DEPOT,10,1000,3.65"


def test_only_the_stopping_share_of_failures_takes_hours_from_ao(tmp_path):
    items = f"{HEADER},replace_hours,stopping_share\nA,1000,1,36.5,876,0.25\nB,1000,1,36.5,876,0\nC,1000,1,36.5,0,"
    result = fleetram.spares_evaluate(one_site(tmp_path, items))
    assert result["backorders"] == approx(3)
    assert result["ao"] == approx((1 - 0.25 / 10) * (1 - 1 / 10) - 0.25 * 876 / 8760)


def test_an_items_own_resupply_days_have_no_depot_wait_on_top(tmp_path):
    items = f"{HEADER},resupply_days\nOWN,1000,1,365,7.3\nUSUAL,1000,1,365,"
    study = write(tmp_path, sites=TREE, items=items)
    assert [row["backorders"] for row in fleetram.spares_evaluate(study)["items"]] == approx([0.2, 0.1 + 10])
    [varied] = fleetram.spares_evaluate(study, vary={"order_ship_days": [2]})["sensitivity"]
    assert varied["backorders"] == approx(0.4 + 0.2 + 10)


def test_what_the_depot_mends_is_stocked_there_and_stops_no_system(tmp_path):
    items = f"{HEADER},resupply_days,stopping_share,depot_share\nA,1000,1,36.5,36.5,1,0.75\nYARD,1000,1,36.5,36.5,1,1"
    study = write(tmp_path, sites=TREE, items=items)
    held = fleetram.spares_evaluate(study)
    assert held["ao"] == approx(1 - 0.25 / 10)
    assert [row["demand_per_year"] for row in held["items"]] == approx([10, 10])
    # The first spares gain 1 − exp(−0.25) at the base, then a tenth of 1 − exp(−1) and of 0.75 of that at the depot.
    assert stock_of(fleetram.spares_plan(study, budget=3)) == {
        ("A", "BASE"): 1,
        ("YARD", "DEPOT"): 1,
        ("A", "DEPOT"): 1,
    }


@pytest.mark.parametrize(("share", "bought"), [("", {("SET", "BASE"): 4}), ("1", {("ONE", "BASE"): 1})])
def test_backorders_count_in_sets_only_once_an_item_has_a_stopping_share(tmp_path, share, bought):
    """A set of either costs 4. The single part fails twice as often, but lacks fewer units."""
    items = f"{HEADER},replace_quantity,stopping_share\nSET,1000,1,36.5,4,{share}\nONE,500,4,36.5,1,"
    assert stock_of(fleetram.spares_plan(one_site(tmp_path, items), budget=4)) == bought


def test_a_budget_serves_what_stops_a_system_first_and_then_the_rest(tmp_path):
    study = one_site(tmp_path, f"{HEADER},stopping_share\nSTOPS,1000,1,36.5,1\nOTHER,1000,1,36.5,0")
    # Spares gain 0.632, 0.264, 0.080 and 0.019 backorders, and those of OTHER count a tenth.
    assert stock_of(fleetram.spares_plan(study, budget=3)) == {("STOPS", "BASE"): 3}
    assert stock_of(fleetram.spares_plan(study, budget=5)) == {("STOPS", "BASE"): 3, ("OTHER", "BASE"): 2}


def test_a_target_plans_the_other_parts_too_and_says_what_they_cost(tmp_path):
    study = one_site(tmp_path, f"{HEADER},stopping_share\nSTOPS,1000,100,36.5,1\nOTHER,1000,1,36.5,0")
    result = fleetram.spares_plan(study, target_ao=0.98)
    assert result["ao"] == approx(1 - (3 / math.e - 1) / 10)
    # The second STOPS prices a backorder at about 100 / 0.264. At a tenth of that, a spare of 1 must gain 0.026.
    assert stock_of(result) == {("STOPS", "BASE"): 2, ("OTHER", "BASE"): 3}
    assert (result["cost"], result["other_parts_cost"], result["gap"]) == (203, 3, approx(0, abs=1e-6))
    assert fleetram.spares_plan(study, target_ao=0.85)["cost"] == 0


def with_record(folder, *recorded):
    """Each site's Ao is 0.9 for supply, less 0.1 of planned work and 0.05 of other hours."""
    header = "site_id,systems,hours_per_year,preventive_hours,other_hours,recorded_ao"
    sites = [f"S{number},10,1000,876,438,{ao}" for number, ao in enumerate(recorded)]
    return write(folder, sites="\n".join([header, *sites]), items=f"{HEADER}\nA,1000,1,36.5")


def test_a_plan_shows_the_record_beside_the_stock_as_held(tmp_path):
    study = with_record(tmp_path / "study", 0.76, 0.72, "")
    result = fleetram.spares_plan(study, target_ao=0.94, preventive=False, out=tmp_path / "out", lang="ko")
    assert (result["recorded_ao"], result["modelled_ao"]) == approx((0.74, 0.75))
    assert [row["difference"] for row in result["record"]] == approx([-0.01, 0.03])
    assert result["warnings"] == []
    assert "모델 Ao는 0.750, 기록상 Ao는 0.740" in (tmp_path / "out" / "spares-plan.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("recorded", "said"), [((0.82, 0.82), "0.750, far from the recorded 0.820"), ((0.87, 0.7), "record at S0 (0.750")]
)
def test_a_model_far_from_the_record_is_a_warning(tmp_path, recorded, said):
    [warning] = fleetram.spares_evaluate(with_record(tmp_path, *recorded))["warnings"]
    assert said in warning
    assert "크게 다" in warning.korean
