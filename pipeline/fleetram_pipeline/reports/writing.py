"""Write a folder's brief and full report, of the ships and the time that are asked for."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.reports.brief import write_brief
from fleetram_pipeline.reports.fleet import write_full_report
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.folder import Written, replacing
from fleetram_pipeline.view import opened
from fleetram_pipeline.view.comparison import comparing
from fleetram_pipeline.view.periods import asked_for, last_year_of
from fleetram_schemas.message import Message
from fleetram_schemas.settings import MARKING_LETTERS


def write_report(
    warehouse: Path,
    folder: Path,
    lang: str | None = None,
    marking: str | None = None,
    *,
    ships: Sequence[str] = (),
    classes: Sequence[str] = (),
    squadrons: Sequence[str] = (),
    period: str | None = None,
    from_day: date | None = None,
    to_day: date | None = None,
    only_brief: bool = False,
) -> Written:
    """The language and the marking default to the settings of the warehouse's latest run."""
    if marking and len(marking) > MARKING_LETTERS:
        raise FleetramError(
            Message(
                "The marking has {marking} characters. Shorten it to {marking_letters}.",
                marking=len(marking),
                marking_letters=MARKING_LETTERS,
            )
        )
    chosen = [*squadrons, *classes, *ships]
    is_cut = bool(period or from_day or to_day) and not only_brief
    databases = 1 + bool(chosen) + is_cut
    with _within_memory(), opened(warehouse, databases) as whole:
        whole.require_results(warehouse)
        with whole.of_ships(**{"ship": ships, "class": classes, "squadron": squadrons}) as view:
            f = Figures(view, lang, marking)
            asked = asked_for(view.window, period, from_day, to_day) or last_year_of(view.window)
            with comparing(view, asked) as (days, comparison), replacing(folder) as written:
                write_brief(written.staging, f, days, comparison, chosen)
                if not only_brief:
                    write_full_report(written.staging, Figures(days, lang, marking, comparison) if is_cut else f)
    return written


@contextmanager
def _within_memory() -> Iterator[None]:
    try:
        yield
    except (MemoryError, duckdb.OutOfMemoryException) as error:
        raise FleetramError(
            Message(
                "The report ran out of memory, or of room in the system's temporary folder. "
                "Free some, or raise `memory_gb` and run the inbox again."
            )
        ) from error
