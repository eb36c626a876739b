import os

import pytest

from tests.harness import Fleet

# Whatever the language of the machine. A test of the Korean asks for it.
os.environ["FLEETRAM_LANG"] = "en"
# A failure that a test provokes is nobody's news.
os.environ.pop("FLEETRAM_NOTIFY", None)


@pytest.fixture
def fleet(tmp_path):
    return Fleet(tmp_path)


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """The tiny fleet, run once. Tests only read it."""
    return Fleet(tmp_path_factory.mktemp("tiny")).copy_tiny().run()


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The demo fleet, run once, with the truth that it was simulated from. Tests only read it."""
    from fleetram_pipeline.synthetic import write_inbox

    fleet = Fleet(tmp_path_factory.mktemp("demo"))
    fleet.truth = write_inbox(fleet.inbox)
    return fleet.run()
