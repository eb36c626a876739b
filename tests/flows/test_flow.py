"""`fleetram run` through Prefect, with no server set up."""

import socket
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from tests.flows.serving import LOOPBACK, environment, sockets
from tests.harness import Fleet, assert_same_results


def run(fleet, **more):
    command = [sys.executable, "-m", "fleetram", "run", fleet.inbox, "--warehouse", fleet.warehouse]
    env = environment(fleet.warehouse.parent, **more)
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8", timeout=600)


@pytest.fixture(scope="module")
def flow(tmp_path_factory):
    fleet = Fleet(tmp_path_factory.mktemp("flow")).copy_tiny()
    fleet.done, fleet.folder = run(fleet), fleet.warehouse.parent
    assert fleet.done.returncode == 0, fleet.done.stderr
    return fleet


def test_it_gives_the_results_of_a_direct_run(flow, tiny):
    assert_same_results(flow.results(), tiny.results())


def test_prefect_keeps_its_tasks_and_its_summary(flow):
    with closing(sqlite3.connect(flow.folder / "prefect" / "prefect.db")) as db:
        tasks = db.execute("SELECT name, state_type FROM task_run ORDER BY start_time").fetchall()
        [(key, summary)] = db.execute("SELECT key, data FROM artifact").fetchall()
        assert db.execute("SELECT state_type FROM flow_run").fetchall() == [("COMPLETED",)]
    steps = ["ingest", "trace", "compute", "publish"]
    assert [(name.partition("-")[0], state) for name, state in tasks] == [(step, "COMPLETED") for step in steps]
    assert key == "fleetram-summary"
    assert "| ALPHA | FF |" in summary


def test_it_prints_only_its_own_progress(flow):
    ours = ("Starting Prefect", "Reading ", "Tracing ", "Computing ", "Publishing")
    assert [line for line in flow.done.stderr.splitlines() if not line.startswith(ours)] == []
    assert flow.done.stdout.startswith("Ship ")


def test_neither_it_nor_its_server_opens_a_socket_beyond_loopback(flow):
    modules, hosts = sockets(flow.folder)
    assert modules >= {"fleetram", "fleetram_flows.server_process"}
    assert hosts <= LOOPBACK


def test_a_users_server_that_does_not_answer_gets_a_sentence(fleet):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = run(fleet.copy_tiny(), PREFECT_API_URL=f"http://127.0.0.1:{deaf.getsockname()[1]}/api")
    [sentence] = done.stderr.splitlines()
    assert (done.returncode, fleet.warehouse.exists()) == (1, False)
    assert "does not answer" in sentence
