"""Each finding about one ship fires when it should, and not just short of that."""

from datetime import date, timedelta

from tests.pipeline.models.cases import Including, records

HOURS = "first_day,last_day,hours\n"
YEAR = HOURS + "2011-01-01,2011-12-31,1000"
PERIODS = "kind,entered_at,left_at\n"
REPORTS = "report_id,equipment_id,failed_at,restored_at,repair_hours\n"
OPERATIONS = "first_day,last_day,mode,hours\n"
PUMP = "part_id,consumed_at\nPUMP,2011-01-10 12:00"


def said(ship, code):
    return [row["message"] for row in ship.rows("audit.findings", code=code)]


def daily_rags(first_gap_day, gap_days, every=1):
    days = (date(2011, 1, 1) + timedelta(n) for n in range(0, 365, every))
    gap = {first_gap_day + timedelta(n) for n in range(gap_days)}
    return "part_id,consumed_at\n" + "\n".join(f"RAG,{day}" for day in days if day not in gap)


@records(
    operating_hours=YEAR,
    yard_periods=PERIODS
    + "emergency,2011-01-01,2011-03-02\nemergency,2011-04-01,2011-06-01\noverhaul,2011-07-01,2011-12-01",
)
def test_long_emergency_is_over_60_days_and_never_a_planned_period(ship):
    [message] = said(ship, "long_emergency")
    assert message.startswith("The emergency period from 2011-04-01 lasts 61 days (yard_periods.csv:")


@records(yard_periods=PERIODS + "emergency,2010-10-01,2011-01-02\nemergency,2010-01-01,2010-06-01")
def test_long_emergency_needs_only_to_reach_into_the_window(ship):
    [message] = said(ship, "long_emergency")
    assert "from 2010-10-01 lasts 93 days" in message


@records(
    operating_hours=HOURS + "2010-12-01,2010-12-31,210\n2011-01-01,2011-01-31,189.9",
    operations=OPERATIONS + "2010-12-01,2010-12-31,sea,200\n2011-01-01,2011-01-31,sea,200",
)
def test_hours_mismatch_is_over_5_percent_of_the_reports_in_a_year(ship):
    assert said(ship, "hours_mismatch") == ["In 2011 her engines ran 189.9 h, but operation reports give 200 h."]


@records(operating_hours=HOURS + "2011-01-01,2011-01-10,50\n2011-01-12,2011-01-31,50")
def test_hours_gap_is_a_day_with_no_row(ship):
    assert said(ship, "hours_gap") == ["Days with no row of operating hours: 1, the first 2011-01-11."]


@records(operating_hours=HOURS + "2011-01-01,2011-01-10,50\n2011-01-10,2011-01-31,50")
def test_hours_overlap_is_a_day_with_two_rows(ship):
    assert said(ship, "hours_overlap") == ["Days with several rows for one engine: 1, the first 2011-01-10."]


@records(
    operating_hours="""
    engine_id,first_day,last_day,hours
    E1,2011-01-01,2011-01-10,0
    E1,2011-01-11,2011-01-31,50
    E2,2011-01-15,2011-01-31,50
    """
)
def test_rows_that_touch_are_idle_or_are_of_other_engines_raise_no_doubt(ship):
    assert said(ship, "hours_gap") + said(ship, "hours_overlap") + said(ship, "hours_mismatch") == []


@records(operating_hours=HOURS + "2011-01-01,2011-11-29,100")
def test_window_short_by_32_days(ship):
    assert said(ship, "window_short") == ["She is in service, but her window lacks the 32 days to 2011-12-31."]


@records(operating_hours=HOURS + "2011-01-01,2011-11-30,100")
def test_window_is_not_short_by_31_days(ship):
    assert said(ship, "window_short") == []


@records(ships="retired_on\n2011-01-31")
def test_window_of_a_retired_ship_is_not_short(ship):
    assert said(ship, "window_short") == []


@records(ships="in_service_on\n2011-12-22", operating_hours=HOURS)
def test_ship_in_service_with_no_window_is_short_however_briefly(ship):
    assert said(ship, "window_short") == ["She is in service, but her window lacks the 10 days to 2011-12-31."]


@records(ships="in_service_on\n2012-01-01", operating_hours=HOURS)
def test_ship_not_yet_in_service_needs_no_window(ship):
    assert said(ship, "window_short") == []


@records(operating_hours=YEAR, consumption=daily_rags(date(2011, 4, 1), 91))
def test_records_gap_of_91_operating_days(ship):
    assert said(ship, "records_gap") == ["From 2011-04-01 to 2011-06-30 she operated on 91 days and used no part."]


@records(operating_hours=YEAR, consumption=daily_rags(date(2011, 1, 1), 91))
def test_records_gap_at_the_windows_start(ship):
    assert said(ship, "records_gap") == ["From 2011-01-01 to 2011-04-01 she operated on 91 days and used no part."]


@records(operating_hours=YEAR + "\n2011-05-01,2011-05-01,0", consumption=daily_rags(date(2011, 4, 1), 91))
def test_no_records_gap_with_90_operating_days(ship):
    assert said(ship, "records_gap") == []


@records(operating_hours=YEAR, consumption=daily_rags(date(2011, 4, 1), 91, every=30))
def test_no_records_gap_on_a_ship_that_uses_few_parts(ship):
    assert said(ship, "records_gap") == []


@records(operating_hours=YEAR)
def test_records_gap_on_a_ship_with_no_line_in_a_fleet_with_many(ship):
    assert said(ship, "records_gap") == ["From 2011-01-01 to 2011-12-31 she operated on 365 days and used no part."]


@records(
    operating_hours=YEAR,
    consumption="""
    job_id,part_id,consumed_at
    J1,LAMP,2011-01-01
    J1,LAMP,2011-07-01
    J2,LAMP,2011-01-01
    J2,LAMP,2011-06-30
    J2,RAG,2011-12-01
    J3,LAMP,2011-01-01
    J3,LAMP,2011-12-01
    """,
    overrides="job_id,outcome\nJ3,ignored",
)
def test_long_job_has_counted_lines_over_180_days_apart_and_is_not_ignored(ship):
    assert ship.one("audit.findings", code="long_job") == Including(
        equipment_id="DE", message="Jobs whose lines lie far apart: 1; those of J1 span 181 days."
    )


@records(
    consumption="""
    job_id,part_id,quantity,consumed_at
    J1,PUMP,1,2010-12-30
    J1,PUMP,-1,2011-01-02
    J2,LAMP,1,2011-01-03
    J2,PUMP,-1,2011-01-04
    J3,PUMP,0,2011-01-05
    """
)
def test_unmatched_return_is_of_a_part_that_its_job_never_drew(ship):
    row = ship.one("lines", job_id="J2", part_id="PUMP")["row_number"]
    assert said(ship, "unmatched_return") == [f"Returns that match no line: 1, such as consumption.csv:{row}."]


@records(
    consumption="""
    part_id,status,consumed_at
    LAMP,open,2011-01-02
    PUMP,cancelled,2011-01-03
    PUMP,complete,2011-01-04
    PUMP,open,2011-01-05
    """
)
def test_awaiting_parts_is_an_open_line_for_a_ship_critical_part(ship):
    [message] = said(ship, "awaiting_parts")
    assert message.startswith("Open lines for ship-critical parts: 1, the oldest from 2011-01-05")


@records(reported_failures=REPORTS + "F1,DE,2011-01-05,,\nF2,DE,2011-01-05,,2\nF3,DE,2011-01-05,2011-01-06,")
def test_still_down_is_a_report_with_neither_time(ship):
    assert said(ship, "still_down") == ["Reported failure F1, of 2011-01-05, is not yet restored."]
    assert said(ship, "no_restore_times") == []


@records(
    consumption=PUMP,
    reported_failures=REPORTS
    + "EARLY,DE,2011-01-10 11:29,,1\nF1,DE,2011-01-10 11:30,,1\nF2,DE,2011-01-10 18:00,,1\n"
    + "LATE,DE,2011-01-10 18:01,,1\nOTHER,GEN,2011-01-10 13:00,,1\nCURED,DE,2011-01-10 13:00,,1",
    overrides="source,job_id,outcome\nreported,CURED,ignored",
)
def test_possible_double_lies_within_a_traced_outage_of_the_same_equipment(ship):
    assert said(ship, "possible_double") == [
        f"Reported failure {report} lies within the outage of traced failure J1." for report in ("F1", "F2")
    ]


@records(consumption=PUMP, overrides="equipment_id,outcome\nDE,ignored\nGEN,ignored")
def test_unmatched_override_names_no_job(ship):
    assert ship.one("audit.findings", code="unmatched_override") == Including(equipment_id="GEN")


@records(ships="in_service_on\n2009-12-31")
def test_unknown_age_after_more_than_a_year_in_service(ship):
    assert said(ship, "unknown_age") == ["She entered service on 2009-12-31, but her hours begin on 2011-01-01."]


@records(ships="in_service_on\n2010-01-01")
def test_age_is_known_after_just_a_year(ship):
    assert said(ship, "unknown_age") == []


@records(ships="prior_hours\n0")
def test_age_is_known_with_prior_hours(ship):
    assert said(ship, "unknown_age") == []


@records(operating_hours=HOURS + "2011-01-01,2011-01-31,721", yard_periods=PERIODS + "rav,2011-01-10,2011-01-11")
def test_hours_exceed_uptime(ship):
    assert said(ship, "hours_exceed_uptime") == ["She operated 721 h, but was up for only 720 h."]


@records(operating_hours=HOURS + "2011-01-01,2011-01-31,720", yard_periods=PERIODS + "rav,2011-01-10,2011-01-11")
def test_hours_may_equal_uptime(ship):
    assert said(ship, "hours_exceed_uptime") == []


@records(
    parts="part_id,criticality\nVALVE,ship",
    consumption="job_id,part_id,consumed_at\nJ1,PUMP,2011-01-05\nJ2,VALVE,2011-01-06\nJ3,LAMP,2011-01-07",
    stock_lists="part_id\nPUMP",
)
def test_imputed_repair_and_no_lead_times_say_how_much_is_assumed(ship):
    assert said(ship, "imputed_repair") == ["No repair time is known for 1 of 3 jobs, and 1 of 2 ship failures."]
    assert said(ship, "no_lead_times") == ["Jobs with an unstocked part and no lead time to go by: 2 of 3."]
    assert [row["severity"] for row in ship.rows("audit.findings", code="no_lead_times")] == ["doubt"]


@records(consumption="job_id,part_id,consumed_at\nJ1,PUMP,2011-01-05\nJ2,LAMP,2011-01-07", stock_lists="part_id\nPUMP")
def test_guessed_wait_of_a_job_that_did_not_stop_her_casts_no_doubt_on_her_ao(ship):
    assert [row["severity"] for row in ship.rows("audit.findings", code="no_lead_times")] == ["note"]


@records(consumption=PUMP, stock_lists="part_id\nPUMP")
def test_timed_job_with_a_stocked_part_assumes_nothing(ship):
    assert said(ship, "imputed_repair") + said(ship, "no_lead_times") + said(ship, "unknown_ship") == []


def test_no_part_is_unrated_and_only_empty_tables_that_matter_are_missing(shared_fleet):
    assert shared_fleet.column("SELECT message FROM audit.findings WHERE code = 'unrated_parts'") == []
    assert shared_fleet.column("SELECT advice FROM audit.findings WHERE code = 'missing_table' ORDER BY 1") == [
        f"Deliver {table} to sharpen the figures." for table in ("duty_cycles", "equipment", "requisitions")
    ]
