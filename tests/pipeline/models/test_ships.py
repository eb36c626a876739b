"""Rule 6: a ship's downtime and figures. A crew waits 24 h for any part, a yard 0.5 h, and a pump takes 6 h to fit."""

from tests.pipeline.models.cases import Including, records

OTHER_SHIPS = {"BUYER": {"requisitions": "requisition_id,part_id,requested_at,received_at\n1,X,2011-01-01,2011-01-02"}}


@records(consumption="job_id,part_id,consumed_at\nJ1,PUMP,2011-01-01 10:00\nJ2,PUMP,2011-01-31 22:00")
def test_outage_is_cut_to_the_window_but_the_means_are_not(ship):
    assert ship.ram() == Including(logistics_hours=10 + 24, repair_hours=6 + 2, mldt_hours=24, mttr_hours=6)
    assert ship.equipment() == Including(down_hours=10 + 24 + 6 + 2)


@records(consumption="job_id,part_id,consumed_at\nJ1,LAMP,2011-01-10\nJ2,FILTER,2011-01-20")
def test_only_ship_failures_take_the_ship_down_but_every_job_counts_for_mtbm(ship):
    assert ship.ram() == Including(
        down_hours=0, ao=1, ai=1, mtbf_hours=None, mttr_hours=None, mldt_hours=None, mtbm_hours=310 / 2
    )


@records(
    operating_hours="first_day,last_day,hours\n2011-01-01,2011-01-31,0",
    consumption="part_id,consumed_at\nPUMP,2011-01-10",
)
def test_with_no_operating_hours_mtbf_mtbm_and_ai_are_null(ship):
    assert ship.ram() == Including(mtbf_hours=None, mtbm_hours=None, ai=None, mttr_hours=6, ao=1 - 30 / 744)
    assert ship.equipment() == Including(mtbf_hours=None, mtbm_hours=None, ai=None, mttr_hours=6, ao=1 - 30 / 744)


@records(operating_hours="first_day,last_day,hours\n2011-01-01,2011-01-31,0")
def test_idle_ship_has_no_ai_even_with_no_failure(ship):
    assert ship.ram() == Including(ai=None, ao=1, standby_hours=744)


@records(yard_periods="kind,entered_at,left_at\nrav,2010-12-01,2011-01-03\nemergency,2011-01-30,2011-02-10")
def test_yard_periods_are_cut_to_the_window(ship):
    assert ship.ram() == Including(planned_yard_hours=48, emergency_yard_hours=48, overlap_hours=0)


@records(yard_periods="kind,entered_at,left_at\nemergency,2011-01-30 12:00,\nrav,2011-03-01,")
def test_open_yard_period_runs_to_the_windows_end_and_a_later_one_adds_nothing(ship):
    assert ship.ram() == Including(emergency_yard_hours=36, planned_yard_hours=0, overlap_hours=0)


@records(
    yard_periods="""
    kind,entered_at,left_at
    rav,2011-01-05,2011-01-05
    emergency,2011-01-10 09:00,2011-01-10
    """
)
def test_yard_period_that_ends_when_it_starts_lasts_24_hours(ship):
    assert ship.ram() == Including(planned_yard_hours=24, emergency_yard_hours=24)


@records(
    yard_periods="""
    kind,entered_at,left_at
    rav,2011-01-01,2011-01-02
    upk,2011-01-02,2011-01-03
    other,2011-01-10,2011-01-20
    overhaul,2011-01-12,2011-01-13
    """
)
def test_every_kind_but_emergency_is_planned_and_nested_periods_count_once(ship):
    assert ship.ram() == Including(planned_yard_hours=12 * 24, emergency_yard_hours=0, overlap_hours=24)


@records(
    yard_periods="""
    kind,entered_at,left_at
    rav,2011-01-10 00:00,2011-01-10 10:00
    emergency,2011-01-10 05:00,2011-01-10 14:00
    """,
    consumption="job_id,part_id,consumed_at\nJ1,PUMP,2011-01-10 12:00\nJ2,PUMP,2011-01-10 20:00",
)
def test_an_hour_goes_to_the_first_of_planned_emergency_repair_and_logistics(ship):
    # In hours from the 10th, J1 waits from -12 and is repaired from 12 to 18; J2 from -4, and from 20 to 26.
    assert ship.ram() == Including(
        planned_yard_hours=10,
        emergency_yard_hours=14 - 10,
        repair_hours=(18 - 14) + (26 - 20),
        logistics_hours=12 + (20 - 18),
        down_hours=12 + 26,
        overlap_hours=(10 + 9 + 30 + 30) - 38,
        ao=1 - 38 / 744,
        aa=(744 - 38) / (744 - 14),
    )


@records(
    yard_periods="kind,entered_at,left_at\nemergency,2011-01-10,2011-01-12",
    work_orders="order_id,kind\nW1,emergency\nW2,emergency",
    consumption="source,job_id,part_id,consumed_at\nyard,W1,PUMP,2011-01-10\nyard,W2,PUMP,2011-01-12",
)
def test_yard_job_at_either_end_of_a_yard_period_adds_nothing(ship):
    assert ship.ram() == Including(ship_failures=2, down_hours=48, overlap_hours=0)


@records(
    yard_periods="kind,entered_at,left_at\nrav,2011-01-10,2011-01-10",
    work_orders="order_id,kind\nJ1,emergency",
    consumption="source,part_id,consumed_at\nyard,PUMP,2011-01-10 22:00",
)
def test_one_day_period_of_any_kind_covers_its_yard_jobs(ship):
    assert ship.ram() == Including(ship_failures=1, down_hours=24, overlap_hours=0)


@records(work_orders="order_id,kind\nJ1,emergency", consumption="source,part_id,consumed_at\nyard,PUMP,2011-01-10")
def test_yard_job_outside_any_period_takes_the_ship_down(ship):
    assert ship.ram() == Including(logistics_hours=0.5, repair_hours=6, emergency_yard_hours=0)


@records(
    yard_periods="kind,entered_at,left_at\nrav,2011-01-10,2011-01-12",
    consumption="part_id,consumed_at\nPUMP,2011-01-11 22:00",
)
def test_crews_job_inside_a_yard_period_adds_what_sticks_out(ship):
    assert ship.ram() == Including(planned_yard_hours=48, repair_hours=4, logistics_hours=0, overlap_hours=24 + 2)


@records(yard_periods="kind,entered_at\noverhaul,2010-06-01")
def test_standby_is_never_negative(ship):
    assert ship.ram() == Including(down_hours=744, operating_hours=310, standby_hours=0, ao=0, aa=0)
