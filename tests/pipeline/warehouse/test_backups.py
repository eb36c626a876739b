"""Damage is seen, and a damaged warehouse comes back."""

import random
import shutil
from pathlib import Path

import duckdb
import pytest
from typer.testing import CliRunner

import fleetram
from fleetram.cli import app
from fleetram_pipeline.commands import watch
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.warehouse import working_copy
from fleetram_pipeline.warehouse.connection import DamagedError, HeldError
from fleetram_pipeline.warehouse.damage import checksums_file, require_sound
from tests.harness import Fleet, assert_same_results
from tests.pipeline.loading.dock import orders
from tests.pipeline.warehouse.processes import ask, client, leftovers

HEADERS, BLOCK = 12_288, 262_144
NEW_ORDERS = "SELECT count(*) FROM records.work_orders WHERE order_id = 'W77'"


@pytest.fixture(scope="module")
def two_nights(tiny, tmp_path_factory):
    """The second night's file has left the inbox."""
    fleet = tiny.copied_to(tmp_path_factory.mktemp("nights")).write(work_orders_b=orders(77)).run()
    (fleet.inbox / "work_orders_b.csv").unlink()
    return fleet


@pytest.fixture
def kept(two_nights, tmp_path):
    return two_nights.copied_to(tmp_path)


def overwrite(path, offset, content=b"damaged!?"):
    with path.open("rb+") as file:
        file.seek(offset)
        file.write(content)


def damage_at_random(path, rng):
    size = path.stat().st_size
    blocks = range(HEADERS, size, BLOCK)
    # Most of a small warehouse's block is padding, so the starts of blocks get their share.
    offset = rng.choice([rng.randrange(size), rng.choice(blocks) + rng.randrange(600), rng.randrange(HEADERS)])
    kind = rng.choice(["bit", "bit", "noise", "zeros", "ones", "cut", "misplaced"])
    content = path.read_bytes()
    if kind == "cut":
        path.write_bytes(content[:offset])
    elif kind == "misplaced":
        origin, place = rng.sample(blocks, 2)
        overwrite(path, place, content[origin : origin + BLOCK])
    elif kind == "bit":
        overwrite(path, offset, bytes([content[offset] ^ 1 << rng.randrange(6)]))
    else:
        fills = {"noise": rng.randbytes(512), "zeros": bytes(4096), "ones": b"\xff" * 512}
        overwrite(path, offset - offset % 512, fills[kind])


def backups_of(fleet):
    return fleetram.restore(warehouse=fleet.warehouse, list_only=True).backups


def test_after_damage_at_random_a_run_is_right_or_refuses_and_restore_brings_the_figures_back(kept, two_nights):
    expected, rng, refusals = two_nights.results(), random.Random(16), 0
    for _ in range(8):
        damage_at_random(kept.warehouse, rng)
        try:
            assert_same_results(kept.run().results(), expected)
        except FleetramError as error:
            assert "fleetram restore" in str(error) and not isinstance(error, PassingError)
            refusals += 1
        done = fleetram.restore(warehouse=kept.warehouse)
        assert done.deliver_again == ()
        done.replaced[0].unlink()
        assert_same_results(kept.run().results(), expected)
        assert kept.value(NEW_ORDERS) == 1
    assert refusals >= 4
    # A new setting has the results computed again, from the restored records.
    assert_same_results(kept.configure("wait_seconds = 1").run().results(), expected)


def test_whatever_damage_passes_the_check_has_changed_no_table(two_nights, tmp_path):
    def tables(path):
        with duckdb.connect(path, read_only=True) as db:
            names = db.sql("SELECT schema_name || '.' || table_name FROM duckdb_tables() ORDER BY 1").fetchall()
            return [repr(db.sql(f"FROM {name}").fetchall()) for (name,) in names]

    expected, rng, copy = tables(two_nights.warehouse), random.Random(61), tmp_path / "copy.duckdb"
    shutil.copy(checksums_file(two_nights.warehouse), checksums_file(copy))
    for _ in range(25):
        shutil.copy(two_nights.warehouse, copy)
        damage_at_random(copy, rng)
        try:
            require_sound(copy)
        except DamagedError:
            continue
        assert tables(copy) == expected


@pytest.mark.parametrize("offset", [2, 9, 4100, 8300, HEADERS + 100])
def test_a_damaged_header_is_not_taken_for_a_writer_even_without_our_checksums(loaded, offset):
    overwrite(loaded.warehouse, offset)
    for attempt in (loaded.run, lambda: loaded.sql("SELECT 1")):
        with pytest.raises(DamagedError, match="fleetram restore"):
            attempt()


def test_an_idle_night_sees_damage_in_a_block_that_it_would_not_read(loaded):
    block = loaded.value("SELECT max(block_id) FROM pragma_storage_info('records.consumption')")
    overwrite(loaded.warehouse, HEADERS + block * BLOCK + 50)
    for attempt in (loaded.run, lambda: loaded.sql("FROM records.consumption")):
        with pytest.raises(DamagedError, match="fleetram restore"):
            attempt()
    assert "is damaged" in fleetram.status(warehouse=loaded.warehouse).problems[0]


def test_what_a_writer_leaves_in_free_blocks_is_no_damage(kept):
    with duckdb.connect(kept.warehouse) as db:
        db.execute("BEGIN; CREATE TABLE trial AS SELECT hash(range) AS n FROM range(700000); ROLLBACK")
    assert kept.run().value(NEW_ORDERS) == 1


def test_a_damaged_working_copy_is_not_published(kept, monkeypatch):
    before = kept.warehouse.read_bytes()
    monkeypatch.setattr(working_copy, "flush", lambda path: overwrite(path, 4100))
    with pytest.raises(PassingError, match="working copy was damaged"):
        kept.run()
    assert (kept.warehouse.read_bytes() == before, len(backups_of(kept))) == (True, 2)


def test_a_damaged_waiting_run_is_not_published(kept):
    ready = Path(shutil.copy2(kept.warehouse, f"{kept.warehouse}.ready"))
    overwrite(ready, 4100)
    assert "waited to replace the warehouse was damaged" in kept.run().summary.warnings[0]


def test_only_states_that_differ_are_kept_and_a_damaged_backup_holds_no_place(kept):
    assert [backup.run_id for backup in backups_of(kept.run())] == [2, 1]
    overwrite(backups_of(kept)[0].path, HEADERS + 5 * BLOCK + 99)
    assert [backup.sound for backup in backups_of(kept)] == [False, True]
    assert "was damaged, and has been removed" in kept.run().summary.warnings[0]
    assert [(backup.number, backup.run_id) for backup in backups_of(kept)] == [(3, 2), (1, 1)]
    assert [backup.number for backup in backups_of(kept.configure("backups = 2").run())] == [4, 3]


def test_restore_passes_over_a_damaged_backup_and_says_what_must_come_again(kept):
    latest = backups_of(kept)[0].path
    for path in (kept.warehouse, latest):
        overwrite(path, 4100)
    damaged = kept.warehouse.read_bytes()
    with pytest.raises(FleetramError, match="damaged, or is no backup"):
        fleetram.restore(2, warehouse=kept.warehouse)
    done = CliRunner().invoke(app, ["restore", "--warehouse", str(kept.warehouse)])
    assert done.exit_code == 0 and "passed over" in done.output
    assert "must come again" in done.output and "  work_orders_b.csv (" in done.output
    [replaced] = kept.warehouse.parent.glob("*.replaced")
    assert (replaced.read_bytes() == damaged, kept.value(NEW_ORDERS)) == (True, 0)


def test_a_named_backup_comes_back_and_so_can_what_it_replaced(kept):
    with client(kept.warehouse, "write") as writer:
        ask(writer, "CREATE TABLE notes AS SELECT 7")
        with pytest.raises(HeldError):
            fleetram.restore(1, warehouse=kept.warehouse)
    done = fleetram.restore(1, warehouse=kept.warehouse)
    assert ([each.file for each in done.deliver_again], kept.value(NEW_ORDERS)) == (["work_orders_b.csv"], 0)
    assert "wal" not in leftovers(kept)
    fleetram.restore(done.replaced[0], warehouse=kept.warehouse)
    assert (kept.value("FROM notes"), kept.value(NEW_ORDERS)) == (7, 1)


def test_restore_names_the_files_that_had_been_forgotten(kept):
    fleetram.forget("work_orders_b.csv", warehouse=kept.warehouse)
    assert fleetram.restore(2, warehouse=kept.warehouse).forget_again == ("work_orders_b.csv",)


def test_a_lost_warehouse_is_not_started_anew_unasked(kept, monkeypatch):
    notices = []
    monkeypatch.setattr(watch, "send", lambda addresses, title, body, kind: notices.append(body) or [])
    for _ in range(2):
        kept.warehouse.unlink()
        with pytest.raises(FleetramError, match="`fleetram restore` brings back"):
            kept.run(notify="syslog://")
        assert "The warehouse has gone" in notices.pop()
        assert "`fleetram restore`" in fleetram.status(warehouse=kept.warehouse).problems[0]
        assert fleetram.restore(warehouse=kept.warehouse).deliver_again == ()
    assert kept.value(NEW_ORDERS) == 1


def test_a_warehouse_that_is_started_anew_pushes_out_no_backup_of_the_lost_one(kept):
    kept.warehouse.unlink()
    Path(f"{kept.warehouse}.logbook.json").unlink()
    assert "started anew" in kept.configure("backups = 1").run().summary.warnings[0]
    assert [(backup.number, backup.foreign) for backup in backups_of(kept)] == [(3, False), (2, True), (1, True)]
    fleetram.restore(2, warehouse=kept.warehouse)
    assert kept.value(NEW_ORDERS) == 1


def test_backups_elsewhere_outlive_the_warehouses_folder(kept, tmp_path):
    (tmp_path / "vault").write_text("a file, where a folder is needed")
    assert "NO BACKUP" in kept.configure('backup_folder = "vault"').run().summary.warnings[0]
    assert "has no backup" in fleetram.status(warehouse=kept.warehouse).warnings[0]
    (tmp_path / "vault").unlink()
    assert kept.run().summary.warnings == ()
    kept.warehouse.unlink()
    assert fleetram.restore(warehouse=kept.warehouse).restored.is_relative_to(tmp_path / "vault")
    elsewhere = Fleet(tmp_path / "new machine")
    assert fleetram.restore(tmp_path / "vault", warehouse=elsewhere.warehouse).deliver_again is None
    assert elsewhere.value(NEW_ORDERS) == 1
