"""Findings on records that cannot be true, and on files: each fires when it should, and not just short of that."""

import pytest

from fleetram_pipeline.results.findings import found_of
from fleetram_pipeline.warehouse.connection import insert
from fleetram_schemas.findings import FINDINGS
from tests.pipeline.models.bare import Bare

REQUISITIONS = "requisition_id,part_id,requested_at,received_at\n"
PERIODS = "entered_at,left_at\n"
LINES = "file,job_id,part_id,quantity,consumed_at\n"


def found(bare, code):
    return found_of(bare.db, [kind for kind in FINDINGS.values() if code in (kind.code, kind.name)])


def lines(file, quantity, jobs):
    return "".join(f"{file},J{job},PUMP,{quantity},2011-01-10\n" for job in jobs)


@pytest.mark.parametrize(
    ("variant", "tables", "severities"),
    [
        ("zero_lead_times", {"requisitions": REQUISITIONS + "R1,PUMP,2011-01-01,2011-01-01"}, ["grave"]),
        (
            "zero_lead_times",
            {"requisitions": REQUISITIONS + "R1,PUMP,2011-01-01,2011-01-01\nR2,PUMP,2011-01-01,2011-01-02"},
            [],
        ),
        ("zero_lead_times", {"requisitions": REQUISITIONS + "R1,PUMP,2011-01-01,"}, []),
        ("open_requisitions", {"requisitions": REQUISITIONS + "R1,PUMP,2011-01-01,"}, ["doubt"]),
        ("open_periods", {"yard_periods": PERIODS + "2011-01-02,\n2011-01-10,\n2011-01-20,"}, ["grave"]),
        ("open_periods", {"yard_periods": PERIODS + "2011-01-02,2011-01-03\n2011-01-20,"}, []),
        # January's 310 hours fit into 13 days, and not into 12.
        ("open_while_operating", {"yard_periods": PERIODS + "2011-01-13,"}, []),
        ("open_while_operating", {"yard_periods": PERIODS + "2011-01-12,"}, ["doubt"]),
        ("open_while_operating", {"yard_periods": PERIODS + "2010-12-01,"}, ["grave"]),
        ("returns", {"consumption": LINES + lines("a", -1, (1, 2, 3)) + lines("a", 1, (3,))}, ["grave"]),
        ("returns", {"consumption": LINES + lines("a", 1, range(9)) + lines("returns", -1, range(5))}, []),
        ("returns", {"consumption": LINES + lines("a", 1, range(9)) + lines("sap", -1, range(10, 15))}, ["grave"]),
    ],
)
def test_implausible(variant, tables, severities):
    assert [row["severity"] for row in found(Bare(**tables), f"implausible/{variant}")] == severities


def test_same_moment_counts_only_ship_failures_at_one_instant():
    reports = """
        report_id,failed_at,level
        A,2011-01-05 08:00,ship
        B,2011-01-05 08:00,ship
        C,2011-01-05 08:01,ship
        D,2011-01-05 08:01,equipment
    """
    [finding] = found(Bare(reported_failures=reports), "same_moment")
    assert finding["message"].endswith("with another: 2. Such instants: 1, the first 2011-01-05 08:00.")


def test_meter_that_falls_or_runs_too_fast():
    readings = "read_on,meter_hours\n2011-01-01,100\n2011-01-02,124\n2011-01-03,149\n2011-01-10,7"
    assert [row["message"] for row in found(Bare(meter_readings=readings), "meter_fault")] == [
        "Readings below the one before: 1. On 2011-01-10 a meter fell from 149 to 7 h (meter_readings.csv:5).",
        "Readings that add over 24 h a day: 1. From 2011-01-03 to 2011-01-03 a meter rose from 124 to 149 h "
        "(meter_readings.csv:4).",
    ]


def test_stock_ran_out_when_a_job_kept_more_than_the_list_holds():
    used = lines("a", 3, (1, 2)) + lines("a", -1, (2,)) + lines("a", 2, (3,))
    [finding] = found(Bare(consumption=LINES + used, stock_lists="part_id,quantity\nPUMP,2"), "stock_ran_out")
    assert finding["message"].startswith("In 1 of 3 uses")
    assert finding["message"].endswith("among them: 1. J1 drew 3 of PUMP, against 2.")


def test_requisition_cancelled_before_it_came_is_counted():
    ledger = """
        requisition_id,event,occurred_at
        R1,requested,2011-01-01
        R1,cancelled,2011-01-02
        R2,requested,2011-01-01
        R2,received,2011-01-02
        R2,cancelled,2011-01-03
    """
    [finding] = found(Bare(supply_ledger=ledger), "cancelled_requisitions")
    assert finding["message"].endswith(": 1, such as supply_ledger.csv:2.")


def test_calendar_time_does_not_doubt_the_hours():
    bare = Bare(
        {"clock": "calendar"},
        consumption="part_id,consumed_at\nPUMP,2011-01-10",
        operations="first_day,last_day,mode,hours\n2011-01-01,2011-01-31,sea,100",
    )
    assert found(bare, "hours_exceed_uptime") + found(bare, "hours_mismatch") == []


def test_what_the_reader_noted_of_files_is_told_once_and_in_both_languages():
    bare = Bare()
    bare.db.execute("SET VARIABLE inbox_run_id = 1")
    noted = {"ignored_doubt": "why", "ignored_doubt_ko": "이유", "cells_blanked": 2, "implied": '{"ship_id": "ALPHA"}'}
    noted |= {"blanked_example": "row 3", "blanked_example_ko": "3행", "message": "odd", "message_ko": "이상"}
    for delivery, file in enumerate(("a.csv", "b.csv"), 1):
        loaded = {"file": file, "delivery": delivery, "status": "loaded", "table_name": "consumption"}
        insert(bare.db, "audit.files", loaded | noted)
    [header], [cells], [implied] = (found(bare, code) for code in ("ignored_header", "blanked_cells", "implied_value"))
    assert header["message"] == "a.csv and 1 more: why."
    assert header["message_ko"].endswith("이유.")
    assert cells["message_ko"] == "자재소비실적 자료에서 읽을 수 없는 셀 4개를 빈칸으로 처리했습니다. a.csv의 예: 3행."
    assert implied["message_ko"].startswith("자재소비실적 파일 2개의 함명 값을")
    assert found(bare, "doubtful_file")[0]["message_ko"] == "a.csv: 이상."
