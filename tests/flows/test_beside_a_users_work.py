"""fleetram as a library in a Prefect user's program. Prefect is slow to start, so one program does it all."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from fleetram_flows.children import start_child
from tests.flows.serving import LOOPBACK, environment, sockets
from tests.harness import TINY


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    home = tmp_path_factory.mktemp("user")
    env = environment(home, HOME=str(home), USERPROFILE=str(home), http_proxy="http://127.0.0.1:1")
    for name in ("PREFECT_HOME", "DO_NOT_TRACK", "no_proxy", "NO_PROXY"):
        env.pop(name, None)
    # As an earlier release left it. The user's server shares it, since setting a database up is what takes longest.
    ours = home / ".fleetram" / "prefect"
    ours.mkdir(parents=True)
    ours.chmod(0o755)
    quiet = dict.fromkeys(("PREFECT_SERVER_UI_ENABLED", "PREFECT_API_BLOCKS_REGISTER_ON_START"), "false")
    quiet |= {"PREFECT_HOME": str(ours), "DO_NOT_TRACK": "1", "PREFECT_SERVER_ANALYTICS_ENABLED": "false"}
    port = home / "port"
    server = start_child("fleetram_flows.server_process", port, "plain", env=env | quiet)
    try:
        while not (port.exists() and port.read_text().endswith("\n")):
            assert server.poll() is None
            time.sleep(0.1)
        (home / ".prefect").mkdir()
        (home / ".prefect" / "profiles.toml").write_text(
            f'active = "work"\n[profiles.work]\nPREFECT_API_URL = "http://localhost:{int(port.read_text())}/api"\n'
        )
        command = [sys.executable, Path(__file__).with_name("users_program.py"), TINY]
        # The user's own server is exempt from their proxy, and ours is not.
        env["no_proxy"] = "localhost"
        done = subprocess.run(command, cwd=home, env=env, capture_output=True, encoding="utf-8", timeout=900)
    finally:
        server.communicate()
    assert done.returncode == 0, done.stderr
    done.seen, done.home = json.loads(done.stdout), home
    return done


def test_the_process_is_left_as_it_was_found(program):
    runs = [program.seen[name] for name in ("before prefect", "on our server", "in a flow")]
    assert runs == [{"run_id": number, "unchanged": True} for number in (1, 2, 3)]
    assert program.seen["prefect imported by fleetram"] is False
    assert (program.home / "own.log").read_text() == "still logging\n"


def test_the_users_flow_logs_once_and_ours_only_within_it(program):
    assert program.stderr.count("the user's own line") == 1
    assert "for flow 'users-own'" in " ".join(program.stderr.split("Beginning")[1].split())
    assert "Nothing has changed" in program.stderr
    assert "a busy worker's line" not in program.stderr


def test_within_a_flow_both_are_subflows_on_the_server_of_the_profile(program):
    assert [tuple(found) for found in program.seen["flows"][2:5]] == [
        ("users-own", False, "Completed"),
        ("fleetram", True, "Completed"),
        ("fleetram-nightly", True, "Completed"),
    ]
    assert program.seen["nightly"] == 4
    assert not (program.home / ".prefect" / "prefect.db").exists()


def test_nightly_runs_as_a_deployment_under_its_public_name(program):
    by_file, by_module = program.seen["file_path"], program.seen["module_path"]
    assert by_module[0] == "fleetram.flows.nightly"
    assert by_file[0].endswith("flows.py:nightly")
    assert {by_file[1], by_module[1]} == {5, 6}


def test_the_deployment_of_the_first_release_carries_on(program):
    assert program.seen["taken over"] == [True, "fleetram.flows.nightly", 1]


def test_nothing_is_reported_home(program):
    assert sockets(program.home)[1] <= LOOPBACK


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX files")
def test_our_prefect_home_is_its_owners_alone(program):
    home = program.home / ".fleetram" / "prefect"
    assert [path.stat().st_mode & 0o077 for path in (home, home / "prefect.db", home / "server.log")] == [0, 0, 0]
