import re
import zipfile

import openpyxl
import pytest

import fleetram
from fleetram_pipeline.reports.brief.words import amount, clipped
from fleetram_pipeline.reports.readiness import telling_levels
from fleetram_schemas.findings import BY_CODE, FINDINGS
from fleetram_schemas.findings.kind import Plainly
from tests.pipeline.reports.conftest import HOSTILE, MARKING
from tests.pipeline.reports.reading import Page
from tests.pipeline.reports.test_less import JANUARY, SHIPS, UNTIMED


def brief(folder):
    return Page(folder, "brief.html")


def table(folder, sheet):
    """The rows under a sheet's opening lines."""
    rows = openpyxl.load_workbook(folder / "brief.xlsx")[sheet].iter_rows(values_only=True)
    headings, *body = [row for row in rows if row[1] is not None]
    return [dict(zip(headings, row, strict=True)) for row in body]


def words(folder):
    book = openpyxl.load_workbook(folder / "brief.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows(values_only=True) for cell in row]
    return " ".join([brief(folder).text, *(cell for cell in cells if isinstance(cell, str))])


def test_the_tiny_fleets_brief_says_what_is_wrong(english):
    page = brief(english)
    # Down 428 of 3,720 hours: 240 planned, 126 waiting, 48 in emergency and 14 in repair.
    for expected in (
        "The ships were available 88.5% of the time. No target has been set.",
        "18 days were lost: planned yard work 56%, waiting for parts 29%, emergency yard work 11%, repairs 3%.",
        "Least available: ALPHA (81.3%), CHARLIE (91.9%).",
        "There is no earlier period to compare with.",
        "A failure stops a ship every 271 hours",
    ):
        assert expected in page.text
    assert page.texts.count("RESTRICTED") == 4
    alpha = table(english, "Ships")[0]
    assert (alpha["Ship"], alpha["Days lost"]) == ("ALPHA", pytest.approx(278 / 24))


def test_the_demos_brief_is_of_its_last_year_and_holds_the_warehouses_figures(demo, demo_report):
    assert "The last 12 months on record: 2011-01-01 to 2011-12-31" in brief(demo_report).text
    years = demo.rows(
        "SELECT 1 - sum(down_hours) / sum(total_hours) AS ao FROM ship_ram_yearly GROUP BY year ORDER BY year"
    )
    expected = [years[-1]["ao"], years[-2]["ao"], demo.value("SELECT ao FROM fleet_ram")]
    assert [row["Available"] for row in table(demo_report, "Periods")] == pytest.approx(expected)
    months = demo.column("SELECT ao FROM fleet_ram_monthly WHERE year >= 2010 ORDER BY month")
    assert [row["Available"] for row in table(demo_report, "Months")] == pytest.approx(months)
    # Each hour of repair or waiting in the year is some equipment's.
    waited = demo.value("SELECT sum(repair_hours + logistics_hours) FROM ship_ram_yearly WHERE year = 2011")
    charged = sum(row["Repairs"] + row["Waiting for parts"] for row in table(demo_report, "Equipment"))
    assert 24 * charged == pytest.approx(waited)


def test_each_chart_is_native_and_carries_the_marking_and_the_synthetic_label(crowded_english):
    with zipfile.ZipFile(crowded_english / "brief.xlsx") as book:
        charts = [book.read(name).decode() for name in book.namelist() if name.startswith("xl/charts/chart")]
    assert len(charts) == 5
    assert all("SECRET" in chart and "Synthetic data" in chart and "do not brief" in chart for chart in charts)
    assert len(table(crowded_english, "Ships")) == 90


@pytest.mark.parametrize("name", ["demo_report", "korean", "crowded_english", "crowded_korean"])
def test_no_code_setting_or_power_of_ten(request, name):
    said = words(request.getfixturevalue(name))
    assert re.findall(r"\w+_\w+|\de[-+]\d|`|fleetram|\.csv|\b(?:None|nan|inf|null)\b", said) == []
    if "korean" in name:
        assert re.findall(r"\b[a-z]+ [a-z]+\b", said) == []


def test_a_grave_finding_heads_both_pages_and_the_brief_alone_is_written(crowded_english):
    page = brief(crowded_english)
    assert page.text.count("do not brief from this") == 2
    assert "A file could not be read, so its records are missing." in page.text
    assert "The records cover only part of 2021 Q4." in page.text
    assert sorted(path.name for path in crowded_english.iterdir()) == ["brief.html", "brief.xlsx"]


def test_every_grave_finding_has_plain_words():
    grave = {finding.code for finding in FINDINGS.values() if finding.severity == "grave"}
    assert [code for code in grave if BY_CODE[code].plainly is Plainly.OTHER] == []
    assert {kind.plainly for kind in BY_CODE.values()} == set(Plainly)


def test_users_text_stays_text(hostile):
    page = brief(hostile)
    assert MARKING in page.texts
    assert not {"script", "img"} & {tag for tag, _ in page.tags}
    book = openpyxl.load_workbook(hostile / "brief.xlsx")
    assert {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row} <= {"s", "n", "d"}
    assert HOSTILE["BRAVO"] in [row["Ship"] for row in table(hostile, "Ships")]


def test_a_ship_is_held_to_her_own_target_and_the_fleet_to_its(fleet, tmp_path):
    fleet.copy_tiny().write(targets="measure,value,ship_id\nao,0.2,\nao,0.9999,ALPHA").run()
    whole = fleetram.report(tmp_path / "all", warehouse=fleet.warehouse, brief=True)
    assert "The target of 20.0% is met." in brief(whole).text
    assert [row["Target"] for row in table(whole, "Ships")] == [0.9999, 0.2, 0.2]
    hers = fleetram.report(tmp_path / "hers", warehouse=fleet.warehouse, brief=True, ships="ALPHA")
    assert "ALPHA was available 81.3% of the time. The target of 99.9% is missed." in brief(hers).text


def test_with_no_ao_there_is_no_percentage(fleet, tmp_path):
    fleet.write(ships=SHIPS, operating_hours=JANUARY, reported_failures=UNTIMED).run()
    said = words(fleetram.report(tmp_path / "out", warehouse=fleet.warehouse, brief=True))
    assert "Availability is unknown" in said
    assert "A failure stops a ship every 250 hours" in said
    assert not re.search(r"\d\.\d%", said)


def test_until_a_part_is_rated_the_brief_has_no_figure(fleet, tmp_path):
    (fleet.copy_tiny().inbox / "parts.csv").unlink()
    folder = fleetram.report(tmp_path / "out", warehouse=fleet.run().warehouse, brief=True)
    assert "Nothing can be said yet" in words(folder)
    assert brief(folder).tables == []
    assert openpyxl.load_workbook(folder / "brief.xlsx").sheetnames == ["Brief"]


@pytest.mark.parametrize(
    ("value", "text"), [(1.9e-05, "< 0.1"), (0, "0"), (2.96, "3"), (12.5, "13"), (3e9, "3,000,000,000")]
)
def test_amounts_are_plain(value, text):
    assert amount(value) == text


def test_a_long_name_keeps_both_its_ends():
    assert clipped("HIS-MAJESTYS-WINDWARD-042", 16) == "HIS-MAJEST…D-042"


@pytest.mark.parametrize(
    ("shares", "shown"),
    [([], []), ([1, 1], [1, 2]), ([0, 0, 0, 0], [1, 2, 3]), ([1] * 50 + [0.9, 0.5, 0.2, 0.1] + [0] * 9, [50, 52, 54])],
)
def test_the_levels_of_readiness_shown_run_from_always_to_hardly_ever(shares, shown):
    levels = [{"ships_up": number, "share": share} for number, share in enumerate(shares, 1)]
    assert [level["ships_up"] for level in telling_levels(levels, 3)] == shown
