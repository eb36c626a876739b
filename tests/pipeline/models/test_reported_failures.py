"""Rule 9: failures that were reported, not traced."""

from datetime import datetime

from tests.pipeline.models.cases import Including, Ship, records

COLUMNS = "report_id,level,failed_at,restored_at,repair_hours\n"


@records(
    reported_failures="""
    report_id,level,impact,failed_at,restored_at,repair_hours
    R1,ship,F2,2011-01-10 08:00,2011-01-11 08:00,4
    """
)
def test_report_is_a_job_that_waits_and_is_then_repaired(ship):
    assert ship.job("R1") == Including(
        source="reported",
        occurred_at=datetime(2011, 1, 10, 8),
        outcome="ship_failure",
        impact="F2",
        repair_hours=4,
        repair_basis="recorded",
        delay_hours=24 - 4,
        delay_basis="reported",
    )
    assert ship.ram() == Including(mtbf_hours=310, repair_hours=4, logistics_hours=20, f2_failures=1)
    assert ship.rows("funnel") == []


@records(reported_failures=COLUMNS + "R1,ship,2011-01-31 12:00,2011-02-01 02:00,5")
def test_repair_is_the_last_of_the_outage(ship):
    assert ship.ram() == Including(logistics_hours=14 - 5, repair_hours=5 - 2)


@records(reported_failures="report_id,equipment_id,failed_at,restored_at\nR1,,2011-01-10,2011-01-11")
def test_report_defaults_to_a_failure_of_unassigned_equipment(ship):
    assert ship.job("R1") == Including(outcome="equipment_failure", equipment_id="unassigned", impact=None)
    assert ship.ram() == Including(down_hours=0, equipment_failures=1)
    assert ship.equipment("unassigned") == Including(down_hours=24)


@records(reported_failures=COLUMNS + "R1,ship,2011-01-10 08:00,2011-01-10 09:00,5\nR2,ship,2011-01-20,,3")
def test_outage_lasts_at_least_the_repair_time(ship):
    assert ship.rows("jobs") == [Including(delay_hours=0)] * 2
    assert ship.ram() == Including(repair_hours=5 + 3, logistics_hours=0)


@records(reported_failures=COLUMNS + "R1,ship,2011-01-30,,")
def test_with_neither_time_it_is_down_to_the_windows_end(ship):
    assert ship.ram() == Including(down_hours=48, logistics_hours=48, mttr_hours=None, ai=None)


@records(
    reported_failures=COLUMNS + "R1,ship,2011-01-10,2011-01-11,",
    consumption="part_id,consumed_at\nPUMP,2011-01-20",
)
def test_blank_repair_time_is_not_imputed_and_stays_out_of_mttr(ship):
    assert ship.job("R1") == Including(repair_hours=None, repair_basis="none", delay_hours=24)
    assert ship.ram() == Including(mtbf_hours=155, mttr_hours=6, mldt_hours=(24 + 0.5) / 2, ai=155 / (155 + 6))


@records(reported_failures=COLUMNS + "R1,ship,2010-12-20,2011-01-03,8\nR2,ship,2011-02-01,2011-02-03,8")
def test_report_from_before_the_window_adds_hours_but_no_job(ship):
    assert ship.rows("jobs") == []
    assert ship.ram() == Including(ship_failures=0, jobs=0, logistics_hours=40, repair_hours=8, mttr_hours=None)


@records(equipment="equipment_id\nDE", reported_failures=COLUMNS + "R1,equipment,2010-12-20,,")
def test_equipment_still_down_from_before_the_window_is_down_throughout(ship):
    assert ship.equipment() == Including(failures=0, down_hours=744, ao=0, function_ao=0)


@records(
    reported_failures=COLUMNS + "R1,ship,2011-01-10 02:00,2011-01-10 08:00,6",
    consumption="part_id,consumed_at\nPUMP,2011-01-10",
)
def test_report_within_a_traced_outage_is_counted_but_its_hours_only_once(ship):
    assert ship.ram() == Including(ship_failures=2, down_hours=0.5 + 8, overlap_hours=6 - 2)


@records(
    yard_periods="kind,entered_at,left_at\nemergency,2011-01-10,2011-01-12",
    reported_failures=COLUMNS + "R1,ship,2011-01-11,2011-01-13,",
)
def test_yard_period_does_not_cover_a_report(ship):
    assert ship.ram() == Including(emergency_yard_hours=48, logistics_hours=24, overlap_hours=24)


def reports_only(fleet, reports):
    return fleet.write(
        ships="ship_id,ship_class,in_service_on\nA,FF,2005-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nA,2010-12-01,2011-01-31,620",
        reported_failures=reports,
    )


def test_fleet_with_only_reports_keeps_every_year_of_its_hours(lazy_fleet):
    reports_only(lazy_fleet, "ship_id,level,failed_at,restored_at,repair_hours\nA,ship,2011-01-10,2011-01-11,4").run()
    assert Ship(lazy_fleet, "A").ram() == Including(total_hours=1488, mtbf_hours=620, mttr_hours=4, ao=1 - 24 / 1488)
    assert lazy_fleet.rows("SELECT * FROM lines") == []


def test_report_from_a_file_with_no_restored_column_has_no_length(lazy_fleet):
    reports_only(
        lazy_fleet, "ship_id,report_id,level,failed_at,repair_hours\nA,R1,ship,2011-01-10,\nA,R2,ship,2011-01-12,3"
    )
    lazy_fleet.write_file(
        "reported_failures_2.csv", "ship_id,report_id,level,failed_at,restored_at\nA,R3,ship,2011-01-31,\n"
    )
    assert Ship(lazy_fleet.run(), "A").ram() == Including(ship_failures=3, down_hours=0 + 3 + 24)


def test_reports_with_no_id_get_numbers_that_outlast_a_new_delivery(fleet):
    header, twins = "ship_id,failed_at,restored_at\n", "A,2011-01-10,{0}\nA,2011-01-10,{0}"
    numbers = "SELECT job_id FROM jobs WHERE occurred_at = '2011-01-10' ORDER BY job_id"
    before = reports_only(fleet, header + twins.format("")).run().rows(numbers)
    after = reports_only(fleet, header + "A,2011-01-05,2011-01-06\n" + twins.format("2011-01-11")).run().rows(numbers)
    assert len({row["job_id"] for row in before} - {None}) == 2
    assert after == before


@records(
    reported_failures="""
    equipment_id,level,failed_at,restored_at,repair_hours
    GEN,ship,2011-01-10 08:00,2011-01-10 18:00,4
    RADAR,equipment,2011-01-10 08:00,2011-01-10 20:00,6
    """
)
def test_unnumbered_reports_of_one_moment_keep_their_own_hours(ship):
    found = {job["equipment_id"]: (job["repair_hours"], job["delay_hours"]) for job in ship.rows("jobs")}
    assert found == {"GEN": (4, 6), "RADAR": (6, 6)}
    assert len(ship.rows("failures")) == 2
