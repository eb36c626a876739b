"""A run changes the warehouse wholly or not at all, whoever else has it open."""

import errno
import json
import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from datetime import date
from pathlib import Path

import duckdb
import pytest

import fleetram
from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.warehouse.connection import reading
from tests.harness import ROOT, assert_same_results, cli
from tests.pipeline.loading.dock import orders
from tests.pipeline.warehouse.processes import ask, client, failures, halted_run, leftovers

RUNS = "SELECT count(*) FROM audit.runs"
NEW_ORDER = "SELECT count(*) FROM records.work_orders WHERE order_id = 'W77'"
posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX files")


@pytest.fixture
def impatient(loaded, tmp_path):
    (tmp_path / "impatient.toml").write_text("wait_seconds = 0.3")
    return tmp_path / "impatient.toml"


@pytest.fixture
def held_open(loaded, monkeypatch):
    """As on Windows, the warehouse cannot be replaced; until the list is cleared."""
    holders, replace = ["a client"], Path.replace

    def refuse(source, target):
        if holders and target == loaded.warehouse:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refuse)
    return holders


def test_a_run_killed_at_any_step_leaves_the_last_good_warehouse(loaded, tiny):
    before = loaded.write(work_orders_b=orders(77)).warehouse.read_bytes()
    steps = [
        "fleetram_pipeline.warehouse.migrations:migrate",
        "fleetram_pipeline.loading.deliveries:unify_spellings",
        "fleetram_pipeline.models:build",
        "fleetram_pipeline.results.estimates:estimating",
        "fleetram_pipeline.warehouse.working_copy:copy_access",
        "fleetram_pipeline.warehouse.working_copy:WorkingCopy:_swap",
    ]
    for step in steps:
        with halted_run(loaded, step):
            pass
        assert loaded.warehouse.read_bytes() == before, step
    # Reports come after publishing, so this one has finished the work of the others.
    with halted_run(loaded, "fleetram_pipeline.reports.fleet:render_page", "--reports", loaded.inbox.with_name("out")):
        pass
    assert not (loaded.inbox.with_name("out") / "report.html").exists()
    assert (loaded.value(NEW_ORDER), leftovers(loaded)) == (1, set())
    assert ["killed" in line for line in failures(loaded)] == [True] * len(steps)
    assert_same_results(loaded.results(), tiny.results())


def test_of_two_runs_the_second_says_so_and_the_first_goes_on(loaded):
    with halted_run(loaded, "fleetram_pipeline.commands.run:lacking_tables") as first:
        second = cli("run", loaded.inbox, "--warehouse", loaded.warehouse, "--direct")
        with pytest.raises(duckdb.IOException):
            duckdb.connect(loaded.warehouse)
        assert loaded.value(RUNS) == 1
        first.communicate()
    assert (first.returncode, second.returncode) == (0, 1)
    assert second.stderr.startswith("Another run is already working")
    assert loaded.value(RUNS) == 2


@posix
def test_a_reader_blocks_nothing_and_keeps_the_run_that_it_opened(loaded):
    with client(loaded.warehouse, "read") as reader, reading(loaded.warehouse) as ours:
        loaded.run()
        assert ask(reader, RUNS) == "[(1,)]"
        assert ours.sql(RUNS).fetchall() == [(1,)]
        assert loaded.value(RUNS) == 2


def test_a_run_waits_for_a_writer_and_then_names_it(loaded, impatient):
    said = []
    with client(loaded.warehouse, "write") as writer:
        with pytest.raises(PassingError, match=rf"open for writing in .*\(PID {writer.pid}\)"):
            loaded.run(config=impatient, progress=said.append)
        assert said[0].startswith("Waiting up to 0.3 s")
        ask(writer, "CREATE TABLE notes AS SELECT 'kept' AS note")
        ask(writer, "CREATE VIEW best AS SELECT max(ao) AS ao FROM ship_ram")
        ask(writer, "CREATE SCHEMA mine; CREATE TABLE mine.lines AS SELECT 7 AS n")
        loaded.run(progress=lambda message: message.startswith("Waiting") and writer.communicate())
    assert loaded.one("SELECT note, n, ao > 0 AS ok FROM notes, best, mine.lines") == {"note": "kept", "n": 7, "ok": 1}


def test_what_a_dead_writer_committed_counts_once_and_reaches_the_results(loaded):
    with client(loaded.warehouse, "write") as writer:
        ask(writer, "INSERT INTO records.parts (part_id, criticality) VALUES ('X', 'ship')")
        ask(writer, "UPDATE records.ships SET ship_class = 'NEW' WHERE ship_id = 'ALPHA'")
    assert leftovers(loaded) == {"wal"}
    loaded.run()
    assert leftovers(loaded) == set()
    assert loaded.value("SELECT count(*) FROM records.parts WHERE part_id = 'X'") == 1
    assert loaded.value("SELECT ship_class FROM ship_ram WHERE ship_id = 'ALPHA'") == "NEW"


@posix
def test_a_writer_that_slips_in_during_a_run_is_not_swapped_away(loaded):
    stack, writers = ExitStack(), []

    def slip_in(message):
        if message == "Publishing":
            # Closing any handle on the file drops this process's hold on it.
            loaded.warehouse.read_bytes()
            writers.append(stack.enter_context(client(loaded.warehouse, "write")))
        elif message.startswith("Waiting"):
            writers[0].communicate("CREATE TABLE notes AS SELECT 1\n")

    with stack, pytest.raises(PassingError, match="changed during the run"):
        loaded.run(progress=slip_in)
    assert (loaded.value("FROM notes"), loaded.value(RUNS)) == (1, 1)


def test_a_run_that_cannot_be_swapped_in_waits_and_is_not_lost(loaded, impatient, held_open):
    loaded.write(work_orders_b=orders(77))
    for _ in range(2):
        with pytest.raises(PassingError, match=r"results wait in fleet.duckdb.ready"):
            loaded.run(config=impatient)
        (loaded.inbox / "work_orders_b.csv").unlink(missing_ok=True)
        assert (loaded.value(RUNS), leftovers(loaded)) == (1, {"ready"})
    held_open.clear()
    with pytest.raises(FleetramError, match="Refused"):
        loaded.write(ships="a\n1").run()
    assert (loaded.value(RUNS), loaded.value(NEW_ORDER), leftovers(loaded)) == (3, 1, set())


def test_a_waiting_run_never_overwrites_what_was_written_since(loaded):
    shutil.copy2(loaded.warehouse, f"{loaded.warehouse}.ready")
    with duckdb.connect(loaded.warehouse) as db:
        db.execute("CREATE TABLE notes AS SELECT 1")
    assert loaded.run().value("FROM notes") == 1
    assert [name.rpartition(".")[2] for name in leftovers(loaded)] == ["unpublished"]
    assert "unpublished" in failures(loaded)[0]


@posix
@pytest.mark.parametrize("share", [0.5, 1], ids=["in the copy", "in the database"])
def test_a_full_disk_leaves_the_last_good_warehouse(loaded, share):
    before = loaded.write(work_orders_b=orders(*range(100, 50_000))).warehouse.read_bytes()
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({int(len(before) * share)},) * 2)"
    command = [sys.executable, "-c", f"{limit}; import fleetram.__main__", "run", loaded.inbox, "--direct"]
    done = subprocess.run([*command, "--warehouse", loaded.warehouse], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 1
    assert "free space" in done.stderr and "Traceback" not in done.stderr
    assert (loaded.warehouse.read_bytes() == before, leftovers(loaded), len(failures(loaded))) == (True, set(), 1)


@pytest.mark.parametrize(
    ("model", "change", "cause"),
    [
        ("lines", "FROM ({}) WHERE error('broken')", "warehouse is unchanged.*broken"),
        ("fleet_ram", "SELECT * REPLACE (1.5 AS ao) FROM ({})", "Nothing was published.*ratios of fleet_ram"),
    ],
)
def test_a_broken_model_publishes_nothing_and_leaves_a_record(loaded, monkeypatch, model, change, cause):
    source = models.source
    monkeypatch.setattr(models, "source", lambda n: change.format(f"{source(n)}\n") if n == model else source(n))
    before = loaded.warehouse.read_bytes()
    with pytest.raises(FleetramError, match=cause) as caught:
        loaded.write(work_orders_b=orders(77)).run()
    assert not isinstance(caught.value, PassingError)
    assert (loaded.warehouse.read_bytes() == before, leftovers(loaded)) == (True, set())
    [record] = map(json.loads, failures(loaded))
    assert record["cause"] == str(caught.value)
    assert record["started_at"]


def test_a_report_that_cannot_be_written_does_not_undo_the_run(loaded, tmp_path):
    (tmp_path / "out").write_text("a file, where a folder is needed")
    with pytest.raises(PassingError, match="was published, but its report"):
        loaded.run(reports=tmp_path / "out")
    assert loaded.value(RUNS) == 2


def test_running_out_of_memory_gets_a_sentence(loaded, monkeypatch):
    monkeypatch.setattr(
        models, "build", lambda db, names: db.execute("SET memory_limit = '1KB'; FROM records.consumption")
    )
    with pytest.raises(PassingError, match="out of memory"):
        loaded.run(last_day=date(2011, 1, 15))
    assert (loaded.value(RUNS), leftovers(loaded)) == (1, set())


@posix
def test_a_new_warehouse_keeps_the_permissions_of_the_old_and_a_link_to_it(loaded, tmp_path):
    loaded.warehouse.chmod(0o640)
    link = tmp_path / "link.duckdb"
    link.symlink_to(loaded.warehouse)
    fleetram.run(loaded.inbox, warehouse=link, direct=True)
    assert (loaded.warehouse.stat().st_mode & 0o777, link.is_symlink(), loaded.value(RUNS)) == (0o640, True, 2)


def test_memory_gb_limits_what_duckdb_holds(loaded, monkeypatch):
    limits, build = [], models.build

    def watched(db, names):
        limits.append(db.sql("SELECT current_setting('memory_limit')").fetchall()[0][0])
        build(db, names)

    monkeypatch.setattr(models, "build", watched)
    loaded.configure("memory_gb = 2").run()
    number, unit = limits[0].split()
    assert unit == "MiB"
    assert 300 < float(number) < 1024
