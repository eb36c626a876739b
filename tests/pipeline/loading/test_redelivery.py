"""A file of any input table can be edited and delivered again."""

import re
from datetime import date
from importlib import resources

import pytest

from fleetram_pipeline.loading import rules
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect
from fleetram_schemas.audit import stored
from fleetram_schemas.check_codes import JOB_COLUMNS, Drawn, fingerprint, seal
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Kind
from fleetram_schemas.records import INPUTS
from tests.pipeline.loading.dock import Dock

every_table = pytest.mark.parametrize("table", INPUTS.values(), ids=INPUTS)


def cell(column, number):
    if column.kind is Kind.WORD:
        return list(column.words)[number % len(column.words)]
    if column.kind in TEMPORAL:
        return f"2011-03-{number:02}"
    if column.kind in NUMERIC:
        return number / 8 if column.kind is not Kind.COUNT else number
    return f"{number:09}" if column.kind is Kind.PART else f"{column.name.upper()}{number}"


def edited_column(table):
    """One that can be corrected without making the row another record."""
    fixed = {*table.key, *table.fallback_key}
    return [c for c in table.columns if c.name not in fixed and c.kind not in (*TEMPORAL, Kind.WORD)][-1]


def row(table, number, version=1):
    cells = {c.name: cell(c, number) for c in table.columns if c.required or c.name in table.key}
    if "check_code" in cells:
        job = [cells[name] for name in JOB_COLUMNS]
        cells["check_code"] = seal(Drawn(fingerprint(job), 0, (9, 9, 9), 27, date(2011, 3, 31)), job)
    if "measure" in cells:
        cells["measure"] = "mtbf_hours"
        del cells["ship_class"]
    return cells | {edited_column(table).name: cell(edited_column(table), version)}


def deliver(dock, table, *rows):
    lines = (",".join(map(str, cells)) for cells in (rows[0], *(cells.values() for cells in rows)))
    intake = dock.load(**{table.name: "\n".join(lines)})
    assert (intake.refusals, intake.counts["rows_rejected"], intake.files_loaded) == ([], 0, 1)


def held(dock, table, path):
    """Each row's place in the file that last had it, its edited cell, and the delivery that first had it."""
    return dock.sql(f'SELECT row_number, "{edited_column(table).name}", first_delivery FROM {path} ORDER BY ALL').rows()


def assert_takes_an_edited_file(dock, table, between="SELECT 1"):
    """The first row is removed, the second only moves up, the third is changed, and a fourth is added."""
    deliver(dock, table, row(table, 1), row(table, 2), row(table, 3))
    dock.db.execute(between)
    deliver(dock, table, row(table, 2), row(table, 3, version=2), row(table, 4))
    old, new = (cell(edited_column(table), version) for version in (1, 2))
    removed, changed = (2, old, 1), (4, old, 1)
    current = [(2, old, 1), (3, new, 2), (4, old, 2)]
    # A register loses the row that its file has lost, and a log keeps it.
    assert held(dock, table, table.path) == (current if table.register else [removed, *current])
    assert held(dock, table, f"audit.replaced_{table.name}") == ([removed, changed] if table.register else [changed])


@every_table
def test_rows_are_added_changed_and_removed(dock, table):
    assert_takes_an_edited_file(dock, table)


@every_table
def test_so_they_are_if_an_earlier_release_read_the_first_delivery(dock, table):
    assert_takes_an_edited_file(dock, table, between="UPDATE audit.files SET reader = 'earlier'")


@pytest.mark.parametrize("name", ["ships", "consumption"])
def test_a_column_that_a_user_has_added_may_have_any_name(tmp_path, name):
    with connect(None, read_only=False) as db:
        migrations.create(db)
        for own in ("id", "stored_row", "position", "reading", "spelling"):
            db.execute(f"ALTER TABLE records.{name} ADD COLUMN {own} TEXT DEFAULT 'mine'")
        assert_takes_an_edited_file(Dock(tmp_path, db), INPUTS[name])


def test_no_name_that_the_rules_make_up_is_that_of_a_column():
    # The one rule that only reports has its own columns, and mixes them with no table's.
    files = [file for file in resources.files(rules).iterdir() if file.name.endswith(".sql")]
    text = "".join(file.read_text(encoding="utf-8") for file in files if file.name != "find_conflicts.sql")
    made_up = {*re.findall(r"\bAS (\w+)", text), "position", "reading", "rowid"}
    assert {"stored_row", "later", "why"} <= made_up
    assert {(table.name, name) for table in INPUTS.values() for name in made_up & set(stored(table).names)} == set()


def test_an_alias_that_is_added_to_a_loaded_file_is_followed(loaded):
    hours = "SELECT operating_hours FROM ship_ram WHERE ship_id = 'BRAVO'"
    late = "ship_id,first_day,last_day,hours\nB-2,2011-02-01,2011-02-28,40"
    before = loaded.write(aliases="kind,alias,id\nship,A-1,ALPHA").run().value(hours)
    loaded.write(aliases="kind,alias,id\nship,A-1,ALPHA\nship,B-2,BRAVO", operating_hours_late=late)
    assert loaded.run(last_day=date(2011, 2, 28)).value(hours) == before + 40
