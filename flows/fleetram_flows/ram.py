"""The main job as a flow, with each step a task."""

import textwrap
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from typing import Any

from prefect import flow, task
from prefect.artifacts import create_markdown_artifact
from prefect.cache_policies import NO_CACHE

from fleetram_pipeline.commands.run import Steps, execute
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.summary import RunSummary, as_markdown
from fleetram_pipeline.messages.languages import spoken
from fleetram_pipeline.messages.progress import Progress
from fleetram_schemas.message import Message

ARTIFACT = "fleetram-summary"


def _as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    # Prefect would copy and hash a task's arguments, and ours hold a connection: so they stay in a closure.
    def call(*arguments: object) -> Any:
        return task(name=step.__name__, cache_policy=NO_CACHE, persist_result=False)(lambda: step(*arguments))()

    return call


def run_tasks(request: Request, progress: Progress) -> RunSummary:
    """Call inside a flow. However it ends, the artifact says so."""
    steps = Steps(**{step.name: _as_task(getattr(Steps(), step.name)) for step in fields(Steps)})
    try:
        summary = execute(request, progress, steps)
    except BaseException as error:
        # The server may be what has failed.
        with suppress(Exception):
            create_markdown_artifact(failure_page(error), key=ARTIFACT)
        raise
    create_markdown_artifact(as_markdown(summary), key=ARTIFACT)
    return summary


def failure_page(cause: object) -> str:
    heading = spoken(Message("The run failed:"))
    return f"{heading}\n\n{textwrap.indent(spoken(cause) or type(cause).__name__, '    ')}"


def run_flow(request: Request, progress: Progress) -> RunSummary:
    """Inside another flow, this is a subflow."""

    @flow(name="fleetram", persist_result=False)
    def ram() -> RunSummary:
        return run_tasks(request, progress)

    return ram()
