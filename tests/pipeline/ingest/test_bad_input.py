"""Rejects, refusals, and the account of every row."""

import json

import pytest

from tests.pipeline.ingest.exports import (
    empty_warehouse,
    load,
    read,
    refusal,
    rejected,
    stored,
)


@pytest.mark.parametrize(
    ("table", "text", "column", "value", "reason"),
    [
        (
            "yard_periods",
            "함명,구분,입창일,퇴창일\nA,rav,2011.3.5,2011.3.4",
            "left_at",
            "2011.3.4",
            "before entered_at",
        ),
        ("yard_periods", "함명,구분,입창일\nA, Refit ,2011.3.5", "kind", " Refit ", "none of rav"),
        ("yard_periods", "함명,구분,입창일\nNULL,rav,2011.3.5", "ship_id", "NULL", "required"),
        ("operating_hours", "ship,from,to,hours\nA,2011-03,2011-03,-1", "hours", "-1", "at least 0"),
        ("operating_hours", "ship,from,to,hours\nA,2011-03,2011-03,745", "hours", "745", "more than 24"),
        ("stock_lists", "holder,niin,qty\nA,1,-1", "quantity", "-1", "at least 0"),
        ("equipment", "class,equipment,installed\nFF,DE,1.5", "units_installed", "1.5", "whole number"),
        ("equipment", "class,equipment,installed,running\nFF,DE,2,3", "units_running", "3", "more than units_inst"),
        ("duty_cycles", "class,equipment,mode,hours\nFF,DE,x,25", "hours_per_day", "25", "at most 24"),
    ],
)
def test_a_reject_has_its_row_column_value_as_typed_and_reason(table, text, column, value, reason):
    reading = read(f"{table}.csv", f"A title\n\n{text}")
    assert (rejected(reading), stored(reading, "row_number")) == ([(4, column, value)], [])
    assert reason in reading.parsed.rejects["reason"][0]


def test_a_row_with_two_faults_is_rejected_once_and_keeps_its_cells():
    [cells] = read("parts.csv", "재고번호,긴요도,비고\n,high,메모").parsed.rejects["cells"]
    assert json.loads(cells) == {"재고번호": None, "긴요도": "high", "비고": "메모"}


def test_an_unanswered_part_is_skipped():
    reading = read("parts.csv", "part_id,criticality\n1,\n2,ship")
    assert (reading.counts["rows_skipped"], rejected(reading)) == (1, [])


def survey(bad, good):
    return "part_id,criticality\n" + "1,high\n" * bad + "2,ship\n" * good


@pytest.mark.parametrize(("bad", "good"), [(10, 0), (11, 44)])
def test_up_to_ten_rejects_or_a_fifth_are_borne(bad, good):
    assert len(rejected(read("parts.csv", survey(bad, good)))) == bad


def test_more_rejects_refuse_the_file():
    assert "11 of its 54 rows are rejected, most like row 2, column criticality: 'high'" in refusal(
        "parts.csv", survey(11, 43)
    )


def test_the_warehouse_accounts_for_every_row(fleet):
    fleet.configure('[[files]]\nmatch = "r.csv"\ntable = "reported_failures"\nwhere = { real = "y" }')
    header, row = "report_id,ship_id,failed_at,real", "1,ALPHA,2011-01-05,y"
    lines = [header, row, row, "", header, "2,ALPHA,2011-01-06,n", "3,ALPHA, soon,y", "합계,,,"]
    counts = "rows_read, rows_stored, rows_duplicate, rows_skipped, rows_filtered, rows_rejected"
    with empty_warehouse() as db:
        load(db, fleet.write_file("r.csv", "\n".join(lines)).inbox)
        assert db.sql(f"SELECT {counts} FROM audit.files").fetchall() == [(7, 1, 1, 3, 1, 1)]
        rejects = db.sql("SELECT file, row_number, column_name, value FROM audit.rejects").fetchall()
    assert rejects == [("r.csv", 7, "failed_at", " soon")]
