"""`fleetram schedule` against its real server. That is slow to start, so one test follows it through several nights."""

import os
import shutil
import signal
from datetime import UTC, datetime, timedelta

import duckdb
import psutil
import pytest

from fleetram_flows import schedule
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.messages.errors import FleetramError
from tests.flows.serving import LOOPBACK, environment, scheduled, sockets
from tests.harness import Fleet, assert_same_results, cli
from tests.pipeline.commands.listeners import PASSWORD, webhook
from tests.pipeline.warehouse.processes import client, failures, leftovers


def last_run_at(moment, tiny, folder):
    fleet = Fleet(folder).copy_tiny()
    shutil.copy(tiny.warehouse, fleet.warehouse)
    with duckdb.connect(fleet.warehouse) as db:
        db.execute("UPDATE audit.runs SET started_at = ?", [moment.astimezone().replace(tzinfo=None)])
    return fleet


def test_a_night_is_missed_once_its_time_has_passed_in_the_schedules_zone(tiny, tmp_path):
    # 02:00 in Seoul is 17:00 UTC.
    warehouse = last_run_at(datetime(2026, 3, 1, 17, 0, 5, tzinfo=UTC), tiny, tmp_path).warehouse
    moments = [datetime(2026, 3, 2, hour, minute, tzinfo=UTC) for hour, minute in ((16, 59), (17, 1))]
    assert [schedule.missed_a_night(warehouse, "0 2 * * *", "Asia/Seoul", now) for now in moments] == [False, True]


@pytest.mark.parametrize(("cron", "day"), [("0 2 * * MON-SUN", 4), ("0 2 */2 * 1-5", 4), ("0 2 L * *", 31)])
def test_the_next_time_is_the_one_that_prefect_fires(cron, day):
    # From Tuesday 3 March at 02:00 in Seoul. To Prefect, either an odd day or a weekday will do.
    due = schedule.next_time(cron, "Asia/Seoul", datetime(2026, 3, 2, 17, tzinfo=UTC))
    assert f"{due:%m-%d %H:%M %Z}" == f"03-{day:02} 02:00 KST"


def test_a_run_dated_in_the_future_does_not_put_off_catching_up(tiny, tmp_path):
    fleet = last_run_at(datetime(2090, 1, 1, tzinfo=UTC), tiny, tmp_path)
    now = datetime.now(UTC)
    assert schedule.missed_a_night(fleet.warehouse, "0 2 * * *", "UTC", now)
    fleet.run()
    yearly = f"0 2 1 {(now.month + 5) % 12 + 1} *"
    moments = (datetime.now(UTC), now + timedelta(days=366))
    assert [schedule.missed_a_night(fleet.warehouse, yearly, "UTC", moment) for moment in moments] == [False, True]


def test_a_schedule_that_cannot_start_says_so_once(fleet):
    request = Request(fleet.inbox / "share", fleet.warehouse)
    with webhook() as hook:
        for _ in range(2):
            with pytest.raises(FleetramError, match="not a folder"):
                schedule.serve(request, "0 2 * * *", "UTC", pytest.fail, [hook.address])
    assert [notice["type"] for notice in hook.received] == ["failure"]


@pytest.mark.parametrize(
    ("cron", "zone", "flag"),
    [
        ("0 2 * *", "UTC", "cron"),
        ("0 25 * * *", "UTC", "cron"),
        ("0 2 30 2 *", "UTC", "cron"),
        ("0 2 LW * *", "UTC", "cron"),
        ("0 2 * * *", "Seoul", "time"),
    ],
)
def test_a_wrong_cron_or_zone_is_refused_before_anything_starts(fleet, cron, zone, flag):
    with pytest.raises(FleetramError, match=f"^--{flag}"):
        schedule.serve(Request(fleet.inbox, fleet.warehouse), cron, zone, pytest.fail)


@pytest.mark.skipif(os.name == "nt", reason="sends POSIX signals")
def test_nights_as_they_come(tiny, tmp_path):
    fleet = last_run_at(datetime(2020, 1, 1, tzinfo=UTC), tiny, tmp_path / "own")
    fleet.write(ships_함정="ship_id\nDELTA", work_orders_b="ship_id,order_id,kind\nALPHA,W77,rav")
    guest = Fleet(tmp_path / "guest").copy_tiny()
    half_a_year_away = f"0 2 1 {(datetime.now().month + 5) % 12 + 1} *"
    legacy = {"PYTHONIOENCODING": "cp949"}
    with webhook() as hook, scheduled(fleet, half_a_year_away, "--notify", hook.address, **legacy) as own:
        [deployment] = own.post("deployments/filter")
        with scheduled(guest, "* * * * *", "--reports", "out", "--lang", "ko", PREFECT_API_URL=own.url) as other:
            it_catches_up_once_and_a_refused_file_fails_the_night(own, deployment)
            it_is_alone_and_its_server_is_closed_to_strangers(own)
            it_retries_only_passing_faults_and_runs_one_of_many_overdue(own, deployment)
            the_cron_fires_on_a_users_server_and_ctrl_c_stops_it(other, tiny)
        a_missing_inbox_is_retried_and_a_killed_night_is_told_of(own, deployment)
        sigterm_in_the_night_stops_it_with_its_children(own, deployment)
    # One for each night that failed, however many attempts it had, and one for the night that recovered.
    assert [notice["type"] for notice in hook.received] == ["failure"] * 2 + ["success"] + ["failure"] * 3
    kept = [own.folder / "log", *own.folder.glob("prefect/*/*"), *own.folder.glob("fleet.duckdb.*")]
    assert [file for file in kept if file.is_file() and PASSWORD.encode() in file.read_bytes()] == []
    modules, hosts = sockets(own.folder)
    assert modules >= {"fleetram", "fleetram_flows.server_process", "fleetram_flows.night_process"}
    assert hosts <= LOOPBACK
    assert "Traceback" not in own.log + other.log


def begun(own, deployment):
    runs = own.post(
        "flow_runs/filter", deployments={"id": {"any_": [deployment["id"]]}}, sort="EXPECTED_START_TIME_ASC"
    )
    return [run for run in runs if run["state_type"] != "SCHEDULED"]


def fire(own, deployment, at=None, **parameters):
    state = {"type": "SCHEDULED", "state_details": {"scheduled_time": at or datetime.now(UTC).isoformat()}}
    return own.post(f"deployments/{deployment['id']}/create_flow_run", state=state, parameters=parameters)["id"]


def summary_of(own, run):
    wanted = {"flow_run_id": {"any_": [run]}, "key": {"any_": ["fleetram-summary"]}}
    return own.post("artifacts/filter", artifacts=wanted, sort="CREATED_DESC")[0]["data"]


def it_catches_up_once_and_a_refused_file_fails_the_night(own, deployment):
    assert deployment["schedules"][0]["schedule"]["timezone"] == "Asia/Seoul"
    assert own.nights(1) == ["failed"]
    [night] = begun(own, deployment)
    assert night["state_type"] == "FAILED" and "Refused ships_함정.csv" in night["state"]["message"]
    assert "Refused ships_함정.csv" in own.log
    assert own.fleet.one("SELECT status, files_loaded FROM audit.runs WHERE run_id > 1") == {
        "status": "partial",
        "files_loaded": 1,
    }
    assert "Refused ships" in summary_of(own, night["id"])
    (own.fleet.inbox / "ships_함정.csv").unlink()


def it_is_alone_and_its_server_is_closed_to_strangers(own):
    second = cli("schedule", own.fleet.inbox, "--warehouse", own.fleet.warehouse, env={"PREFECT_HOME": str(own.folder)})
    assert second.returncode == 1 and "Another schedule" in second.stderr
    address = environment(own.folder, PREFECT_API_URL=own.url)
    stranger = cli("run", own.fleet.inbox, "--warehouse", own.folder / "other.duckdb", env=address)
    [sentence] = stranger.stderr.splitlines()
    assert stranger.returncode == 1 and "401" in sentence


def the_cron_fires_on_a_users_server_and_ctrl_c_stops_it(other, tiny):
    assert other.nights(1)[0] == "completed", other.log
    children = other.children()
    os.killpg(other.process.pid, signal.SIGINT)
    assert other.process.wait(120) == 0
    assert not any(map(psutil.Process.is_running, children))
    assert "fleetram_flows.server_process" not in sockets(other.folder)[0]
    assert "catching up" not in other.log and other.log.endswith("Stopped.\n")
    assert_same_results(other.fleet.results(), tiny.results())
    assert '<html lang="ko"' in (other.folder / "out" / "report.html").read_text(encoding="utf-8")


def it_retries_only_passing_faults_and_runs_one_of_many_overdue(own, deployment):
    fleet = own.fleet.configure("wait_seconds = 0\nretry_seconds = 0")
    with client(fleet.warehouse, "write"):
        fire(own, deployment)
        assert own.nights(2)[1] == "failed"
        assert ["open for writing" in line for line in failures(fleet)] == [True] * 3
        fleet.configure("wait_seconds = 400\nretry_seconds = 0")
        fire(own, deployment)
        own.until(lambda: "Waiting up to 400 s" in own.log)
        overdue = [fire(own, deployment, f"2020-01-0{day}T02:00:00Z", to_day="1999-01-01") for day in (1, 2, 3)]
    assert own.nights(4)[2:] == ["completed", "failed"]
    states = {run["id"]: run["state_type"] for run in begun(own, deployment)}
    assert [states[run] for run in overdue] == ["CANCELLED", "CANCELLED", "FAILED"]
    assert ["no days" in line for line in failures(fleet)[3:]] == [True]
    assert "no days" in summary_of(own, overdue[-1])


def a_missing_inbox_is_retried_and_a_killed_night_is_told_of(own, deployment):
    away = fire(own, deployment, inbox=str(own.folder / "share"))
    assert own.nights(5)[4] == "failed"
    assert ["not a folder" in line for line in failures(own.fleet)[4:]] == [True] * 3
    assert "not a folder" in summary_of(own, away)
    killed = fire(own, deployment)
    [night] = own.until(lambda: [child for child in own.children() if killed in child.cmdline()])
    night.kill()
    assert own.nights(6)[5] == "failed"
    assert "ended early" in summary_of(own, killed)
    assert "ended early" in failures(own.fleet)[-1]


def sigterm_in_the_night_stops_it_with_its_children(own, deployment):
    with client(own.fleet.warehouse, "write"):
        fire(own, deployment)
        own.until(lambda: own.log.count("Waiting up to 400 s") == 2)
        children = own.children()
        own.process.terminate()
        assert own.process.wait(120) == 0
    assert len(children) >= 2 and not any(map(psutil.Process.is_running, children))
    assert own.log.endswith("Stopped.\n")
    assert leftovers(own.fleet) <= {"schedule.lock"}
