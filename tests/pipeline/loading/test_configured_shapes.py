"""Entries that join, convert, sum or query an export, and files that take their ship from their name."""

from datetime import datetime

import pytest

from fleetram_pipeline.ingest.shapes import select
from fleetram_pipeline.messages.errors import FleetramError
from tests.pipeline.ingest.exports import as_workbook
from tests.pipeline.loading.dock import ships

MOVES = "Report\n\nUnit,Day,Clock,Fault\nALPHA,05.01.2024,08:00,F1\nALPHA,15.01.2024,09:30,F2"
SELECT = "SELECT row_number, Unit AS ship_id, strptime(\"Day\", '%d.%m.%Y') AS failed_at FROM file"


def entry(table, rest, match="moves.*"):
    return f'[[files]]\nmatch = "{match}"\ntable = "{table}"\n{rest}\n'


def queried(dock, query, rest=""):
    dock.configure(entry("reported_failures", f'sql = "moves.sql"\n{rest}')).write_file("moves.sql", query)
    return dock.load(moves=MOVES)


def failures(dock, columns="row_number, failed_at"):
    return dock.sql(f"SELECT {columns} FROM records.reported_failures ORDER BY row_number").rows()


def test_a_list_of_headers_is_joined_with_a_space(dock):
    columns = 'columns = { ship_id = "Unit", failed_at = ["Day", "Clock"], report_id = ["Unit", "Fault"] }'
    assert dock.configure(entry("reported_failures", columns)).load(moves=MOVES).warnings == []
    assert failures(dock, "report_id, failed_at")[0] == ("ALPHA F1", datetime(2024, 1, 5, 8))


def test_hours_are_added_up_across_sheets_and_a_sum_over_24_a_day_is_rejected(dock):
    def shift(*hours):
        return [
            ["ship", "date", "hours"],
            *(["a" if h > 9 else "A", f"2024-01-0{d}", h] for d, h in enumerate(hours, 1)),
        ]

    dock.configure(entry("operating_hours", "add_up = true"))
    dock.write_file("moves.xlsx", as_workbook({"day": shift(6, 13), "night": shift(10, 12)})).load()
    assert dock.sql("SELECT sheet, row_number, hours FROM records.operating_hours").rows() == [("day", 2, 16)]
    assert dock.sql("SELECT sheet, value FROM audit.rejects ORDER BY 1").rows() == [("day", "25.0"), ("night", "25.0")]


def test_two_entries_feed_one_table_and_one_that_reads_nothing_is_named(dock):
    engines = (f'columns = {{ hours = "{side}" }}\nconstants = {{ engine_id = "{side}" }}' for side in ("port", "stbd"))
    dock.configure("".join(entry("operating_hours", rest) for rest in engines) + entry("ships", "", "shps.csv"))
    [warning] = dock.load(moves="ship,month,port,stbd\nA,2024-01,10,20").warnings
    assert dock.sql("SELECT engine_id, hours FROM records.operating_hours ORDER BY 1").rows() == [
        ("port", 10),
        ("stbd", 20),
    ]
    assert "entry 3 reads nothing" in warning


def test_a_select_keeps_row_numbers_and_is_run_again_when_it_or_a_joined_file_changes(dock):
    query = SELECT.replace(" FROM file", ", eq AS equipment_id FROM file JOIN codes USING (Fault)")
    query = query.replace("row_number", "file.row_number")
    dock.write(codes="Fault,eq\nF1,PUMP\nF2,FAN")
    assert queried(dock, query, 'sql_files = { codes = "codes.csv" }').warnings == []
    assert failures(dock, "row_number, day(failed_at), equipment_id") == [(4, 5, "PUMP"), (5, 15, "FAN")]
    assert dock.load().files_loaded == 0
    dock.load(codes="Fault,eq\nF2,GEAR")
    assert failures(dock, "row_number, equipment_id") == [(5, "GEAR")]


def test_a_select_may_pivot_and_its_rejects_name_the_files_row(dock):
    query = """SELECT row_number, Unit AS ship_id, if(F1 = 1, 'soon', '2024-01-15') AS failed_at
        FROM (PIVOT file ON Fault USING count(*)); -- done"""
    assert queried(dock, query).refusals == []
    assert dock.sql("SELECT row_number, value FROM audit.rejects").rows() == [(4, "soon")]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("FROM read_csv('{inbox}/other.csv')", "reaches for another file"),
        ("COPY file TO '{inbox}/copy.csv'", "must be one SELECT"),
        ("SELECT 1; SELECT 2", "must be one SELECT"),
        ("SELECT Unitt FROM file", 'has "row_number", "Unit", "Day"'),
        ("SELECT repeat(Unit, 400000000) FROM file", "needs over 1 GB"),
    ],
)
def test_a_select_that_fails_or_oversteps_refuses_the_file(dock, query, cause):
    dock.write(other="a,b\n1,2")
    [refusal] = queried(dock, query.format(inbox=dock.inbox)).refusals
    assert refusal.startswith("moves.csv: its query moves.sql") and cause in refusal
    assert not (dock.inbox / "copy.csv").exists()


def test_a_select_that_never_ends_is_stopped(dock, monkeypatch):
    monkeypatch.setattr(select, "SECONDS", 1)
    assert "took over 1 s" in queried(dock, "SELECT sum(range) FROM range(100000000000000)").refusals[0]


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ('sql = "../x.sql"', "lies outside the inbox"),
        ('sql = "x.sql"', "there is no file 'x.sql'"),
        ("add_up = true", "add_up sums hours"),
        ('negate = ["ship_id"]', "negate cannot name 'ship_id'"),
        ('units = { repair_hours = "minuts" }', "did you mean 'minutes'"),
    ],
)
def test_a_mistake_in_an_entry_is_named(dock, rest, cause):
    with pytest.raises(FleetramError, match=cause):
        dock.configure(entry("reported_failures", rest)).load()


def test_sister_ships_equal_lists_both_count_though_the_ships_come_later_in_the_order(dock):
    for folder in ("ALPHA", "BRAVO"):
        dock.write_file(f"{folder}/cosal.csv", "part_id\n1")
    assert dock.load(ships=ships("ALPHA", "BRAVO", "CHARLIE")).refusals == []
    dock.write_file("CHARLIE/cosal.csv", "part_id\n1").load()
    assert dock.sql("SELECT holder_id FROM records.stock_lists ORDER BY 1").to_series().to_list() == [
        "ALPHA",
        "BRAVO",
        "CHARLIE",
    ]
