"""Each kind of check notices its fault. That a failed one publishes nothing is in test_publishing.py."""

import shutil

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.checks import check_results
from fleetram_pipeline.results.computing import prepare_as_last_run
from fleetram_pipeline.warehouse.connection import connect


@pytest.fixture(scope="module")
def db(tiny, tmp_path_factory):
    with connect(shutil.copy(tiny.warehouse, tmp_path_factory.mktemp("checks") / "copy.duckdb"), False) as db:
        prepare_as_last_run(db)
        models.build(db, ["resolved_consumption"])
        check_results(db)
        yield db


@pytest.mark.parametrize(
    ("damage", "rule"),
    [
        ("INSERT INTO class_ram FROM class_ram", "keys of class_ram"),
        ("INSERT INTO records.ships FROM records.ships", "keys of records.ships"),
        ("UPDATE ship_ram SET ai = -0.1", "ratios of ship_ram"),
        ("UPDATE equipment_ram SET ao = 'nan'", "ratios of equipment_ram"),
        ("DELETE FROM lines WHERE line_id = 'L01'", "one fate"),
        ("UPDATE funnel SET lines_cleaned = lines_received + 1", "funnel narrows"),
        ("UPDATE funnel SET lines_received = lines_received + 1", "funnel adds up"),
        ("UPDATE equipment_ram SET jobs = jobs + 1", "count every job"),
        ("UPDATE ship_ram SET repair_hours = repair_hours + 1", "down hours add up"),
        ("UPDATE audit.files SET rows_read = rows_read + 1", "accounted for"),
    ],
)
def test_a_check_fails(db, damage, rule):
    db.execute(f"BEGIN; {damage}")
    try:
        with pytest.raises(FleetramError, match=rule):
            check_results(db)
    finally:
        db.rollback()
