"""Serve the nightly flow. Prefect's server makes a run for each time on the cron; this takes them, one at a time."""

import asyncio
import hashlib
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID
from zoneinfo import ZoneInfo

import filelock
from tzlocal import get_localzone_name

from fleetram_flows.children import start_child
from fleetram_flows.guest import as_guest
from fleetram_flows.night_process import FLOW_FAILED
from fleetram_flows.server import prefect_server, uses_own_server
from fleetram_pipeline.commands import sending
from fleetram_pipeline.commands.configuration import InboxAwayError, likely_settings
from fleetram_pipeline.commands.run import check_request
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.watch import Watch
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse.connection import reading, value
from fleetram_pipeline.warehouse.failed_runs import record_failure
from fleetram_pipeline.warehouse.files import companion
from fleetram_schemas.message import Message

if TYPE_CHECKING:
    from prefect.client.orchestration import SyncPrefectClient

_POLL_SECONDS = 5


def next_time(cron: str, timezone: str, after: datetime) -> datetime:
    """By the code with which Prefect's server fires it. Parsers differ on such forms as `0 2 */2 * 1-5`."""
    zone = _zone(timezone)
    with as_guest():
        from prefect.server.schemas.schedules import CronSchedule

        try:
            start = (after.astimezone(UTC) + timedelta(seconds=1)).replace(microsecond=0)
            [due] = asyncio.run(CronSchedule(cron=cron, timezone=timezone).get_dates(1, start))
        except ValueError:
            raise FleetramError(
                Message('--cron {cron!r} gives no time. For 02:00 each night, use "0 2 * * *".', cron=cron)
            ) from None
    return datetime.fromtimestamp(due.timestamp(), zone)


def _zone(timezone: str) -> ZoneInfo:
    try:
        return ZoneInfo(timezone)
    except (KeyError, ValueError, OSError):
        raise FleetramError(
            Message("--timezone {timezone!r} is no time zone. Use a name such as Asia/Seoul.", timezone=timezone)
        ) from None


def missed_a_night(warehouse: Path, cron: str, timezone: str, now: datetime) -> bool:
    try:
        with reading(warehouse) as db:
            last = value(db, "SELECT arg_max(started_at, run_id) FROM audit.runs WHERE command = 'run'")
    except FleetramError:
        # If it is there but cannot be opened, a run will say why.
        return warehouse.exists()
    if last is None:
        return False
    # A run that is dated in the future had a wrong clock, and may have been any time ago.
    return last.astimezone() > now or next_time(cron, timezone, last) <= now


def serve(request: Request, cron: str, timezone: str | None, progress: Progress, notify: Sequence[str] = ()) -> None:
    """Returns only by an exception, such as KeyboardInterrupt. The request's paths must be absolute."""
    watch = Watch(request, sending.addresses_for(notify), progress)
    with _telling_of_failure(watch, InboxAwayError):
        check_request(request)
    timezone = timezone or likely_settings(request).timezone or get_localzone_name() or "UTC"
    if len(cron.split()) != 5:
        raise FleetramError(
            Message('--cron {cron!r} needs five fields. For 02:00 each night, use "0 2 * * *".', cron=cron)
        )
    next_time(cron, timezone, datetime.now(UTC))
    name = hashlib.sha256(os.fsencode(request.warehouse)).hexdigest()[:12]
    request.warehouse.parent.mkdir(parents=True, exist_ok=True)
    try:
        lock = filelock.FileLock(companion(request.warehouse, "schedule.lock")).acquire(blocking=False)
    except filelock.Timeout:
        raise FleetramError(
            Message("Another schedule is already serving {warehouse}. Stop it first.", warehouse=request.warehouse)
        ) from None
    own_server = uses_own_server()
    with lock, _telling_of_failure(watch, Exception), prefect_server(progress, name) as client:
        deployment = deploy(request, f"nightly-{name}", cron, timezone)
        if missed_a_night(request.warehouse, cron, timezone, datetime.now(UTC)):
            progress(Message("A scheduled time has passed since the last run: catching up"))
            client.create_flow_run_from_deployment(deployment)
        progress(
            Message(
                "Serving {cron!r} in {timezone} through {api_url}. Ctrl-C stops.",
                cron=cron,
                timezone=timezone,
                api_url=client.api_url,
            )
        )
        while True:
            due = f"{next_time(cron, timezone, datetime.now(UTC)):%Y-%m-%d %H:%M %Z}"
            progress(Message("Next run: {due}", due=due))
            _perform(client, _wait_for_run(client, deployment, own_server, progress), watch)


@contextmanager
def _telling_of_failure(watch: Watch, kind: type[Exception]) -> Iterator[None]:
    """The schedule's own failure means that no night will come. A service may restart it each minute: so tell once."""
    try:
        yield
    except kind as error:
        watch.failed(error, again=False)
        raise


def deploy(request: Request, name: str, cron: str, timezone: str) -> UUID:
    """A deployment of that name is brought up to date, and keeps its history."""
    from prefect.schedules import Cron
    from prefect.types.entrypoint import EntrypointType

    from fleetram_flows.nightly import nightly

    parameters = {key: str(given) for key, given in asdict(request).items() if given and key != "keep_going"}
    deployment = nightly.to_deployment(
        name, schedule=Cron(cron, timezone=timezone), parameters=parameters, entrypoint_type=EntrypointType.MODULE_PATH
    )
    return deployment.apply()  # type: ignore[union-attr,return-value]


def take_due_run(client: "SyncPrefectClient", deployment: UUID) -> UUID | None:
    """The latest run that is due. Earlier ones are cancelled: after an outage, one run catches up on them all."""
    from prefect.states import Cancelled

    now = datetime.now(UTC)
    # The server answers a page at a time.
    while len(due := client.get_scheduled_flow_runs_for_deployments([deployment], scheduled_before=now)) > 1:
        due.sort(key=lambda run: run.expected_start_time or run.created)  # type: ignore[arg-type,return-value]
        for missed in due[:-1]:
            client.set_flow_run_state(missed.id, Cancelled(message="Missed; a later run covers it."), force=True)
    return due[0].id if due else None


def _wait_for_run(client: "SyncPrefectClient", deployment: UUID, own_server: bool, progress: Progress) -> UUID:
    import httpx

    told = False
    while True:
        try:
            if due := take_due_run(client, deployment):
                return due
        except httpx.HTTPError as error:
            if own_server and isinstance(error, httpx.ConnectError):
                raise FleetramError(Message("Prefect's server has stopped. Start `fleetram schedule` again.")) from None
            if not told:
                progress(Message("Waiting for the Prefect server, which does not answer: {error}", error=error))
            told = True
        time.sleep(_POLL_SECONDS)


def _perform(client: "SyncPrefectClient", flow_run: UUID, watch: Watch) -> None:
    import httpx
    from prefect.settings import get_current_settings
    from prefect.states import Crashed

    started_at = datetime.now()
    now = f"{started_at:%Y-%m-%d %H:%M:%S}"
    watch.progress(Message("Run started at {now}", now=now))
    settings = get_current_settings().to_environment_variables(exclude_unset=True, include_secrets=True)
    # The child writes to our log, so it must do so in our encoding.
    own = {"PYTHONIOENCODING": f"{sys.stderr.encoding}:replace", sending.VARIABLE: " ".join(watch.addresses)}
    child = start_child("fleetram_flows.night_process", flow_run, env={**os.environ, **settings, **own})
    try:
        # In short waits, so that Ctrl-C is noticed on Windows too.
        while child.poll() is None:
            with suppress(subprocess.TimeoutExpired):
                child.wait(1)
    finally:
        child.communicate()
        with suppress(httpx.HTTPError):
            state = client.read_flow_run(flow_run).state
            if state is None or not state.is_final():
                client.set_flow_run_state(flow_run, Crashed(message="Its process ended early."), force=True)
    if child.returncode not in (0, FLOW_FAILED):
        _tell_of_crash(client, flow_run, watch, started_at, child.returncode)
    watch.progress(Message("Run failed") if child.returncode else Message("Run completed"))


def _tell_of_crash(client: "SyncPrefectClient", flow_run: UUID, watch: Watch, started_at: datetime, code: int) -> None:
    """The night's process had no chance to."""
    import httpx
    from prefect.client.schemas.actions import ArtifactCreate

    from fleetram_flows.ram import ARTIFACT, failure_page

    cause = Message(
        "The run's process ended early, with status {code}. It may have been killed for lack of memory.", code=code
    )
    record_failure(watch.request.warehouse, started_at, cause)
    watch.failed(FleetramError(cause))
    with suppress(httpx.HTTPError):
        page = ArtifactCreate(key=ARTIFACT, type="markdown", data=failure_page(cause), flow_run_id=flow_run)
        client.create_artifact(page)
