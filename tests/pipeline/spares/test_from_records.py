"""Drafts and the back-test, on one ship of 100 days and 1,000 operating hours."""

from datetime import date

import polars as pl
import pytest
from pytest import approx

import fleetram
from fleetram_pipeline.spares.unseen import NEVER_FAILED_HOURS, mtbf_hours
from tests.harness import Fleet, command
from tests.pipeline.spares.studies import one_site

SPLIT = date(2011, 2, 20)


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    fleet = Fleet(tmp_path_factory.mktemp("ship")).configure('part_ids = "text"')
    fleet.write(
        ships="ship_id,ship_class,in_service_on\nS,K,2011-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nS,2011-01-01,2011-04-10,1000",
        parts="""
        part_id,name,criticality,repair_hours,unit_price
        A,Pump,ship,2,10
        B,Valve,ship,2,10
        C,Relay,ship,2,10
        F,Filter,routine,1,3
        H,Cable,equipment,1,5
        """,
        stock_lists="holder_id,part_id,quantity\nS,C,1\nS,F,4\nYARD,A,2",
        requisitions="""
        requester_id,requisition_id,part_id,requested_at,received_at
        S,R1,A,2011-01-02,2011-01-04
        YARD,R2,A,2011-01-02,2011-01-12
        """,
        pms_records="ship_id,pms_id,equipment_id,performed_at\nS,P1,E,2011-01-15",
        consumption="""
        line_id,ship_id,source,job_id,equipment_id,part_id,quantity,consumed_at
        1,S,non_pms,J1,E,A,1,2011-01-10 08:00
        2,S,non_pms,J2,E,A,1,2011-02-01 08:00
        3,S,non_pms,J3,E,A,1,2011-03-01 08:00
        4,S,non_pms,J4,E,A,1,2011-03-02 08:00
        5,S,non_pms,J5,E,B,1,2011-03-20 08:00
        6,S,pms,P1,E,F,2,2011-01-15 08:00
        7,S,yard,J6,E,H,1,2011-01-20 08:00
        """,
        work_orders="ship_id,order_id,kind,facility_id,equipment_id\nS,J6,rav,YARD,E",
        overrides="ship_id,source,job_id,equipment_id,outcome,cause,reason\nS,yard,J6,E,equipment_failure,human,Cut",
    )
    return fleet.run(date(2011, 1, 1), date(2011, 4, 10))


@pytest.fixture(scope="module")
def drafted(ship):
    paths = fleetram.spares_draft(ship.inbox.parent / "study", ship_class="k", warehouse=ship.warehouse)
    return {path.stem: pl.read_csv(path) for path in paths if path.suffix == ".csv"}


def test_draft_has_the_rates_prices_and_lead_times_of_the_records(drafted):
    pump = drafted["items"].row(by_predicate=pl.col("item_id") == "A", named=True)
    assert (pump["mtbf_hours"], pump["unit_price"], pump["replace_hours"], pump["purchase_days"]) == (250, 10, 2, 10)
    aboard = drafted["sites"].row(1, named=True)
    assert (aboard["parent_id"], aboard["hours_per_year"], aboard["order_ship_days"]) == ("DEPOT", 3650, 2)
    assert drafted["stock"].rows() == [("A", "DEPOT", 2), ("C", "S", 1), ("F", "S", 4)]


def test_draft_plans_pms_parts_and_keeps_human_errors_out_of_the_rates(drafted):
    items = {row["item_id"]: row for row in drafted["items"].to_dicts()}
    assert items["F"]["planned_per_year"] == approx(2 * 3.65)
    assert items["F"]["mtbf_hours"] == items["H"]["mtbf_hours"] == NEVER_FAILED_HOURS
    assert drafted["errors"].select("item_id", "errors", "systems", "days").rows() == [("H", 1, 1, 100)]


def test_a_listed_part_that_has_not_failed_gets_half_a_failure_at_most(drafted):
    assert drafted["items"].filter(item_id="C")["mtbf_hours"].item() == 2000


def test_unseen_parts_share_the_rate_of_those_that_failed_once():
    parts = pl.DataFrame({"failures": [5, 1, 0, 0, 0, 0, 0], "listed": [True] * 6 + [False]})
    hours = parts.select(mtbf_hours(pl.lit(100), pl.col("failures"), pl.col("listed"))).to_series()
    assert hours.to_list() == [20, 100, 400, 400, 400, 400, NEVER_FAILED_HOURS]


def test_a_draft_is_planned_as_it_is_and_never_overwritten(ship, drafted):
    study = ship.inbox.parent / "study"
    assert fleetram.spares_plan(study, target_ao=0.95)["min_site_ao"] >= 0.95
    assert fleetram.spares_human_error(study, fleet=10)["items"][0]["plain_need"] == 10
    with pytest.raises(fleetram.FleetramError, match="is not empty"):
        fleetram.spares_draft(study, ship_class="K", warehouse=ship.warehouse)


def test_a_predicted_study_gets_field_data_by_number_or_by_similar_item(ship, tmp_path):
    predicted = one_site(
        tmp_path / "predicted",
        "item_id,quantity,mtbf_hours,unit_price,purchase_days\nA,4,10000,1,9\nNEW,3,10000,1,9\nOTHER,1,500,1,9",
        similar_items="item_id,part_id,adjustment\nNEW,B,2",
    )
    (predicted / "fleetram.toml").write_text('part_ids = "text"')
    notes = []
    fleetram.spares_draft(
        tmp_path / "both", ship_class="K", warehouse=ship.warehouse, predicted=predicted, progress=notes.append
    )
    used = {row["item_id"]: row["mtbf_hours"] for row in fleetram.spares_evaluate(tmp_path / "both")["items"]}
    assert used == approx({"A": (20_000 + 4000) / 6, "NEW": (20_000 + 2 * 3000) / 3, "OTHER": 500})
    assert "1 of 3 items match no part" in notes[0]


def test_backtest_replays_each_list_at_the_same_cost(ship):
    result = fleetram.spares_backtest(split=SPLIT, warehouse=ship.warehouse)
    lists = {row["list"]: row for row in result["lists"]}
    assert {name: (row["cost"], row["demands"], row["hits"]) for name, row in lists.items()} == {
        "planned": (10, 3, 1),
        "actual": (10, 3, 0),
        "amended": (10, 3, 1),
        "most_used": (10, 3, 1),
    }
    # Three repairs of 2 h. With a pump aboard: 0.5 h, then the 24 h left of the order, which hide a repair, then 48 h.
    assert lists["planned"]["ao"] == approx(1 - (0.5 + 24 + 48 + 4) / 1200)
    # With none: two waits of 48 h that overlap by 24 h, then 48 h.
    assert lists["actual"]["ao"] == approx(1 - (72 + 48 + 4) / 1200)


@pytest.mark.parametrize("split", [date(2011, 1, 1), date(2011, 1, 5), date(2012, 1, 1)])
def test_a_split_with_nothing_on_one_side_is_refused(ship, split):
    with pytest.raises(fleetram.FleetramError, match="from 2011-01-01 to 2011-04-10"):
        fleetram.spares_backtest(split=split, warehouse=ship.warehouse)


def test_an_unknown_class_is_refused(ship, tmp_path):
    done = command("spares", "draft", tmp_path / "study", "--class", "ZZ", "--warehouse", ship.warehouse)
    assert done.returncode == 1
    assert "ZZ" in done.stderr
    assert not (tmp_path / "study").exists()


@pytest.mark.parametrize(("lang", "title"), [("en", "Hit rate"), ("ko", "적중률")])
def test_backtest_has_a_page_in_each_language(ship, tmp_path, lang, title):
    fleetram.spares_backtest(split=SPLIT, warehouse=ship.warehouse, out=tmp_path, lang=lang)
    page = (tmp_path / "spares-backtest.html").read_text(encoding="utf-8")
    assert title in page
    assert "0.333" in page


def test_the_demo_fleets_draft_is_planned_unedited(demo, tmp_path):
    fleetram.spares_draft(tmp_path, ship_class="DX", warehouse=demo.warehouse)
    result = fleetram.spares_plan(tmp_path, target_ao=0.6)
    assert result["min_site_ao"] >= 0.6
    assert result["gap"] < 0.02
    assert result["synthetic"]


def test_backtest_leaves_other_downtime_as_it_was(fleet):
    fleet.configure('part_ids = "text"').write(
        ships="ship_id,ship_class,in_service_on\nS,K,2010-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nS,2011-01-01,2011-04-10,1000",
        parts="part_id,criticality,repair_hours,unit_price\nA,ship,2,10",
        stock_lists="holder_id,part_id,quantity\nS,A,1",
        requisitions="""
        requester_id,requisition_id,part_id,requested_at,received_at
        S,R1,A,2011-01-02,2011-01-04
        YARD,R2,A,2011-01-02,2011-01-12
        """,
        yard_periods="ship_id,kind,entered_at,left_at\nS,emergency,2011-03-20 00:00,2011-03-22 00:00",
        work_orders="ship_id,order_id,kind,facility_id,equipment_id\nS,W1,emergency,YARD,E",
        consumption="""
        line_id,ship_id,source,job_id,equipment_id,part_id,quantity,consumed_at
        1,S,non_pms,J1,E,A,1,2011-01-10 08:00
        2,S,yard,W1,E,A,1,2011-03-21 00:00
        """,
        reported_failures="ship_id,equipment_id,failed_at,restored_at,level\nS,E,2010-12-01,2011-02-21 00:00,ship",
    )
    result = fleetram.spares_backtest(split=SPLIT, warehouse=fleet.run().warehouse)
    # The last day of a failure from before the window, and two days in the yard, which cover its job's ten-day wait.
    assert [row["ao"] for row in result["ships"]] == approx([1 - (24 + 48) / 1200] * 4)
    assert result["recorded_ao"] == approx(1 - (24 + 48) / 1200)
