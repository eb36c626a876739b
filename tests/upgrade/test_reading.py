"""Commands that only read work on a warehouse of release 0.1.0, and leave it as it is."""

import openpyxl

import fleetram
from tests.upgrade.released import released


def test_commands_that_only_read_work_before_any_migration(tmp_path):
    fleet = released("everyday", tmp_path)
    before, where = fleet.warehouse.read_bytes(), {"warehouse": fleet.warehouse}
    assert fleet.column("SELECT ship_failures FROM ship_ram ORDER BY ship_id") == [2, 3, 1]
    # Each Ao is that of the release.
    assert "0.8347" in str(fleetram.explain("ALPHA", **where)[0].lines)
    assert fleetram.survey(tmp_path / "survey.xlsx", **where) == 1
    assert openpyxl.load_workbook(tmp_path / "survey.xlsx").active["A2"].value == "999999999"
    page = fleetram.report(tmp_path / "report", **where) / "report.html"
    assert "0.850" in page.read_text(encoding="utf-8")
    assert fleet.warehouse.read_bytes() == before
