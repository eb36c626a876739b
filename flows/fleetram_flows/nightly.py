"""The flow that the schedule fires. Each night runs in a process of its own, which gives all its memory back."""

import _thread
import signal
import sys
from datetime import date
from pathlib import Path
from typing import Any
from uuid import UUID

from prefect import flow, task
from prefect.cache_policies import NO_CACHE
from prefect.flow_engine import run_flow
from prefect.states import State

from fleetram_flows.children import die_with_parent
from fleetram_flows.ram import run_tasks
from fleetram_flows.server import prefect_client
from fleetram_pipeline.commands.run import check_request, recording_failure
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.summary import RunSummary, closing_lines
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.messages.progress import tell_warnings

RETRIES = 2


def _log(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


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
) -> None:
    request = Request(inbox, warehouse, config, from_day, to_day, keep_going=True, reports=reports, lang=lang)
    with recording_failure(warehouse):
        delay = check_request(request).retry_seconds

    @task(retries=RETRIES, retry_delay_seconds=delay, retry_condition_fn=is_passing, cache_policy=NO_CACHE)
    def attempt() -> RunSummary:
        try:
            return run_tasks(request, _log)
        except PassingError as error:
            _log(f"Attempt failed: {error}")
            raise

    summary = attempt()
    tell_warnings(_log, summary.warnings)
    _log("\n".join(closing_lines(summary)))
    if summary.refusals:
        raise FleetramError("\n".join(f"Refused {refusal}." for refusal in summary.refusals))


def main() -> None:
    try:
        # Interrupted, a run clears its draft away.
        die_with_parent(_thread.interrupt_main)
        with prefect_client({}) as client:
            flow_run = client.read_flow_run(UUID(sys.argv[1]))
            run_flow(nightly, flow_run=flow_run, parameters=flow_run.parameters)
    except FleetramError as error:
        _log(str(error))
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(1)
    finally:
        # A stop that comes now has nothing left to interrupt but Prefect's exit handlers.
        signal.signal(signal.SIGINT, signal.SIG_IGN)


if __name__ == "__main__":
    main()
