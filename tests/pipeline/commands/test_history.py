"""What the warehouse says of its runs and its files."""

import csv
import json
import re
import shutil
from datetime import date
from importlib import metadata
from pathlib import Path

import duckdb
import pytest

import fleetram
from fleetram_pipeline.commands import run
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import ROOT, TINY, Fleet, assert_same_results
from tests.pipeline.loading.dock import orders

REBUILT = "SELECT rebuilt FROM audit.runs ORDER BY run_id DESC LIMIT 1"


def test_a_run_records_itself_and_each_ships_figures(tiny):
    record = tiny.one("FROM audit.runs")
    files = list(TINY.glob("*.csv"))
    assert (record["command"], record["status"], record["version"]) == ("run", "complete", metadata.version("fleetram"))
    assert record["files_loaded"] == len(files)
    assert record["rows_read"] == sum(len(file.read_bytes().splitlines()) - 1 for file in files)
    assert record["first_day"] == date(2010, 12, 1)
    assert json.loads(record["settings"])["confidence"] == 0.9
    assert None not in [record[name] for name in ("ingest_seconds", "trace_seconds", "compute_seconds", "ao")]
    with (TINY.parent / "expected" / "ship_ram.csv").open(encoding="utf-8") as file:
        expected = {row["ship_id"]: float(row["ao"]) for row in csv.DictReader(file)}
    assert dict(tiny.sql("SELECT ship_id, ao FROM audit.run_figures").rows()) == pytest.approx(expected, abs=1e-4)


def test_a_night_with_nothing_new_keeps_the_results(loaded, tiny):
    assert loaded.run().value(REBUILT) is False
    assert loaded.value("SELECT count(*) FROM audit.run_figures WHERE run_id = 2") == 3
    assert_same_results(loaded.results(), tiny.results())


def test_nights_with_nothing_new_do_not_grow_the_file(loaded):
    # A night's few rows go to fresh blocks, and the next night reuses those that they left.
    sizes = [loaded.run().warehouse.stat().st_size for _ in range(10)]
    assert max(sizes[5:]) <= max(sizes[:5])


@pytest.mark.parametrize("change", ["setting", "window", "code"])
def test_the_same_records_on_other_grounds_are_computed_again(loaded, monkeypatch, change):
    if change == "setting":
        loaded.configure("confidence = 0.8")
    if change == "code":
        monkeypatch.setattr(run, "code_hash", lambda: "another")
    assert loaded.run(last_day=date(2011, 1, 15) if change == "window" else None).value(REBUILT) is True


def test_a_corrected_translation_is_other_code_since_findings_are_stored_in_korean(monkeypatch):
    before, read = run.code_hash.__wrapped__(), Path.read_bytes
    monkeypatch.setattr(Path, "read_bytes", lambda file: b"corrected" if file.suffix == ".mo" else read(file))
    assert run.code_hash.__wrapped__() != before


def test_what_is_wrong_with_files_is_refused_or_found(loaded):
    requisitions = (TINY / "requisitions.csv").read_text(encoding="utf-8").splitlines()
    loaded.write(
        work_orders_a=f"{orders(77)}\nALPHA,W78,nonsense,",
        work_orders_b=orders(77, kind="upk"),
        requisitions="\n".join(requisitions[:-1]),
        menu="dish,price\nrice,3",
        ships_b="ship_id\nDELTA",
        equipment_b="ship_class\nFF",
    )
    before = loaded.warehouse.read_bytes()
    with pytest.raises(FleetramError, match=r"(?s)Refused equipment_b.csv.*Refused ships_b.csv.*--keep-going"):
        loaded.run()
    assert loaded.warehouse.read_bytes() == before
    expected = {
        "conflicting_rows": r"work_orders_a.csv.*2 gave way to work_orders_b.csv",
        "rows_missing": "requisitions.csv .* lacks 1 ",
        "unmatched_file": "menu.csv",
        "refused_file": "equipment_b.csv.*ships_b.csv",
        "rejected_rows": "work_orders_a.csv.*: 1",
    }
    for _ in ("that night", "the next, with nothing new"):
        assert len(loaded.run(keep_going=True).summary.refusals) == 2
        found = dict(
            loaded.sql("SELECT code, string_agg(message ORDER BY message) FROM audit.findings GROUP BY 1").rows()
        )
        assert [code for code, pattern in expected.items() if not re.search(pattern, found.get(code, ""))] == []
    assert loaded.sql("SELECT DISTINCT status, files_refused FROM audit.runs WHERE run_id > 1").rows() == [
        ("partial", 2)
    ]
    for name in ("menu", "ships_b", "equipment_b"):
        (loaded.inbox / f"{name}.csv").unlink()
    loaded.write(work_orders_a=orders(77, 78, kind="upk"), requisitions="\n".join(requisitions)).run()
    assert expected.keys().isdisjoint(loaded.column("SELECT code FROM audit.findings"))


def test_the_manuals_queries_say_what_was_reported_in_march_and_why_it_moved(loaded, tiny):
    with duckdb.connect(loaded.warehouse) as db:
        db.execute("UPDATE audit.runs SET started_at = '2026-03-31 02:00'")
    loaded.write(operating_hours_fix="ship_id,first_day,last_day,hours\nALPHA,2010-12-01,2010-12-31,10").run()
    manual = (ROOT / "docs" / "nightly.md").read_text(encoding="utf-8")
    figures, causes = re.findall(r"```sql\n(.*?)```", manual, re.DOTALL)
    moved = {row["ship_id"]: row["hours_now"] - row["hours_then"] for row in loaded.rows(figures)}
    assert moved == pytest.approx({"ALPHA": -300, "BRAVO": 0, "CHARLIE": 0})
    assert [(row["run_id"], row["files"]) for row in loaded.rows(causes)] == [(1, None), (2, "operating_hours_fix.csv")]


def test_an_extract_has_another_windows_results_and_leaves_the_warehouse_alone(loaded, tmp_path):
    before, other = loaded.warehouse.read_bytes(), Fleet(tmp_path / "other")
    shutil.rmtree(loaded.inbox)
    fleetram.extract(other.warehouse, warehouse=loaded.warehouse, from_day=date(2011, 1, 1), to_day=date(2011, 1, 31))
    assert loaded.warehouse.read_bytes() == before
    alpha = other.one("SELECT total_hours, operating_hours FROM ship_ram WHERE ship_id = 'ALPHA'")
    assert alpha == pytest.approx({"total_hours": 31 * 24, "operating_hours": 310})
    for target in (other.warehouse, loaded.warehouse):
        with pytest.raises(FleetramError, match="already exists"):
            fleetram.extract(target, warehouse=loaded.warehouse)
    with pytest.raises(FleetramError, match="no days"):
        fleetram.extract(tmp_path / "empty.duckdb", warehouse=loaded.warehouse, to_day=date(1999, 1, 1))
    assert not (tmp_path / "empty.duckdb").exists()


def test_corrections_under_new_names_reach_the_figures_or_are_doubted(loaded):
    yard, lines = ((TINY / f"{name}.csv").read_text(encoding="utf-8") for name in ("yard_periods", "consumption"))
    loaded.write(yard_periods=f"{yard}BRAVO,overhaul,2011-01-05,2011-01-20").run()
    (loaded.inbox / "yard_periods.csv").unlink()
    loaded.write(yard_periods_2011=yard, consumption_fixed=lines.replace("L18,BRAVO", "L18,CHARLIE")).run()
    # Without the overhaul BRAVO has lost only her one failure's 30 h, of January's 744.
    assert loaded.value("SELECT ao FROM ship_ram WHERE ship_id = 'BRAVO'") == pytest.approx(1 - 30 / 744)
    doubted = "SELECT message FROM audit.findings WHERE code = 'on_two_ships'"
    assert "1. The first is L18, of BRAVO and of CHARLIE" in loaded.value(doubted)
    fleetram.forget("consumption.csv", warehouse=loaded.warehouse, every_delivery=True)
    assert loaded.sql(doubted).is_empty()
    assert loaded.sql("SELECT ship_failures FROM ship_ram ORDER BY ship_id").rows() == [(3,), (0,), (1,)]
