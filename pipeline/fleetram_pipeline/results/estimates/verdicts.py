"""What the verdicts on a class's sampled jobs say of all its jobs.

A job keeps the stratum of its draw. Parts are rated anew because of the sample, so in today's strata the sampled jobs
would look far better traced than the others are.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from fleetram_pipeline.stats.sampling import EstimatedCount, stratum_total
from fleetram_schemas.check_codes import STRATA, Drawn, unseal

Row = Mapping[str, Any]
Sizes = tuple[float, ...]
_FAILURES = ("ship_failure", "equipment_failure")


@dataclass(frozen=True)
class Corrected:
    counts: dict[str, EstimatedCount]
    """Of each thing that `_counts_as` names."""
    drawn_jobs: int
    verified_jobs: int
    later_jobs: int
    unanswered: int
    """The classes in which some stratum has no answer."""
    rescaled: int
    """Those whose strata are the draw's, though their jobs have changed."""

    def __add__(self, other: "Corrected") -> "Corrected":
        counts = {name: count + other.counts[name] for name, count in self.counts.items()}
        tallies = [getattr(self, field.name) + getattr(other, field.name) for field in fields(self)[1:]]
        return Corrected(counts, *tallies)

    @property
    def reason(self) -> str | None:
        if self.unanswered:
            return "unanswered_stratum"
        return "rescaled" if self.rescaled else None


@dataclass(frozen=True)
class _Answer:
    drawn: Drawn
    counts_as: dict[str, bool]


def _counts_as(outcome: str, traced_stratum: int | None) -> dict[str, bool]:
    traced = traced_stratum == STRATA.index("ship_failure")
    return {
        "ship_failures": outcome == "ship_failure",
        "equipment_failures": outcome in _FAILURES,
        "traced": traced,
        "found": traced and outcome == "ship_failure",
    }


def corrected(frame: Row, sample: Sequence[Row], confidence: float) -> Corrected:
    """`frame` is the class's row of `class_frames`, and `sample` its rows of `sampled_jobs`."""
    drawn = [(unseal(job["check_code"]), job) for job in sample]
    moved = {draw.sizes for draw, job in drawn if job["stratum"] != draw.stratum and job["outcome"] != "ignored"}
    answers = [_Answer(draw, _counts_as(job["answer"], job["stratum"])) for draw, job in drawn if job["answer"]]
    # Draws from the same strata are one sample. Others each give an estimate, which weighs by its answers.
    samples: dict[Sizes, list[_Answer]] = defaultdict(list)
    for answer in answers:
        samples[_sizes(answer.drawn, frame, answer.drawn.sizes in moved)].append(answer)
    samples = samples or {tuple(frame["sizes"]): []}
    unseen = max(sum(sizes) for sizes in (frame["sizes"], *samples)) - len(answers)

    counts = {}
    for name in _counts_as("neither", None):
        total = EstimatedCount(0)
        for sizes, own in samples.items():
            estimate = _total(name, sizes, own, confidence) + _undrawable(name, sizes, frame)
            total += estimate * (len(own) / len(answers) if answers else 1)
        seen = sum(answer.counts_as[name] for answer in answers)
        known = frame["known_equipment_failures" if name == "equipment_failures" else "known_ship_failures"]
        counts[name] = total.within(seen, seen + max(unseen, 0)) + EstimatedCount(known)
    return Corrected(
        counts,
        drawn_jobs=len(sample),
        verified_jobs=len(answers),
        later_jobs=_later_jobs(frame, [answer.drawn for answer in answers]),
        unanswered=all(_lacks_a_stratum(sizes, own) or _new_jobs(sizes, frame) > 0 for sizes, own in samples.items()),
        rescaled=any(answer.drawn.sizes in moved and answer.drawn.work != frame["work"] for answer in answers),
    )


def _sizes(draw: Drawn, frame: Row, rated_anew: bool) -> Sizes:
    """How many of today's jobs each stratum of a draw stands for.

    Jobs come with every run, and go with a narrower window. Today's strata count them exactly, unless they have come
    to mean something else: then the draw's strata grow or shrink with the class's work.
    """
    if frame["work"] != draw.work and not rated_anew:
        return tuple(frame["sizes"])
    return tuple(size * frame["work"] / draw.work for size in draw.sizes)


def _total(name: str, sizes: Sizes, answers: Sequence[_Answer], confidence: float) -> EstimatedCount:
    total = EstimatedCount(0)
    for stratum, size in enumerate(sizes):
        counted = [answer.counts_as[name] for answer in answers if answer.drawn.stratum == stratum]
        if counted:
            total += stratum_total(size, len(counted), sum(counted), confidence)
        else:
            # It keeps its traced count, but for all that the sample shows, any of its jobs may have failed, or none.
            traced = size if _counts_as(STRATA[stratum], stratum)[name] else 0
            total += EstimatedCount(traced, traced, size - traced)
    return total


def _new_jobs(sizes: Sizes, frame: Row) -> float:
    """Work that used only consumables at the draw, and that a new rating has made into jobs."""
    more = sum(frame["sizes"]) - sum(sizes)
    # Strata that were scaled to today's work miss today's jobs by chance too.
    scaled = any(size % 1 for size in sizes)
    return float(more) if more > (3 * sum(sizes) ** 0.5 if scaled else 0) else 0.0


def _undrawable(name: str, sizes: Sizes, frame: Row) -> EstimatedCount:
    """No verdict speaks for the `_new_jobs`. They keep their traced count: what today's strata have gained."""
    jobs = _new_jobs(sizes, frame)
    counted = [stratum for stratum, outcome in enumerate(STRATA) if _counts_as(outcome, stratum)[name]]
    gained = sum(frame["sizes"][stratum] - sizes[stratum] for stratum in counted)
    traced = min(max(gained, 0), jobs)
    return EstimatedCount(traced, traced, jobs - traced)


def _lacks_a_stratum(sizes: Sizes, answers: Sequence[_Answer]) -> bool:
    answered = {answer.drawn.stratum for answer in answers}
    return any(size and stratum not in answered for stratum, size in enumerate(sizes))


def _later_jobs(frame: Row, draws: Sequence[Drawn]) -> int:
    """Those of later days; or more, if older records have been loaded since."""
    if not draws:
        return 0
    last_day, work = max((draw.last_day, draw.work) for draw in draws)
    of_later_days = sum(day > last_day for day in frame["days"])
    added = len(frame["days"]) * (1 - work / frame["work"])
    return int(max(of_later_days, round(added)))
