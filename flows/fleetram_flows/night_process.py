"""One scheduled night, run as a child process, which gives all its memory back."""

import _thread
import signal
import sys
import traceback
from uuid import UUID

from fleetram_flows.children import die_with_parent
from fleetram_flows.guest import as_guest
from fleetram_flows.server import prefect_client
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import spoken

FLOW_FAILED = 3
"""The exit status when the flow itself has failed. After any other but 0, it had no chance to say so."""


def _perform(flow_run_id: UUID) -> int:
    from prefect.flow_engine import run_flow

    from fleetram_flows.nightly import nightly

    with prefect_client({}) as client:
        flow_run = client.read_flow_run(flow_run_id)
        try:
            run_flow(nightly, flow_run=flow_run, parameters=flow_run.parameters)
        except Exception as error:
            print(spoken(error) if isinstance(error, FleetramError) else traceback.format_exc(), file=sys.stderr)
            return FLOW_FAILED
    return 0


def main() -> None:
    try:
        # Interrupted, a run clears its working copy away.
        die_with_parent(_thread.interrupt_main)
        with as_guest():
            sys.exit(_perform(UUID(sys.argv[1])))
    except FleetramError as error:
        sys.exit(spoken(error))
    except KeyboardInterrupt:
        sys.exit(1)
    finally:
        # A stop that comes now has nothing left to interrupt but Prefect's exit handlers.
        signal.signal(signal.SIGINT, signal.SIG_IGN)


if __name__ == "__main__":
    main()
