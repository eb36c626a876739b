"""The full report's place for each of the commander's questions."""

from datetime import date

import pytest

import fleetram
from tests.pipeline.reports.reading import Page, is_rounded, workbook

OVERRIDES = "ship_id,source,job_id,equipment_id,outcome,reason\nALPHA,non_pms,J2,RADAR,ignored,A drill"


@pytest.fixture(scope="module")
def page(demo_report):
    return Page(demo_report)


@pytest.mark.parametrize(
    ("title", "keys", "heading", "query"),
    [
        ("Squadron against squadron", ["Squadron"], "Ao", "SELECT squadron, ao FROM squadron_ram"),
        ("Ao by month", ["Name"], "2011-03", "SELECT ship_id, ao FROM ship_ram_monthly WHERE month = '2011-03-01'"),
        (
            "How often so many ships were up",
            ["Name", "At least"],
            "Share",
            "SELECT scope_id, ships_up, share FROM readiness WHERE scope <> 'fleet'",
        ),
        (
            "Lead ships against follow ships",
            ["Class", "Role"],
            "MTBF (h)",
            "SELECT ship_class, role, mtbf_hours FROM lead_follow_ram",
        ),
        (
            "What each ship cost, by year",
            ["Ship", "Year"],
            "Priced share",
            "SELECT ship_id, year, priced_share FROM ship_costs",
        ),
        (
            "The work that each ship takes",
            ["Ship"],
            "Parts aboard share",
            "SELECT ship_id, parts_aboard_share FROM ship_maintenance",
        ),
    ],
)
def test_the_new_tables_hold_the_warehouses_figures(demo, page, title, keys, heading, query):
    printed = {tuple(row[key] for key in keys): row[heading] for row in page.table(title).rows}
    stored = demo.sql(query).rows()
    assert stored
    for *key, value in stored:
        assert is_rounded(printed[tuple(map(str, key))], value), key


def test_the_demo_shows_every_other_answer(demo, page):
    verdicts = [row["Verdict"] for row in page.table("Against targets").rows]
    assert sorted(verdicts) == demo.column("SELECT verdict FROM target_results ORDER BY 1")
    clear = demo.value("SELECT count(*) FROM maintenance_effects WHERE verdict LIKE '%failures'")
    assert len(page.table("Planned tasks followed by fewer failures, or more").rows) == clear
    assert "proves no cause" in page.section("Support")
    assert f"Total cost ({demo.value('SELECT min(currency) FROM ship_costs')})" in page.text
    for title in ("Systems: each with all the equipment below it", "Requisitions of the latest months"):
        assert page.table(title).rows


def test_shares_are_percentages_and_each_mtbf_of_an_equipment_says_its_units_and_clock(english):
    page = Page(english)
    assert all(row["F1 share"].endswith(("%", "–")) for row in page.table("Failures").rows)
    sheet = workbook(english)["readiness"]
    assert sheet.cell(2, sheet.max_column).number_format == "0.0%"
    card = page.section("Diesel engine (DE) · class FF")
    for label in ("MTBF, one unit, running h", "MTBF, one unit, ship h", "MTBF to use, all units, ship h"):
        assert label in card


def test_a_change_outlasts_a_rerun_is_not_taken_across_windows_and_overrides_are_counted(loaded, tmp_path):
    fleet = loaded.write(overrides=OVERRIDES).run().run()
    page = Page(fleetram.report(tmp_path / "rerun", warehouse=fleet.warehouse))
    assert "Ships that differ from run 1 " in page.section("Overview")
    [row] = page.table("Jobs that analysts overrode").rows
    assert row == {"Reason": "A drill", "Traced as": "ship failure", "Counted as": "ignored", "Jobs": "1"}

    fleetram.extract(tmp_path / "january.duckdb", warehouse=fleet.warehouse, from_day=date(2011, 1, 1))
    overview = Page(fleetram.report(tmp_path / "cut", warehouse=tmp_path / "january.duckdb")).section("Overview")
    assert "No earlier run had this window" in overview
    assert "→" not in overview
