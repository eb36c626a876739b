"""Explanations lead to the right rows when hours come from a meter, waits from a ledger, and names from aliases."""

import pytest

import fleetram
from tests.harness import Fleet


@pytest.fixture(scope="module")
def resolved(tmp_path_factory):
    return (
        Fleet(tmp_path_factory.mktemp("resolved"))
        .write(
            ships="ship_id,ship_class,in_service_on,hull_number\nALPHA,FF,2011-01-01,FFG-901",
            aliases="kind,alias,id\nequipment,DIESEL,DE\npart,OLD,PUMP",
            parts="part_id,criticality\nPUMP,ship",
            meter_readings="""
                ship_id,read_on,meter_hours
                FFG-901,2010-12-31,1000
                FFG-901,2011-01-31,1200
                ALPHA,2011-02-28,1500
            """,
            work_orders="ship_id,order_id,kind,labour_hours,crew\nALPHA,W1,emergency,12,3",
            consumption="ship_id,source,job_id,equipment_id,part_id,consumed_at\n"
            "FFG-901,yard,W-1,DIESEL,OLD,2011-01-20",
            supply_ledger="""
                requester_id,requisition_id,part_id,event,occurred_at,quantity,job_id
                FFG-901,R1,OLD,requested,2011-01-10,2,W1
                FFG-901,R1,OLD,received,2011-01-12,1,
                ALPHA,R1,PUMP,received,2011-01-20,1,
            """,
        )
        .configure('part_ids = "text"')
        .run()
    )


def lines(fleet, *names, **options):
    return [line for part in fleetram.explain(*names, warehouse=fleet.warehouse, **options) for line in part.lines]


def test_ship_asked_for_by_hull_number(resolved):
    told = lines(resolved, "ffg-901")
    assert "Down = 0 planned yard + 0 emergency yard + 4 repair + 240 logistics = 244 h" in told
    assert any("= 500 / 1 = 500 h" in line for line in told)
    assert any(line.endswith(": 2 (meter_readings.csv, row 3 … meter_readings.csv, row 4)") for line in told)
    assert "Records that name FFG-901 are hers too" in told


def test_job_names_the_request_the_last_receipt_and_the_labour(resolved):
    told = lines(resolved, "ALPHA", "diesel", job="W1")
    assert "Repair: 4 h, recorded in work_orders.csv, row 2 (12 M/H for a crew of 3)" in told
    assert any(line.endswith("(supply_ledger.csv, row 2; supply_ledger.csv, row 4)") for line in told)
