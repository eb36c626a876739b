import shutil

import duckdb
import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import command
from tests.pipeline.reports.reading import Page, all_text, sheet_rows, workbook


def test_one_ships_report_holds_nothing_of_the_others(fleet, tmp_path):
    fleet.copy_tiny()
    fleet.write_file("alpha/yard_periods.csv", "ship_id,kind,entered_at,left_at\nALPHA,rav,2011-01-28,2011-01-29")
    fleet.run()
    folder = fleetram.report(tmp_path / "out", warehouse=fleet.warehouse, ships=["BRAVO"])
    text = all_text(folder)
    assert "BRAVO" in text
    # Her sister, another class, a ship that only a finding names, and a part that only her sister used.
    assert [name for name in ("ALPHA", "alpha/", "CHARLIE", "DELTA", "Magnetron") if name in text] == []

    book = workbook(folder)
    [own] = sheet_rows(book["ship_ram"])
    assert own == pytest.approx(fleet.one("FROM ship_ram WHERE ship_id = 'BRAVO'"))
    # Pooled with her sister's, the figures would give the sister's away by subtraction.
    for name in ("fleet_ram", "class_ram", "class_trends"):
        assert [row["operating_hours"] for row in sheet_rows(book[name])] == [186], name
    assert sum(row["failures"] for row in sheet_rows(book["class_equipment_ram"])) == own["equipment_failures"]
    assert [row["mean_hours"] for row in sheet_rows(book["lead_times"]) if row["echelon"] == "ship"] == [96]
    assert "Findings about the whole fleet's records (1) are in the full report only." in Page(folder).text


def test_a_class_from_the_command_line(tiny, tmp_path):
    done = command("report", tmp_path, "--warehouse", tiny.warehouse, "--class", "FF", "--lang", "ko")
    assert done.returncode == 0, done.stderr
    assert "CHARLIE" not in all_text(tmp_path)
    assert [row["함명"] for row in Page(tmp_path).table("운용 현황").rows] == ["ALPHA", "BRAVO"]


@pytest.mark.parametrize("choice", [{"ships": ["ALPA"]}, {"ship_classes": ["ZZ"]}])
def test_an_unknown_name_is_refused_and_nothing_is_written(tiny, tmp_path, choice):
    with pytest.raises(FleetramError, match="with results"):
        fleetram.report(tmp_path, warehouse=tiny.warehouse, **choice)
    assert list(tmp_path.iterdir()) == []


def test_results_from_before_an_upgrade_ask_for_a_run(tiny, tmp_path):
    old = shutil.copy(tiny.warehouse, tmp_path / "old.duckdb")
    with duckdb.connect(old) as db:
        db.execute("ALTER TABLE class_trends DROP COLUMN fit_p")
    with pytest.raises(FleetramError, match="Run its inbox again"):
        fleetram.report(tmp_path / "out", warehouse=old)
