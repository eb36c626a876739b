"""The page, the workbook and the commands."""

import json
import subprocess
import sys

import openpyxl
import pytest
from typer.testing import CliRunner

import fleetram
from fleetram.cli import app
from fleetram_pipeline.mission import runs
from tests.pipeline.mission.studies import XYZ, one_task, write

FIXED = "item_id,failure_law,scale_hours,repair_law,replace_hours,name\nA,fixed,20,fixed,3,"


def command(*arguments):
    return CliRunner().invoke(app, [*map(str, arguments)])


def sheet(folder, name):
    return list(openpyxl.load_workbook(folder / "mission.xlsx")[name].values)


@pytest.mark.parametrize(
    ("lang", "titles", "hours"),
    [
        (
            "en",
            ["Availability, hour by hour", "The items that lose missions", "Against the other", "Variants"],
            "hours",
        ),
        ("ko", ["시간별 가용도", "임무 실패를 일으키는 품목", "대안 비교", "기준안 대비 변형"], "시간별 가용도"),
    ],
)
def test_the_page_and_the_workbook_show_the_result(tmp_path, lang, titles, hours):
    result = fleetram.simulate(XYZ, compare=XYZ, vary={"stock": [0]}, direct=True, out=tmp_path, lang=lang)
    page = (tmp_path / "mission.html").read_text(encoding="utf-8")
    assert [text for text in (*titles, f"{result['success']:.1%}", ">MS43<", "stock=0") if text not in page] == []
    assert [row[2] for row in sheet(tmp_path, hours)[1:]] == pytest.approx([hour["ao"] for hour in result["hours"]])


def test_the_history_tells_each_event_and_users_text_stays_text(tmp_path):
    study = write(tmp_path / "study", tasks=one_task(30), items=FIXED + "=1+<script>x</script>$x^$")
    fleetram.simulate(study, runs=1, out=tmp_path / "out")
    assert [row[1:] for row in sheet(tmp_path / "out", "history_")[1:]] == [
        (0, "T", "task_starts", None),
        (20, "T", "fails", "A"),
        (20, "T", "found", "A"),
        (20, "T", "system_down", None),
        (20, "T", "replacement_starts", "A"),
        (23, "T", "replaced", "A"),
        (23, "T", "system_up", None),
    ]
    assert "<script>x" not in (tmp_path / "out" / "mission.html").read_text(encoding="utf-8")
    name = openpyxl.load_workbook(tmp_path / "out" / "mission.xlsx")["items"]["B2"]
    assert (name.value[:3], name.data_type) == ("=1+", "s")


def test_a_history_that_is_cut_short_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(runs, "HISTORY_EVENTS", 5)
    result = fleetram.simulate(XYZ, runs=1000, out=tmp_path)
    assert len(result["history"]) == 5
    assert "history stops after 5 events" in result["warnings"][0]


def test_a_mission_that_is_never_lost_has_a_page_too(tmp_path):
    study = write(tmp_path / "study", tasks=one_task(0.5), items=FIXED)
    fleetram.simulate(study, runs=1, vary={"rate": [2]}, direct=True, compare=study, out=tmp_path / "out")
    assert "succeeds in 100.0% of 1 runs" in (tmp_path / "out" / "mission.html").read_text(encoding="utf-8")


def test_a_comparison_bears_the_marking_of_both_studies(tmp_path):
    other = write(tmp_path / "other", tasks=one_task(30), items=FIXED)
    (other / "fleetram.toml").write_text('marking = "RESTRICTED"')
    result = fleetram.simulate(XYZ, runs=1000, compare=other, out=tmp_path / "out")
    assert "RESTRICTED" in (tmp_path / "out" / "mission.html").read_text(encoding="utf-8")
    assert result["warnings"] == ["The missions differ in length: 120 h, and 30 h in the other"]


def test_simulate_prints_what_the_function_returns():
    flags = ["simulate", XYZ, "--runs", 2000, "--seed", 3, "--vary", "stock:MS44=0,2", "--direct", "--compare", XYZ]
    expected = fleetram.simulate(XYZ, runs=2000, seed=3, vary={"stock:MS44": [0, 2]}, direct=True, compare=XYZ)
    assert json.loads(command(*flags, "--json").stdout) == expected
    summary = command(*flags).stdout
    assert f"{expected['success']:.1%}" in summary
    assert "stock:MS44=2" in summary


def test_redundancy_prints_what_the_function_returns():
    flags = ["redundancy", "--mtbf", 1000, "--mttr", 4, "--delay", 42, "--units", 2]
    assert json.loads(command(*flags, "--json").stdout) == fleetram.redundancy(mtbf=1000, mttr=4, delay=42, units=2)
    assert "System Ao: 0.997884\nSystem MTBF without repair: 1,500 h" in command(*flags).stdout
    assert "System Ao: 0.98\n" in command("redundancy", "--unit-ao", 0.9, "--unit-ao", 0.8).stdout
    assert "each unit needs 0.9." in command("redundancy", "--target-ao", 0.99, "--units", 2).stdout


@pytest.mark.parametrize(
    "flags",
    [[], ["--draft", "x"], [XYZ, "--draft", "x", "--ship", "A"], [XYZ, "--ship", "A"], [XYZ, "--vary", "stock"]],
)
def test_a_wrong_call_ends_with_status_2(flags):
    assert command("simulate", *flags).exit_code == 2


def test_nothing_else_pays_for_numba():
    script = """
import sys, fleetram.cli
assert not {"numpy", "polars"} & set(sys.modules)
fleetram.run, fleetram.redundancy(unit_ao=0.9)
import fleetram_pipeline.mission.draft
assert not {"numba", "prefect", "distributed"} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr == ""
