"""A draft that reproduces the record, and the lists of a back-test: two ships of 100 days, and 1,000 h in all."""

from datetime import date

import polars as pl
import pytest
from pytest import approx

import fleetram
from tests.harness import Fleet
from tests.pipeline.spares.studies import one_site

SPLIT, YEARS = date(2011, 2, 20), 100 / 365


@pytest.fixture(scope="module")
def ships(tmp_path_factory):
    fleet = Fleet(tmp_path_factory.mktemp("ships")).configure('part_ids = "text"\nlong_emergency_days = 5')
    fleet.write(
        ships="ship_id,hull_number,ship_class,in_service_on\nS,951,K,2011-01-01\nT,952,K,2011-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nS,2011-01-01,2011-04-10,600\nT,2011-01-01,2011-04-10,400",
        aliases="kind,alias,id\npart,OLD-A,A",
        parts="""
        part_id,criticality,repair_hours,unit_price
        A,ship,2,10
        DEAR,ship,2,30
        CHEAP,ship,2,1
        LAMP,equipment,1,5
        RAG,consumable,,1
        """,
        stock_lists="holder_id,part_id,quantity\n951,LAMP,1\n951,DEAR,1\n951,CHEAP,1\nT,CHEAP,1",
        requisitions="""
        requester_id,requisition_id,part_id,requested_at,received_at
        S,R1,A,2011-01-02,2011-01-04
        S,R2,LAMP,2011-01-02,2011-01-10
        YARD,R3,A,2011-01-02,2011-02-11
        """,
        yard_periods="""
        ship_id,kind,entered_at,left_at
        S,emergency,2011-03-20 00:00,2011-03-22 00:00
        T,emergency,2011-03-01 00:00,2011-03-31 00:00
        """,
        work_orders="ship_id,order_id,kind,facility_id,equipment_id\nS,W1,emergency,YARD,E",
        consumption="""
        line_id,ship_id,source,job_id,equipment_id,part_id,quantity,consumed_at
        1,S,non_pms,J1,E,A,1,2011-01-10 08:00
        2,951,non_pms,J2,E,OLD-A,1,2011-02-01 08:00
        3,S,non_pms,J3,E,A,1,2011-03-01 08:00
        4,S,yard,W1,E,A,1,2011-03-21 00:00
        5,S,non_pms,J4,E,LAMP,3,2011-01-20 08:00
        """,
        reported_failures="ship_id,equipment_id,failed_at,restored_at,level\nS,E,2011-04-01,2011-04-01 10:00,ship",
    )
    return fleet.run(date(2011, 1, 1), date(2011, 4, 10))


@pytest.fixture(scope="module")
def study(ships):
    fleetram.spares_draft(ships.inbox.parent / "study", ship_class="K", warehouse=ships.warehouse)
    return ships.inbox.parent / "study"


def table(study, name, *columns):
    return {first: tuple(rest) for first, *rest in pl.read_csv(study / f"{name}.csv").select(columns).rows()}


def test_only_the_parts_of_crews_ship_failures_stop_her(study):
    items = table(study, "items", "item_id", "mtbf_hours", "stopping_share", "depot_share", "resupply_days")
    assert items["A"] == (250, 1, 0.25, 2)
    assert items["LAMP"] == (1000, 0, 0, 8)
    # It has never failed nor been ordered: the shares of its rating, and the ships' mean lead time.
    assert items["DEAR"] == (2000, 1, 0.25, 5)


def test_a_listed_part_is_at_least_one_set(study):
    assert ("LAMP", "S", 3) in pl.read_csv(study / "stock.csv").rows()
    assert "1 rows of the ships' lists hold less" in (study / "fleetram.toml").read_text(encoding="utf-8")


def test_screened_emergencies_and_reported_failures_are_other_hours(study):
    sites = table(study, "sites", "site_id", "other_hours", "recorded_ao")
    assert sites["S"] == approx(((48 + 10) / YEARS, 1 - (48 + 10 + 3 * (48 + 2)) / 2400))
    assert sites["T"] == approx((48 / YEARS, 1 - 48 / 2400))


def test_the_draft_gives_the_recorded_ao(study):
    result = fleetram.spares_evaluate(study)
    assert result["recorded_ao"] == approx(1 - (208 + 48) / 4800)
    assert result["modelled_ao"] == approx(result["recorded_ao"], abs=0.015)


def test_with_all_failures_the_draft_is_far_from_the_record_and_says_so(ships, tmp_path):
    fleetram.spares_draft(tmp_path, ship_class="K", warehouse=ships.warehouse, all_failures=True)
    assert "stopping_share" not in pl.read_csv(tmp_path / "items.csv")
    assert any("far from the recorded 0.947" in said for said in fleetram.spares_evaluate(tmp_path)["warnings"])


def backtest(ships, folder, rows):
    (folder / "vendor.csv").write_text(rows, encoding="utf-8")
    return fleetram.spares_backtest(split=SPLIT, warehouse=ships.warehouse, stock_list=folder / "vendor.csv")


def stock(result, name):
    return {(row["ship_id"], row["part_id"]): row["quantity"] for row in result["stock"] if row["list"] == name}


def test_the_rival_and_a_given_list_are_replayed(ships, tmp_path):
    result = backtest(ships, tmp_path, "보유부대,재고번호,수량\n,old-a,3\n951,A,1\nk,LAMP,\n,NEW,1\n,RAG,9")
    # The dearest idle part pays for S's pump. T has nothing that could.
    assert stock(result, "amended") == {("S", "A"): 1, ("S", "LAMP"): 1, ("S", "CHEAP"): 1, ("T", "CHEAP"): 1}
    assert stock(result, "given") == {("S", "A"): 1, ("S", "LAMP"): 3, ("T", "A"): 3, ("T", "LAMP"): 3}
    given = result["lists"][-1]
    assert (given["list"], given["cost"], given["demands"], given["hits"]) == ("given", 70, 1, 1)
    said = " ".join(result["warnings"])
    assert "1 of 5 rows name no part" in said
    assert "1 of 5 rows are of parts that no failure needs" in said
    assert "1 of 5 rows have no quantity" in said
    assert "do not compete at the same cost" in said


def test_a_ship_that_a_given_list_leaves_out_keeps_her_own(ships, tmp_path):
    result = backtest(ships, tmp_path, "ship_id,part_id,quantity\nS,A,1")
    assert stock(result, "given") == {("S", "A"): 1, ("T", "CHEAP"): 1}
    assert any("no row for T" in said for said in result["warnings"])


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("holder_id,part_id\nZ,A", "row 2, column holder_id: 'Z' is not a ship or a class"),
        ("part_id,quantity\nNEW,1", "no part_id, such as NEW"),
        ("part_id,quantity\nA,-1", "row 2"),
    ],
)
def test_a_bad_list_is_refused(ships, tmp_path, rows, said):
    with pytest.raises(fleetram.FleetramError, match=said):
        backtest(ships, tmp_path, rows)


def test_with_no_rated_part_there_is_no_draft(fleet):
    fleet.configure('part_ids = "text"\nclock = "calendar"').write(
        consumption="ship_id,source,job_id,equipment_id,part_id,quantity,consumed_at\nS,pms,P1,E,A,1,2011-01-10",
        ships="ship_id,ship_class,in_service_on\nS,K,2011-01-01",
    )
    warehouse, folder = fleet.run().warehouse, fleet.inbox.parent / "study"
    with pytest.raises(fleetram.FleetramError, match="No part that was used is rated"):
        fleetram.spares_draft(folder, ship_class="K", warehouse=warehouse)
    with pytest.raises(fleetram.FleetramError, match="No part that was used is rated"):
        fleetram.simulate_draft(folder, ship="S", warehouse=warehouse, all_failures=True)


def test_a_study_on_the_calendar_says_so(tmp_path):
    study = one_site(tmp_path / "study", "item_id,mtbf_hours,unit_price,purchase_days\nA,1000,1,36.5")
    (study / "fleetram.toml").write_text('clock = "calendar"')
    assert fleetram.spares_evaluate(study, out=tmp_path / "out")["clock"] == "calendar"
    assert "Calendar time" in (tmp_path / "out" / "spares-evaluation.html").read_text(encoding="utf-8")
