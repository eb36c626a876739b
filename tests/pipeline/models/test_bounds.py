"""Confidence bounds on MTBF. The χ² quantiles are those of any printed table, to more digits."""

from math import log

from tests.pipeline.models.cases import Including, Ship, records, write_ships

TWO_FAILURES = "job_id,part_id,consumed_at\nJ1,PUMP,2011-01-10\nJ2,PUMP,2011-01-20"


def bounds_of_two_failures(hours: float) -> Including:
    return Including(
        mtbf_lower_hours=2 * hours / 12.591587244,  # χ²(0.95; 6)
        mtbf_upper_hours=2 * hours / 0.710723021,  # χ²(0.05; 4)
        mtbf_median_hours=2 * hours / 5.348120627,  # χ²(0.5; 6)
    )


@records(consumption=f"{TWO_FAILURES}\nJ3,LAMP,2011-01-25")
def test_ships_bounds_rest_on_her_ship_failures(ship):
    assert ship.ram() == bounds_of_two_failures(310)
    assert ship.one("ship_ram_yearly") == bounds_of_two_failures(310)


@records(
    ships="ship_id\n@\n@B",
    operating_hours="ship_id,first_day,last_day,hours\n@,2011-01-01,2011-01-31,310\n@B,2011-01-01,2011-01-31,90",
    equipment="equipment_id,units_installed\nDE,3",
    duty_cycles="equipment_id,mode,hours_per_day\nDE,deployed,12",
    consumption=TWO_FAILURES,
)
def test_equipment_bounds_use_running_hours_and_a_class_pools_them(ship):
    assert ship.equipment() == bounds_of_two_failures(310 * 3 / 2)
    assert ship.one("equipment_ram_yearly") == bounds_of_two_failures(310 * 3 / 2)
    assert ship.one("class_equipment_ram") == bounds_of_two_failures(400 * 3 / 2)
    assert ship.one("class_ram") == bounds_of_two_failures(400)


@records()
def test_lower_bound_exists_with_no_failure(ship):
    # χ²(p; 2) = -2 ln(1 - p)
    assert ship.ram() == Including(
        mtbf_lower_hours=310 / log(20), mtbf_median_hours=310 / log(2), mtbf_upper_hours=None
    )


def test_confidence_is_a_setting(lazy_fleet):
    write_ships(lazy_fleet, A={"consumption": "part_id,consumed_at\nPUMP,2011-01-10"}, B={})
    lazy_fleet.configure("confidence = 0.8").run()
    assert Ship(lazy_fleet, "A").ram() == Including(mtbf_upper_hours=310 / -log(0.9))
    assert Ship(lazy_fleet, "B").ram() == Including(mtbf_lower_hours=310 / log(10), mtbf_median_hours=310 / log(2))
