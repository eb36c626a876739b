"""A real `fleetram schedule`, in a Prefect home of its own, with its sockets watched."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import psutil

LOOPBACK = {"127.0.0.1", "::1", "localhost"}
LOGIN = ("tester", "secret")


def environment(folder, **more):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PREFECT_")}
    paths = os.pathsep.join(filter(None, [str(Path(__file__).with_name("watch")), os.environ.get("PYTHONPATH")]))
    own = {"PREFECT_HOME": str(folder / "prefect"), "SOCKET_LOG": str(folder / "sockets"), "PYTHONPATH": paths}
    return {**inherited, **own, **more}


def sockets(folder):
    """The modules that were run and named an address, and the hosts that they named."""
    pairs = [line.split(" ", 1) for line in (folder / "sockets").read_text(encoding="utf-8").splitlines()]
    return {module for module, _ in pairs}, {host for _, host in pairs}


class Schedule:
    def __init__(self, fleet, cron, *flags, **more):
        self.fleet, self.folder = fleet, fleet.warehouse.parent
        command = [sys.executable, "-m", "fleetram", "schedule", fleet.inbox, "--warehouse", fleet.warehouse]
        with (self.folder / "log").open("wb") as log:
            self.process = subprocess.Popen(
                [*command, "--cron", cron, "--timezone", "Asia/Seoul", *flags],
                cwd=self.folder,
                env=environment(self.folder, PREFECT_API_AUTH_STRING=":".join(LOGIN), **more),
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    @property
    def log(self):
        return (self.folder / "log").read_text(encoding="utf-8")

    @property
    def url(self):
        return self.until(lambda: re.search(r"through (\S+?)/?\. ", self.log))[1]

    def until(self, condition):
        deadline = time.monotonic() + 400
        while not (found := condition()):
            assert self.process.poll() is None and time.monotonic() < deadline, self.log
            time.sleep(0.2)
        return found

    def nights(self, count):
        """Wait until so many have ended, and say how each did."""
        self.until(lambda: len(self._endings()) >= count)
        return self._endings()

    def _endings(self):
        return re.findall(r"^Run (completed|failed)$", self.log, re.MULTILINE)

    def post(self, path, **body):
        def answers():
            reply = httpx.post(f"{self.url}/{path}", json=body, auth=LOGIN, timeout=120, trust_env=False)
            # While its database is busy the server says 503, and Prefect's own client tries again too.
            return [] if reply.status_code == 503 else [reply.raise_for_status().json()]

        return self.until(answers)[0]

    def children(self):
        return psutil.Process(self.process.pid).children(recursive=True)


@contextmanager
def scheduled(fleet, cron, *flags, **more):
    schedule = Schedule(fleet, cron, *flags, **more)
    try:
        yield schedule
    finally:
        if schedule.process.poll() is None:
            for child in schedule.children():
                with suppress(psutil.NoSuchProcess):
                    child.kill()
            schedule.process.kill()
        schedule.process.wait()
