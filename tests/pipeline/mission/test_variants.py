"""A variant is the study with its tables edited."""

import polars as pl
import pytest

import fleetram
from fleetram import FleetramError
from tests.pipeline.mission.studies import XYZ, changed_xyz, one_task, write


def where(column, name, then, otherwise):
    return pl.when(pl.col(column) == name).then(then).otherwise(otherwise)


@pytest.mark.parametrize(
    ("vary", "changes"),
    [
        ({"stock": [0]}, {"spares": {"quantity": 0}}),
        ({"stock:ms44": [2], "stock": [0]}, {"spares": {"quantity": where("item_id", "MS44", 2, 0)}}),
        ({"teams:SHIP": [1]}, {"echelons": {"teams": where("echelon_id", "SHIP", 1, "teams")}}),
        ({"delay": [1.5]}, {"echelons": {"delay_hours": 1.5}}),
        ({"rate": [4]}, {"items": {"scale_hours": pl.col("scale_hours") / 4}}),
    ],
)
def test_a_variant_gives_what_the_edited_study_gives(tmp_path, vary, changes):
    result = fleetram.simulate(XYZ, runs=10_000, vary=vary, direct=True)
    edited, [row] = fleetram.simulate(changed_xyz(tmp_path, **changes), runs=10_000), result["sweep"]
    for figure in ("success", "ao"):
        assert [row[figure], row[f"{figure}_lower"], row[f"{figure}_upper"]] == pytest.approx(
            [edited[figure], *edited[f"{figure}_interval"]], abs=1e-12
        )
        assert row[f"{figure}_change"] == pytest.approx(edited[figure] - result[figure], abs=1e-12)
    assert row["ao_change"] != 0


def test_every_combination_is_tried():
    result = fleetram.simulate(XYZ, runs=10, vary={"stock": [0, 1], "rate:ms43": [0.5, 2]}, direct=True)
    names = [f"stock={stock} rate:MS43={rate}" for stock in (0, 1) for rate in (0.5, 2)]
    assert [row["variant"] for row in result["sweep"]] == names


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        ({"stok": [1]}, "did you mean 'stock'"),
        ({"teams:SHOP": [1]}, "not in echelons; did you mean 'SHIP'"),
        ({"stock": [0.5]}, "whole number"),
        ({"delay": [-1]}, "not negative"),
        ({"rate": [float("nan")]}, "must be a number"),
        ({"rate": [0]}, "out of range"),
        ({"stock": []}, "no values"),
        ({"stock": [1], "Stock": [2]}, "twice"),
        ({"stock": range(40), "teams": range(40)}, "1,600 combinations"),
    ],
)
def test_a_wrong_sweep_is_refused_before_any_work(vary, said):
    with pytest.raises(FleetramError, match=said):
        fleetram.simulate(XYZ, vary=vary, runs=10**9, direct=True)


@pytest.mark.parametrize(("vary", "doubts"), [({"stock": [1]}, 2), ({"delay": [0]}, 1), ({"rate": [2]}, 0)])
def test_a_sweep_that_cannot_show_a_gain_in_supply_says_so(tmp_path, vary, doubts):
    items = "item_id,scale_hours,replace_hours,replace_echelon,long_delay_share,long_delay_hours\nA,20,1,SHIP,0.5,40"
    study = write(tmp_path, tasks=one_task(100), items=items, echelons="echelon_id,delay_hours\nSHIP,1")
    warnings = fleetram.simulate(study, runs=200, vary=vary, direct=True)["warnings"]
    assert sum("unlimited spares" in text or "long_delay_hours" in text for text in warnings) == doubts
