"""Time nights with nothing new on the demo fleet, and watch the file's size: `python benchmarks/nights.py`."""

import argparse
import statistics
import sys
import tempfile
from pathlib import Path

from measure import measured

import fleetram


def timed(*arguments: str | Path) -> tuple[float, float]:
    """A whole command's wall and CPU seconds."""
    run = measured(sys.executable, "-m", "fleetram", *arguments, "--direct")
    return run.seconds, run.cpu_seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nights", type=int, default=30)
    nights = parser.parse_args().nights
    with tempfile.TemporaryDirectory() as folder:
        warehouse = Path(folder, "fleet.duckdb")
        timed("demo", folder)
        sizes, times = [warehouse.stat().st_size / 1e6], []
        for _ in range(nights):
            times.append(timed("run", Path(folder, "inbox"), "--warehouse", warehouse))
            sizes.append(warehouse.stat().st_size / 1e6)
        rebuilt = fleetram.sql("SELECT count(*) FROM audit.runs WHERE rebuilt AND run_id > 1", warehouse=warehouse)
    if rebuilt.item():
        sys.exit(
            f"{rebuilt.item()} nights rebuilt the results, so they were not idle. Was the source edited meanwhile?"
        )
    for name, seconds in zip(("wall", "CPU"), zip(*times, strict=True), strict=True):
        print(f"{name}: median {statistics.median(seconds):.2f} s, from {min(seconds):.2f} to {max(seconds):.2f}")
    print(f"MB after the first load, and after each night: {' '.join(f'{size:.1f}' for size in sizes)}")


if __name__ == "__main__":
    main()
