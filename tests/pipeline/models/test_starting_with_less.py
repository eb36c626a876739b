"""A fleet with no hours, no list of ships, no survey, or no lengths for its failures."""

from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import Including

CALENDAR = {"clock": "calendar"}
TWO_SHIPS = {
    "ships": "ship_id,ship_class\nALPHA,K\nBRAVO,K",
    "operating_hours": """
        ship_id,first_day,last_day,hours
        ALPHA,2010-12-01,2011-01-31,300
        BRAVO,2011-01-01,2011-01-31,300""",
    "reported_failures": "failed_at,restoration_known\n2011-01-05,false\n2011-01-15,false",
}


def test_a_failure_log_alone_gives_ships_and_windows_on_calendar_time():
    fleet = Bare(
        CALENDAR,
        ships="",
        operating_hours="",
        reported_failures="""
            ship_id,failed_at,restored_at
            ALPHA,2011-01-02 08:00,2011-01-02 09:00
            BRAVO,2011-01-04 08:00,2011-01-04 14:00""",
    )
    assert fleet.lines("FROM windows ORDER BY ALL") == [
        "ALPHA,fleet,2011-01-02,2011-01-04",
        "BRAVO,fleet,2011-01-02,2011-01-04",
    ]
    assert fleet.one("FROM fleet_ram") == Including(operating_hours=144, mtbf_hours=72, ao=1 - 7 / 144)
    assert fleet.lines("SELECT DISTINCT age_known FROM ship_ages") == ["False"]


def test_calendar_time_ignores_recorded_hours_and_keeps_within_her_service():
    fleet = Bare(
        CALENDAR,
        ships="ship_id,in_service_on,retired_on\nALPHA,2011-01-01,2011-01-20\nBRAVO,2011-01-15,",
        consumption="part_id,consumed_at\nPUMP,2011-01-11\nPUMP,2011-02-03",
    )
    ages = fleet.lines("SELECT start_age_hours, end_age_hours FROM ship_ages ORDER BY ship_id")
    assert ages == [f"{10 * 24},{20 * 24}", f"0,{20 * 24}"]


def test_with_nothing_rated_there_is_no_mtbf_ai_or_ao_until_a_failure_is_reported():
    unrated = {"parts": "", "consumption": "part_id,consumed_at\nPUMP,2011-01-10"}
    fleet = Bare(**unrated)
    withheld = dict.fromkeys(["mtbf_hours", "mtbf_lower_hours", "mtbf_robust_lower_hours", "mtbf_median_hours", "ai"])
    assert fleet.one("FROM fleet_ram") == Including(jobs=1, mtbm_hours=310, ao=None, aa=None, **withheld)
    assert fleet.one("FROM equipment_ram") == Including(**withheld)
    reported = Bare(**unrated, reported_failures="failed_at,repair_hours\n2011-01-20,10")
    assert reported.one("FROM fleet_ram") == Including(mtbf_hours=310, ai=310 / 320, ao=1 - 10 / 744)


def test_failures_with_no_length_give_no_ao_in_any_year_and_her_hours_are_not_pooled():
    fleet = Bare(**TWO_SHIPS, yard_periods="ship_id,entered_at,left_at\nBRAVO,2011-01-10,2011-01-12")
    none = Including(ao=None, aa=None, ao_screened=None, ao_provisional=None)
    assert fleet.rows("FROM ship_ram_yearly WHERE ship_id = 'ALPHA'") == [none, none]
    assert fleet.one("FROM ship_ram WHERE ship_id = 'ALPHA'") == none
    assert fleet.one("FROM class_ram") == Including(total_hours=3 * 744, mtbf_hours=300, ao=1 - 48 / 744)


def test_mldt_leaves_out_failures_whose_file_does_not_say_when_they_ended():
    log = "failed_at,restored_at,repair_hours,restoration_known\n2011-01-05,,,false\n2011-01-06,,3,false"
    unknown = Bare(reported_failures=log, targets="measure,value\nmldt_hours,48")
    assert unknown.lines("SELECT count(*), count(delay_hours) FROM jobs") == ["2,0"]
    assert unknown.one("FROM ship_ram") == Including(mldt_hours=None, mttr_hours=3)
    assert unknown.lines("SELECT DISTINCT achieved FROM target_samples") == [""]
    mixed = Bare(reported_failures=f"{log}\n2011-01-10 00:00,2011-01-11 00:00,4,true")
    for table in ("ship_ram", "fleet_ram", "equipment_ram"):
        assert mixed.one(f"FROM {table}") == Including(mldt_hours=24 - 4)


def test_a_sister_that_never_failed_does_not_lend_such_a_class_an_ao_of_1():
    assert Bare(**TWO_SHIPS).one("FROM class_ram") == Including(ao=None)


def test_a_yard_period_gives_her_an_ao():
    fleet = Bare(**TWO_SHIPS, yard_periods="entered_at,left_at\n2011-01-10,2011-01-12")
    assert fleet.one("FROM ship_ram WHERE ship_id = 'ALPHA'") == Including(ao=1 - 48 / 1488)


def test_a_parent_is_only_a_heading_until_a_job_names_it():
    fleet = Bare(
        equipment="equipment_id,parent_id\n200,\n233,200\n23311,233",
        consumption="equipment_id,part_id,consumed_at\n233,PUMP,2011-01-10",
    )
    assert fleet.lines("SELECT equipment_id FROM ship_equipment ORDER BY ALL") == ["233", "23311"]
