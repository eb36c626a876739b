"""The first three studies are textbook cases after Sherbrooke; the fourth is Baek and Ha's."""

import json

import pytest
from pytest import approx

import fleetram
from tests.harness import cli
from tests.pipeline.spares.studies import DATA, one_site, stock_of


def test_two_items_from_the_command_line():
    done = cli("spares", "plan", DATA / "spares-two-items", "--budget", 17000, "--json")
    result = json.loads(done.stdout)
    assert stock_of(result) == {("PUMP", "BASE"): 2, ("VALVE", "BASE"): 7}
    assert (result["cost"], result["backorders"]) == (17000, approx(0.1884, abs=5e-5))
    assert done.stderr == ""


@pytest.mark.parametrize(
    ("budget", "backorders", "at_depot"),
    list(
        zip(
            range(9),
            [3.5088, 2.6043, 1.9240, 1.5072, 1.2511, 0.9862, 0.6058, 0.3610, 0.2266],
            [0, 1, 2, 3, 3, 2, 1, 2, 3],
            strict=True,
        )
    ),
)
def test_five_bases_whose_curve_is_not_convex(budget, backorders, at_depot):
    result = fleetram.spares_plan(DATA / "spares-five-bases", budget=budget)
    assert result["backorders"] == approx(backorders, abs=5e-5)
    assert stock_of(result).get(("UNIT", "DEPOT"), 0) == at_depot
    assert result["gap"] < 1e-3


def test_two_indentures():
    assert fleetram.spares_evaluate(DATA / "spares-two-indentures")["backorders"] == approx(0.1936, abs=5e-5)


def test_human_error():
    [cable] = fleetram.spares_human_error(DATA / "spares-human-error", fleet=100)["items"]
    assert cable == {
        "item_id": "CABLE",
        "errors": 2,
        "effect": approx(0.7965),
        "hep": approx(0.000833, abs=5e-7),
        "reliability": approx(0.8465, abs=5e-5),
        "need": approx(4.891, abs=5e-4),
        "quantity": 5,
        "plain_need": 40,
    }


@pytest.mark.parametrize(
    ("seen", "mtbf", "warned"),
    [
        ("3,50000,,", 14000, False),
        ("3,50000,2,1.5", 34000, False),
        ("0,3000,,", 11500, False),
        ("3,2999,,", 10000, True),
    ],
)
def test_field_data_combines_with_the_prediction_from_3000_hours_up(tmp_path, seen, mtbf, warned):
    items = "item_id,mtbf_hours,unit_price,purchase_days\nA,10000,1,30"
    study = one_site(tmp_path, items, field_data=f"item_id,failures,hours,adjustment,environment\nA,{seen}")
    result = fleetram.spares_evaluate(study)
    assert result["items"][0]["mtbf_hours"] == approx(mtbf)
    assert any("field_data.csv, row 2" in warning for warning in result["warnings"]) == warned


def test_a_result_has_frames_and_reads_as_the_json_object():
    result = fleetram.spares_plan(DATA / "spares-two-items", budget=17000)
    assert sorted(result.tables["stock"]["quantity"]) == [2, 7]
    assert result.figures["cost"] == dict(result)["cost"] == 17000
    assert sorted(row["quantity"] for row in dict(result)["stock"]) == [2, 7]
