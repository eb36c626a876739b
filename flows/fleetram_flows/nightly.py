"""The flow of one night, which the schedule fires and users may deploy. Import it `as_guest`."""

import sys
from datetime import date
from pathlib import Path
from typing import Any

from prefect import flow, get_run_logger, task
from prefect.cache_policies import NO_CACHE
from prefect.states import State

from fleetram_flows.guest import as_guest, is_muted
from fleetram_flows.ram import run_tasks
from fleetram_pipeline.commands.configuration import likely_settings
from fleetram_pipeline.commands.run import recording_failure, refused
from fleetram_pipeline.commands.sending import addresses_for
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.summary import RunSummary, summary_lines
from fleetram_pipeline.commands.watch import Watch
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.messages.languages import language, spoken
from fleetram_schemas.message import Message, joined

RETRIES = 2


def _log(message: str) -> None:
    """To the schedule's own log, or to Prefect's for a user's flow or deployment."""
    if is_muted():
        print(spoken(message), file=sys.stderr, flush=True)
    else:
        get_run_logger().info("%s", spoken(message))


def is_passing(task: Any, task_run: Any, state: State) -> bool:
    """A refused file or a wrong setting would only fail again."""
    return isinstance(state.result(raise_on_failure=False), PassingError)


@flow(name="fleetram-nightly", persist_result=False)
def nightly(
    inbox: Path,
    warehouse: Path,
    config: Path | None = None,
    from_day: date | None = None,
    to_day: date | None = None,
    reports: Path | None = None,
    lang: str | None = None,
) -> RunSummary:
    """Load an inbox and rebuild the results, trying again after a fault that may pass.

    If a file is refused, the others are published and the flow then fails. Notices go to FLEETRAM_NOTIFY.
    """
    lang = lang and language(lang)
    request = Request(inbox, warehouse, config, from_day, to_day, keep_going=True, reports=reports, lang=lang)
    with recording_failure(warehouse):
        # Never a parameter, which Prefect would store and show.
        addresses = addresses_for(())
    with as_guest():
        summary = Watch(request, addresses, _log).over(lambda: _with_retries(request))
    for line in summary_lines(summary):
        _log(line)
    if summary.refusals:
        raise FleetramError(joined("\n", refused(summary.refusals)))
    return summary


# Prefect makes a deployment's entry point of this, and that must be the public name.
nightly.__module__ = "fleetram.flows"


def _with_retries(request: Request) -> RunSummary:
    @task(
        retries=RETRIES,
        retry_delay_seconds=likely_settings(request).retry_seconds,
        retry_condition_fn=is_passing,
        cache_policy=NO_CACHE,
        persist_result=False,
    )
    def attempt() -> RunSummary:
        try:
            return run_tasks(request, _log)
        except PassingError as error:
            _log(Message("Attempt failed: {error}", error=error))
            raise

    return attempt()
