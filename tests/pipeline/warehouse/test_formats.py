import duckdb
import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse import migrations
from tests.pipeline.warehouse.processes import leftovers


def test_migrations_run_in_order_after_a_backup(loaded, monkeypatch):
    before, old = loaded.warehouse.read_bytes(), migrations.current_format()
    backup = loaded.warehouse.with_name(f"fleet.duckdb.format{old}.backup")

    def first(db):
        assert backup.read_bytes() == before
        db.execute("CREATE TABLE audit.added AS SELECT 1 AS n")

    steps = [*migrations.MIGRATIONS, first, lambda db: db.execute("UPDATE audit.added SET n = n + 1")]
    monkeypatch.setattr(migrations, "MIGRATIONS", steps)
    loaded.run().run()
    assert loaded.one("FROM audit.added, audit.format") == {"n": 2, "version": old + 2}
    assert backup.read_bytes() == before


def test_a_failed_migration_changes_nothing(loaded, monkeypatch):
    before = loaded.warehouse.read_bytes()
    step = lambda db: db.execute("DROP TABLE records.ships; FROM nowhere")  # noqa: E731
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, step])
    with pytest.raises(FleetramError, match="unchanged"):
        loaded.run()
    assert loaded.warehouse.read_bytes() == before


@pytest.mark.parametrize(
    ("change", "message"),
    [("UPDATE audit.format SET version = 99", "format 99.*Upgrade"), ("DROP TABLE audit.format", "not a fleetram")],
)
def test_a_newer_or_foreign_warehouse_is_refused_by_every_command(loaded, tmp_path, change, message):
    with duckdb.connect(loaded.warehouse) as db:
        db.execute(change)
    before = loaded.warehouse.read_bytes()
    for command in (
        loaded.run,
        lambda: loaded.sql("SELECT 1"),
        lambda: fleetram.forget("ships.csv", warehouse=loaded.warehouse),
        lambda: fleetram.extract(tmp_path / "other.duckdb", warehouse=loaded.warehouse),
    ):
        with pytest.raises(FleetramError, match=message):
            command()
    assert (loaded.warehouse.read_bytes() == before, leftovers(loaded)) == (True, set())


def test_a_file_that_is_no_database_is_never_overwritten(fleet):
    fleet.warehouse.write_text("my notes")
    with pytest.raises(FleetramError, match="Cannot open"):
        fleet.copy_tiny().run()
    assert fleet.warehouse.read_text() == "my notes"


def test_the_file_has_the_storage_version_of_duckdb_1_0(loaded):
    assert int.from_bytes(loaded.run().warehouse.read_bytes()[12:20], "little") == 64
