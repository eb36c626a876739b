"""Find a Prefect server: the user's own, or one of ours on loopback for as long as it is needed.

Prefect's own temporary server is not used: it prints to the user's terminal, and outlives a killed run.
"""

import os
import secrets
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import filelock

from fleetram_flows.children import start_child
from fleetram_flows.guest import as_guest, in_a_flow, muting_console
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress
from fleetram_schemas.message import Message

if TYPE_CHECKING:
    from prefect.client.orchestration import SyncPrefectClient

_START_SECONDS = 300
_UNREPORTED = {
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS": "false",
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    "PREFECT_SERVER_EPHEMERAL_ENABLED": "false",
}
_SERVER_DEFAULTS = {
    # One of the web page's routes calls GitHub.
    "PREFECT_SERVER_UI_ENABLED": "false",
    # We use no blocks, and listing them costs seconds at each start.
    "PREFECT_API_BLOCKS_REGISTER_ON_START": "false",
    "PREFECT_MEMOIZE_BLOCK_AUTO_REGISTRATION": "false",
}


def uses_own_server() -> bool:
    """Not within a user's flow, nor if any of Prefect's sources of settings names a server."""
    with as_guest():
        from prefect.settings import get_current_settings

        return not (in_a_flow() or get_current_settings().api.url)


@contextmanager
def prefect_server(progress: Progress, schedule: str | None = None) -> Iterator["SyncPrefectClient"]:
    """With the name of a `schedule`, our server fires schedules too, and keeps its state apart under that name."""
    with as_guest(), ExitStack() as stack:
        if in_a_flow():
            from prefect.client.orchestration import get_client

            # The server, the settings and the log are those of the user's flow.
            yield stack.enter_context(get_client(sync_client=True))
            return
        address = stack.enter_context(_own_server(progress, schedule)) if uses_own_server() else {}
        yield stack.enter_context(prefect_client(address))


@contextmanager
def _own_server(progress: Progress, schedule: str | None) -> Iterator[dict[str, str]]:
    """Yields the settings with which to reach it."""
    progress(Message("Starting Prefect on this machine, which can take a minute"))
    home = _private_home(schedule)
    # Other users of this machine can reach loopback too.
    password = os.environ.get("PREFECT_API_AUTH_STRING") or f"fleetram:{secrets.token_urlsafe()}"
    own = {"PREFECT_HOME": str(home), "PREFECT_SERVER_API_AUTH_STRING": password}
    environment = {**_SERVER_DEFAULTS, **os.environ, **_UNREPORTED, **own}
    with ExitStack() as stack:
        port_file = Path(stack.enter_context(tempfile.TemporaryDirectory()), "port")
        # Two servers must not set up one database at once.
        with filelock.FileLock(home / "start.lock"), (home / "server.log").open("wb") as log:
            mode = "schedules" if schedule else "plain"
            process = start_child("fleetram_flows.server_process", port_file, mode, env=environment, output=log)
            stack.callback(process.communicate)
            port = _wait_for(process, port_file)
        if port is None:
            raise FleetramError(
                Message("Prefect's server did not start; see {log}, or run with --direct.", log=log.name)
            )
        yield {"PREFECT_API_URL": f"http://127.0.0.1:{port}/api", "PREFECT_API_AUTH_STRING": password}


def _private_home(schedule: str | None) -> Path:
    """Prefect's database holds each ship's figures, so only its owner may read it."""
    named = os.environ.get("PREFECT_HOME")
    base = Path(named).expanduser() if named else Path.home() / ".fleetram" / "prefect"
    home = base / f"schedule-{schedule}" if schedule else base
    for folder in (base, home):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # A folder that the user named may hold more than Prefect's files.
        if folder != base or not named:
            with suppress(OSError):
                folder.chmod(0o700)
    (home / "server.log").touch()
    for file in (*home.glob("prefect.db*"), home / "server.log"):
        with suppress(OSError):
            file.chmod(0o600)
    return home


def _wait_for(process: subprocess.Popen[bytes], port_file: Path) -> int | None:
    deadline = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        if port_file.exists() and (text := port_file.read_text()).endswith("\n"):
            return int(text)
        time.sleep(0.1)
    return None


@contextmanager
def prefect_client(settings: dict[str, str]) -> Iterator["SyncPrefectClient"]:
    """Point Prefect at the server, keep its log off the terminal, and deliver its history before leaving.

    Call it `as_guest`.
    """
    import httpx
    from prefect.client.orchestration import get_client
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker
    from prefect.settings import temporary_settings

    with (
        muting_console(),
        temporary_settings(updates={**_UNREPORTED, **settings}),  # type: ignore[dict-item]
        get_client(sync_client=True) as client,
    ):
        url = client.api_url.copy_with(userinfo=b"")
        if fault := client.api_healthcheck():
            raise FleetramError(
                Message(
                    "The Prefect server at {url} does not answer ({fault}). "
                    "Start it, unset PREFECT_API_URL in the environment and Prefect's profile, or run with --direct.",
                    url=url,
                    fault=fault,
                )
            )
        try:
            # Unlike the health check, this needs the password.
            client.api_version()
            yield client
        except httpx.HTTPError as error:
            cause = str(error).partition("\n")[0] or type(error).__name__
            raise FleetramError(
                Message(
                    "A request to the Prefect server at {url} failed ({cause}). "
                    "Check it and PREFECT_API_AUTH_STRING, or run with --direct.",
                    url=url,
                    cause=cause,
                )
            ) from error
        finally:
            APILogWorker.drain_all(timeout=20)
            EventsWorker.drain_all(timeout=20)
