"""A sweep as a flow, with each variant a task: on this machine, or on a Dask cluster."""

import asyncio
import importlib.util
import logging
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any
from urllib.parse import urlsplit

from fleetram_flows.guest import as_guest
from fleetram_flows.server import prefect_server, uses_own_server
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress, silent
from fleetram_pipeline.mission.engine.compiled import source_version
from fleetram_pipeline.mission.runs import Effort
from fleetram_pipeline.mission.variants import SweepRow, Variant, try_variant, variant_news
from fleetram_schemas.message import Message

_LOOPBACK = ("127.0.0.1", "::1", "localhost")
_WAIT_SECONDS = 60


def check_dask(address: str) -> None:
    # Dask would try a mistyped address for minutes.
    if not re.fullmatch(r"local|((tcp|tls|wss?)://)?([\w.-]+|\[[\w:.]+\]):\d{1,5}", address):
        raise FleetramError(
            Message(
                "--dask {address!r} is no address. Write it like tcp://HOST:8786, or use --dask local.", address=address
            )
        )
    if not importlib.util.find_spec("prefect_dask"):
        raise FleetramError(Message('--dask needs an optional extra. Install it with: pip install "fleetram[dask]"'))


def sweep(variants: Sequence[Variant], effort: Effort, progress: Progress, dask: str | None = None) -> list[SweepRow]:
    # Workers on this machine inherit the guest's environment.
    with as_guest(), ExitStack() as stack:
        client = stack.enter_context(_cluster(dask, len(variants), progress)) if dask else None
        stack.enter_context(prefect_server(progress))
        rows = _run_flow(variants, effort, progress, client)
        if client:
            client.run(_flush_history, on_error="ignore")
        return rows


async def _flush_history() -> None:
    """On a worker, while the server is still there to take it."""
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker

    await asyncio.to_thread(APILogWorker.drain_all, 20)
    await asyncio.to_thread(EventsWorker.drain_all, 20)


def _run_flow(variants: Sequence[Variant], effort: Effort, progress: Progress, client: Any) -> list[SweepRow]:
    from prefect import flow, task
    from prefect.cache_policies import NO_CACHE
    from prefect.task_runners import ThreadPoolTaskRunner

    # Here, one variant at a time has all the cores. On a cluster, each of Dask's threads has a variant.
    runner: Any = ThreadPoolTaskRunner(max_workers=1)
    if client:
        from prefect_dask import DaskTaskRunner

        runner = DaskTaskRunner(address=client.scheduler.address, client_kwargs={"security": client.security})
    threads = 1 if client else None

    def submit(variant: Variant) -> Any:
        # Prefect would take a task's arguments apart, array by array: so they stay in a closure.
        work = task(name="variant", cache_policy=NO_CACHE, persist_result=False)
        return work(lambda: try_variant(variant, effort, silent, threads)).submit()

    @flow(name="fleetram-sweep", task_runner=runner, persist_result=False)
    def all_variants() -> list[SweepRow]:
        rows = []
        for future in [submit(variant) for variant in variants]:
            rows.append(future.result())
            progress(variant_news(len(rows), len(variants), rows[-1]["variant"]))
        return rows

    return all_variants()


@contextmanager
def _cluster(dask: str, variants: int, progress: Progress) -> Iterator[Any]:
    """A client of a cluster whose workers are fit for the work."""
    from distributed import Client, KilledWorker, LocalCluster

    with ExitStack() as stack:
        cluster: Any = dask
        if dask == "local":
            workers = min(variants, os.cpu_count() or 1)
            progress(Message("Starting Dask on this machine, with workers: {workers}", workers=workers))
            # Without processes and a host, Dask would reach for a public address to learn its own.
            cluster = LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                processes=True,
                host="127.0.0.1",
                dashboard_address=None,
                # Other users of this machine can reach loopback too: so it gets keys of its own.
                security=True,
                silence_logs=logging.CRITICAL,
                env={"PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL": "CRITICAL"},
            )
            stack.enter_context(cluster)
        try:
            client = stack.enter_context(Client(cluster, set_as_default=False))
        except (OSError, ValueError) as error:
            raise FleetramError(
                Message(
                    "No Dask scheduler answers at {dask} ({error}). "
                    "Give its address, as tcp://HOST:8786, or use --dask local.",
                    dask=dask,
                    error=error,
                )
            ) from None
        _check_workers(client)
        try:
            yield client
        except KilledWorker:
            raise FleetramError(
                Message("Dask's workers died under a variant. See their logs, or run without --dask.")
            ) from None


def _check_workers(client: Any) -> None:
    try:
        client.wait_for_workers(1, _WAIT_SECONDS)
    except TimeoutError:
        raise FleetramError(Message("The Dask cluster has no workers. Start some, or use --dask local.")) from None
    try:
        versions = client.run(_version, on_error="return")
    except ImportError:
        versions = {"": None}
    if any(version != _version() for version in versions.values()):
        raise FleetramError(
            Message("Some Dask workers have another release of fleetram, or none. Install this one on them all.")
        )
    if uses_own_server() and any(urlsplit(worker).hostname not in _LOOPBACK for worker in versions):
        raise FleetramError(
            Message(
                "Dask workers on other machines cannot reach a Prefect server that listens only on this one. "
                "Set PREFECT_API_URL to a server that they can reach."
            )
        )


def _version() -> tuple[str, str]:
    """Asking a worker for this also imports Prefect there, in a way that keeps it from reporting home."""
    from importlib import metadata

    with as_guest():
        return metadata.version("fleetram"), source_version()
