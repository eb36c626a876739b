"""A part of a warehouse has the figures of the whole, in every table."""

import polars as pl
import pytest

from fleetram_pipeline import models, view
from fleetram_schemas.catalog import RESULTS
from tests.harness import assert_same_results

OF_SHIPS = [name for name in models.RESULT_MODELS if "ship_id" in RESULTS[name].names]


def rows_of(seen, ship):
    return {name: seen.frame(f"FROM {name} WHERE ship_id = ?", ship).sort(pl.all()) for name in OF_SHIPS}


@pytest.mark.parametrize(("name", "ship"), [("tiny", "ALPHA"), ("ferries", "MV-BIRCH")])
def test_a_ship_has_the_same_rows_alone_and_in_a_period_of_all_her_days(request, name, ship):
    with view.opened(request.getfixturevalue(name).warehouse) as whole, whole.of_ships(ship=[ship]) as alone:
        expected = rows_of(whole, ship)
        assert expected["equipment_ram"]["units_installed"].max() > 1
        assert_same_results(rows_of(alone, ship), expected)
        with whole.cut(whole.window) as period:
            assert_same_results(rows_of(period, ship), expected)
