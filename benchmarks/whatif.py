"""Time `fleetram whatif` on a warehouse, start-up included: `python benchmarks/whatif.py demo/fleet.duckdb`."""

import sys
import tempfile

from measure import measured

import fleetram

REPEATS = 3
YARD_AND_WAIT = ["--max-wait-days", "7", "--yard", "overhaul=0.8", "--yard", "emergency=0.5"]


def most_often(warehouse, flag, query, count):
    names = fleetram.sql(f"{query} GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT {count}", warehouse=warehouse)
    return [part for name in names.to_series() for part in (flag, name)]


def levers(warehouse, parts, equipment):
    failed = "FROM failures WHERE outcome = 'ship_failure'"
    stocked = most_often(warehouse, "--stock", f"SELECT delay_part_id {failed} AND delay_part_id IS NOT NULL", parts)
    return [*stocked, *most_often(warehouse, "--cure", f"SELECT equipment_id {failed}", equipment), *YARD_AND_WAIT]


if __name__ == "__main__":
    [warehouse] = sys.argv[1:]
    few, many = levers(warehouse, 2, 1), levers(warehouse, 100, 20)
    with tempfile.TemporaryDirectory() as folder:
        for flags, output in ((few, ["--json"]), (many, ["--json"]), (few, ["--out", folder])):
            command = [sys.executable, "-m", "fleetram", "whatif", "--warehouse", warehouse, *flags, *output]
            runs = sorted((measured(*command) for _ in range(REPEATS)), key=lambda run: run.cpu_seconds)
            print(f"{len(flags) // 2} levers, {output[0]}: {runs[REPEATS // 2]}")
