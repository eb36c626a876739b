"""Rule 1: a ship's window and her operating hours."""

from datetime import date, timedelta

import pytest

from tests.pipeline.models.cases import PARTS, Including, Ship, records, write_ships


@records(
    operating_hours="""
    first_day,last_day,hours
    2011-01-05,2011-01-06,20
    2011-01-13,2011-01-14,30
    """
)
def test_window_runs_from_first_to_last_day_and_a_day_with_no_row_has_no_hours(ship):
    assert ship.ram() == Including(total_hours=10 * 24, operating_hours=20 + 30)


@records(ships="in_service_on,retired_on\n2011-01-11,2011-01-20")
def test_window_is_cut_to_time_in_service_with_both_days_included(ship):
    assert ship.ram() == Including(total_hours=10 * 24, operating_hours=10 * 10)


@records(ships="retired_on\n2010-12-31", consumption="part_id,consumed_at\nPUMP,2011-01-10")
def test_ship_retired_before_her_hours_has_no_results(ship):
    assert ship.fates() == ["outside_window"]
    for table in ("ship_ram", "ship_ram_yearly", "equipment_ram", "class_ram", "funnel", "jobs"):
        assert ship.rows(table) == []


@records(operating_hours="", consumption="part_id,consumed_at\nPUMP,2011-01-10")
def test_ship_with_no_row_of_hours_has_no_results(ship):
    assert ship.fates() == ["outside_window"]
    assert ship.rows("ship_ram") == []


@records(
    operating_hours="""
    first_day,last_day,hours
    2011-01-01,2011-01-31,310
    2011-01-11,2011-01-15,10
    """
)
def test_shortest_of_overlapping_rows_gives_the_rate(ship):
    assert ship.ram() == Including(operating_hours=26 * 10 + 5 * 2)


@records(
    operating_hours="""
    first_day,last_day,hours
    2011-01-06,2011-01-15,20
    2011-01-01,2011-01-10,100
    """
)
def test_later_of_equally_long_rows_gives_the_rate(ship):
    assert ship.ram() == Including(operating_hours=5 * 10 + 10 * 2)


@records(
    operating_hours="""
    engine_id,first_day,last_day,hours
    port,2011-01-01,2011-01-10,100
    port,2011-01-11,2011-01-20,20
    starboard,2011-01-01,2011-01-20,120
    """
)
def test_busiest_engine_is_chosen_day_by_day(ship):
    assert ship.ram() == Including(operating_hours=10 * 10 + 10 * 6)


@records(
    operating_hours="""
    plant,engine_id,first_day,last_day,hours
    diesel,1,2011-01-01,2011-01-10,100
    diesel,2,2011-01-01,2011-01-10,80
    turbine,1,2011-01-01,2011-01-10,30
    """
)
def test_plants_add_up(ship):
    assert ship.ram() == Including(operating_hours=100 + 30)


@records(
    operating_hours="""
    plant,first_day,last_day,hours
    diesel,2011-01-01,2011-01-10,200
    turbine,2011-01-01,2011-01-02,20
    """
)
def test_a_day_has_at_most_24_hours(ship):
    assert ship.ram() == Including(operating_hours=2 * 24 + 8 * 20)


@records(operating_hours="first_day,last_day,hours\n2012-02-01,2012-03-01,30")
def test_leap_day_is_in_the_window(ship):
    assert ship.ram() == Including(total_hours=30 * 24, operating_hours=30)


def one_ship(fleet, hours, *lines):
    """A fleet with no lines but these, each a ship id, a time and a status."""
    return fleet.write(
        ships="ship_id,ship_class,in_service_on\nA,FF,2005-01-01",
        parts=PARTS,
        operating_hours=f"ship_id,first_day,last_day,hours\nA,{hours}",
        consumption="\n".join(["source,part_id,ship_id,consumed_at,status", *(f"non_pms,RAG,{x}" for x in lines)]),
    )


FIVE_YEARS = f"2009-01-01,2013-12-31,{5 * 365 + 1}"


def test_years_before_the_first_line_and_after_the_last_are_left_out(lazy_fleet):
    one_ship(lazy_fleet, FIVE_YEARS, "A,2011-06-15,complete").run()
    assert Ship(lazy_fleet, "A").ram() == Including(total_hours=365 * 24, operating_hours=365)


def test_any_line_at_all_keeps_its_year_and_the_years_between(lazy_fleet):
    one_ship(lazy_fleet, FIVE_YEARS, "A,2010-06-15,cancelled", "STRANGER,2012-06-15,complete").run()
    assert [row["year"] for row in Ship(lazy_fleet, "A").rows("ship_ram_yearly", "year")] == [2010, 2011, 2012]


def test_window_never_passes_today(fleet):
    today = date.today()
    first, last = today - timedelta(9), today + timedelta(10)
    one_ship(fleet, f"{first},{last},200", f"A,{first},complete", f"A,{last},complete").run()
    days = {10, 10 + (date.today() - today).days}  # Midnight may pass during the run.
    assert Ship(fleet, "A").ram() in [Including(total_hours=n * 24, operating_hours=n * 10) for n in days]


@pytest.mark.parametrize(
    ("first_day", "last_day", "days", "days_with_hours"),
    [
        (date(2011, 1, 11), None, 21, 21),
        (None, date(2011, 1, 10), 10, 10),
        (date(2011, 1, 15), date(2011, 1, 15), 1, 1),
        (date(2010, 12, 22), date(2011, 2, 10), 10 + 31 + 10, 31),
    ],
)
def test_from_and_to_replace_the_ends(lazy_fleet, first_day, last_day, days, days_with_hours):
    one_ship(lazy_fleet, "2011-01-01,2011-01-31,310", "A,2011-01-15,complete").run(first_day, last_day)
    assert Ship(lazy_fleet, "A").ram() == Including(total_hours=days * 24, operating_hours=days_with_hours * 10)


def test_from_and_to_hold_for_every_ship_within_her_service(fleet):
    write_ships(fleet, NEW={"ships": "in_service_on\n2011-01-21"}, IDLE={"operating_hours": ""})
    fleet.run(date(2011, 1, 11), date(2011, 1, 30))
    assert Ship(fleet, "NEW").ram() == Including(total_hours=10 * 24, operating_hours=100)
    assert Ship(fleet, "IDLE").ram() == Including(total_hours=20 * 24, operating_hours=0)
