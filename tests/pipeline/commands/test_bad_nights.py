"""A bad night never passes for a good one."""

import errno
import json
import shutil
from datetime import date, datetime, timedelta
from pathlib import Path

import pytest
from typer.testing import CliRunner

import fleetram
from fleetram.cli import app
from fleetram_pipeline.commands.configuration import likely_settings
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.status import status_of
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.warehouse.connection import sql_file, value
from fleetram_pipeline.warehouse.failed_runs import failed_runs, failure_log, record_failure, reserve_room
from fleetram_pipeline.warehouse.locking import one_at_a_time
from tests.harness import Fleet

MARKING = "SELECT arg_max(settings, run_id) ->> 'marking' FROM audit.runs"


def status(fleet, *flags):
    return CliRunner().invoke(app, ["status", "--warehouse", str(fleet.warehouse), *flags])


@pytest.fixture(scope="module")
def marked_once(tmp_path_factory):
    fleet = Fleet(tmp_path_factory.mktemp("marked")).copy_tiny()
    return fleet.configure('marking = "RESTRICTED"\nretry_seconds = 7\nbackups = 9').run()


@pytest.fixture
def marked(marked_once, tmp_path):
    return marked_once.copied_to(tmp_path)


def test_an_inbox_that_is_not_mounted_is_a_passing_fault(marked):
    before = marked.warehouse.read_bytes()
    shutil.rmtree(marked.inbox)
    with pytest.raises(PassingError, match="not a folder"):
        marked.run()
    marked.inbox.mkdir()
    with pytest.raises(PassingError, match="neither files nor the configuration"):
        marked.run()
    with pytest.raises(PassingError, match="Cannot read the configuration"):
        marked.run(config=marked.inbox / "fleetram.toml")
    assert marked.warehouse.read_bytes() == before
    assert likely_settings(Request(marked.inbox, marked.warehouse)).retry_seconds == 7


def test_files_may_all_leave_an_inbox_that_never_had_a_configuration(loaded):
    for file in loaded.inbox.iterdir():
        file.unlink()
    assert loaded.run().summary.warnings == ()


def test_a_lost_configuration_is_told_of_each_night_and_a_marking_stays_until_it_is_emptied(marked):
    (marked.inbox / "fleetram.toml").unlink()
    for _ in range(2):
        assert marked.run().summary.warnings[0].startswith("THE CONFIGURATION HAS GONE")
        assert marked.value(MARKING) == "RESTRICTED"
    assert marked.value(MARKING.replace("marking", "backups")) == "9"
    assert "CONFIGURATION HAS GONE" in status(marked).output
    assert marked.configure("").run().summary.warnings == ()
    assert marked.value(MARKING) == "RESTRICTED"
    assert marked.configure('marking = ""').run().value(MARKING) == ""


def test_status_and_the_reports_folder_follow_a_failure_and_the_recovery(marked, tmp_path):
    folder = tmp_path / "reports"
    note = folder / "REPORT-IS-STALE.txt"
    marked.run(reports=folder)
    assert (status(marked).exit_code, note.exists()) == (0, False)
    with pytest.raises(FleetramError):
        marked.write(ships_b="ship_id\nDELTA").run(reports=folder)
    failed = status(marked)
    assert failed.exit_code == 1 and "Refused ships_b.csv" in failed.output and "Last success" in failed.output
    assert "The latest run failed" in note.read_text(encoding="utf-8-sig")

    marked.run(keep_going=True)
    partial = fleetram.status(warehouse=marked.warehouse)
    assert not partial.ok and "ships_b.csv" in partial.last_failure.cause
    assert partial.grave == marked.summary.grave and partial.grave[0] in status(marked).output
    assert partial.last_success == marked.value("SELECT finished_at FROM audit.runs WHERE run_id = 2")
    assert "The warehouse has changed" in note.read_text(encoding="utf-8-sig")

    (marked.inbox / "ships_b.csv").unlink()
    marked.run(reports=folder)
    with pytest.raises(FleetramError):
        fleetram.forget("mistyped.csv", warehouse=marked.warehouse)
    recovered = status(marked, "--json")
    answer = json.loads(recovered.output)
    assert (recovered.exit_code, answer["ok"], answer["last_run_failed"], note.exists()) == (0, True, False, False)
    assert "ships_b.csv" in answer["last_failure"]["cause"]


def test_status_knows_the_age_of_the_last_success_and_of_each_tables_newest_record(marked):
    finished_at = marked.value("SELECT finished_at FROM audit.runs")
    moments = [finished_at + timedelta(hours=hours) for hours in (-48, 25, 27)]
    assert [status_of(marked.warehouse, 26, now).ok for now in moments] == [False, True, False]
    assert status(marked, "--max-age-hours", "1e-9").exit_code == 1
    newest = marked.value("SELECT max(consumed_at) FROM records.consumption").date()
    tables = {feed.table: feed for feed in fleetram.status(warehouse=marked.warehouse).tables}
    assert (tables["consumption"].newest_record, tables["consumption"].age_days) == (
        newest,
        (date.today() - newest).days,
    )
    assert (tables["ships"].newest_record, tables["ships"].last_delivery) == (None, finished_at.date())


def test_status_tells_a_killed_run_from_one_at_work(marked):
    Path(f"{marked.warehouse}.draft").mkdir()
    with one_at_a_time(marked.warehouse):
        assert fleetram.status(warehouse=marked.warehouse).ok
    assert fleetram.status(warehouse=marked.warehouse).last_failure.cause == "The run was killed."


def test_which_came_last_does_not_rest_on_the_clock(marked):
    record_failure(marked.warehouse, datetime(2001, 1, 1), "with the clock behind")
    assert not fleetram.status(warehouse=marked.warehouse).ok
    record_failure(marked.warehouse, datetime(2090, 1, 1), "with the clock ahead")
    assert fleetram.status(warehouse=marked.run().warehouse).ok
    log = failure_log(marked.warehouse)
    log.write_bytes(log.read_bytes().partition(b"\n")[2])
    assert fleetram.status(warehouse=marked.warehouse).ok


def test_status_of_no_warehouse_is_not_ok(fleet):
    assert "no warehouse" in fleetram.status(warehouse=fleet.warehouse).problems[0]


def test_a_full_disk_is_recorded_in_the_room_that_was_held_back(fleet, monkeypatch):
    reserve_room(fleet.warehouse)
    log, real_open = failure_log(fleet.warehouse), Path.open

    def full_until_the_reserve_goes(path, *arguments, **options):
        if path == log and Path(f"{fleet.warehouse}.reserve").exists():
            with real_open(path, "ab") as file:
                file.write(b'{"started_at": "20')
            raise OSError(errno.ENOSPC, "No space left on device")
        return real_open(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", full_until_the_reserve_goes)
    record_failure(fleet.warehouse, datetime(2026, 1, 1), "No space left on device")
    assert failed_runs(fleet.warehouse)[-1].cause == "No space left on device"


def test_a_record_of_any_kind_that_lies_ahead_keeps_the_results_following_today(dock):
    dock.db.execute("INSERT INTO records.meter_readings (ship_id, read_on) VALUES ('A', '2090-01-02')")
    assert value(dock.db, sql_file("fleetram_pipeline.commands", "last_recorded_day")) == date(2090, 1, 2)
