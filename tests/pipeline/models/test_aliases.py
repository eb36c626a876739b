"""Other names of ships, facilities, equipment and parts, and the orders that lines name."""

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.computing import prepare_as_last_run
from fleetram_pipeline.warehouse.connection import reading
from fleetram_schemas.records import INPUTS
from tests.harness import Fleet
from tests.pipeline.models.bare import Bare

NUMBERED = "ship_id,hull_number\nALPHA,F-1"
ALIASES = "SELECT alias, id FROM known_aliases ORDER BY ALL"
RESOLVED = [name for name in INPUTS if f"resolved_{name}" in models.MODELS]


def test_a_requisition_under_her_hull_number_is_hers():
    fleet = Bare(
        ships=NUMBERED,
        consumption="part_id,consumed_at\nPUMP,2011-01-20",
        requisitions="requester_id,requisition_id,part_id,requested_at,received_at\nF-1,R1,PUMP,2011-01-01,2011-01-11",
    )
    assert fleet.lines("SELECT delay_hours, delay_basis FROM jobs") == ["240,part_mean"]


def test_a_hull_number_of_two_ships_names_neither_until_an_alias_says_which():
    ships = "ship_id,hull_number\nALPHA,F-1\nBRAVO,F-1"
    fleet = Bare(ships=ships)
    assert fleet.lines(ALIASES) == []
    assert fleet.rows("FROM shared_hull_numbers") == [{"hull_number": "F-1", "ships": ["ALPHA", "BRAVO"]}]
    assert Bare(ships=ships, aliases="kind,alias,id\nship,F-1,BRAVO").lines(ALIASES) == ["F-1,BRAVO"]


def test_a_hull_number_yields_to_a_ship_of_that_name_and_to_an_alias_the_other_way():
    assert Bare(ships="ship_id,hull_number\n1,2\n2,3").lines(ALIASES) == ["3,2"]
    assert Bare(ships=NUMBERED, aliases="kind,alias,id\nship,ALPHA,F-1").lines(ALIASES) == ["ALPHA,F-1"]


def test_a_stock_number_superseded_twice_is_followed_however_it_is_typed():
    fleet = Bare(
        aliases="kind,alias,id\npart,2910-00-000-0001,2\npart,00-000-0002,000000003",
        parts="part_id,criticality\n000000001,ship",
        consumption="job_id,part_id,consumed_at\nJ1,000000002,2011-01-10\nJ2,000000003,2011-01-20",
    )
    assert fleet.lines("SELECT deciding_part_id, outcome FROM jobs") == ["000000003,ship_failure"] * 2


def test_a_successors_own_rating_outranks_the_one_that_it_inherits():
    fleet = Bare(aliases="kind,alias,id\npart,OLD,NEW", parts="part_id,criticality\nNEW,routine\nOLD,ship")
    assert fleet.lines("SELECT part_id, criticality FROM resolved_parts") == ["NEW,routine"]


def test_an_alias_matches_whatever_its_case():
    fleet = Bare(
        aliases="kind,alias,id\nship,old name,alpha",
        consumption="ship_id,part_id,consumed_at\nOld Name,PUMP,2011-01-10",
    )
    assert fleet.lines("SELECT ship_id, fate FROM lines") == ["ALPHA,failure"]


def test_a_loop_is_refused_with_its_rows(tmp_path):
    fleet = Fleet(tmp_path).copy_tiny().write(aliases="kind,alias,id\nship,A,B\nship,B,A\nship,C,C")
    with pytest.raises(FleetramError, match=r"loop: A → B \(aliases.csv:2\); B → A \(aliases.csv:3\)\. Remove"):
        fleet.run()
    assert not fleet.warehouse.exists()


def test_a_record_under_two_names_counts_once_as_its_latest_delivery_has_it():
    fleet = Bare(
        ships=NUMBERED,
        consumption="""
            ship_id,line_id,part_id,quantity,consumed_at,delivery,repeat
            ALPHA,L1,PUMP,1,2011-01-10,1,
            F-1,L1,PUMP,2,2011-01-10,2,
            ALPHA,,LAMP,1,2011-01-12,1,1
            ALPHA,,LAMP,1,2011-01-12,1,2
            F-1,,LAMP,1,2011-01-12,2,1""",
        reported_failures="ship_id,failed_at,repair_hours,delivery\nALPHA,2011-01-20,1,1\nF-1,2011-01-20,3,2",
    )
    assert fleet.lines("SELECT part_id, quantity FROM lines ORDER BY ALL") == ["LAMP,1", "LAMP,1", "PUMP,2"]
    assert fleet.lines("SELECT repair_hours FROM jobs WHERE source = 'reported'") == ["3"]
    assert fleet.lines("FROM merged_rows ORDER BY ALL") == ["consumption,2", "reported_failures,1"]


def test_unnumbered_rows_of_one_file_all_count_though_an_alias_makes_them_equal():
    fleet = Bare(
        aliases="kind,alias,id\nequipment,ENGINE,DE",
        reported_failures="equipment_id,failed_at,repair_hours\nDE,2011-01-20,1\nENGINE,2011-01-20,1",
    )
    assert fleet.lines("SELECT equipment_id, job_id[-2:] FROM jobs ORDER BY ALL") == ["DE,#1", "DE,#2"]


_KINDS = {"ship_id": "ship", "part_id": "part", "equipment_id": "equipment", "parent_id": "equipment"}
_KINDS |= {"holder_id": "facility", "requester_id": "ship", "facility_id": "facility"}


# An order's parent is an order, which has no alias.
_NAMING = [(t, c) for t in RESOLVED for c in INPUTS[t].names if c in _KINDS and (t, c) != ("work_orders", "parent_id")]


@pytest.mark.parametrize(("table", "column"), _NAMING)
def test_every_column_that_names_something_is_resolved(table, column):
    fleet = Bare(**{"aliases": f"kind,alias,id\n{_KINDS[column]},OLD,NEW", table: f"{column}\nOLD"})
    assert fleet.lines(f"SELECT {column} FROM resolved_{table}") == ["NEW"]


def test_clean_records_are_not_copied_and_resolving_them_would_change_nothing(tiny):
    with reading(tiny.warehouse) as db:
        prepare_as_last_run(db)
        models.build(db, models.in_stages("resolved"))
        assert db.sql("FROM tables_to_resolve").fetchall() == []
        for name in (f"resolved_{table}" for table in RESOLVED):
            resolved = db.sql(models.source(name))
            plain = db.table(name).select(*resolved.columns)
            assert sorted(resolved.description) == sorted(db.table(name).description)
            assert resolved.order("ALL").fetchall() == plain.order("ALL").fetchall()


def test_an_order_number_may_have_other_hyphens_in_lines_requisitions_and_overrides():
    fleet = Bare(
        work_orders="order_id\n2590101",
        consumption="source,job_id,part_id,consumed_at\nyard,25-901-01,PUMP,2011-01-20",
        requisitions="""
            requester_id,ship_id,job_id,requisition_id,part_id,requested_at,received_at
            YARD,ALPHA,25 901 01,R1,PUMP,2011-01-01,2011-01-03""",
        overrides="source,job_id,outcome\nyard,25-90101,equipment_failure",
    )
    assert fleet.lines("SELECT job_id, delay_basis, outcome FROM jobs") == ["2590101,requisition,equipment_failure"]


def test_a_number_that_fits_two_of_her_orders_or_only_another_ships_finds_none():
    fleet = Bare(
        work_orders="ship_id,order_id\nALPHA,1-23\nALPHA,12-3\nBRAVO,45",
        consumption="""
            source,job_id,part_id,consumed_at
            yard,123,PUMP,2011-01-10
            yard,4-5,PUMP,2011-01-11
            yard,12-3,PUMP,2011-01-12""",
    )
    assert fleet.lines("SELECT fate FROM lines ORDER BY consumed_at") == ["no_order", "no_order", "failure"]


def test_a_line_takes_its_ship_and_date_from_the_one_order_with_its_number():
    fleet = Bare(
        work_orders="""
            ship_id,order_id,opened_at,closed_at
            ALPHA,1,2011-01-05,2011-01-09
            ALPHA,2,,2011-01-15
            BRAVO,2,2011-01-20,
            ALPHA,3,,""",
        pms_records="pms_id,performed_at\n1,2011-01-25",
        consumption="""
            ship_id,source,job_id,part_id,consumed_at
            ,yard,1,PUMP,
            ,yard,1,LAMP,2011-01-07
            ALPHA,yard,2,PUMP,
            ,yard,2,LAMP,2011-01-16
            ,yard,3,PUMP,
            ,pms,1,PUMP,
            ALPHA,non_pms,1,PUMP,""",
    )
    assert fleet.lines("SELECT ship_id, consumed_at, fate FROM lines ORDER BY row_number") == [
        "ALPHA,2011-01-05,failure",
        "ALPHA,2011-01-07,failure",
        "ALPHA,2011-01-15,failure",
        ",2011-01-16,no_order",
        "ALPHA,,no_order",
        "ALPHA,2011-01-25,maintenance",
        "ALPHA,,no_order",
    ]
