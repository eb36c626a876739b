"""Where the work stands, and so what to do next. Every page says it."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from typing import Any

from fleetram.workbench.bench import Bench
from fleetram_pipeline.ingest.inbox import find_sources
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.studies.wording import banners
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import reading, rows, sql_file, value
from fleetram_pipeline.warehouse.failed_runs import failed_runs
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings


@dataclass(frozen=True)
class Step:
    screen: str
    advice: Message
    label: Message | None = None
    """Of its button, if it leads to a tab of a screen."""


DROP = Step("files", Message("Drop your exports in."))
MEND = Step("files", Message("Some files are not read. Open each, and say how."))
WATCH = Step("run", Message("Wait for the run to end."))
FIRST_RUN = Step("run", Message("Run the files, to get the first figures."))
RUN = Step("run", Message("The inbox has changed since the figures were made. Run again."))
FAILED = Step("files", Message("The last run failed. Mend what it names, then run again."))
RETRY = Step("run", Message("No file is refused now. Run again."))
UPGRADE = Step("run", Message("The figures are from an earlier version. Run again."))
NAMES = Step("names", Message("Some names fail to join. Confirm what they mean."))
PHRASES = Step(
    "names/phrases", Message("Some wording would change the figures. Accept or decline it."), Message("Phrases")
)
LEVELS = Step(
    "files", Message("Nothing says which failures stopped a ship. Give them a level, or give the assets an impact.")
)
RATE = Step("survey", Message("Rate the parts: failures are traced from their ratings."))
GRAVE = Step("figures", Message("Mend the grave findings before you brief."))
BRIEF = Step("reports", Message("Question the figures, then download the brief."))


@dataclass(frozen=True)
class Standing:
    step: Step
    run: dict[str, Any] = field(default_factory=dict)
    """The latest run of the inbox, if there are figures that this version can show."""
    is_stale: bool = False
    marking: str | None = None
    banners: list[Message] = field(default_factory=list)
    fault: Message | None = None
    """Why the inbox or the warehouse cannot be read."""


def standing_of(bench: Bench) -> Standing:
    try:
        return _with_warehouse(bench) if bench.warehouse.is_file() else Standing(_before_figures(bench, FIRST_RUN))
    except FleetramError as error:
        return Standing(FIRST_RUN, fault=error.message)


def _before_figures(bench: Bench, step: Step) -> Step:
    if bench.runner.is_busy:
        return WATCH
    if not find_sources(bench.inbox):
        return DROP
    return FAILED if step is FIRST_RUN and _would_fail_again(bench, datetime.min) else step


def _would_fail_again(bench: Bench, last_published: datetime) -> bool:
    """Whether the last run failed, on the inbox as it still is."""
    failures = failed_runs(bench.warehouse)
    # A run that went on past a refused file is among them too.
    if not failures or failures[-1].started_at <= last_published:
        return False
    # The time of a failure is cut to the second.
    return not bench.has_changed_since(failures[-1].started_at.replace(microsecond=999_999))


@lru_cache(maxsize=1)
def _last_run(warehouse: Path, stamp: tuple[int, ...]) -> tuple[Settings, list[dict[str, Any]], dict[str, Any] | None]:
    """Its settings, its row if there is one, and what it asks of the user: None in an earlier format.

    Every page needs them, and they change only with the file's `stamp`.
    """
    with reading(warehouse) as db:
        settings = last_settings(db)
        if value(db, "SELECT version FROM audit.format") < migrations.current_format():
            return settings, [], None
        runs = rows(db, "FROM audit.runs WHERE command = 'run' ORDER BY run_id DESC LIMIT 1")
        return settings, runs, rows(db, sql_file(__package__, "wants"))[0]


def _with_warehouse(bench: Bench) -> Standing:
    settings, runs, wants = _last_run(bench.warehouse, bench.warehouse_stamp())
    if wants is None:
        return Standing(_before_figures(bench, UPGRADE), marking=settings.marking)
    if not runs:
        return Standing(_before_figures(bench, FIRST_RUN), marking=settings.marking)
    is_stale = bench.has_changed_since(runs[0]["started_at"])
    steps = (
        (WATCH, bench.runner.is_busy),
        (FAILED, _would_fail_again(bench, runs[0]["started_at"])),
        (RUN, is_stale),
        (MEND, runs[0]["files_refused"]),
        (NAMES, wants["names"]),
        (RATE, wants["ratings"]),
        (GRAVE, wants["mending"]),
        (LEVELS, wants["levels"]),
        (PHRASES, wants["phrases"]),
    )
    step = next((step for step, is_due in steps if is_due), BRIEF)
    return Standing(step, runs[0], is_stale, settings.marking, banners(settings.synthetic, settings.clock))
