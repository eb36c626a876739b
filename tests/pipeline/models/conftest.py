"""The one run that a module's ``@records`` tests share."""

import pytest

from tests.harness import Fleet
from tests.pipeline.models.cases import Including, Ship, write_ships


def _ship_ids(module) -> dict:
    tests = [test for name, test in vars(module).items() if name.startswith("test_") and hasattr(test, "records")]
    return {test: f"S{number:02}" for number, test in enumerate(tests, 1)}


@pytest.fixture(scope="module")
def shared_fleet(request, tmp_path_factory):
    """Every ship that the module's tests declare, and those of its ``OTHER_SHIPS``, after one run."""
    ships = {ship_id: test.records for test, ship_id in _ship_ids(request.module).items()}
    ships |= getattr(request.module, "OTHER_SHIPS", {})
    fleet = write_ships(Fleet(tmp_path_factory.mktemp("cases")), **ships).run()
    assert fleet.rows("SELECT * FROM audit.rejects") == []
    with fleet.kept_open():
        yield fleet


@pytest.fixture
def ship(request, shared_fleet) -> Ship:
    return Ship(shared_fleet, _ship_ids(request.module)[request.function])


def pytest_assertrepr_compare(op, left, right):
    if op == "==" and isinstance(left, dict) and isinstance(right, Including):
        return ["the row differs:", *right.differences(left)]
    return None
