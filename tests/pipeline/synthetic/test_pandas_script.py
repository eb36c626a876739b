"""The benchmark's pandas script shares no code with the models, and gives the same figures."""

import subprocess
import sys
from pathlib import Path

import polars as pl
from polars.testing import assert_frame_equal

SCRIPT = Path(__file__).parents[3] / "benchmarks" / "analyst.py"


def test_the_demo_fleet_has_the_figures_of_the_pandas_script(demo, tmp_path):
    subprocess.run([sys.executable, SCRIPT, demo.inbox, tmp_path], check=True)
    for table, keys, failures in (
        ("ship_ram", "ship_id", "ship_failures"),
        ("equipment_ram", "ship_id, equipment_id", "failures"),
    ):
        ours = demo.sql(f"SELECT {keys}, {failures} AS failures, mtbf_hours, mttr_hours, ai, ao FROM {table}")
        theirs = pl.read_csv(tmp_path / f"{table}.csv")
        assert_frame_equal(ours, theirs, check_row_order=False, check_dtypes=False, rel_tol=1e-7)
