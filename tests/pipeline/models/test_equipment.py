"""Rule 7: equipment. Any part is awaited 0.5 h; a filter takes 1 h to fit, a lamp 2 h and a pump 6 h."""

from tests.pipeline.models.cases import Including, Ship, records, write_ships

MODES = "equipment_id,mode,hours_per_day\nDE,deployed,18\nDE,training,6"
THREE_PUMPS = """
    job_id,part_id,consumed_at
    J1,PUMP,2011-01-10 00:30
    J2,PUMP,2011-01-10 02:30
    J3,PUMP,2011-01-10 04:30
"""  # Out from 00:00 to 06:30, 02:00 to 08:30 and 04:00 to 10:30: one job open for 4 h, two for 4 h, three for 2.5 h.


@records(
    ships="ship_id\n@\n@B",
    operating_hours="ship_id,first_day,last_day,hours\n@,2011-01-01,2011-01-31,310\n@B,2011-01-01,2011-01-31,90",
    consumption="equipment_id,part_id,consumed_at\nWINCH,LAMP,2011-01-10",
)
def test_unlisted_equipment_has_one_unit_on_every_sister_ship(ship):
    sister = Ship(ship.fleet, f"{ship.ship_id}B")
    assert sister.equipment("WINCH") == Including(units_installed=1, units_running=1, unit_hours=90, failures=0, ai=1)
    assert ship.one("class_equipment_ram") == Including(equipment_id="WINCH", mtbf_hours=310 + 90)


@records(equipment="equipment_id,name\nGUN,Main gun", consumption="part_id,consumed_at\nRAG,2011-01-10")
def test_listed_equipment_has_a_row_but_one_named_by_no_job_has_none(ship):
    assert ship.rows("equipment_ram") == [Including(equipment_id="GUN", name="Main gun", units_installed=1, ao=1)]


@records(
    equipment="equipment_id,units_installed,units_running\nDE,4,2",
    duty_cycles=MODES,
    consumption="job_id,part_id,consumed_at\nJ1,LAMP,2011-01-10\nJ2,FILTER,2011-01-20",
)
def test_with_no_operations_the_duty_ratio_is_the_plain_mean(ship):
    assert ship.equipment() == Including(
        duty_ratio=(18 + 6) / 2 / 24,
        unit_hours=310 * 2,
        running_hours=310,
        mtbf_hours=310,
        mtbf_ship_hours=620,
        mtbm_hours=310 / 2,
        ai=310 / (310 + 2),
        ao=1 - (2.5 + 1.5) / (744 * 4),
    )


@records(
    equipment="equipment_id\nDE",
    duty_cycles=MODES,
    operations="""
    first_day,last_day,mode,hours
    2010-12-22,2011-01-10,deployed,60
    2011-01-11,2011-01-20,training,10
    2011-01-21,2011-01-31,inspection,100
    2011-02-01,2011-02-28,training,200
    """,
)
def test_duty_ratio_is_weighted_by_hours_in_its_own_modes_within_the_window(ship):
    assert ship.equipment() == Including(duty_ratio=(30 * 18 + 10 * 6) / (30 + 10) / 24)


@records(
    equipment="equipment_id\nDE",
    duty_cycles=MODES,
    operations="first_day,last_day,mode,hours\n2011-01-01,2011-01-31,deployed,0\n2011-01-01,2011-01-31,inspection,9",
)
def test_with_no_hours_in_its_modes_the_duty_ratio_is_the_plain_mean(ship):
    assert ship.equipment() == Including(duty_ratio=0.5)


@records(
    equipment="equipment_id\nDE",
    duty_cycles="equipment_id,mode,hours_per_day\nDE,deployed,0",
    consumption="part_id,consumed_at\nLAMP,2011-01-10",
)
def test_equipment_that_never_runs_has_only_the_operators_mtbf(ship):
    assert ship.equipment() == Including(running_hours=0, mtbf_hours=None, ai=None, mtbf_ship_hours=310)


@records(consumption=THREE_PUMPS)
def test_single_unit_is_down_once(ship):
    assert ship.equipment() == Including(down_hours=10.5, ao=1 - 10.5 / 744, function_ao=1 - 10.5 / 744)


@records(equipment="equipment_id,units_installed,units_required\nDE,2,1", consumption=THREE_PUMPS)
def test_at_most_the_installed_units_are_down(ship):
    down = 1 * 4 + 2 * (4 + 2.5)
    assert ship.equipment() == Including(down_hours=down, ao=1 - down / (744 * 2), function_ao=1 - (4 + 2.5) / 744)


@records(equipment="equipment_id,units_installed,units_running,units_required\nDE,3,2,1", consumption=THREE_PUMPS)
def test_function_is_lost_only_below_the_required_units(ship):
    assert ship.equipment() == Including(down_hours=3 * 6.5, function_ao=1 - 2.5 / 744)


@records(equipment="equipment_id,units_installed,units_running\nDE,3,2", consumption=THREE_PUMPS)
def test_required_units_default_to_those_running(ship):
    assert ship.equipment() == Including(function_ao=1 - (4 + 2.5) / 744)


@records(equipment="equipment_id,units_installed\nDE,3", consumption=THREE_PUMPS)
def test_running_units_default_to_those_installed(ship):
    assert ship.equipment() == Including(unit_hours=3 * 310, function_ao=1 - 10.5 / 744)


@records(
    yard_periods="kind,entered_at,left_at\nrav,2011-01-05,2011-01-15",
    work_orders="order_id,kind\nJ1,rav",
    consumption="source,part_id,consumed_at\nyard,PUMP,2011-01-10",
)
def test_yard_period_neither_takes_equipment_down_nor_covers_its_jobs(ship):
    assert ship.equipment() == Including(down_hours=6.5, function_ao=1 - 6.5 / 744)


def test_without_preventive_waits_only_preventive_jobs_lose_their_delay(lazy_fleet):
    tables = {
        "work_orders": "order_id,kind\nJ1,rav",
        "consumption": """
        source,equipment_id,part_id,consumed_at
        pms,A,FILTER,2011-01-10
        yard,B,FILTER,2011-01-10
        non_pms,C,FILTER,2011-01-10
        yard,D,LAMP,2011-01-10
        """,
    }
    ship = Ship(write_ships(lazy_fleet, A=tables).configure("preventive_waits = false").run(), "A")
    assert ship.rows("equipment_ram", "equipment_id") == [Including(down_hours=hours) for hours in (1, 1, 1.5, 2.5)]
