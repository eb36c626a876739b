"""How far the report says that its figures can be trusted."""

from datetime import date

import duckdb
import pytest

import fleetram
from fleetram_pipeline.reports.fleet.actions import action_sentences
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.view import opened
from fleetram_pipeline.view.marks import Marks, against_the_sample
from fleetram_schemas.findings import BY_CODE
from tests.pipeline.reports.reading import Page, is_rounded, workbook


def finding(severity, touches, ship_id=None, code="hours_gap"):
    place = {"ship_id": ship_id, "ship_class": ship_id and "K", "equipment_id": None}
    return {"kind": BY_CODE[code], "severity": severity, "touches": touches, "message": code, **place}


@pytest.mark.parametrize(
    ("found", "marks"),
    [
        (finding("note", "ao", "A"), ["", "", "", ""]),
        (finding("doubt", "ao", "A"), ["†", "", "†", "†"]),
        (finding("doubt", "ao"), ["", "", "", "†"]),
        (finding("grave", "ao", "A"), ["‡", "", "‡", "‡"]),
        (finding("grave", "ao"), ["‡", "‡", "‡", "‡"]),
        (finding("grave", "mtbf_hours"), ["", "", "", ""]),
    ],
)
def test_what_marks_the_ao_of_a_ship_her_sister_her_class_and_the_fleet(found, marks):
    rows = [{"ship_id": "A", "ship_class": "K"}, {"ship_id": "B", "ship_class": "K"}, {"ship_class": "K"}, {}]
    doubts = [Marks([found], None)(row, "ao") for row in rows]
    assert [doubt.mark if doubt else "" for doubt in doubts] == marks


def test_a_verified_mtbf_is_marked_by_a_weak_sample_and_not_by_the_tracing_that_it_corrects():
    findings = [finding("grave", "mtbf_hours", code="tracing_off"), finding("doubt", "", code="few_verdicts")]
    assert Marks(findings, None)({}, "mtbf_hours").text == "tracing_off"
    assert Marks(against_the_sample(findings), None)({}, "mtbf_hours").text == "few_verdicts"


def test_a_grave_finding_marks_figures_even_in_a_report_that_may_not_quote_it(loaded, tmp_path):
    with duckdb.connect(loaded.warehouse) as db:
        db.execute(
            """INSERT INTO audit.findings (code, severity, touches, message, message_ko, advice, advice_ko)
            VALUES ('implausible', 'grave', 'ao', 'About CHARLIE', 'CHARLIE', '', '')"""
        )
    folder = fleetram.report(tmp_path / "out", warehouse=loaded.warehouse, ships=["BRAVO"])
    page = Page(folder)
    assert "CHARLIE" not in page.text
    marked = {heading for _, heading in page.table("Reliability and availability").grave}
    assert marked == {"Aa", "Ao", "Ao lower", "Ao upper", "Ao screened"}
    assert ("2011", "Ao") in page.table("By year").grave
    rows = {row[0].value: row for row in workbook(folder)["Summary"].iter_rows()}
    cells = dict(zip((cell.value for cell in rows["Ship"]), rows["BRAVO"], strict=True))
    assert "grave finding" in cells["Ao"].comment.text


def test_with_no_sample_a_line_says_that_the_tracing_is_unverified(english):
    page = Page(english)
    assert "The tracing is unverified: `fleetram verify" in page.section("Overview")
    assert "A failure that used no part" in page.section("Overview")
    assert "Verification" not in page.sections


def test_the_verified_figures_stand_beside_the_traced_ones(demo, demo_report):
    page = Page(demo_report)
    stored = demo.one("FROM verified_ram WHERE ship_class IS NULL")
    assert f"Verified MTBF (h) {stored['mtbf_hours']:.1f}" in page.section("Overview")
    assert "unverified" not in page.text
    counts = page.table("Ship failures, traced and verified").rows[0]
    assert is_rounded(counts["Traced ship failures"], demo.value("SELECT ship_failures FROM fleet_ram"))
    assert is_rounded(counts["Verified ship failures"], stored["ship_failures"])
    worst = demo.value("SELECT part_id FROM misjudged_parts WHERE rank = 1")
    assert page.table("The parts most often judged wrong").rows[0]["Stock number"] == worst


def test_an_overhaul_is_advised_only_once_it_has_a_price(demo, demo_report):
    overview = Page(demo_report).section("Overview")
    assert "set overhaul_cost_ratio" in overview
    assert "Overhaul " not in overview
    with opened(demo.warehouse) as view:
        f = Figures(view, "en", None)
        f.settings = f.settings.model_copy(update={"overhaul_cost_ratio": 10})
        sentences = action_sentences(f.t, f.advice, f.settings)
    assert [sentence.split()[0] for sentence in sentences[:3]] == ["Stock", "Stock", "Overhaul"]
    # Those after the parts win only what the parts have left: no more than a cure of all that equipment would.
    parts = [action.option.lever.target for action in f.advice.actions[:2]]
    cured = [action.option.lever.target for action in f.advice.actions[2:]]
    ceiling = fleetram.whatif(stock=parts, cure=cured, warehouse=demo.warehouse)["gain_hours"]
    assert sum(action.yearly_hours for action in f.advice.actions) * 2191 / 365.25 < ceiling


def test_a_window_that_ends_in_a_wait_is_provisional(loaded, tmp_path):
    folder = loaded.run(last_day=date(2010, 12, 9), reports=tmp_path / "out").summary.reports
    # J1's pump is fitted on the 10th, after a wait from noon on the 7th: 60 of her 216 hours.
    [row] = Page(folder).table("Provisional periods").rows
    assert list(row.values()) == ["ALPHA", "2010", "1.000", "60.0", "0.722"]
    alpha = Page(folder).section("ALPHA")
    assert "1.000 provisional" in alpha
    assert "With them, Ao is 0.722." in alpha
    assert "Provisional: 60 h" in Page(folder).section("Overview")
    assert "Provisional Ao" in {cell.value for row in workbook(folder)["Summary"].iter_rows() for cell in row}
    assert any("provisional" in warning for warning in fleetram.whatif(warehouse=loaded.warehouse)["warnings"])


def test_emergency_yard_time_is_charged_to_the_equipment_that_failed(english):
    # W2, on a diesel, is the one ship failure in ALPHA's emergency period of 48 hours.
    rows = Page(english).table("The equipment that kept ships down longest").rows
    assert {row["Equipment"]: row["Emergency yard hours"] for row in rows}["Diesel engine"] == "48.0"
    # With BRAVO's 30, all of ALPHA's 278 hours but her 120 of planned yard time.
    assert sum(float(row["In all"]) for row in rows) == pytest.approx(278 - 120 + 30)
