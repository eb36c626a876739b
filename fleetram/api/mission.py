"""`simulate` and `redundancy`, as functions."""

from collections.abc import Mapping, Sequence
from functools import partial
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import language
from fleetram_pipeline.messages.progress import Progress, silent, tell_warnings
from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas.message import Message

if TYPE_CHECKING:
    from fleetram_pipeline.mission.commands import Sweeper

Values = float | Sequence[float] | None


def simulate(
    study: str | Path,
    *,
    runs: int | None = None,
    seed: int = 0,
    precision: float | None = None,
    compare: str | Path | None = None,
    vary: Mapping[str, Sequence[float]] | None = None,
    dask: str | None = None,
    direct: bool = False,
    out: str | Path | None = None,
    lang: str | None = None,
    progress: Progress = silent,
) -> StudyResult:
    """The chance that a mission succeeds, its availability, and what loses it.

    `vary`, such as `{"stock:MS43": [0, 1, 2]}`, adds a sweep: a Prefect flow, or with `direct` the same work without.
    """
    from fleetram.api.studies import check_out, conclude
    from fleetram_pipeline.mission import commands

    for read in filter(None, (study, compare)):
        check_out(read, out)
    lang = lang and language(lang)
    effort, sweep = commands.effort_for(runs, seed, precision), _sweeper(bool(vary), dask, direct)
    other = Path(compare) if compare else None
    answer = commands.simulate(Path(study), effort, progress, other, vary, sweep, with_history=bool(out))
    if not out:
        return answer.result()
    from fleetram_pipeline.reports.mission import mission_contents

    return conclude(answer, out, lang, mission_contents)


def _sweeper(wanted: bool, dask: str | None, direct: bool) -> "Sweeper":
    from fleetram_pipeline.mission.commands import sweep_here

    if dask and (direct or not wanted):
        raise FleetramError(
            Message("--dask shares out the variants of a Prefect flow. Give --vary with it, and not --direct.")
        )
    if direct or not wanted:
        return sweep_here
    from fleetram_flows.sweep import check_dask, sweep

    if dask:
        check_dask(dask)
    return partial(sweep, dask=dask)


def simulate_draft(
    folder: str | Path,
    *,
    ship: str,
    warehouse: str | Path = WAREHOUSE,
    all_failures: bool = False,
    lang: str | None = None,
    progress: Progress = silent,
) -> list[Path]:
    """Write a mission study from a ship's equipment, with its fitted rates, repair times and delays.

    Its items fail as her equipment has stopped her. With `all_failures` they are her units, with every failure.
    """
    from fleetram_pipeline.mission.draft import draft

    written, notes = draft(Path(warehouse), Path(folder), ship, lang and language(lang), all_failures)
    tell_warnings(progress, notes)
    return written


def redundancy(
    *,
    unit_ao: Values = None,
    mtbf: Values = None,
    mttr: Values = None,
    delay: Values = None,
    operating_share: float = 1,
    preventive_share: float = 0,
    units: int | None = None,
    required: int = 1,
    target_ao: float | None = None,
    standby: bool = False,
    switch_success: float = 1,
    switch_hours: float = 0,
) -> StudyResult:
    """The Ao and MTBF of `required` units out of `units`, or the Ao that each needs. Unlike units take lists."""
    from fleetram_pipeline.mission.redundancy_command import Arrangement, answer

    question = Arrangement(
        unit_ao=_listed(unit_ao),
        mtbf=_listed(mtbf),
        mttr=_listed(mttr),
        delay=_listed(delay),
        operating_share=operating_share,
        preventive_share=preventive_share,
        units=units,
        required=required,
        target_ao=target_ao,
        standby=standby,
        switch_success=switch_success,
        switch_hours=switch_hours,
    )
    return StudyResult(answer(question))


def _listed(values: Any) -> list[float]:
    return [] if values is None else [float(values)] if isinstance(values, Real) else [*map(float, values)]
