import shutil

import pytest

from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect
from fleetram_schemas.catalog import KEPT
from tests.harness import Fleet
from tests.pipeline.loading.dock import Dock


@pytest.fixture(scope="session")
def memory():
    with connect(None, read_only=False) as db:
        migrations.create(db)
        yield db


@pytest.fixture
def dock(memory, tmp_path):
    memory.execute(";".join(f"DELETE FROM {table.path}" for table in KEPT))
    return Dock(tmp_path, memory)


@pytest.fixture
def loaded(tiny, tmp_path):
    """A test's own copy of the tiny fleet after its first run."""
    fleet = Fleet(tmp_path).copy_tiny()
    shutil.copy2(tiny.warehouse, fleet.warehouse)
    return fleet
