"""What ships and systems cost, and how supply and yards serve them."""

from datetime import date
from random import Random

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.view.periods import Period
from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import Including, as_csv
from tests.pipeline.models.random_fleets import random_fleet

COSTS = "parts_cost, labour_cost, total_cost, cost_per_operating_hour, priced_share, costed_order_share, currency"


def test_parts_cost_their_net_quantity_at_the_lines_own_price_first():
    fleet = Bare(
        {"currency": "KRW"},
        parts="part_id,criticality,unit_price\nPUMP,ship,1000\nRAG,consumable,2\nSEAL,routine,",
        consumption="""
            job_id,part_id,quantity,unit_price,consumed_at,status
            J1,PUMP,3,700,2011-01-05,complete
            J1,PUMP,-1,,2011-01-06,complete
            J2,PUMP,1,,2011-01-07,complete
            J2,RAG,10,,2011-01-07,complete
            J2,SEAL,1,,2011-01-07,complete
            J3,PUMP,1,,2011-01-08,cancelled
            J4,PUMP,1,,2011-02-01,complete""",
        work_orders="order_id,opened_at,labour_cost\nW1,2011-01-10,680\nW2,2011-01-10,\nW3,,50\nW4,2010-12-31,50",
    )
    assert fleet.lines(f"SELECT {COSTS} FROM ship_costs") == ["2420,680,3100,10,0.8,0.5,KRW"]
    assert fleet.lines("SELECT equipment_id, total_cost FROM equipment_costs") == ["DE,2420", "unassigned,680"]
    with fleet.view().cut(Period(date(2011, 1, 7), date(2011, 1, 9))) as days:
        assert days.value("SELECT list(total_cost) FROM ship_costs") == [1020]
    assert fleet.lines(models.source("findings/undated_labour")) == ["ALPHA,1,work_orders.csv:4"]


def test_no_price_is_invented():
    fleet = Bare(consumption="part_id,consumed_at\nPUMP,2011-01-05")
    assert fleet.lines(f"SELECT {COSTS} FROM ship_costs") == [",,,,0,,"]


@pytest.mark.parametrize("seed", range(2))
def test_a_system_is_the_sum_of_its_equipment_and_the_top_ones_add_up_to_the_class(seed):
    tables, dice = dict(random_fleet(seed).tables), Random(seed)
    tables["parts"] = [row | {"unit_price": dice.randint(1, 99)} for row in tables["parts"]]
    parents, listed = {}, []
    for ship_class in sorted({row["ship_class"] for row in tables["equipment"]}):
        above = ["TOP"]
        for row in [{"ship_class": ship_class, "equipment_id": "HEADING"}, *tables["equipment"]]:
            if row["ship_class"] == ship_class:
                parents[ship_class, row["equipment_id"]] = parent = dice.choice(above[-2:])
                listed.append(row | {"parent_id": parent})
                above.append(row["equipment_id"])
    fleet = Bare(**{name: as_csv(rows) for name, rows in (tables | {"equipment": listed}).items()})

    def lies_in(row, system):
        equipment = row["equipment_id"]
        while equipment not in (None, system["equipment_id"]):
            equipment = parents.get((row["ship_class"], equipment))
        return row["ship_class"] == system["ship_class"] and equipment is not None

    systems, equipment, costs = (
        fleet.rows(f"FROM {name}") for name in ("system_ram", "equipment_ram", "equipment_costs")
    )
    assert any(system["equipment_id"] == "TOP" and system["failures"] for system in systems)
    for system in systems:
        sums = {name: sum(row[name] for row in equipment if lies_in(row, system)) for name in ("jobs", "failures")}
        assert system == Including(**sums)
        spent = sum(row["total_cost"] or 0 for row in costs if lies_in(row, system))
        assert (system["total_cost"] or 0) == pytest.approx(spent)
    for whole in fleet.rows("FROM class_ram"):
        tops = [row for row in systems if row["ship_class"] == whole["ship_class"] and row["parent_id"] is None]
        assert sum(row["failures"] for row in tops) == whole["equipment_failures"]
        assert sum(row["ship_failures"] for row in tops) == whole["ship_failures"]
        unplanned = whole["repair_hours"] + whole["logistics_hours"]
        down = round(sum(row["ship_down_hours"] for row in tops), 6)
        assert unplanned - 1e-5 <= down <= unplanned + whole["emergency_yard_hours"] + 1e-5


def test_a_loop_of_parents_is_refused_with_its_rows(fleet):
    fleet.copy_tiny().write(equipment="ship_class,equipment_id,parent_id\nX,A,B\nX,B,A\nX,C,A\nX,D,D")
    with pytest.raises(FleetramError, match=r"loop: A → B \(equipment.csv:2\); B → A \(equipment.csv:3\)\. Leave"):
        fleet.run(date(2011, 1, 1))


def test_a_months_wait_is_given_once_the_open_requisitions_cannot_change_it():
    fleet = Bare(
        requisitions="""
            requisition_id,part_id,requested_at,received_at
            R1,PUMP,2011-01-01,2011-01-02
            R2,PUMP,2011-01-01,2011-01-03
            R3,PUMP,2011-01-01,2011-01-13
            R4,PUMP,2011-02-01,2011-02-02
            R5,PUMP,2011-02-01,2011-02-04
            R6,PUMP,2011-02-01,
            R7,PUMP,2011-03-01,2011-03-02
            R8,PUMP,2011-03-01,2011-03-09
            R9,PUMP,2011-03-08,"""
    )
    columns = "month, requisitions, open_requisitions, median_wait_hours, p90_wait_hours"
    assert fleet.lines(f"SELECT {columns} FROM supply_monthly") == [
        "2011-01-01,3,0,48,240",
        "2011-02-01,3,1,72,",
        "2011-03-01,3,1,,",
    ]


def test_a_yard_period_is_set_against_its_plan():
    fleet = Bare(
        yard_periods="""
            entered_at,left_at,planned_left_at
            2011-01-01,2011-01-08,2011-01-06
            2011-01-10,2011-01-12,2011-01-13
            2011-01-15,2011-01-16,
            2011-01-20,,2011-01-30
            2011-01-25,,2011-02-09
            2011-02-10,2011-02-12,2011-02-11"""
    )
    found = fleet.lines("SELECT days, planned_days, overrun_days FROM yard_performance")
    assert found == ["7,5,2", "2,3,-1", "1,,", "12,10,2", "7,15,"]


def test_her_work_per_operating_hour_and_the_jobs_whose_parts_were_aboard():
    tables = {
        "consumption": """
            source,job_id,part_id,consumed_at
            non_pms,J1,LAMP,2011-01-05
            non_pms,J1,RAG,2011-01-05
            non_pms,J2,LAMP,2011-01-07
            non_pms,J2,PUMP,2011-01-07
            pms,P1,FILTER,2011-01-09
            yard,W1,LAMP,2011-01-10""",
        "work_orders": "order_id,repair_hours,labour_hours\nW1,22,62",
    }
    fleet = Bare(stock_lists="part_id\nLAMP\nFILTER", **tables)
    assert fleet.one("FROM ship_maintenance") == Including(
        crew_jobs=3,
        parts_aboard_share=2 / 3,
        labour_per_operating_hour=0.2,
        repair_per_operating_hour=0.1,
        mtbm_corrective_hours=310 / 3,
        mtbm_preventive_hours=310,
    )
    assert Bare(**tables).one("FROM ship_maintenance")["parts_aboard_share"] is None
