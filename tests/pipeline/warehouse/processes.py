"""Other processes for a run to meet: a client that holds the warehouse, and a real run that halts halfway."""

import subprocess
import sys
from contextlib import contextmanager

from tests.harness import ROOT

CLIENT = """
import sys, duckdb
db = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "read")
print("ready", flush=True)
for query in sys.stdin:
    print(db.execute(query).fetchall(), flush=True)
db.close()
"""
HALTING_RUN = """
import importlib, sys
module, *path, name = sys.argv.pop(1).split(":")
owner = importlib.import_module(module)
for step in path:
    owner = getattr(owner, step)
real = getattr(owner, name)
def halt(*arguments, **options):
    print("ready", flush=True)
    sys.stdin.read()
    return real(*arguments, **options)
setattr(owner, name, halt)
from fleetram.cli import main
main()
"""


@contextmanager
def _started(script, *arguments):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    with subprocess.Popen(
        command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            assert process.stdout.readline() == "ready\n"
            yield process
        finally:
            process.kill()


def client(warehouse, mode):
    """It is killed on leaving; `communicate()` closes it properly."""
    return _started(CLIENT, warehouse, mode)


def ask(process, query):
    print(query, file=process.stdin, flush=True)
    return process.stdout.readline().strip()


def halted_run(fleet, before, *flags):
    """A run that has come to the function `module:name`. It is killed on leaving; `communicate()` lets it go on."""
    return _started(HALTING_RUN, before, "run", fleet.inbox, "--warehouse", fleet.warehouse, "--direct", *flags)


def failures(fleet):
    path = fleet.warehouse.with_name("fleet.duckdb.failed.jsonl")
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else []


def leftovers(fleet):
    """What lies beside the warehouse, apart from what every run leaves there."""
    found = {path.name.removeprefix("fleet.duckdb.") for path in fleet.warehouse.parent.glob("fleet.duckdb.*")}
    return found - {"lock", "failed.jsonl", "backups", "checksums", "logbook.json", "notices.json", "reserve"}
