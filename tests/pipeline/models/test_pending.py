"""Waits that no counted job shows yet, and whose the hours of an emergency period are. The window is January 2011."""

import pytest

from tests.pipeline.models.cases import Including, records

ASKED = "requisition_id,job_id,part_id,requested_at,received_at"
TEN_DAYS = f"{ASKED}\nR1,J1,PUMP,2011-01-26,2011-02-05"
OPEN = f"{ASKED}\nR1,J1,PUMP,2011-01-29,"


@records(consumption="part_id,consumed_at\nPUMP,2011-02-06", requisitions=TEN_DAYS)
def test_a_ship_failure_after_the_window_was_awaited_within_it(ship):
    pending = Including(pending_hours=5 * 24, down_hours=0, ao=1, ao_provisional=1 - 120 / 744)
    assert [ship.ram(), ship.one("ship_ram_yearly"), ship.one("class_ram")] == [pending] * 3


@records(
    consumption="job_id,part_id,consumed_at\nJ1,PUMP,2011-02-05",
    requisitions=f"{TEN_DAYS}\nR2,J2,PUMP,2011-01-28,",
    yard_periods="kind,entered_at,left_at\nupk,2011-01-20,2011-01-27\nupk,2011-01-30,2011-01-31",
)
def test_an_hour_is_pending_once_and_not_if_she_is_down(ship):
    assert ship.ram() == Including(pending_hours=4 * 24)


@records(requisitions=OPEN)
def test_an_open_requisition_for_a_job_is_awaited_from_its_request(ship):
    assert ship.ram() == Including(pending_hours=72, ao=1)


@records(requisitions=TEN_DAYS)
def test_so_is_one_that_was_open_when_the_window_closed(ship):
    assert ship.ram() == Including(pending_hours=6 * 24)


@records(
    requisitions="requester_id,ship_id,requisition_id,job_id,part_id,requested_at\n@YARD,@,R1,W1,PUMP,2011-01-30",
    work_orders="order_id,kind\nW1,emergency",
)
def test_so_is_the_yards_for_her_emergency_order(ship):
    assert ship.ram() == Including(pending_hours=48)


@records(
    requisitions=f"""{ASKED}
R1,,PUMP,2011-01-02,
R2,J2,LAMP,2011-01-02,
R3,P1,PUMP,2011-01-02,
R4,W1,PUMP,2011-01-02,
R5,W2,PUMP,2011-01-02,
R6,J6,PUMP,2011-01-02,
R7,J7,PUMP,2011-01-02,""",
    pms_records="pms_id\nP1",
    work_orders="order_id,kind,closed_at\nW1,upk,\nW2,emergency,2011-01-10",
    consumption="job_id,part_id,consumed_at,status\nJ6,PUMP,2011-01-10,complete\nJ7,PUMP,2011-01-10,cancelled",
)
def test_stock_a_lesser_part_planned_work_and_a_job_that_is_over_are_not_awaited(ship):
    assert ship.ram() == Including(pending_hours=0)


@records(
    consumption="job_id,part_id,quantity,consumed_at\nJ1,PUMP,1,2011-02-06\nJ2,PUMP,1,2011-02-06\nJ2,PUMP,-1,2011-02-07",
    requisitions=TEN_DAYS,
    overrides="outcome\npreventive",
)
def test_a_later_job_that_is_overridden_or_returned_is_not_awaited(ship):
    assert ship.ram() == Including(pending_hours=0)


@records(
    yard_periods="""
        kind,entered_at,left_at
        emergency,2011-01-10,2011-01-14
        upk,2011-01-13,2011-01-15
        emergency,2011-01-20,2011-01-22""",
    consumption="""
        job_id,equipment_id,part_id,consumed_at
        J1,DE,PUMP,2011-01-10
        J2,DE,PUMP,2011-01-11
        J3,GT,PUMP,2011-01-12
        J4,RADAR,LAMP,2011-01-12""",
    stock_lists="part_id\nPUMP",
)
def test_an_emergency_periods_hours_are_shared_among_the_ship_failures_in_it(ship):
    assert ship.ram()["emergency_yard_hours"] == pytest.approx(72 + 48)
    assert ship.rows("downtime_drivers") == [
        Including(equipment_id="DE", emergency_yard_hours=48, emergency_yard_failures=2, down_hours=0.5, rank=1),
        Including(equipment_id="GT", emergency_yard_hours=24, emergency_yard_failures=1, down_hours=0, rank=2),
    ]
