"""Outages, downtime drivers, stocking gains, scheduled and unrated parts, on cases worked out on paper."""

from datetime import date, datetime, timedelta

import pytest

from tests.pipeline.models.cases import Including, records

YEAR = "first_day,last_day,hours\n2011-01-01,2011-12-31,3650"
LINES = "job_id,part_id,consumed_at\n"
# An unstocked pump waits 48 h, and a lamp 24 h.
OTHER_SHIPS = {
    "SUPPLY": {
        "requisitions": """
        requisition_id,part_id,requested_at,received_at
        R1,PUMP,2011-01-01,2011-01-03
        R2,LAMP,2011-01-01,2011-01-02
        """
    }
}


def pumps(*intervals):
    days = (date(2011, 1, 10) + timedelta(sum(intervals[:n])) for n in range(len(intervals) + 1))
    return LINES + "\n".join(f"J{day},PUMP,{day}" for day in days)


def test_alphas_outages(tiny):
    assert tiny.sql("SELECT starts_at, reason, down_hours FROM outages WHERE ship_id = 'ALPHA' ORDER BY 1").rows() == [
        (datetime(2010, 12, 7, 12), "logistics", 72),
        (datetime(2010, 12, 10, 12), "repair", 6),
        (datetime(2010, 12, 10, 18), "logistics", 30),
        (datetime(2010, 12, 12), "repair", 2),
        (datetime(2010, 12, 20), "planned_yard", 120),
        (datetime(2011, 1, 20), "emergency_yard", 48),
    ]


def test_alphas_drivers_share_the_20_hours_in_which_both_waited(tiny):
    assert tiny.rows("FROM downtime_drivers WHERE ship_id = 'ALPHA' ORDER BY rank") == [
        Including(equipment_id="DE", name="Fuel pump", failures=1, repair_hours=6, logistics_hours=52 + 10),
        Including(equipment_id="RADAR", name="Magnetron", failures=1, repair_hours=2, logistics_hours=10 + 30),
    ]


def test_the_magnetron_wins_alpha_less_than_she_waited_for_it(tiny):
    assert tiny.one("FROM stocking_gains WHERE ship_id = 'ALPHA' AND name = 'Magnetron'") == Including(
        waited_hours=55.5, gain_hours=29.5, ao_gain=29.5 / 1488, gain_hours_per_price=29.5 / 25000, now_stocked=False
    )


def test_the_pump_wins_until_the_switch_is_due_and_the_switch_nothing(tiny):
    gains = tiny.sql("SELECT name, gain_hours FROM stocking_gains WHERE ship_id = 'ALPHA' ORDER BY rank").rows()
    assert gains == [("Fuel pump", 72 - 24), ("Magnetron", 29.5), ("Switch, proximity", 0)]


def test_bravos_unrated_part_would_double_her_failures(tiny):
    assert tiny.one("FROM survey_sensitivity WHERE ship_id = 'BRAVO'") == Including(
        ao=1 - 30 / 744, failures_if_unrated=2, mtbf_if_unrated_hours=93, ao_if_unrated=1 - (30 + 56 + 6) / 744
    )


def test_fleet_ram_pools_every_ship(tiny):
    assert tiny.one("FROM fleet_ram") == Including(
        ships=3,
        total_hours=3720,
        operating_hours=1085,
        ship_failures=4,
        mtbf_hours=1085 / 4,
        mean_ship_mtbf_hours=(620 / 3 + 186) / 2,
        mttr_hours=22 / 4,
        standby_hours=590 + 528 + 1089,
        ao=1 - 428 / 3720,
        aa=1 - (428 - 126) / (3720 - 126),
    )


@records(
    consumption="""
    source,job_id,part_id,consumed_at
    pms,P1,PUMP,2011-01-03
    pms,P2,LAMP,2011-01-04
    non_pms,J1,PUMP,2011-01-05
    non_pms,J2,FILTER,2011-01-06
    yard,W1,LAMP,2011-01-07
    yard,W2,FILTER,2011-01-08
    """,
    work_orders="order_id,kind,repair_hours\nW1,rav,10\nW2,rav,20",
    reported_failures="report_id,failed_at,repair_hours\nF1,2011-01-09,3\nF2,2011-01-10,4",
    overrides="source,job_id,outcome\npms,P2,equipment_failure\nreported,F2,unscheduled",
)
def test_equipment_jobs_and_hours_by_source(ship):
    expected = {"pms": (2, 8, 1, 2), "non_pms": (2, 7, 1, 6), "yard": (2, 30, 1, 10), "reported": (2, 7, 1, 3)}
    for table in ("equipment_ram", "equipment_ram_yearly", "class_equipment_ram"):
        row = ship.one(table)
        columns = ("jobs", "hours", "failures", "failure_hours")
        assert {source: tuple(row[f"{source}_{column}"] for column in columns) for source in expected} == expected


@records(
    operating_hours="first_day,last_day,hours\n2010-12-01,2011-01-31,100",
    yard_periods="kind,entered_at,left_at\nrav,2010-12-30,2011-01-02\nupk,2011-01-02,2011-01-03",
)
def test_outage_is_unbroken_by_a_new_year_or_a_second_period(ship):
    assert ship.one("outages") == Including(starts_at=datetime(2010, 12, 30), down_hours=96)


@records(consumption=LINES + "J1,PUMP,2011-01-10\nJ1,LAMP,2011-01-10", stock_lists="part_id\nPUMP")
def test_lesser_part_that_holds_up_a_ship_failure_is_a_driver_worth_stocking(ship):
    assert ship.rows("downtime_drivers", "rank") == [
        Including(part_id="LAMP", repair_hours=0, logistics_hours=24),
        Including(part_id="PUMP", repair_hours=6, logistics_hours=0),
    ]
    assert ship.one("stocking_gains") == Including(part_id="LAMP", gain_hours=23.5, gain_hours_per_price=None)


@records(
    consumption=LINES + "J1,PUMP,2011-01-10",
    requisitions="requisition_id,part_id,job_id,requested_at,received_at\nR1,PUMP,J1,2011-01-07,2011-01-09",
    stock_lists="part_id,from_on\nPUMP,2011-02-01",
)
def test_wait_on_a_jobs_own_requisition_is_only_a_potential_gain(ship):
    assert ship.one("stocking_gains") == Including(gain_hours=0, potential_gain_hours=47.5, now_stocked=True)


@records(
    consumption=LINES + "J1,PUMP,2011-01-10\nJ2,PUMP,2011-01-20",
    requisitions="requisition_id,part_id,job_id,requested_at,received_at\nR1,PUMP,J2,2011-01-17,2011-01-19",
    stock_lists="part_id,from_on,to_on\nPUMP,2011-01-15,2011-01-25",
)
def test_listed_part_that_had_to_be_requisitioned_was_not_aboard_either(ship):
    assert ship.one("stocking_gains") == Including(
        failures=2, waited_hours=95, gain_hours=47.5, potential_gain_hours=95, now_stocked=False
    )


@records(operating_hours=YEAR, consumption=pumps(60, 61, 60, 59))
def test_five_regular_failures_look_scheduled_but_the_figure_stands(ship):
    assert ship.one("scheduled_parts") == Including(failures=5, mean_interval_days=60, variation=(2 / 3) ** 0.5 / 60)
    assert ship.one("survey_sensitivity") == Including(
        mtbf_hours=730, ao=1 - 5 * 54 / 8760, failures_if_scheduled=0, mtbf_if_scheduled_hours=None, ao_if_scheduled=1
    )


@records(operating_hours=YEAR, consumption=pumps(60, 60, 60))
def test_four_are_too_few(ship):
    assert ship.rows("scheduled_parts") == []


@records(operating_hours=YEAR, consumption=pumps(50, 70, 50, 70))
def test_five_fairly_regular_failures_may_be_luck(ship):
    assert ship.rows("scheduled_parts") == []


@records(operating_hours=YEAR, consumption=pumps(*[17, 23] * 8))
def test_seventeen_fairly_regular_failures_are_not_luck(ship):
    assert ship.one("scheduled_parts") == Including(failures=17, variation=3 * (16 / 15) ** 0.5 / 20)


@records(operating_hours=YEAR, consumption=pumps(*[16, 24] * 8))
def test_variation_just_over_a_fifth_is_not_regular(ship):
    assert ship.rows("scheduled_parts") == []


@records(operating_hours=YEAR + "\n2011-02-10,2011-05-20,0", consumption=pumps(20, 120, 20, 20))
def test_regular_by_operating_hours_is_regular(ship):
    assert ship.one("scheduled_parts") == Including(variation=0)


@records(
    operating_hours=YEAR,
    parts="part_id,criticality\nROTOR,ship",
    consumption=pumps(60, 60, 60, 60) + "\nJ2011-01-10,ROTOR,2011-01-10",
    overrides="job_id,outcome\nJ2011-03-11,ship_failure",
)
def test_failure_stays_if_another_part_shows_it_or_an_analyst_confirmed_it(ship):
    assert ship.one("survey_sensitivity") == Including(failures_if_scheduled=2, ao_if_scheduled=1 - 2 * 54 / 8760)


@records(
    consumption="""
    source,job_id,part_id,consumed_at
    pms,P1,OFTEN,2011-01-03
    pms,P2,OFTEN,2011-01-04
    non_pms,J1,OFTEN,2011-01-05
    non_pms,J1,PUMP,2011-01-05
    non_pms,J2,OFTEN,2011-01-06
    non_pms,J3,SELDOM,2011-01-15
    non_pms,J3,PUMP,2011-01-16
    non_pms,J4,SELDOM,2011-01-20
    non_pms,J4,LAMP,2011-01-20
    """,
    overrides="job_id,outcome\nJ2,unscheduled",
)
def test_unrated_parts_rank_by_the_jobs_that_a_rating_could_change(ship):
    assert ship.fleet.rows("FROM unrated_parts ORDER BY rank") == [
        Including(part_id="SELDOM", lines=2, jobs=2, jobs_at_stake=1),
        Including(part_id="OFTEN", lines=4, jobs=4, jobs_at_stake=0, hours_at_stake=0),
    ]


def test_scheduled_parts_are_those_that_the_demo_fleet_changes_by_the_calendar(demo):
    found = demo.sql("SELECT part_id, count(*) FROM scheduled_parts GROUP BY ALL").rows()
    assert dict(found) == dict.fromkeys(demo.truth.scheduled_parts, 9)


def test_the_demo_fleets_drivers_and_outages_add_up(demo):
    for row in demo.rows("FROM ship_ram"):
        hers = f"WHERE ship_id = '{row['ship_id']}'"
        drivers = demo.value(f"SELECT sum(down_hours) FROM downtime_drivers {hers}")
        assert drivers == pytest.approx(row["repair_hours"] + row["logistics_hours"])
        assert demo.value(f"SELECT sum(down_hours) FROM outages {hers}") == pytest.approx(row["down_hours"])
