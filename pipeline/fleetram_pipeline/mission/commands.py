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
from fleetram_schemas.message import Message, korean

Sweeper = Callable[[Sequence[Variant], Effort, Progress], list[SweepRow]]

USUAL_RUNS, MOST_RUNS = 10_000, 10**10
_FEW_LOSSES = 100


def effort_for(count: int | None, seed: int, precision: float | None) -> Effort:
    if count is not None and not 1 <= count <= MOST_RUNS:
        raise FleetramError(
            Message(
                f"--runs is {count:,}. Give a number from 1 to {MOST_RUNS:,}.",
                f"--runs 값이 {count:,}입니다. 1 이상 {MOST_RUNS:,} 이하로 입력하십시오.",
            )
        )
    if not 0 <= seed < 2**64:
        raise FleetramError(
            Message(
                f"--seed is {seed}. Give a whole number from 0 to 2^64 − 1.",
                f"--seed 값이 {seed}입니다. 0 이상 2^64 − 1 이하의 정수를 입력하십시오.",
            )
        )
    if precision is not None and not 0 < precision < 1:
        raise FleetramError(
            Message(
                f"--precision is {precision:g}. Give the interval's width as a share, such as 0.01.",
                f"--precision 값이 {precision:g}입니다. 신뢰구간의 폭을 0.01처럼 비율로 입력하십시오.",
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
                Message(
                    f"The history stops after {len(entries):,} events; the figures count them all",
                    f"사건 이력은 {len(entries):,}건까지만 싣습니다. 결과 수치에는 모든 사건이 반영됩니다",
                )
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
                f"After {effort.runs:,} runs the interval of success is still {sums.width:.2g} wide; raise --runs",
                f"{effort.runs:,}회 반복 후에도 성공률 신뢰구간의 폭이 {sums.width:.2g}입니다. --runs 값을 늘리십시오",
            )
        )
    if 0 < lost < _FEW_LOSSES:
        doubts.append(
            Message(
                f"The system went down in only {lost} of the runs, so the shares of blame are rough, and the intervals "
                "of Ao, Aa and Ai may be too narrow; raise --runs",
                f"체계가 비가동된 반복이 {lost}회뿐이어서 원인별 비중이 부정확하고, "
                "Ao, Aa, Ai의 신뢰구간이 실제보다 좁을 수 있습니다. --runs 값을 늘리십시오",
            )
        )
    if planned:
        doubts.append(
            Message(
                f"Preventive work had a part in {planned / lost:.1%} of the lost missions; "
                "first_hours can move it to a time when the item is not needed",
                f"실패한 임무의 {planned / lost:.1%}에 예방정비가 관여했습니다. "
                "최초시점을 조정하면 품목이 필요 없는 때로 옮길 수 있습니다",
            )
        )
    return doubts


def _doubts_of_other(scenario: Scenario, other: Scenario) -> list[str]:
    doubts: list[str] = [
        Message(f"In the other study: {warning}", f"대안: {korean(warning)}") for warning in other.study.warnings
    ]
    lengths = [mission_hours(each.study) for each in (scenario, other)]
    if not math.isclose(*lengths):
        doubts.append(
            Message(
                f"The missions differ in length: {figure(lengths[0])} h, and {figure(lengths[1])} h in the other",
                f"임무시간이 서로 다릅니다. 기준안은 {figure(lengths[0])}시간, 대안은 {figure(lengths[1])}시간입니다",
            )
        )
    return doubts
