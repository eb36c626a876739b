"""However a fleet's records are shaped and whenever they come, its figures are those of the clean records."""

import os
from datetime import date
from random import Random

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.warehouse.connection import plan_lightly_if_small
from fleetram_schemas.settings import Settings
from tests.examples.reshaping import Clerks, clean_files, clean_fleet
from tests.harness import assert_same_results
from tests.pipeline.ingest.exports import empty_warehouse
from tests.pipeline.loading.dock import Dock

SEEDS = int(os.environ.get("RESHAPED_FLEETS", 5))
TABLES = ("ship_ram", "ship_ram_yearly", "equipment_ram")


def figures(folder, nights):
    with empty_warehouse() as db:
        dock = Dock(folder, db)
        for files in nights:
            for name, content in files.items():
                dock.write_file(name, content)
            intake = dock.load()
            assert intake.refusals == []
        assert intake.warnings == []
        assert (
            db.sql("FROM audit.files WHERE rows_rejected OR cells_blanked OR ignored_doubt IS NOT NULL").fetchall()
            == []
        )
        plan_lightly_if_small(db)
        models.prepare(db, Settings(), None, None, date(2025, 6, 1))
        models.build(db, TABLES)
        return {name: db.sql(f"FROM {name} ORDER BY ALL").pl() for name in TABLES}


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_reshaped_fleet_has_the_clean_fleets_figures(tmp_path, seed):
    dice = Random(seed)
    tables = clean_fleet(dice)
    clerks = Clerks(dice, tables)
    print(clerks.shapes)
    clean = figures(tmp_path / "clean", [clean_files(tables)])
    assert clean["ship_ram"]["ship_failures"].min() >= 3
    assert_same_results(figures(tmp_path / "reshaped", clerks.nights), clean)
