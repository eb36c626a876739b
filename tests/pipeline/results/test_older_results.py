"""A warehouse of format 1 lacks some results until its next run, so its readers compute them in memory."""

from fleetram_pipeline.view import opened
from tests.pipeline.models.cases import Including
from tests.upgrade.released import released

BRAVO = "FROM ship_ram WHERE ship_id = 'BRAVO'"


def test_a_report_gets_the_stored_figures_and_the_new_ones_and_the_file_is_not_touched(tmp_path):
    fleet = released("everyday", tmp_path)
    written, stored = fleet.warehouse.read_bytes(), fleet.one(BRAVO)
    with opened(fleet.warehouse) as whole, whole.of_ships(ship=["BRAVO"]) as view:
        [bravo] = view.rows(BRAVO)
        assert {finding["severity"] is None for finding in whole.findings} == {False}
    assert bravo == Including(**stored)
    assert bravo["mtbf_robust_lower_hours"] <= bravo["mtbf_lower_hours"]
    assert fleet.warehouse.read_bytes() == written
