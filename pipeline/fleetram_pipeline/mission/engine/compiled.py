"""The way into the compiled loop, and its cache."""

import contextlib
import hashlib
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import event

from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.mission.engine import draws
from fleetram_pipeline.mission.engine.loop import play
from fleetram_pipeline.mission.engine.world import RUN, Event, World
from fleetram_schemas.message import Message

NOTICE = Message("Compiling the simulator, which takes some seconds the first time only")


def source_version() -> str:
    sources = "".join(path.read_text(encoding="utf-8") for path in sorted(Path(__file__).parent.glob("*.py")))
    return hashlib.sha256((sources + repr(list(Event))).encode()).hexdigest()


def _entry() -> Any:
    # numba would see a change to this file only, and run stale code after any other. Its key includes a closure.
    version = source_version()

    def play_runs(w: World, seed: np.uint64, runs: np.ndarray) -> None:
        _ = version
        clock = w.clock[0]
        for index in range(len(runs)):
            run = runs[index]
            play(w, draws.mix(seed, np.int64(0)), run.number)  # type: ignore[arg-type]
            run.lost, run.down_hours = clock.lost, clock.down_hours
            run.failures, run.replace_hours = clock.failures, clock.replace_hours

    compiled = numba.njit(nogil=True, _nrt=False, no_cfunc_wrapper=True)(play_runs)  # type: ignore[call-overload]
    # With nowhere to write, every process compiles for itself.
    with contextlib.suppress(RuntimeError):
        compiled.enable_caching()
    return compiled


_play_runs = _entry()


class _Notice(event.Listener):
    def __init__(self, progress: Progress) -> None:
        self.progress = progress

    def on_start(self, event: Any) -> None:
        if event.data["dispatcher"] is _play_runs:
            self.progress(NOTICE)

    def on_end(self, event: Any) -> None:
        """The start is all that a user needs to hear of."""


def prepare(world: World, progress: Progress) -> None:
    """Load the compiled loop, or say so and compile it."""
    with event.install_listener("numba:compile", _Notice(progress)):
        play_runs(world, 0, np.arange(0))


def play_runs(given: World, seed: int, numbers: np.ndarray) -> tuple[World, np.ndarray]:
    """A copy of the world that holds the totals of these runs, and a record of each run."""
    runs = np.zeros(len(numbers), RUN)
    runs["number"] = numbers
    slots = given.slots
    while True:
        world = World(*(array.copy() for array in given._replace(slots=slots)))
        _play_runs(world, np.uint64(seed), runs)
        if not world.clock["overflowed"][0]:
            return world, runs
        # More units were away for repair than there was room for. The same runs again give the same events.
        slots = np.resize(slots, 4 * len(slots))
