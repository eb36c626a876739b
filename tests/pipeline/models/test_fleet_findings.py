"""The findings of whole fleets, and the words that findings are put in."""

import re
from string import Formatter

import pytest

from fleetram_schemas.findings import FINDINGS
from fleetram_schemas.message import Message

SHIPS = "ship_id,ship_class,in_service_on\nA,FF,2011-01-01"
PARTS = "part_id,criticality\nX,routine"
HOURS = "ship_id,first_day,last_day,hours\nA,2011-01-01,2011-12-31,1000"


def missing(fleet):
    advice = fleet.column("SELECT advice FROM audit.findings WHERE code = 'missing_table'")
    return {text.split()[1] for text in advice}


def test_tiny_fleet(tiny):
    rows = tiny.sql("SELECT code, ship_id, message FROM audit.findings ORDER BY ALL").rows()
    assert rows == [
        ("hours_mismatch", "ALPHA", "In 2011 her engines ran 310 h, but operation reports give 280 h."),
        ("imputed_repair", "ALPHA", "No repair time is known for 1 of 10 jobs, and 1 of 3 ship failures."),
        ("imputed_repair", "BRAVO", "No repair time is known for 1 of 2 jobs, and 0 of 1 ship failures."),
        ("unknown_age", "ALPHA", "She entered service on 2005-03-01, but her hours begin on 2010-12-01."),
        ("unknown_age", "CHARLIE", "She entered service on 2008-06-01, but her hours begin on 2010-12-01."),
        ("unknown_ship", "DELTA", "DELTA is not in ships. Rows that name her: 1, in consumption."),
        ("unrated_parts", None, "Parts with no rating: 1, on 1 of 13 counted lines. Most rests on 999999999."),
        (
            "weak_link",
            "ALPHA",
            "1 of 4 yard lines name a work order that work_orders lacks for that ship: 'W9' (consumption.csv:17).",
        ),
        ("weak_link", "BRAVO", "1 of 14 lines name a part that is not in parts: '999999999' (consumption.csv:20)."),
    ]


def test_the_summary_counts_the_findings(tiny):
    counts = {"hours_mismatch": 1, "imputed_repair": 2, "unknown_age": 2, "unknown_ship": 1, "unrated_parts": 1}
    assert tiny.summary.findings == counts | {"weak_link": 2}


def test_long_emergency_names_the_demo_fleets_mistyped_ships_and_no_other(demo):
    named = demo.column("SELECT DISTINCT ship_id FROM audit.findings WHERE code = 'long_emergency'")
    assert sorted(named) == sorted(demo.truth.mistyped_ships)


def test_demo_fleet_has_no_grave_finding(demo):
    assert demo.summary.grave == ()


def test_fleet_with_only_reports_is_not_asked_for_what_only_tracing_needs(fleet):
    reports = "ship_id,failed_at,level\nA,2011-03-01,ship"
    fleet.write(ships=SHIPS, operating_hours=HOURS, reported_failures=reports).run()
    assert missing(fleet) == {"consumption", "equipment", "duty_cycles", "operations", "yard_periods"}
    assert fleet.summary.findings == {"missing_table": 5, "no_restore_times": 1, "imputed_repair": 1}


def test_fleet_with_only_lines_is_asked_for_all_that_they_need(fleet):
    lines = "ship_id,source,job_id,part_id,consumed_at\nA,pms,P1,X,2011-03-01\nA,yard,W1,X,2011-03-01"
    fleet.write(ships=SHIPS, operating_hours=HOURS, parts=PARTS, consumption=lines).run()
    assert missing(fleet) == {
        *("stock_lists", "requisitions", "work_orders", "pms_records"),
        *("equipment", "duty_cycles", "operations", "yard_periods"),
    }


def test_thresholds_are_settings(fleet):
    fleet.write(
        parts=PARTS,
        ships=SHIPS + "\nB,FF,2011-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nA,2011-01-01,2011-01-31,101\nB,2011-01-01,2011-01-29,0",
        operations="ship_id,first_day,last_day,mode,hours\nA,2011-01-01,2011-01-31,sea,100",
        yard_periods="ship_id,kind,entered_at,left_at\nA,emergency,2011-01-01,2011-01-04",
        consumption="ship_id,source,job_id,part_id,consumed_at\n"
        + "\n".join(f"A,non_pms,J1,X,2011-01-{day:02}" for day in range(1, 20)),
    )
    fleet.configure(
        "long_emergency_days = 2\nhours_mismatch_share = 0.005\nwindow_short_days = 1\nrecords_gap_days = 11\n"
        "long_job_days = 17"
    )
    found = fleet.run().summary.findings.keys()
    assert found >= {"long_emergency", "hours_mismatch", "window_short", "records_gap", "long_job"}


@pytest.mark.parametrize("finding", FINDINGS.values(), ids=FINDINGS)
def test_both_languages_give_the_same_values_and_some_advice(finding):
    def values(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    def in_korean(text):
        return Message(text, **{name: f"{{{name}}}" for name in values(text)}).korean

    assert values(finding.message) == values(in_korean(finding.message))
    assert finding.advice
    assert re.search("[가-힣]", in_korean(finding.advice))
