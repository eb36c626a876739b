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
from fleetram_pipeline.mission.record import add_record
from fleetram_pipeline.mission.runs import Effort, Sums
from fleetram_pipeline.mission.scenario import Scenario, read_scenario
from fleetram_pipeline.mission.study import mission_hours
from fleetram_pipeline.mission.variants import SweepRow, Variant, doubts_of, try_variant, variant_news, variants
from fleetram_pipeline.studies.answer import Answer
from fleetram_schemas import mission_results as results
from fleetram_schemas.message import Message

Sweeper = Callable[[Sequence[Variant], Effort, Progress], list[SweepRow]]

USUAL_RUNS, MOST_RUNS = 10_000, 10**10
_FEW_LOSSES = 100


def effort_for(count: int | None, seed: int, precision: float | None) -> Effort:
    if count is not None and not 1 <= count <= MOST_RUNS:
        raise FleetramError(
            Message("--runs is {count:,}. Give a number from 1 to {most_runs:,}.", count=count, most_runs=MOST_RUNS)
        )
    if not 0 <= seed < 2**64:
        raise FleetramError(Message("--seed is {seed}. Give a whole number from 0 to 2^64 − 1.", seed=seed))
    if precision is not None and not 0 < precision < 1:
        raise FleetramError(
            Message(
                "--precision is {precision:g}. Give the interval's width as a share, such as 0.01.", precision=precision
            )
        )
    return Effort(count or (MOST_RUNS if precision else USUAL_RUNS), seed, precision)


def sweep_here(all_variants: Sequence[Variant], effort: Effort, progress: Progress) -> list[SweepRow]:
    rows = []
    for number, variant in enumerate(all_variants, 1):
        progress(variant_news(number, len(all_variants), variant.name))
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
) -> Answer:
    scenario, *others = (read_scenario(study) for study in (path, other) if study)
    planned = variants(scenario, vary) if vary else []
    sums = runs.play([each.world for each in (scenario, *others)], effort, progress)
    done = Effort(sums.moments.runs, effort.seed)
    warnings = [*scenario.study.warnings, *_doubts(sums, effort)]
    answer = _answer(scenario, sums, done, warnings)
    warnings += add_record(answer, scenario.study)
    for second in others:
        _compare(answer, second, sums.moments)
        warnings += _doubts_of_other(scenario, second)
    if vary:
        warnings += doubts_of(scenario, vary)
        answer.add(results.SWEEP, pl.DataFrame(sweep(planned, done, progress), infer_schema_length=None))
    if with_history:
        entries = runs.history(scenario.world, done)
        answer.add(results.HISTORY, tables.history(scenario, entries))
        if len(entries) == runs.HISTORY_EVENTS:
            warnings.append(
                Message("The history stops after {entries:,} events; the figures count them all", entries=len(entries))
            )
    return answer


def _answer(scenario: Scenario, sums: Sums, done: Effort, warnings: list[str]) -> Answer:
    study, world = scenario.study, sums.world
    found = {column.name: estimate(sums.moments, column.name) for column in results.FIGURES}
    figures: dict[str, object] = {"runs": done.runs, "seed": done.seed, "mission_hours": mission_hours(study)}
    for name, (value, lower, upper) in found.items():
        figures |= {name: float(value), f"{name}_interval": [float(lower), float(upper)]}
    answer = Answer(study.path.resolve().name, study.settings, figures, warnings)
    rows = [(name, *map(float, values)) for name, values in found.items()]
    answer.add(results.ESTIMATES, pl.DataFrame(rows, results.ESTIMATES.names, orient="row"))
    answer.add(results.ITEMS, tables.items(scenario, world, done.runs))
    answer.add(results.TASKS, tables.tasks(scenario, world, done.runs))
    answer.add(results.HOURS, tables.hours(world, done.runs))
    answer.add(results.DOWNTIME, tables.downtime(world, done.runs))
    answer.add(results.WAITS, tables.waits(scenario, world, done.runs))
    return answer


def _compare(answer: Answer, other: Scenario, moments: Moments) -> None:
    rows = [
        (
            name,
            *(float(estimate(moments, name, study).value) for study in (0, 1)),
            *map(float, difference(moments, name)),
        )
        for name in (column.name for column in results.FIGURES)
    ]
    answer.add(results.COMPARISON, pl.DataFrame(rows, results.COMPARISON.names, orient="row"))
    answer.figures["other"] = other.study.path.resolve().name
    # The page shows both studies, so it bears the markings of both.
    both = answer.settings, other.study.settings
    marking = " / ".join(dict.fromkeys(each.marking for each in both if each.marking))
    answer.settings = both[0].model_copy(update={"synthetic": any(s.synthetic for s in both), "marking": marking})


def _doubts(sums: Sums, effort: Effort) -> list[str]:
    doubts: list[str] = []
    lost, planned = int(sums.world.phases["lost"].sum()), sums.world.clock["preventive_losses"][0]
    if effort.precision and sums.width > effort.precision:
        doubts.append(
            Message(
                "After {runs:,} runs the interval of success is still {width:.2g} wide; raise --runs",
                runs=effort.runs,
                width=sums.width,
            )
        )
    if 0 < lost < _FEW_LOSSES:
        doubts.append(
            Message(
                "The system went down in only {lost} of the runs, so the shares of blame are rough, and the intervals "
                "of Ao, Aa and Ai may be too narrow; raise --runs",
                lost=lost,
            )
        )
    if planned:
        doubts.append(
            Message(
                "Preventive work had a part in {planned:.1%} of the lost missions; "
                "first_hours can move it to a time when the item is not needed",
                planned=planned / lost,
            )
        )
    return doubts


def _doubts_of_other(scenario: Scenario, other: Scenario) -> list[str]:
    doubts: list[str] = [Message("In the other study: {warning}", warning=warning) for warning in other.study.warnings]
    lengths = [mission_hours(each.study) for each in (scenario, other)]
    if not math.isclose(*lengths):
        doubts.append(
            Message(
                "The missions differ in length: {hours} h, and {other_hours} h in the other",
                hours=figure(lengths[0]),
                other_hours=figure(lengths[1]),
            )
        )
    return doubts
