import csv
from dataclasses import replace
from datetime import date, datetime, timedelta

import openpyxl
import polars as pl
import pytest

import fleetram
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import workbook as writer
from fleetram_pipeline.reports.blocks import Front
from fleetram_schemas.catalog import RESULTS
from tests.pipeline.reports.reading import Page, sheet_rows, workbook


@pytest.fixture(scope="module")
def book(english):
    return workbook(english)


def same(cell, value):
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime(value.year, value.month, value.day)
        return abs(cell - moment) < timedelta(seconds=1)
    return cell == (pytest.approx(value, rel=1e-12) if isinstance(value, float) else value)


def test_every_cell_is_the_warehouses_with_its_type(tiny, book):
    assert book.sheetnames == ["Summary", *RESULTS, "links", "unmatched", "findings"]
    for name, table in RESULTS.items():
        stored, written = tiny.rows(f"FROM {name}"), sheet_rows(book[name])
        assert [cell.value for cell in book[name][1]] == table.names
        for row, cells in zip(stored, written, strict=True):
            assert [column for column in row if not same(cells[column], row[column])] == [], name


def test_sheets_have_formats_filters_frozen_headers_and_the_marking(book):
    for sheet in book:
        assert "RESTRICTED" in sheet.oddHeader.center.text
        assert sheet.title == "Summary" or (sheet.freeze_panes[1:] == "2" and sheet.auto_filter.ref)
    assert book["lines"].auto_filter.ref.endswith("21")
    formats = {heading.value: cell.number_format for heading, cell in zip(*book["lines"][1:2], strict=True)}
    assert (formats["part_id"], formats["consumed_at"], formats["delay_hours"]) == ("@", "yyyy-mm-dd hh:mm", "#,##0.0")
    assert "000000001" in {row["part_id"] for row in sheet_rows(book["lines"])}


def test_the_summary_has_figures_doubts_native_charts_and_links(book):
    summary = book["Summary"]
    rows = {row[0].value: row for row in summary.iter_rows()}
    alpha = dict(zip((cell.value for cell in rows["Ship"]), rows["ALPHA"], strict=True))
    assert alpha["MTBF (h)"].value == pytest.approx(620 / 3)
    assert alpha["Ao"].value == pytest.approx(1 - 278 / 1488)
    assert "310" in alpha["MTBF (h)"].comment.text
    assert "310" not in alpha["Ao"].comment.text
    assert alpha["Operating hours"].comment is None
    availability, _ = summary._charts
    assert availability.series[0].val.numRef.f.startswith(f"Summary!${alpha['Ao'].column_letter}${alpha['Ao'].row}:")
    assert (rows["lines"][0].hyperlink.location, rows["lines"][1].value) == ("'lines'!A1", 20)


def test_korean_sheets_and_headings_are_distinct(korean):
    for table in RESULTS.values():
        headings = [column.korean for column in table.columns]
        assert len(set(headings)) == len(headings), table.name
    book = workbook(korean)
    assert book.sheetnames == [
        "요약",
        *(table.korean for table in RESULTS.values()),
        "자료 연결",
        "불일치 값",
        "유의사항",
    ]
    assert sheet_rows(book["함정별 RAM"])[0]["운용시간"] == 620


def test_csv_copies_tell_excel_that_they_are_utf8(korean):
    assert {path.stem for path in (korean / "tables").glob("*.csv")} == {*RESULTS, "links", "unmatched", "findings"}
    text = (korean / "tables" / "ship_ram.csv").read_bytes().decode()
    assert text.startswith("\ufeff함명,")
    alpha = next(csv.DictReader(text.splitlines()))
    assert float(alpha["MTBF(시간)"]) == pytest.approx(620 / 3, rel=1e-12)


@pytest.mark.parametrize(("count", "sizes"), [(0, [0]), (3, [3]), (4, [3, 1]), (7, [3, 3, 1])])
def test_a_table_past_the_row_limit_continues_on_another_sheet(tmp_path, monkeypatch, count, sizes):
    assert writer.SHEET_ROWS + 1 == 2**20
    monkeypatch.setattr(writer, "SHEET_ROWS", 3)
    table = RESULTS["lead_times"]
    rows = pl.DataFrame({"requisitions": pl.int_range(count, eager=True)}).with_columns(
        echelon=pl.lit("ship"), part_id=pl.lit("007"), mean_hours=1.5
    )
    writer.write_workbook(tmp_path / "report.xlsx", Front("T", "", Voice("en")), [], [(table, rows)])
    sheets = workbook(tmp_path).worksheets[1:]
    assert [sheet.title for sheet in sheets] == ["lead_times", "lead_times (2)", "lead_times (3)"][: len(sizes)]
    assert [len(sheet_rows(sheet)) for sheet in sheets] == sizes
    assert [row["requisitions"] for sheet in sheets for row in sheet_rows(sheet)] == list(range(count))


def test_a_name_that_excel_reserves_or_forbids_is_mended_and_its_link_follows(tmp_path):
    names = {
        "history": "history_",
        "HISTORY": "HISTORY_ (2)",
        "summary": "summary (2)",
        "in/out [a:b]*?\\": "in_out _a_b____",
        "'ship's'": "ship's",
        "": "_",
        "x" * 40: "x" * 31,
        "x" * 41: "x" * 27 + " (2)",
    }
    rows = pl.DataFrame({"echelon": ["ship"], "part_id": ["7"], "requisitions": [1], "mean_hours": [1.5]})
    tables = [(replace(RESULTS["lead_times"], name=name), rows) for name in names]
    writer.write_workbook(tmp_path / "report.xlsx", Front("T", "", Voice("en")), [], tables)
    book = workbook(tmp_path)
    assert book.sheetnames == ["Summary", *names.values()]
    links = [cell.hyperlink.location for cell in book["Summary"]["A"] if cell.hyperlink]
    assert (links[0], links[4]) == ("'history_'!A1", "'ship''s'!A1")


def test_long_tables_pass_in_batches_and_lose_no_row(tiny, korean, tmp_path, monkeypatch):
    monkeypatch.setattr("fleetram_pipeline.reports.fleet.tables.BATCH_ROWS", 4)
    monkeypatch.setattr(writer, "SHEET_ROWS", 10)
    folder = fleetram.report(tmp_path / "out", warehouse=tiny.warehouse, lang="ko")
    for whole in (korean / "tables").glob("*.csv"):
        assert (folder / "tables" / whole.name).read_bytes() == whole.read_bytes(), whole.name
    book, name = workbook(folder), RESULTS["lines"].korean
    written = [row["행"] for sheet in (name, f"{name} (2)") for row in sheet_rows(book[sheet])]
    assert written == tiny.column("SELECT row_number FROM lines")


def test_a_large_fleets_summaries_have_the_worst_ships_and_say_where_the_rest_are(tiny, tmp_path, monkeypatch):
    for module in ("fleet.figures", "fleet.summary", "brief.workbook"):
        monkeypatch.setattr(f"fleetram_pipeline.reports.{module}.MOST_IN_ORDER", 2)
    folder = fleetram.report(tmp_path / "out", warehouse=tiny.warehouse)
    by_ao = tiny.column("SELECT ship_id FROM ship_ram ORDER BY ao")
    summary = [cell.value for cell in workbook(folder)["Summary"]["A"]]
    brief = [cell.value for cell in openpyxl.load_workbook(folder / "brief.xlsx")["Ships"]["A"]]
    assert [name for name in summary if name in by_ao] == [name for name in brief if name in by_ao] == by_ao[:2]
    assert "Ships: 2 of 3, the least available first. ship_ram has them all" in summary
    assert brief[0].endswith("(2 of 3 rows; the full report has them all)")
    assert [row["Ship"] for row in Page(folder).table("Hours").rows] == by_ao


def test_a_report_of_chosen_ships_and_days_shares_memory_gb_among_its_databases(tiny, tmp_path, monkeypatch):
    limits = set()

    def watched(db, *_):
        limits.update(
            db.sql("SELECT current_setting('memory_limit'), current_setting('temp_directory') <> ''").fetchall()
        )

    monkeypatch.setattr("fleetram_pipeline.reports.writing.write_brief", lambda _, f, *__: watched(f.view.db))
    monkeypatch.setattr("fleetram_pipeline.reports.writing.write_full_report", lambda _, f: watched(f.view.db))
    fleetram.report(tmp_path / "out", warehouse=tiny.warehouse, ships=["ALPHA"], period="2011-01")
    # A third of DuckDB's 3,500 MB under the default of 6 GB.
    assert limits == {("1.0 GiB", True)}


def test_a_report_that_runs_out_of_memory_names_the_setting_and_writes_nothing(tiny, tmp_path, monkeypatch):
    monkeypatch.setattr("fleetram_pipeline.view._memory_share", lambda *_, **__: 1.002)
    with pytest.raises(fleetram.FleetramError, match="`memory_gb`"):
        fleetram.report(tmp_path / "out", warehouse=tiny.warehouse)
    assert list(tmp_path.glob("out/*")) == []
