"""A failed night tells somebody, and tells them nothing secret."""

import re
from datetime import date, timedelta

import duckdb
import pytest
from typer.testing import CliRunner

import fleetram
from fleetram.cli import app
from fleetram_pipeline.commands.feeds import has_stopped
from fleetram_pipeline.commands.sending import addresses_for
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.settings import Settings, public_holidays
from tests.pipeline.commands.listeners import PASSWORD, mail_server, syslog, webhook


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


def fail(fleet, **options):
    with pytest.raises(FleetramError, match="not a folder"):
        fleetram.run(fleet.inbox / "share", warehouse=fleet.warehouse, direct=True, **options)


def test_mail_a_webhook_and_syslog_hear_of_a_failure_and_of_the_recovery_and_of_nothing_else(loaded, caplog):
    caplog.set_level(1)
    with mail_server() as mail, webhook() as hook, syslog() as log:
        flags = [part for server in (mail, hook, log) for part in ("--notify", server.address)]
        command = ["run", str(loaded.inbox), "--warehouse", str(loaded.warehouse), "--direct", *flags]
        loaded.write(ships_b="ship_id\nSECRETSHIP")
        runs = [CliRunner().invoke(app, command)]
        (loaded.inbox / "ships_b.csv").unlink()
        runs += [CliRunner().invoke(app, command) for _ in range(2)]
        assert log.heard.wait(60)
    assert [run.exit_code for run in runs] == [1, 0, 0]
    titles = ["fleetram: the run failed", "fleetram: the run has recovered"]
    assert [letter["Subject"] for letter in mail.received] == titles
    assert [(notice["title"], notice["type"]) for notice in hook.received] == [
        (titles[0], "failure"),
        (titles[1], "success"),
    ]
    assert titles[0] in log.received[0]
    bodies = [letter.get_body(("plain", "html")).get_content() for letter in mail.received]
    for body in (*bodies, *(notice["message"] for notice in hook.received)):
        assert str(loaded.warehouse) in body
        told = "".join(line for line in body.splitlines() if str(loaded.warehouse) not in line)
        assert not re.search(r"\d|ALPHA|SECRETSHIP|ships_b", told)
    beside = [file.read_bytes() for file in loaded.warehouse.parent.glob("fleet.duckdb*") if file.is_file()]
    assert not any(PASSWORD.encode() in content for content in beside)
    assert PASSWORD not in caplog.text + "".join(run.output for run in runs)


def test_the_variable_names_addresses_and_a_run_that_went_past_a_refused_file_has_failed(loaded, monkeypatch):
    with webhook() as first, webhook() as second:
        monkeypatch.setenv("FLEETRAM_NOTIFY", f"{first.address} {second.address}")
        loaded.write(ships_b="ship_id\nDELTA").run(keep_going=True, lang="ko")
    assert [notice["title"] for notice in (*first.received, *second.received)] == ["fleetram: 실행 실패"] * 2


def test_a_notice_that_is_not_taken_spoils_no_run_and_is_sent_again(loaded, caplog):
    caplog.set_level(1)
    said = []
    with webhook() as hook:
        hook.answer = 500
        fail(loaded, notify=hook.address, progress=said.append)
        loaded.run(notify=hook.address, progress=said.append)
        hook.answer = 200
        loaded.run(notify=hook.address)
    assert sum("could not be sent to address 1 (json)" in line for line in said) == 2
    assert [notice["type"] for notice in hook.received] == ["success"]
    assert PASSWORD not in caplog.text + "".join(said)


def test_a_wrong_address_is_refused_without_being_shown(loaded, caplog):
    caplog.set_level(1)
    with pytest.raises(FleetramError, match="Address 1 of --notify") as caught:
        loaded.run(notify=f"pigeon://fleet:{PASSWORD}@127.0.0.1")
    assert PASSWORD not in str(caught.value) + caplog.text


def test_the_inbox_cannot_name_an_address(loaded):
    with webhook() as hook, pytest.raises(FleetramError, match="unknown setting 'notify'"):
        loaded.configure(f'notify = "{hook.address}"').run()
    assert hook.received == []


def test_a_feed_that_has_stopped_is_told_of_once(loaded):
    with duckdb.connect(loaded.warehouse) as db:
        for run_id in range(-4, 0):
            day = date.today() - timedelta(days=10 - run_id)
            db.execute(
                "INSERT INTO audit.runs SELECT * REPLACE (? AS run_id, ? AS started_at) FROM audit.runs LIMIT 1",
                [run_id, day],
            )
            db.execute(
                "INSERT INTO audit.files (run_id, delivery, file, table_name, status, rows_read) "
                "VALUES (?, ?, 'old.csv', 'consumption', 'reread', 5)",
                [run_id, run_id],
            )
        db.execute("UPDATE audit.runs SET started_at = started_at - INTERVAL 10 DAY WHERE run_id = 1")
    with webhook() as hook:
        loaded.run(notify=hook.address).run(notify=hook.address)
    [notice] = hook.received
    assert notice["type"] == "warning" and notice["message"].startswith("consumption is usually delivered")
    assert "stopped coming" in loaded.summary.warnings[0]
    assert [feed.table for feed in fleetram.status(warehouse=loaded.warehouse).tables if feed.stopped] == [
        "consumption"
    ]


@pytest.mark.parametrize(
    ("days", "last_quiet_day"),
    [
        ([0, 1, 2, 3], 5),
        ([0, 1, 2, 3, 4, 7, 8, 9, 10, 11], 15),
        ([0, 1, 2, 3, 30, 31, 32], 34),
        ([0, 7, 14, 21], 32),
        ([0, 31, 59, 90], 137),
        ([0, 1, 2], None),
        ([0, 1, 40, 42, 200], None),
    ],
    ids=["daily", "weekdays", "daily after an outage", "weekly", "monthly", "too new", "now and then"],
)
def test_a_feed_has_stopped_once_it_is_late_by_its_own_rhythm(days, last_quiet_day):
    def day(number):
        return date(2024, 1, 1) + timedelta(days=number)

    stopped = [today for today in range(days[-1], 900) if has_stopped(list(map(day, days)), day(today))]
    assert stopped[:1] == ([last_quiet_day + 1] if last_quiet_day else [])


def test_a_weekday_feed_does_not_stop_at_chuseok():
    # In 2025, Korea rested from Friday 3 to Thursday 9 October.
    days = [day for n in range(18) if (day := date(2025, 9, 15) + timedelta(n)).weekday() < 5]
    korea = public_holidays(Settings(holidays="KR").holidays)
    assert has_stopped(days, date(2025, 10, 9))
    assert [has_stopped(days, date(2025, 10, day), korea) for day in (9, 12, 13)] == [False, False, True]


@pytest.mark.parametrize("place", ["Korea", "XX", "DE-ZZ", ""])
def test_an_unknown_country_is_refused(place):
    with pytest.raises(ValueError, match="no country with known holidays"):
        Settings(holidays=place)


@pytest.mark.parametrize(
    "login",
    ["me:se#cret", "me:se/cret", "me:12/34", "me:se@cret", "me@fleet.example:secret", "NAVY/me:secret", "me:se?cret"],
)
def test_a_login_that_apprise_would_take_for_a_host_is_refused_unseen(login):
    with pytest.raises(FleetramError, match="%40, %2F, %23") as refusal:
        addresses_for(f"mailtos://{login}@127.0.0.1?from=a@fleet.example&to=b@fleet.example")
    assert "cret" not in str(refusal.value)


@pytest.mark.parametrize("between", [" ", ", ", ",", "; "])
def test_addresses_are_parted_by_spaces_or_commas(between):
    """They are only read. Nothing is sent."""
    addresses = [
        "mailtos://me%40fleet.example:s%23%2F@127.0.0.1?from=a@fleet.example&to=b@fleet.example,c@fleet.example",
        "mailto://127.0.0.1:25/b@fleet.example?from=a@fleet.example",
        "json://127.0.0.1/hook",
    ]
    assert addresses_for(between.join(addresses) + between) == addresses
