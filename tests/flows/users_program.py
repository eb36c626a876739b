"""A Prefect user's program, whose profile names their server. It prints what it has seen, as JSON."""

import json
import logging
import os
import sys
from pathlib import Path

# It sets a variable of its own, whoever imports it.
import polars  # noqa: F401

import fleetram

INBOX, seen = Path(sys.argv[1]), {}


def process_state():
    root = logging.getLogger()
    return dict(os.environ), root.level, list(root.handlers)


def run(name):
    before = process_state()
    summary = fleetram.run(INBOX, warehouse="fleet.duckdb")
    seen[name] = {"run_id": summary.run_id, "unchanged": process_state() == before}


own_log = logging.getLogger("own")
own_log.addHandler(logging.FileHandler("own.log", mode="w"))
logging.getLogger().setLevel(logging.INFO)
seen["prefect imported by fleetram"] = "prefect" in sys.modules
run("before prefect")
own_log.info("still logging")

from prefect import flow, get_client, get_run_logger  # noqa: E402
from prefect.flow_engine import load_flow_and_flow_run, run_flow  # noqa: E402
from prefect.schedules import Cron  # noqa: E402
from prefect.settings import temporary_settings  # noqa: E402
from prefect.types.entrypoint import EntrypointType  # noqa: E402

import fleetram.flows  # noqa: E402
from fleetram_flows.guest import muting_console  # noqa: E402

with muting_console():
    logging.getLogger("EventsWorker").warning("a busy worker's line")

with temporary_settings(updates={"api.url": None}):
    run("on our server")


@flow
def users_own():
    run("in a flow")
    seen["nightly"] = fleetram.flows.nightly(INBOX, "fleet.duckdb").run_id
    get_run_logger().error("the user's own line")


users_own()

from fleetram_flows.schedule import deploy  # noqa: E402
from fleetram_pipeline.commands.state import Request  # noqa: E402

with get_client(sync_client=True) as client:
    parameters = {"inbox": str(INBOX), "warehouse": "fleet.duckdb"}
    for kind in EntrypointType:
        deployment = fleetram.flows.nightly.to_deployment(kind.value, parameters=parameters, entrypoint_type=kind)
        # As a worker does: find the flow by its entry point, and run it.
        flow_run, loaded = load_flow_and_flow_run(client.create_flow_run_from_deployment(deployment.apply()).id)
        seen[kind.value] = [deployment.entrypoint, run_flow(loaded, flow_run, flow_run.parameters).run_id]

    released = fleetram.flows.nightly.to_deployment("old", parameters=parameters, schedule=Cron("0 2 * * *"))
    released.entrypoint = "flows.nightly.nightly"
    old_id = released.apply()
    taken_over = client.read_deployment(deploy(Request(INBOX, Path("fleet.duckdb")), "old", "0 2 * * *", "UTC"))
    seen["taken over"] = [taken_over.id == old_id, taken_over.entrypoint, len(taken_over.schedules)]

    flows = {found.id: found.name for found in client.read_flows()}
    runs = sorted((found for found in client.read_flow_runs() if found.start_time), key=lambda found: found.start_time)
    seen["flows"] = [[flows[found.flow_id], bool(found.parent_task_run_id), found.state.name] for found in runs]

print(json.dumps(seen))
