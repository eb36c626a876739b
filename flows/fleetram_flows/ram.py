"""The main job as a flow, with each step a task."""

import textwrap
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from prefect import flow, task
from prefect.artifacts import create_markdown_artifact
from prefect.cache_policies import NO_CACHE

from fleetram_pipeline.commands.run import Steps, execute
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.summary import RunSummary, as_markdown
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress

_ARTIFACT = "fleetram-summary"


def _as_task(step: Callable[..., Any]) -> Callable[..., Any]:
    # Prefect would copy and hash a task's arguments, and ours hold a connection: so they stay in a closure.
    def call(*arguments: object) -> Any:
        return task(name=step.__name__, cache_policy=NO_CACHE, persist_result=False)(lambda: step(*arguments))()

    return call


def run_tasks(request: Request, progress: Progress) -> RunSummary:
    """Call inside a flow."""
    steps = Steps(**{step.name: _as_task(getattr(Steps(), step.name)) for step in fields(Steps)})
    try:
        summary = execute(request, progress, steps)
    except FleetramError as error:
        create_markdown_artifact(f"The run failed:\n\n{textwrap.indent(str(error), '    ')}", key=_ARTIFACT)
        raise
    create_markdown_artifact(as_markdown(summary), key=_ARTIFACT)
    return summary


def run_flow(request: Request, progress: Progress) -> RunSummary:
    @flow(name="fleetram", persist_result=False)
    def ram() -> RunSummary:
        return run_tasks(request, progress)

    return ram()
