import gc
import os
from unittest.mock import patch

import pytest

from fleetram_schemas import catalog
from tests.harness import Fleet

# Whatever the language of the machine. A test of the Korean asks for it.
os.environ["FLEETRAM_LANG"] = "en"
# A failure that a test provokes is nobody's news.
os.environ.pop("FLEETRAM_NOTIFY", None)
# As the command line does. Each collection would go through all the libraries that any test has imported.
gc.set_threshold(200_000)
_COMMENTS = catalog.column_comments


@pytest.fixture(scope="session", autouse=True)
def _no_comments_on_columns():
    """Writing them is a quarter of a small run. `tiny` has them, as has a run in a process of its own."""
    with patch.object(catalog, "column_comments", lambda _: []):
        yield


@pytest.fixture
def fleet(tmp_path):
    return Fleet(tmp_path)


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """The tiny fleet, run once. Tests only read it."""
    with patch.object(catalog, "column_comments", _COMMENTS):
        return Fleet(tmp_path_factory.mktemp("tiny")).copy_tiny().run()


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The demo fleet, run once, with the truth that it was simulated from. Tests only read it."""
    from fleetram_pipeline.synthetic import write_inbox

    fleet = Fleet(tmp_path_factory.mktemp("demo"))
    fleet.truth = write_inbox(fleet.inbox)
    return fleet.run()
