"""A small fleet's run does without what only costs it time."""

import subprocess
import sys

import pytest

from fleetram_pipeline.warehouse.connection import connect, plan_lightly_if_small, value


def test_a_run_does_not_import_what_it_has_no_use_for(fleet):
    fleet.copy_tiny()
    script = "import sys, fleetram; fleetram.run(sys.argv[1], warehouse=sys.argv[2], direct=True); print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script, fleet.inbox, fleet.warehouse], text=True)
    assert not {"pandas", "pyarrow.compute", "pandera", "prefect", "matplotlib"} & set(imported.split())


@pytest.mark.parametrize(("records", "threads"), [(9_999, 1), (10_000, 2)])
def test_only_a_small_warehouse_gives_up_its_threads(records, threads):
    db = connect(None, read_only=False)
    db.execute(f"SET threads = 2; CREATE SCHEMA records; CREATE TABLE records.ships AS FROM range({records})")
    plan_lightly_if_small(db)
    assert value(db, "SELECT current_setting('threads')") == threads
