"""Time the statistics: many fits at once, and what they and the tables for questioning add to a run.

python benchmarks/fits.py [--scale 10]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import numpy as np

from fleetram_pipeline import models
from fleetram_pipeline.results import findings
from fleetram_pipeline.warehouse.connection import connect
from fleetram_schemas.settings import Settings

GROUPS, FAILURES, HOURS = 2000, 20, 10_000.0
QUESTIONING = (
    "unrated_parts",
    "outages",
    "downtime_drivers",
    "stocking_replays",
    "stocking_gains",
    "scheduled_parts",
    "survey_sensitivity",
)
_DEMO = """
import sys, pathlib, fleetram, fleetram_pipeline.synthetic
folder = pathlib.Path(sys.argv[1])
fleetram_pipeline.synthetic.write_inbox(folder / "inbox", int(sys.argv[2]))
fleetram.run(folder / "inbox", warehouse=folder / "fleet.duckdb", direct=True)
"""


@contextmanager
def timed(label: str) -> Iterator[None]:
    wall, cpu = time.perf_counter(), time.process_time()
    yield
    print(f"{label}: {time.perf_counter() - wall:.3f} s, {time.process_time() - cpu:.3f} s of CPU")


def time_demo(scale: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        # The whole run has a process of its own, so that the imports are still to be paid for here.
        subprocess.run([sys.executable, "-c", _DEMO, folder, str(scale)], check=True)
        with connect(Path(folder) / "fleet.duckdb", read_only=False) as db:
            models.prepare(db, Settings(), None, None, date.today())
            models.build(db, (*models.TRACE, *models.SHIPS, *models.DETAILS))
            with timed("Findings, drivers, stocking gains and survey sensitivity"):
                models.build(db, QUESTIONING)
                findings.find(db, 1)
            with timed(f"All statistics for {9 * scale} ships, imports included"):
                from fleetram_pipeline.results.estimates import estimating

                with estimating(db, Settings()):
                    pass
            with timed("The same again, without imports"), estimating(db, Settings()):
                pass


def time_fits() -> None:
    from fleetram_pipeline.stats.histories import Histories
    from fleetram_pipeline.stats.power_law import fit_power_law
    from fleetram_pipeline.stats.trend_tests import laplace

    rng = np.random.default_rng(0)
    system = np.repeat(np.arange(GROUPS), FAILURES)
    age = HOURS * rng.random(len(system)) ** (1 / rng.uniform(0.5, 3, GROUPS)[system])
    with timed(f"{GROUPS:,} groups of {FAILURES} failures, with bounds and Laplace's test"):
        histories = Histories(GROUPS, np.arange(GROUPS), np.zeros(GROUPS), np.full(GROUPS, HOURS), system, age)
        fit = fit_power_law(histories, 0.9)
        laplace(histories)
    assert np.isfinite(fit.beta_upper).all()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=int, default=1, help="the demo fleet has 9 times this many ships")
    time_demo(parser.parse_args().scale)
    time_fits()
