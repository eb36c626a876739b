"""Each row of the table in data/workbooks/README.md."""

import re
import shutil
from datetime import date

import pytest

from tests.harness import ROOT
from tests.pipeline.ingest.exports import empty_warehouse
from tests.pipeline.loading.dock import Dock

EXAMPLES = ROOT / "data" / "workbooks"
REPAIR_HOURS = {
    "hancell-styles": [2, 4],
    "korean-time-format": [1.5, 4],
    "minutes-format": [2, 4, 5, 6, 7, 1.5],
    "duration-1440h": [1440, 1450],
    "html-xnum": [2.4],
    "backslash-zip": [2, 4],
    "part-name-case": [2, 4],
    "empty-styled-cell": [2, 4],
    "strict-times": [1.5, 30.5],
    "wide-1000": [None],
    "other-types": [2, 4, 6, 6, 6],
}


@pytest.fixture
def loaded(tmp_path):
    with empty_warehouse() as db:

        def load(name):
            dock = Dock(tmp_path, db)
            shutil.copytree(EXAMPLES / name, dock.inbox, dirs_exist_ok=True)
            dock.load()
            return dock

        yield load


def repair_hours(dock):
    return dock.column("SELECT repair_hours FROM records.reported_failures ORDER BY report_id")


@pytest.mark.parametrize("name", REPAIR_HOURS)
def test_repair_hours(loaded, name):
    dock = loaded(name)
    assert (repair_hours(dock), dock.intake.refusals) == (REPAIR_HOURS[name], [])
    assert dock.value("SELECT count(*) FROM audit.rejects") == 0
    assert dock.column("SELECT DISTINCT file FROM audit.files ORDER BY file") == sorted(
        f"{path.name}/{path.stem}.csv" if path.suffix == ".zip" else path.name for path in dock.inbox.iterdir()
    )


def test_elapsed_time_of_ten_years(loaded):
    hours = loaded("duration-90000h").column("SELECT prior_hours FROM records.ships ORDER BY ship_id")
    assert hours == [30_000, 90_000]


@pytest.mark.parametrize(("name", "hours", "rejects"), [("formula-zero", [], 2), ("formula-xls", [4], 1)])
def test_formulas_that_were_never_calculated(loaded, name, hours, rejects):
    dock = loaded(name)
    assert (repair_hours(dock), dock.column("SELECT value FROM audit.rejects")) == (hours, ["#CALC!"] * rejects)
    assert any("open the file in Excel and save it" in warning for warning in dock.intake.warnings)


@pytest.mark.parametrize(("name", "ship"), [("zero-format-id", "051"), ("invisible-id", "ALPHA")])
def test_both_failures_find_their_ship(lazy_fleet, name, ship):
    shutil.copytree(EXAMPLES / name, lazy_fleet.inbox, dirs_exist_ok=True)
    assert lazy_fleet.run().sql("SELECT ship_id, ship_failures, mtbf_hours FROM ship_ram").rows() == [(ship, 2, 150)]


def test_a_hair_before_midnight(loaded):
    assert loaded("midnight").value("SELECT first_day FROM records.operating_hours") == date(2011, 1, 1)


def test_a_file_under_drm(loaded):
    [refusal] = loaded("drm-message").intake.refusals
    assert refusal.startswith("reported_failures_2.xlsx") and "encrypted or under DRM" in refusal


def test_the_readme_names_every_example():
    readme = (EXAMPLES / "README.md").read_text(encoding="utf-8")
    assert {path.name for path in EXAMPLES.iterdir() if path.is_dir()} <= set(re.findall("`([^`]+)`", readme))
