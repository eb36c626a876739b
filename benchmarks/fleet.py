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
from collections.abc import Callable
from pathlib import Path

from measure import Measured, measured

HERE = Path(__file__).parent
FLEETRAM = (sys.executable, "-m", "fleetram")
STEPS = ("ingest", "trace", "compute")
_WRITE = "import sys, pathlib, pipeline.synthetic as s; s.write_inbox(pathlib.Path(sys.argv[1]), int(sys.argv[2]))"
# The last full day of the demo's records comes again with new numbers, as a day's exports would.
_ONE_DAY = """
import sys, polars as pl
logs = {"consumption": ("consumed_at", "line_id"), "pms_records": ("performed_at", "pms_id"),
        "work_orders": ("opened_at", "order_id"), "requisitions": ("requested_at", "requisition_id")}
for name, (dated_by, number) in logs.items():
    rows = pl.scan_csv(f"{sys.argv[1]}/{name}.csv", infer_schema=False)
    rows = rows.filter(pl.col(dated_by).str.starts_with("2011-12-15")).with_columns(pl.col(number) + "1")
    rows.sink_csv(f"{sys.argv[1]}/{name}_today.csv")
"""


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


def median(runs: int, once: Callable[[], Measured]) -> Measured:
    return sorted((once() for _ in range(runs)), key=lambda run: run.seconds)[runs // 2]


def bench(scale: int, folder: Path, runs: int) -> None:
    inbox, warehouse, loaded = folder / "inbox", folder / "fleet.duckdb", folder / "loaded.duckdb"
    measured(sys.executable, "-c", _WRITE, inbox, scale)
    print(f"\n{9 * scale} ships, {sum(file.stat().st_size for file in inbox.iterdir()) / 1e6:,.0f} MB of CSV")

    def floor_once() -> Measured:
        (folder / "floor.duckdb").unlink(missing_ok=True)
        return measured(sys.executable, HERE / "floor.py", inbox, folder / "floor.duckdb")

    def run(start: Path | None, *flags: str) -> Measured:
        warehouse.unlink(missing_ok=True)
        if start:
            shutil.copy2(start, warehouse)
        return measured(*FLEETRAM, "run", inbox, "--warehouse", warehouse, *flags)

    def show(label: str, result: Measured, steps: bool = False) -> Measured:
        line = f"{label:<24}{result.seconds / floor.seconds:5.2f} x floor  {result}"
        if steps:
            [last] = query(warehouse, "FROM audit.runs ORDER BY run_id DESC LIMIT 1")
            seconds = {step: float(last[f"{step}_seconds"] or 0) for step in STEPS}
            seconds["start and publish"] = result.seconds - sum(seconds.values())
            line += "  (" + ", ".join(f"{step} {spent:.1f}" for step, spent in seconds.items()) + ")"
        print(line, flush=True)
        return result

    floor = median(runs, floor_once)
    show("floor", floor)
    show("pandas script", median(runs, lambda: measured(sys.executable, HERE / "analyst.py", inbox, folder / "pandas")))
    show("first load", median(runs, lambda: run(None, "--direct")), steps=True)
    require_same_figures(warehouse, folder / "pandas")
    warehouse.replace(loaded)
    idle = show("night with nothing new", median(runs, lambda: run(loaded, "--direct")), steps=True)
    if scale == 1:
        print(f"{'Prefect adds':<24}{median(runs, lambda: run(loaded)).seconds - idle.seconds:.1f} s")
        print(f"{'fleetram --help':<24}{median(5, lambda: measured(*FLEETRAM, '--help'))}")
        asked = (*FLEETRAM, "sql", "SELECT ship_id, ao FROM ship_ram", "--warehouse", warehouse)
        print(f"{'fleetram sql':<24}{median(5, lambda: measured(*asked))}")
    measured(sys.executable, "-c", _ONE_DAY, inbox)
    show("night with a day's rows", median(runs, lambda: run(loaded, "--direct")), steps=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scales", type=int, nargs="*", default=[1, 10])
    parser.add_argument("--runs", type=int, default=3, help="give the median of this many; 1 from a scale of 100")
    options = parser.parse_args()
    for scale in options.scales:
        with tempfile.TemporaryDirectory() as scratch:
            bench(scale, Path(scratch), options.runs if scale < 100 else 1)
