"""A sweep through a real Prefect server, and on a real Dask cluster."""

import json
import os
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

import fleetram
from tests.flows.serving import LOOPBACK, environment, sockets
from tests.pipeline.mission.studies import XYZ

pytest.importorskip("prefect_dask")


def sweep(folder, *flags, **more):
    command = [sys.executable, "-m", "fleetram", "simulate", XYZ, "--vary", "stock=0,2", "--json", *flags]
    return subprocess.run(command, env=environment(folder, **more), capture_output=True, encoding="utf-8", timeout=600)


@pytest.fixture(scope="module")
def direct():
    return fleetram.simulate(XYZ, vary={"stock": [0, 2]}, direct=True)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("sweep")


@pytest.fixture(scope="module")
def on_dask(home, direct):
    done = sweep(home, "--dask", "local")
    assert done.returncode == 0, done.stderr
    return done


def test_two_dask_workers_give_the_same_digits(on_dask, direct):
    assert f"with workers: {min(2, os.cpu_count())}" in on_dask.stderr
    assert json.loads(on_dask.stdout) == direct


def test_it_prints_only_its_own_progress(on_dask):
    assert [line for line in on_dask.stderr.splitlines() if not line.startswith(("Starting ", "Variant "))] == []


def test_prefect_keeps_a_task_for_each_variant(on_dask, home):
    with closing(sqlite3.connect(home / "prefect" / "prefect.db")) as db:
        flow, state = db.execute("SELECT id, state_type FROM flow_run ORDER BY created").fetchone()
        tasks = db.execute("SELECT state_type FROM task_run WHERE flow_run_id = ?", [flow]).fetchall()
    assert (state, tasks) == ("COMPLETED", [("COMPLETED",)] * 2)


def test_no_process_opens_a_socket_beyond_loopback(on_dask, home):
    modules, hosts = sockets(home)
    # The workers are not run as modules.
    assert modules == {"fleetram", "fleetram_flows.server_process", "?"}
    assert hosts <= LOOPBACK


def test_the_flow_without_dask_gives_the_same_digits(on_dask, home, direct):
    assert json.loads(sweep(home).stdout) == direct


def test_a_scheduler_that_does_not_answer_gets_a_sentence(tmp_path, direct):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        done = sweep(tmp_path, "--dask", address, DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT="200ms")
    [sentence] = done.stderr.splitlines()
    assert (done.returncode, sentence.startswith(f"No Dask scheduler answers at {address}")) == (1, True)
