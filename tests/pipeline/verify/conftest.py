import shutil

import pytest

from tests.harness import Fleet
from tests.pipeline.verify.fleets import load, true_jobs


@pytest.fixture(scope="session")
def jobs():
    return true_jobs(1500)


@pytest.fixture(scope="session")
def traced(once, jobs):
    """Run once, with no sample. Tests only read it."""
    with once("traced", lambda folder: load(Fleet(folder), jobs)).kept_open() as fleet:
        yield fleet


@pytest.fixture
def own(traced, tmp_path):
    """A test's own copy of it."""
    shutil.copytree(traced.inbox, tmp_path / "inbox")
    fleet = Fleet(tmp_path)
    shutil.copy2(traced.warehouse, fleet.warehouse)
    return fleet
