"""Simulate a study: alone, against another, or with its variants."""

import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import polars as pl

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.mission import runs, tables
from fleetram_pipeline.mission.estimates import Moments, difference, estimate
from fleetram_pipeline.mission.model import Model, read_model
from fleetram_pipeline.mission.runs import Effort, Sums
from fleetram_pipeline.mission.study import mission_hours
from fleetram_pipeline.mission.variants import SweepRow, Variant, doubts_of, try_variant, variants
from fleetram_pipeline.studies.outcome import Outcome
from fleetram_schemas import mission_results as results

Sweeper = Callable[[Sequence[Variant], Effort, Progress], list[SweepRow]]

USUAL_RUNS, MOST_RUNS = 10_000, 10**10
_FEW_LOSSES = 100


def effort_for(count: int | None, seed: int, precision: float | None) -> Effort:
    if count is not None and not 1 <= count <= MOST_RUNS:
        raise FleetramError(f"--runs is {count:,}. Give a number from 1 to {MOST_RUNS:,}.")
    if not 0 <= seed < 2**64:
        raise FleetramError(f"--seed is {seed}. Give a whole number from 0 to 2^64 − 1.")
    if precision is not None and not 0 < precision < 1:
        raise FleetramError(f"--precision is {precision:g}. Give the interval's width as a share, such as 0.01.")
    return Effort(count or (MOST_RUNS if precision else USUAL_RUNS), seed, precision)


def sweep_here(all_variants: Sequence[Variant], effort: Effort, progress: Progress) -> list[SweepRow]:
    rows = []
    for number, variant in enumerate(all_variants, 1):
        progress(f"Variant {number:,} of {len(all_variants):,}: {variant.name}")
        rows.append(try_variant(variant, effort, progress))
    return rows


def simulate(
    path: Path,
    effort: Effort,
    progress: Progress,
    other: Path | None = None,
    vary: Mapping[str, Sequence[float]] | None = None,
    sweep: Sweeper = sweep_here,
    with_history: bool = False,
) -> Outcome:
    model, *others = (read_model(study) for study in (path, other) if study)
    planned = variants(model, vary) if vary else []
    sums = runs.play([each.world for each in (model, *others)], effort, progress)
    done = Effort(sums.moments.runs, effort.seed)
    warnings = [*model.study.warnings, *_doubts(sums, effort)]
    outcome = _outcome(model, sums, done, warnings)
    for second in others:
        _compare(outcome, second, sums.moments)
        warnings += _doubts_of_other(model, second)
    if vary:
        warnings += doubts_of(model, vary)
        outcome.add(results.SWEEP, pl.DataFrame(sweep(planned, done, progress), infer_schema_length=None))
    if with_history:
        entries = runs.history(model.world, done)
        outcome.add(results.HISTORY, tables.history(model, entries))
        if len(entries) == runs.HISTORY_EVENTS:
            warnings.append(f"The history stops after {len(entries):,} events; the figures count them all")
    return outcome


def _outcome(model: Model, sums: Sums, done: Effort, warnings: list[str]) -> Outcome:
    study, world = model.study, sums.world
    found = {column.name: estimate(sums.moments, column.name) for column in results.FIGURES}
    figures: dict[str, object] = {"runs": done.runs, "seed": done.seed, "mission_hours": mission_hours(study)}
    for name, (value, lower, upper) in found.items():
        figures |= {name: float(value), f"{name}_interval": [float(lower), float(upper)]}
    outcome = Outcome(study.path.resolve().name, study.settings, figures, warnings)
    rows = [(name, *map(float, values)) for name, values in found.items()]
    outcome.add(results.ESTIMATES, pl.DataFrame(rows, results.ESTIMATES.names, orient="row"))
    outcome.add(results.ITEMS, tables.items(model, world, done.runs))
    outcome.add(results.TASKS, tables.tasks(model, world, done.runs))
    outcome.add(results.HOURS, tables.hours(world, done.runs))
    outcome.add(results.DOWNTIME, tables.downtime(world, done.runs))
    outcome.add(results.WAITS, tables.waits(model, world, done.runs))
    return outcome


def _compare(outcome: Outcome, other: Model, moments: Moments) -> None:
    rows = [
        (
            name,
            *(float(estimate(moments, name, study).value) for study in (0, 1)),
            *map(float, difference(moments, name)),
        )
        for name in (column.name for column in results.FIGURES)
    ]
    outcome.add(results.COMPARISON, pl.DataFrame(rows, results.COMPARISON.names, orient="row"))
    outcome.figures["other"] = other.study.path.resolve().name
    # The page shows both studies, so it bears the markings of both.
    both = outcome.settings, other.study.settings
    marking = " / ".join(dict.fromkeys(each.marking for each in both if each.marking))
    outcome.settings = both[0].model_copy(update={"synthetic": any(s.synthetic for s in both), "marking": marking})


def _doubts(sums: Sums, effort: Effort) -> list[str]:
    doubts = []
    lost, planned = int(sums.world.phases["lost"].sum()), sums.world.clock["preventive_losses"][0]
    if effort.precision and sums.width > effort.precision:
        doubts.append(
            f"After {effort.runs:,} runs the interval of success is still {sums.width:.2g} wide; raise --runs"
        )
    if 0 < lost < _FEW_LOSSES:
        doubts.append(
            f"The system went down in only {lost} of the runs, so the shares of blame are rough, and the intervals "
            "of Ao, Aa and Ai may be too narrow; raise --runs"
        )
    if planned:
        doubts.append(
            f"Preventive work had a part in {planned / lost:.1%} of the lost missions; "
            "first_hours can move it to a time when the item is not needed"
        )
    return doubts


def _doubts_of_other(model: Model, other: Model) -> list[str]:
    doubts = [f"In the other study: {warning}" for warning in other.study.warnings]
    lengths = [mission_hours(each.study) for each in (model, other)]
    if not math.isclose(*lengths):
        doubts.append(f"The missions differ in length: {figure(lengths[0])} h, and {figure(lengths[1])} h in the other")
    return doubts
