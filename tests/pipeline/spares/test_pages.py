"""What `--out` writes."""

import openpyxl
import pytest

import fleetram
from tests.pipeline.spares.studies import DATA, one_site

HOSTILE = ["=1+1", "<script>alert(1)</script>", "$x^2$"]


def cells(path):
    return [cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row]


@pytest.mark.parametrize(("lang", "word"), [("en", "Backorders"), ("ko", "비용")])
def test_a_plan_has_a_page_with_charts_and_a_workbook_of_numbers(tmp_path, lang, word):
    fleetram.spares_plan(DATA / "spares-two-items", budget=17000, out=tmp_path, lang=lang, vary={"mtbf": [0.8]})
    page = (tmp_path / "spares-plan.html").read_text(encoding="utf-8")
    assert word in page
    assert "17,000" in page
    assert page.count("<svg") >= 3
    assert 17000 in [cell.value for cell in cells(tmp_path / "spares-plan.xlsx")]


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_evaluation_and_human_error_have_pages_too(tmp_path, lang):
    fleetram.spares_evaluate(DATA / "spares-two-indentures", out=tmp_path / "held", lang=lang)
    fleetram.spares_human_error(DATA / "spares-human-error", fleet=100, out=tmp_path / "error", lang=lang)
    assert "0.194" in next((tmp_path / "held").glob("*.html")).read_text(encoding="utf-8")
    assert "4.89" in next((tmp_path / "error").glob("*.html")).read_text(encoding="utf-8")


def test_users_text_stays_text(tmp_path):
    items = [
        {"item_id": f"I{n}", "name": name, "mtbf_hours": 1000, "unit_price": 1, "purchase_days": 30}
        for n, name in enumerate(HOSTILE)
    ]
    fleetram.spares_plan(one_site(tmp_path / "study", items), budget=6, equipment_cost=1000, out=tmp_path / "out")
    page = (tmp_path / "out" / "spares-plan.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page
    assert "&lt;script&gt;alert" in page
    written = cells(tmp_path / "out" / "spares-plan.xlsx")
    assert set(HOSTILE) <= {cell.value for cell in written}
    assert not [cell for cell in written if cell.data_type == "f"]
