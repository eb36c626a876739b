"""Studies of a fleet whose orders state its failures, with no survey."""

from datetime import date

import polars as pl
import pytest

import fleetram
from fleetram_pipeline.studies.drafts import prepare, query
from tests.pipeline.models.bare import Bare


def queried(names, **variables):
    # A waited 48 h for P and 22 h for nothing known. B is deferred, C used no part, and D's Q was at hand.
    view = Bare(
        ships="ship_id,ship_class\nALPHA,K",
        work_orders="""
            order_id,kind,purpose,level,deferred,reported_at,closed_at,repair_hours
            A,,corrective,ship,,2011-01-10 00:00,2011-01-13 00:00,2
            B,,corrective,ship,yes,2011-01-02 00:00,2011-01-09 00:00,6
            C,,corrective,ship,,2011-01-20 00:00,2011-01-20 10:00,4
            D,,corrective,equipment,,2011-01-25 00:00,2011-01-26 00:00,1
        """,
        consumption="job_id,part_id,consumed_at\nA,P,2011-01-12\nB,P,2011-01-08\nD,Q,2011-01-25",
        requisitions="""
            requester_id,requisition_id,job_id,part_id,requested_at,received_at
            STORE,1,A,P,2011-01-10,2011-01-12
            STORE,2,B,P,2011-01-02,2011-01-06
        """,
    ).view()
    view.findings = []
    prepare(view, **variables)
    lists = {"ship_id": "ALPHA", "list": "one", "part_id": "P", "quantity": 2, "cost": 0}
    view.db.execute("CREATE TEMP TABLE lists AS SELECT unnest(?)", [lists])
    return [query(view, "fleetram_pipeline.spares", name) for name in names]


def test_a_stated_failures_parts_are_demand_and_the_rest_is_other_downtime():
    names = ("crews", "uses", "shelves", "demands", "other_downtime", "assumed")
    *_, parts, other, assumed = queried(names, ship_class="K", day=date(2011, 1, 31))
    assert parts.select("part_id", "failures", "stops", "resupply_hours").rows() == [("P", 2, 1, 72), ("Q", 1, 0, 0)]
    assert other["other_hours"].item() == 21.5 + 6 + 10
    assert assumed.row(0) == (3, 2, 21.5, 0)


def test_a_list_changes_only_the_wait_for_its_parts():
    names = ("uses", "ships_before", "replayed_waits", "replayed_ships")
    *_, replayed = queried(names, split=date(2011, 1, 2), lists=["none", "one"])
    rest = 21.5 + 2 + 6 + 10
    assert replayed.select("hits", "down_hours").rows() == [(0, rest + 72), (2, rest + 0.5)]


def test_a_draft_of_the_ferries_is_near_their_record(ferries, tmp_path):
    fleetram.spares_draft(tmp_path / "study", ship_class="fleet", warehouse=ferries.warehouse)
    result = fleetram.spares_evaluate(tmp_path / "study")
    assert (result["modelled_ao"], result["recorded_ao"]) == pytest.approx((0.904, 0.904), abs=0.005)


def test_with_no_stock_lists_a_set_of_each_stopping_part_is_the_budget(ferries):
    result = fleetram.spares_backtest(split=date(2024, 1, 1), warehouse=ferries.warehouse)
    lists = {row["list"]: row for row in result["lists"]}
    assert lists["actual"]["ao"] == pytest.approx(result["recorded_ao"], abs=0.01)
    # Of the parts that stop a ferry, only these three are ever awaited.
    assert lists["planned"]["cost"] == 5 * (5200 + 4300 + 7800)
    assert lists["planned"]["ao"] > lists["actual"]["ao"] + 0.03
    assert any("no ship had a stock list" in warning for warning in result["warnings"])


def test_a_ferrys_mission_has_her_rate_of_ship_failures(ferries, tmp_path):
    fleetram.simulate_draft(tmp_path / "study", ship="MV-BIRCH", warehouse=ferries.warehouse)
    items = pl.read_csv(tmp_path / "study" / "items.csv")
    assert items["item_id"].to_list() == ["Bow_ramp", "Main_engine", "Steering_gear"]
    assert 12 / 14935 < (1 / items["scale_hours"]).sum() < 89 / 74096
