"""Functions that change a warehouse."""

from collections.abc import Sequence
from contextlib import ExitStack
from datetime import date
from functools import partial
from pathlib import Path

from fleetram.defaults import DEMO, WAREHOUSE
from fleetram_pipeline.commands import revise
from fleetram_pipeline.commands.run import check_request, execute, recording_failure
from fleetram_pipeline.commands.sending import addresses_for
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.summary import RunSummary
from fleetram_pipeline.commands.watch import Watch
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import language
from fleetram_pipeline.messages.progress import Progress, silent
from fleetram_schemas.message import Message


def run(
    inbox: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    config: str | Path | None = None,
    from_day: date | None = None,
    to_day: date | None = None,
    reports: str | Path | None = None,
    lang: str | None = None,
    keep_going: bool = False,
    replace: str | Path | Sequence[str | Path] = (),
    notify: str | Sequence[str] = (),
    direct: bool = False,
    progress: Progress = silent,
) -> RunSummary:
    """Load an inbox and rebuild the results: as a Prefect flow, or with `direct` without Prefect.

    Raises FleetramError, and leaves the warehouse unchanged, if the run is refused or fails.
    `replace` names files of the inbox that are to replace all their earlier rows, however many that drops.
    `notify` has the Apprise addresses to tell of a failure or a recovery; by default, those in FLEETRAM_NOTIFY.
    """
    request = Request(
        Path(inbox),
        Path(warehouse),
        Path(config) if config else None,
        from_day,
        to_day,
        keep_going,
        Path(reports) if reports else None,
        lang and language(lang),
        tuple(map(str, [replace] if isinstance(replace, str | Path) else replace)),
    )
    with recording_failure(request.warehouse):
        addresses = addresses_for(notify)
    night = partial(execute if direct else _as_flow, request, progress)
    return Watch(request, addresses, progress).over(night)


def _as_flow(request: Request, progress: Progress) -> RunSummary:
    from fleetram_flows.server import prefect_server, uses_own_server

    with ExitStack() as stack:
        with recording_failure(request.warehouse):
            try:
                check_request(request)
            except FleetramError:
                # A user's server is watched, so it must see the run fail. Ours is not worth starting for that.
                if uses_own_server():
                    raise
            stack.enter_context(prefect_server(progress))
        from fleetram_flows.ram import run_flow

        return run_flow(request, progress)


def demo(
    folder: str | Path = DEMO,
    *,
    scale: int = 1,
    seed: int = 0,
    lang: str | None = None,
    direct: bool = False,
    progress: Progress = silent,
) -> RunSummary:
    """Write a synthetic fleet to `folder/inbox`, and run it into `folder/fleet.duckdb` and `folder/reports`."""
    from fleetram_pipeline.commands.demo import write_demo

    progress(Message("Simulating a synthetic fleet"))
    inbox, warehouse = Path(folder, "inbox"), Path(folder, WAREHOUSE)
    write_demo(inbox, warehouse, scale, seed)
    request = Request(inbox, warehouse, reports=Path(folder, "reports"), lang=lang and language(lang))
    return execute(request, progress) if direct else _as_flow(request, progress)


def forget(
    file: str | Path | None = None,
    *,
    warehouse: str | Path = WAREHOUSE,
    every_delivery: bool = False,
    delivery: int | None = None,
    progress: Progress = silent,
) -> RunSummary:
    """Withdraw a file's latest delivery, or every one, bring back what it replaced, and rebuild the results.

    `delivery` withdraws the one with that number in `audit.files`, as if it had never come.
    """
    return revise.forget(Path(warehouse), None if file is None else str(file), every_delivery, delivery, progress)


def extract(
    file: str | Path,
    *,
    warehouse: str | Path = WAREHOUSE,
    from_day: date | None = None,
    to_day: date | None = None,
    progress: Progress = silent,
) -> RunSummary:
    """Write a second warehouse with the results for another window. The first is untouched."""
    return revise.extract(Path(warehouse), Path(file), from_day, to_day, progress)
