"""A warehouse that any release wrote opens whole."""

import shutil

import duckdb
import pytest
from polars.testing import assert_frame_equal

import fleetram
from fleetram_pipeline.warehouse import migrations
from tests.harness import Fleet
from tests.upgrade.released import READ_RIGHTLY, contents, counted, load, released

OWN = """
    CREATE TABLE my_notes AS SELECT 'ALPHA' AS ship_id, '재도장' AS note;
    CREATE VIEW my_lines AS SELECT ship_id, count(*) AS n FROM records.consumption GROUP BY ALL;
    CREATE TABLE resolved_ships AS SELECT 7 AS mine;
    CREATE SCHEMA mine; CREATE TABLE mine.ships AS SELECT 8 AS mine"""
DELIVERY = ("run_id", "delivery", "first_delivery")
"""A file that is read again is stamped again."""
FIGURES = {
    "ship_ram": ["ship_id"],
    "class_ram": ["ship_class"],
    "ship_ram_yearly": ["ship_id", "year"],
    "equipment_ram": ["ship_id", "equipment_id"],
}
MEASURES = ["operating_hours", "down_hours", "mtbf_hours", "mttr_hours", "mldt_hours", "ai", "ao"]


@pytest.fixture(scope="module", params=READ_RIGHTLY)
def upgraded(request, tmp_path_factory):
    """The fleet after its first run with this release, and its tables before and after."""
    fleet = released(request.param, tmp_path_factory.mktemp("upgraded"))
    with duckdb.connect(fleet.warehouse) as db:
        db.execute(OWN)
    before = contents(fleet.warehouse)
    return fleet.run(), before, contents(fleet.warehouse)


@pytest.fixture
def own_copy(upgraded, tmp_path):
    """For a test that changes it."""
    shutil.copytree(upgraded[0].inbox.parent, tmp_path, dirs_exist_ok=True)
    return Fleet(tmp_path)


def test_every_format_before_this_one_has_a_warehouse_here(tmp_path):
    formats = set()
    for name in READ_RIGHTLY:
        with duckdb.connect(released(name, tmp_path / name).warehouse, read_only=True) as db:
            formats.add(db.table("audit.format").pl().item())
    assert formats >= {1, 2, *range(1, migrations.current_format())}


@pytest.mark.parametrize("name", READ_RIGHTLY)
def test_the_migration_keeps_every_cell_of_every_table(name, tmp_path):
    fleet = released(name, tmp_path)
    with duckdb.connect(fleet.warehouse) as db:
        db.execute(f"{OWN}; ALTER TABLE records.ships ADD COLUMN captain TEXT DEFAULT 'X'")
    before = contents(fleet.warehouse)
    with duckdb.connect(fleet.warehouse) as db:
        migrations.migrate(db, fleet.warehouse, backup=False)
    after = contents(fleet.warehouse)
    assert before.pop("audit.format").item() <= after["audit.format"].item() == migrations.current_format()
    assert all(rows.height for path, rows in before.items() if path.startswith("records."))
    for path, rows in before.items():
        assert counted(after[path], rows.columns) == counted(rows, rows.columns), path


def test_every_table_and_column_of_the_release_is_still_there_with_its_type(upgraded):
    _, before, after = upgraded
    ours = [path for path in before if path != "main.resolved_ships"]
    lost = [
        (path, column)
        for path in ours
        for column in before[path].schema.items()
        if column not in after[path].schema.items()
    ]
    assert lost == []


def test_an_upgraded_warehouse_is_laid_out_as_a_new_one(upgraded, tiny):
    layout = """
        SELECT schema_name, table_name, column_name, data_type FROM duckdb_columns()
        WHERE schema_name IN ('records', 'audit') ORDER BY schema_name, table_name, column_index"""
    assert upgraded[0].rows(layout) == tiny.rows(layout), "a change to records or audit needs a migration"


def test_the_first_run_neither_loses_nor_doubles_a_record(upgraded):
    _, before, after = upgraded
    for path in (path for path in before if path.startswith("records.")):
        columns = [name for name in before[path].columns if name not in DELIVERY]
        assert counted(after[path], columns) == counted(before[path], columns), path
    columns = ["file", "row_number", "column_name", "value"]
    assert counted(after["audit.rejects"], columns) == counted(before["audit.rejects"], columns)


def test_the_first_run_keeps_the_history(upgraded):
    _, before, after = upgraded
    assert before["audit.replaced_operating_hours"]["hours"].to_list() == [168]
    past = [path for path in before if path.startswith("audit.replaced_")]
    for path in ("audit.runs", "audit.run_figures", "audit.files", *past):
        # What is read again is marked so, and so is a file that has left the inbox and cannot be.
        columns = [name for name in before[path].columns if name not in ("status", "why", "dropped_by", "warned_for")]
        assert counted(before[path], columns) <= counted(after[path], columns), path


@pytest.mark.parametrize("table", FIGURES)
def test_the_first_run_gives_the_figures_of_the_release(upgraded, table):
    _, *states = upgraded
    before, after = (state[f"main.{table}"].sort(FIGURES[table]) for state in states)
    columns = [*FIGURES[table], *(name for name in MEASURES if name in before.columns)]
    assert_frame_equal(after.select(columns), before.select(columns), rel_tol=1e-9)


def test_the_first_run_keeps_the_users_own_tables(upgraded):
    _, before, after = upgraded
    for path in ("main.my_notes", "main.my_lines", "mine.ships"):
        assert_frame_equal(after[path], before[path], check_row_order=False)
    assert [rows["mine"].item() for path, rows in after.items() if "resolved_ships" in path and "mine" in rows] == [7]
    assert [path for path in after if "_yours" in path and "resolved_ships" not in path] == []


def test_an_upgraded_warehouse_takes_a_delivery(own_copy):
    fleet = own_copy.write(work_orders_b="ship_id,order_id,kind\nALPHA,W77,rav")
    assert load(fleet).files_loaded == 1
    assert fleet.column("SELECT order_id FROM records.work_orders ORDER BY 1") == ["W1", "W2", "W3", "W77"]


def test_forgetting_a_delivery_of_the_release_brings_back_what_it_replaced(own_copy):
    fleetram.forget("operating_hours.csv", warehouse=own_copy.warehouse)
    assert own_copy.value("SELECT operating_hours FROM ship_ram WHERE ship_id = 'BRAVO'") == 168
