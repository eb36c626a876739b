"""A statistic that is blank or weak says why, where it stands."""

from datetime import date

import fleetram
from fleetram_pipeline.reports.fleet.reasons import SENTENCES
from fleetram_schemas.catalog import RESULTS
from tests.pipeline.reports.reading import Page, is_rounded


def report(fleet, folder, lang="en"):
    return Page(fleetram.report(folder / lang, warehouse=fleet.warehouse, lang=lang))


def test_withheld_or_weak_bounds_of_ao_say_why(fleet, tmp_path):
    # BRIEF is watched for 31 days; FEW has one outage in a year; SOUND has none.
    fleet.write(
        ships="ship_id,ship_class,in_service_on\nBRIEF,K,2020-12-01\nFEW,K,2020-01-01\nSOUND,K,2020-01-01",
        operating_hours="""
            ship_id,first_day,last_day,hours
            BRIEF,2020-12-01,2020-12-31,100
            FEW,2020-01-01,2020-12-31,1000
            SOUND,2020-01-01,2020-12-31,1000
        """,
        reported_failures="""
            report_id,ship_id,equipment_id,failed_at,restored_at,level
            1,BRIEF,PUMP,2020-12-10,2020-12-12,ship
            2,FEW,PUMP,2020-06-10,2020-06-20,ship
        """,
    ).run(date(2020, 1, 1), date(2020, 12, 31))
    page = report(fleet, tmp_path)
    rows = page.table("Reliability and availability").rows
    assert [row["Ship"] for row in rows if row["Ao lower"] == "–"] == ["BRIEF", "SOUND"]
    for ship, why in {
        "BRIEF": "too short",
        "FEW": "allow for one more long one",
        "SOUND": "never down or never up",
    }.items():
        assert f"{why}: {ship}." in page.section("Ships")
        assert f"{why}." in page.section(ship)
    assert "분석기간이 짧아 Ao 신뢰구간이 없습니다." in report(fleet, tmp_path, "ko").section("BRIEF")


def test_lead_times_and_repair_laws_say_why(fleet, tmp_path):
    fleet.copy_tiny().write(
        requisitions_b="requester_id,requisition_id,part_id,requested_at,received_at\nYARD2,R9,000000002,2011-01-05,"
    )
    page = report(fleet.run(), tmp_path)
    assert "No wait has ended, so there is no estimate: YARD2." in page.section("Supply and records")
    assert "Repair-time law too few timed repairs" in page.section("Diesel engine (DE) · class FF")


def test_every_reason_that_a_table_can_show_has_a_sentence():
    tables = ("ao_intervals", "lead_time_estimates", "class_equipment_trends", "verified_ram")
    codes = {code for table in tables for code in RESULTS[table]["reason"].words}
    # With these there is no trend, so no row in the table of trends.
    assert codes - {"no_hours", "no_failures", "too_few"} == set(SENTENCES)


def test_the_demo_shows_sisters_beyond_age_and_its_doubtful_years(demo, demo_report):
    page = Page(demo_report)
    card = page.section("Diesel generator (EQ001) · class FX")
    shown = card.partition("Sisters differ p < 0.001 Sisters differ beyond age p ")[2].split()[0]
    where = "WHERE ship_class = 'FX' AND equipment_id = 'EQ001'"
    assert is_rounded(shown, demo.value(f"SELECT sister_age_p FROM class_equipment_trends {where}"))

    years = demo.column(
        "SELECT DISTINCT unnest([year(entered_at), year(left_at)])::TEXT FROM records.yard_periods "
        "WHERE kind = 'emergency' AND left_at > entered_at + INTERVAL 60 DAY ORDER BY 1"
    )
    assert f"may be mistyped: DX {', '.join(years)}." in page.section("Classes")
    assert "Ao screened" in page.table("By year", "DX-001").headings
    assert "Ao screened" not in page.table("By year", "FX-001").headings
