import shutil

import pytest

from tests.harness import TINY, Fleet
from tests.workbench.serving import serving


@pytest.fixture
def client(fleet):
    """On an empty inbox."""
    with serving(fleet) as client:
        yield client


@pytest.fixture(scope="session")
def tiny_with_gaps(once):
    """The tiny fleet, run once, with one of BRAVO's requisitions under another name."""
    requisitions = (TINY / "requisitions.csv").read_text().replace("BRAVO,R2", "BRAVO-2,R2")
    return once("gaps", lambda folder: Fleet(folder).copy_tiny().write(requisitions=requisitions).run())


@pytest.fixture
def ran(tiny_with_gaps, tmp_path):
    """A copy of it that a test may change, with its `client`."""
    shutil.copytree(tiny_with_gaps.inbox.parent, tmp_path, dirs_exist_ok=True)
    fleet = Fleet(tmp_path)
    with serving(fleet) as fleet.client:
        yield fleet
