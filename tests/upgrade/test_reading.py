"""Commands that only read work on a warehouse of any release, and leave it as it is."""

import openpyxl
import pytest

import fleetram
from tests.upgrade.released import READ_RIGHTLY, contents, released


@pytest.mark.parametrize("name", READ_RIGHTLY)
def test_commands_that_only_read_work_before_any_migration(name, tmp_path):
    fleet = released(name, tmp_path)
    before, where = fleet.warehouse.read_bytes(), {"warehouse": fleet.warehouse}
    stored = contents(fleet.warehouse)
    ships = stored["main.ship_ram"].sort("ship_id")
    assert fleet.column("SELECT ship_failures FROM ship_ram ORDER BY ship_id") == ships["ship_failures"].to_list()
    # Each Ao is that of the release.
    assert f"{ships['ao'][0]:.4f}" in str(fleetram.explain("ALPHA", **where)[0].lines)
    assert fleetram.survey(tmp_path / "survey.xlsx", **where) == 1
    assert openpyxl.load_workbook(tmp_path / "survey.xlsx").active["A2"].value == "999999999"
    page = fleetram.report(tmp_path / "report", **where) / "report.html"
    assert f"{stored['main.fleet_ram']['ao'].item():.3f}" in page.read_text(encoding="utf-8")
    assert fleet.warehouse.read_bytes() == before
