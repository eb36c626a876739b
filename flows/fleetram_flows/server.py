"""Find a Prefect server: the user's own, or one of ours on loopback for as long as it is needed.

Prefect's own temporary server is not used: it prints to the user's terminal, and outlives a killed run.
"""

import logging
import os
import secrets
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import filelock

from fleetram_flows.children import start_child
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress

if TYPE_CHECKING:
    from prefect.client.orchestration import SyncPrefectClient

_START_SECONDS = 300
# We use no blocks, and listing them costs seconds at each start.
_LEAN = {"PREFECT_API_BLOCKS_REGISTER_ON_START": "false", "PREFECT_MEMOIZE_BLOCK_AUTO_REGISTRATION": "false"}


def uses_own_server() -> bool:
    return not os.environ.get("PREFECT_API_URL")


@contextmanager
def prefect_server(progress: Progress, schedule_home: Path | None = None) -> Iterator["SyncPrefectClient"]:
    """With `schedule_home`, our server fires schedules too, and keeps its state there."""
    if not uses_own_server():
        with prefect_client({}) as client:
            yield client
        return
    progress("Starting Prefect on this machine, which can take a minute")
    home = schedule_home or Path(os.environ["PREFECT_HOME"])
    home.mkdir(parents=True, exist_ok=True)
    # Other users of this machine can reach loopback too.
    password = os.environ.get("PREFECT_API_AUTH_STRING") or f"fleetram:{secrets.token_urlsafe()}"
    environment = {**_LEAN, **os.environ, "PREFECT_HOME": str(home), "PREFECT_SERVER_API_AUTH_STRING": password}
    with ExitStack() as stack:
        port_file = Path(stack.enter_context(tempfile.TemporaryDirectory()), "port")
        # Two servers must not set up one database at once.
        with filelock.FileLock(home / "start.lock"), (home / "server.log").open("wb") as log:
            mode = "schedules" if schedule_home else "plain"
            process = start_child("fleetram_flows.server_process", port_file, mode, env=environment, output=log)
            stack.callback(process.communicate)
            import prefect.main  # noqa: F401  (slow: done while the server starts)

            port = _wait_for(process, port_file)
        if port is None:
            raise FleetramError(f"Prefect's server did not start; see {log.name}, or run with --direct.")
        address = {"PREFECT_API_URL": f"http://127.0.0.1:{port}/api", "PREFECT_API_AUTH_STRING": password}
        yield stack.enter_context(prefect_client(address))


def _wait_for(process: subprocess.Popen[bytes], port_file: Path) -> int | None:
    deadline = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        if port_file.exists() and (text := port_file.read_text()).endswith("\n"):
            return int(text)
        time.sleep(0.1)
    return None


@contextmanager
def prefect_client(settings: dict[str, str]) -> Iterator["SyncPrefectClient"]:
    """Point Prefect at the server, keep its log off the terminal, and deliver its history before leaving."""
    import httpx
    import prefect.main  # noqa: F401
    from prefect.client.orchestration import get_client
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker
    from prefect.settings import temporary_settings

    _silence_console()
    with temporary_settings(updates=settings), get_client(sync_client=True) as client:  # type: ignore[arg-type]
        if error := client.api_healthcheck():
            raise FleetramError(
                f"The Prefect server at {client.api_url} does not answer ({error}). "
                "Start it, unset PREFECT_API_URL, or run with --direct."
            )
        try:
            # Unlike the health check, this needs the password.
            client.api_version()
            yield client
        except httpx.HTTPError as error:
            cause = str(error).partition("\n")[0] or type(error).__name__
            raise FleetramError(
                f"A request to the Prefect server at {client.api_url} failed ({cause}). "
                "Check it and PREFECT_API_AUTH_STRING, or run with --direct."
            ) from error
        finally:
            APILogWorker.drain_all(timeout=20)
            EventsWorker.drain_all(timeout=20)


def _silence_console() -> None:
    from prefect.logging.configuration import setup_logging
    from prefect.logging.handlers import PrefectConsoleHandler

    setup_logging()
    for name in (None, *logging.root.manager.loggerDict):
        for handler in logging.getLogger(name).handlers:
            if isinstance(handler, PrefectConsoleHandler):
                handler.addFilter(lambda record: False)
