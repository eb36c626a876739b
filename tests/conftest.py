import gc
import os
import pickle
from unittest.mock import patch

import pytest
from filelock import FileLock

from fleetram_schemas import catalog
from tests.harness import FERRIES, ROOT, Fleet
from tests.lazy import LazyFleet

# Whatever the language of the machine. A test of the Korean asks for it.
os.environ["FLEETRAM_LANG"] = "en"
# A failure that a test provokes is nobody's news.
os.environ.pop("FLEETRAM_NOTIFY", None)
# As the command line does. Each collection would go through all the libraries that any test has imported.
gc.set_threshold(200_000)
_COMMENTS = catalog.column_comments
# The long files, which no worker should begin as the others end. The README's commands fill numba's cache for the rest.
_FIRST = (
    "test_docs.py",
    "flows/test_schedule.py",
    "workbench/",
    "test_tutorials.py",
    "examples/",
    "flows/",
    "upgrade/",
)


def pytest_collection_modifyitems(items):
    def place(item):
        name = item.path.relative_to(ROOT / "tests").as_posix()
        return next((place for place, start in enumerate(_FIRST) if name.startswith(start)), len(_FIRST))

    items.sort(key=place)


@pytest.fixture(scope="session", autouse=True)
def _no_comments_on_columns():
    """Writing them is a quarter of a small run. `tiny` has them, as has a run in a process of its own."""
    with patch.object(catalog, "column_comments", lambda _: []):
        yield


@pytest.fixture
def fleet(tmp_path):
    return Fleet(tmp_path)


@pytest.fixture
def lazy_fleet(tmp_path):
    return LazyFleet(tmp_path)


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """`once(name, make)` is what `make(folder)` returns. One worker calls it, and the others get a copy."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def once(name, make):
        made = shared / f"{name}.pickle"
        with FileLock(shared / f"{name}.lock"):
            if not made.exists():
                made.write_bytes(pickle.dumps(make(tmp_path_factory.mktemp(name))))
        return pickle.loads(made.read_bytes())

    return once


@pytest.fixture(scope="session")
def tiny(once):
    """The tiny fleet, run once. Tests only read it."""
    with patch.object(catalog, "column_comments", _COMMENTS):
        fleet = once("tiny", lambda folder: Fleet(folder).copy_tiny().run())
    with fleet.kept_open():
        yield fleet


@pytest.fixture(scope="session")
def ferries(once):
    """The five ferries, run once. Tests only read them."""
    with once("ferries", lambda folder: Fleet(folder).copy(FERRIES).run()).kept_open() as fleet:
        yield fleet


@pytest.fixture(scope="session")
def demo(once):
    """The demo fleet, run once, with the truth that it was simulated from. Tests only read it."""
    from fleetram_pipeline.synthetic import write_inbox

    def simulate_and_run(folder):
        fleet = Fleet(folder)
        fleet.truth = write_inbox(fleet.inbox)
        return fleet.run()

    with once("demo", simulate_and_run).kept_open() as fleet:
        yield fleet
