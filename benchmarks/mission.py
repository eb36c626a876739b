"""Time the XYZ mission against a plain SimPy model of it, and check that the two agree.

python benchmarks/mission.py
"""

import json
import math
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from measure import Measured, measured

ROOT = Path(__file__).parent.parent
XYZ = ROOT / "data" / "mission-xyz"
RUNS, SIMPY_RUNS = 1_000_000, 30_000


def command(runs: int) -> Measured:
    return measured(sys.executable, "-m", "fleetram", "simulate", XYZ, "--runs", runs, "--json")


def time_commands() -> None:
    """Whole commands, from an empty cache."""
    print(f"One run, compiling first: {command(1)}")
    print(f"One run, from the cache: {command(1)}")
    for runs in (RUNS, 10 * RUNS):
        done = command(runs)
        print(f"{json.loads(done.output)['runs']:,} runs: {done}")


def race() -> None:
    """In this process, after imports and compilation. Ours also replays its runs for Aa, and fills every table."""
    sys.path.insert(0, str(ROOT))
    import fleetram
    from tests.pipeline.mission import simpy_model

    fleetram.simulate(XYZ, runs=1)
    marks = [(time.perf_counter(), time.process_time())]
    theirs = simpy_model.simulate(XYZ, SIMPY_RUNS)
    marks.append((time.perf_counter(), time.process_time()))
    ours = fleetram.simulate(XYZ, runs=RUNS)
    marks.append((time.perf_counter(), time.process_time()))
    for unit, (start, middle, end) in zip(("second", "second of CPU"), zip(*marks, strict=True), strict=True):
        slow, fast = SIMPY_RUNS / (middle - start), RUNS / (end - middle)
        print(f"Runs a {unit}: SimPy {slow:,.0f}, fleetram {fast:,.0f}: {fast / slow:.0f} times")
    for figure, values in theirs.items():
        mean, error = statistics.fmean(values), statistics.stdev(map(float, values)) / math.sqrt(SIMPY_RUNS)
        print(f"{figure}: SimPy {mean:.4f} ± {1.96 * error:.4f}, fleetram {ours[figure]:.4f}")
        if abs(mean - ours[figure]) > 4 * error:
            sys.exit("They disagree.")


if __name__ == "__main__":
    print(f"{os.cpu_count()} cores; load {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory() as cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
        time_commands()
        race()
