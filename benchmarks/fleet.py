"""Time a run beside the floor and beside a pandas script: `make bench`, or `make bench SCALES="1 10 100"`.

Each line is a process of its own, imports included. This one imports little, since a child starts from its peak memory.
"""

import argparse
import csv
import io
import math
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from measure import Measured, measured

HERE = Path(__file__).parent
FLEETRAM = (sys.executable, "-m", "fleetram")
STEPS = ("ingest", "trace", "compute")
_WRITE = """
import pathlib, sys
from fleetram_pipeline.synthetic import write_inbox
write_inbox(pathlib.Path(sys.argv[1]), int(sys.argv[2]))
"""
NIGHTS = {"day": "night with a day new", "whole": "all again, and a day", "changed": "all again, changed"}


def query(warehouse: Path, sql: str) -> list[dict[str, str]]:
    printed = measured(*FLEETRAM, "sql", sql, "--format", "csv", "--warehouse", warehouse).output
    return list(csv.DictReader(io.StringIO(printed)))


def require_same_figures(warehouse: Path, folder: Path) -> None:
    for table, keys, failures in (
        ("ship_ram", ["ship_id"], "ship_failures"),
        ("equipment_ram", ["ship_id", "equipment_id"], "failures"),
    ):
        figures = f"{', '.join(keys)}, {failures} AS failures, mtbf_hours, mttr_hours, ai, ao"
        ours = query(warehouse, f"SELECT {figures} FROM {table} ORDER BY ALL")
        with (folder / f"{table}.csv").open() as file:
            theirs = sorted(csv.DictReader(file), key=lambda row: [row[key] for key in keys])
        for a, b in zip(ours, theirs, strict=True):
            numbers = ((float(a[name] or -1), float(b[name] or -1)) for name in a if name not in keys)
            if not all(math.isclose(x, y, rel_tol=1e-7) for x, y in numbers):
                sys.exit(f"The pandas script disagrees on {table}: {a} and {b}")


def one_round(folder: Path, with_commands: bool) -> Iterator[tuple[str, Measured, str]]:
    """Each case's name, its measures, and its steps."""
    inbox, warehouse, loaded = folder / "inbox", folder / "fleet.duckdb", folder / "loaded.duckdb"

    def run(inbox: Path, start: Path | None, *flags: str) -> tuple[Measured, str]:
        for file in (warehouse, Path(f"{warehouse}.logbook.json")):
            file.unlink(missing_ok=True)
        if start:
            shutil.copy2(start, warehouse)
        result = measured(*FLEETRAM, "run", inbox, "--warehouse", warehouse, *flags)
        [last] = query(warehouse, "FROM audit.runs ORDER BY run_id DESC LIMIT 1")
        seconds = {step: float(last[f"{step}_seconds"] or 0) for step in STEPS}
        seconds["the rest"] = result.seconds - sum(seconds.values())
        return result, ", ".join(f"{step} {spent:.1f}" for step, spent in seconds.items())

    (folder / "floor.duckdb").unlink(missing_ok=True)
    yield "floor", measured(sys.executable, HERE / "floor.py", inbox, folder / "floor.duckdb"), ""
    yield "pandas script", measured(sys.executable, HERE / "analyst.py", inbox, folder / "pandas"), ""
    yield "check", measured(*FLEETRAM, "check", inbox), ""
    yield "first load", *run(inbox, None, "--direct")
    require_same_figures(warehouse, folder / "pandas")
    warehouse.replace(loaded)
    yield "the reports", measured(*FLEETRAM, "report", folder / "reports", "--warehouse", loaded), ""
    yield "the brief alone", measured(*FLEETRAM, "report", folder / "brief", "--brief", "--warehouse", loaded), ""
    yield "night with none new", *run(inbox, loaded, "--direct")
    if with_commands:
        yield "the same in Prefect", *run(inbox, loaded)
        yield "fleetram --help", measured(*FLEETRAM, "--help"), ""
        yield "fleetram sql", measured(*FLEETRAM, "sql", "SELECT ao FROM ship_ram", "--warehouse", warehouse), ""
    for kind, name in NIGHTS.items():
        yield name, *run(folder / kind, loaded, "--direct")


def bench(scale: int, folder: Path, rounds: int) -> None:
    """The cases take turns, so that a slow spell of the machine falls on all of them."""
    measured(sys.executable, "-c", _WRITE, folder / "inbox", scale)
    for kind in NIGHTS:
        measured(sys.executable, HERE / "later_exports.py", kind, folder / "inbox", folder / kind)
    print(f"\n{9 * scale} ships, {sum(file.stat().st_size for file in folder.glob('inbox/*')) / 1e6:,.0f} MB of CSV")
    cases = defaultdict(list)
    for _ in range(rounds):
        for name, result, steps in one_round(folder, with_commands=scale == 1):
            cases[name].append((result, steps))
    medians = {name: sorted(runs, key=lambda run: run[0].seconds)[rounds // 2] for name, runs in cases.items()}
    for name, (result, steps) in medians.items():
        print(f"{name:<22}{result.seconds / medians['floor'][0].seconds:5.2f} x floor  {result}  {steps}", flush=True)
    if scale == 1:
        flow, direct = (medians[name][0].seconds for name in ("the same in Prefect", "night with none new"))
        print(f"Prefect adds {flow - direct:.1f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scales", type=int, nargs="*", default=[1, 10])
    parser.add_argument("--rounds", type=int, default=3, help="give the median of this many; 1 from a scale of 100")
    options = parser.parse_args()
    # An installed program has its bytecode; a checkout may not.
    measured(
        sys.executable,
        "-m",
        "compileall",
        *(HERE.parent / name for name in ("fleetram", "flows", "pipeline", "schemas")),
    )
    for scale in options.scales:
        with tempfile.TemporaryDirectory() as scratch:
            bench(scale, Path(scratch), options.rounds if scale < 100 else 1)
