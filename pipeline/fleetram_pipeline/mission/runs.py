"""Play many runs on all cores. They go in batches that are added up in order, so memory stays flat and no result
depends on the number of threads."""

import time
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass

import numba
import numpy as np

from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.mission.engine.compiled import play_runs, prepare
from fleetram_pipeline.mission.engine.world import ENTRY, TOTALS, World
from fleetram_pipeline.mission.estimates import Moments, estimate
from fleetram_pipeline.mission.scenario import with_ideal_support, with_instant_preventive
from fleetram_schemas.message import Message

_BATCH_RUNS, _BATCH_WORK = 5000, 50_000_000
_SECONDS_BETWEEN_NEWS = 10
HISTORY_RUNS, HISTORY_EVENTS = 20, 100_000


@dataclass(frozen=True)
class Effort:
    runs: int
    """The most, if there is a `precision`."""
    seed: int
    precision: float | None = None


@dataclass(frozen=True)
class Sums:
    moments: Moments
    world: World
    """The first study's, with the totals of all runs."""

    def __add__(self, other: "Sums") -> "Sums":
        world = World(*(array.copy() for array in self.world))
        for array, fields in TOTALS.items():
            for field in fields.split():
                getattr(world, array)[field] += getattr(other.world, array)[field]
        return Sums(self.moments + other.moments, world)

    @property
    def width(self) -> float:
        success = estimate(self.moments, "success")
        return success.upper - success.lower


def play(worlds: Sequence[World], effort: Effort, progress: Progress, threads: int | None = None) -> Sums:
    """Every study meets the same luck in the same run."""
    prepare(worlds[0], progress)
    told_at = time.monotonic()
    with closing(_batches(worlds, effort, threads or numba.config.NUMBA_NUM_THREADS)) as batches:  # type: ignore[attr-defined]
        sums = next(batches)
        for batch in batches:
            if effort.precision and sums.width <= effort.precision:
                break
            sums += batch
            if time.monotonic() - told_at > _SECONDS_BETWEEN_NEWS:
                told_at = time.monotonic()
                progress(
                    Message(
                        "{runs:,} runs so far; the interval of success is {width:.2g} wide",
                        runs=sums.moments.runs,
                        width=sums.width,
                    )
                )
    return sums


def history(world: World, effort: Effort) -> np.ndarray:
    """The events of the first runs, as far as there is room."""
    numbers = np.arange(min(effort.runs, HISTORY_RUNS))
    played, _ = play_runs(world._replace(history=np.zeros(HISTORY_EVENTS, ENTRY)), effort.seed, numbers)
    return played.history[: played.clock["entries"][0]]


def _batches(worlds: Sequence[World], effort: Effort, threads: int) -> Generator[Sums, None, None]:
    size = min(map(_batch_runs, worlds))
    pool = ThreadPoolExecutor(threads)
    ahead: deque[Future[Sums]] = deque()
    try:
        for first in range(0, effort.runs, size):
            ahead.append(pool.submit(_batch, worlds, effort.seed, np.arange(first, min(first + size, effort.runs))))
            if len(ahead) > 2 * threads:
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _batch_runs(world: World) -> int:
    """Fewer for a long or large study, so that all cores get work and Ctrl-C is soon obeyed."""
    items, hours = world.items, world.clock["end_hours"][0]
    periods = np.concatenate([items["scale"], items["every_hours"][items["every_hours"] > 0]])
    events = len(world.phases) + 5 * (hours / periods).sum()
    return int(np.clip(_BATCH_WORK / (events * (len(world.slots) + len(world.links))), 1, _BATCH_RUNS))


def _batch(worlds: Sequence[World], seed: int, numbers: np.ndarray) -> Sums:
    played, results = zip(*(_results(world, seed, numbers) for world in worlds), strict=True)
    return Sums(Moments.of(np.concatenate(results)), played[0])


def _results(world: World, seed: int, numbers: np.ndarray) -> tuple[World, np.ndarray]:
    """The totals, and a row for each of `MEASURES`."""
    played, runs = play_runs(world, seed, numbers)
    # Support can only have mattered in a run that found a failure.
    ideal, failed = with_ideal_support(world), runs["failures"] > 0
    achieved = inherent = runs["down_hours"].copy()
    achieved[failed] = play_runs(ideal, seed, numbers[failed])[1]["down_hours"]
    if world.items["duration_hours"].any():
        inherent = play_runs(with_instant_preventive(ideal), seed, numbers)[1]["down_hours"]
    shares = np.array([runs["down_hours"], achieved, inherent]) / world.clock["end_hours"][0]
    return played, np.array([runs["lost"], *shares, runs["failures"], runs["replace_hours"]])
