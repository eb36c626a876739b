import csv

import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from tests.pipeline.reports.conftest import HOSTILE, MARKING
from tests.pipeline.reports.reading import Page, sheet_rows, workbook


def test_in_the_page_it_is_text(hostile):
    page = Page(hostile)
    tags = [tag for tag, _ in page.tags]
    assert (tags.count("script"), tags.count("img")) == (1, 0)
    for text in (*HOSTILE.values(), MARKING):
        assert text in page.texts


def test_a_chart_label_is_not_set_as_mathematics(hostile):
    assert "$A$</text>" in (hostile / "report.html").read_text(encoding="utf-8")


def test_in_the_workbook_it_is_no_formula(hostile):
    book = workbook(hostile)
    assert [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"] == []
    assert {HOSTILE["ALPHA"], HOSTILE["BRAVO"]} < {row["ship_id"] for row in sheet_rows(book["ship_ram"])}
    names = {row["name"] for row in sheet_rows(book["top_parts"])}
    # Excel reads _x0041_ as A, unless its underscore is itself escaped.
    assert {"=1+1", HOSTILE["Magnetron"].replace("_x0041_", "_x005F_x0041_")} < names


def test_in_a_csv_copy_it_is_no_formula(hostile):
    cells = set()
    for path in (hostile / "tables").glob("*.csv"):
        cells |= {cell for row in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()) for cell in row}
    assert "'=1+1" in cells
    assert [cell for cell in cells if cell.startswith(("=", "+", "@"))] == []


def test_no_file_is_named_for_an_id(hostile, english):
    def files(folder):
        return sorted(path.relative_to(folder) for path in folder.rglob("*"))

    assert list(hostile.parent.iterdir()) == [hostile]
    assert files(hostile) == files(english)


def test_a_marking_too_long_for_a_page_header_is_refused(tiny, tmp_path):
    with pytest.raises(FleetramError, match="Shorten"):
        fleetram.report(tmp_path, warehouse=tiny.warehouse, marking="X" * 101)
