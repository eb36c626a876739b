"""No table is passed over in silence: archives, other types, encrypted files, hidden rows and bare formulas."""

import gzip
import io
import random
import re

import pytest
import xlsxwriter

from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.inbox import find_sources, passed_over
from tests.pipeline.ingest.exports import (
    as_html,
    as_xls,
    as_xlsx,
    as_zip,
    empty_warehouse,
    ods_of,
    one_column,
    parsed,
    refusal,
    rewritten,
)
from tests.pipeline.loading.dock import Dock, ships

NOISE = random.Random(1).randbytes(3000)


@pytest.fixture
def dock(tmp_path):
    with empty_warehouse() as db:
        yield Dock(tmp_path, db)


def test_each_table_in_a_zip_is_a_file_of_its_own(dock):
    workbook = as_xlsx([line.split(",") for line in ships("B").splitlines()])
    members = {"2011/ships.csv": ships("A"), "2011\\ships_2.xlsx": workbook, "photo.jpg": NOISE, "memo.hwp": NOISE}
    intake = dock.write_file("export.zip", as_zip(members | {"__MACOSX/._ships.csv": NOISE})).load()
    assert (dock.ships(), intake.refusals) == ({"A": "FF", "B": "FF"}, [])
    assert dock.column("SELECT file FROM records.ships ORDER BY ship_id") == [
        "export.zip/2011/ships.csv",
        "export.zip/2011/ships_2.xlsx",
    ]
    [warning] = intake.warnings
    assert warning.startswith("export.zip/memo.hwp: files of this type are not read")

    again = dock.write_file("export.zip", as_zip(members | {"2011/ships.csv": ships("A", "C")})).load()
    assert (again.files_loaded, again.files_unchanged, sorted(dock.ships())) == (1, 1, ["A", "B", "C"])


def test_packing_a_loaded_file_does_not_load_it_again(dock):
    dock.load(ships=ships("A"))
    plain = dock.inbox / "ships.csv"
    dock.write_file("ships.csv.gz", gzip.compress(plain.read_bytes()))
    plain.unlink()
    intake = dock.load()
    assert (intake.files_loaded, intake.files_unchanged) == (0, 1)


def test_an_entry_for_a_file_holds_when_it_is_packed(dock):
    dock.configure('[[files]]\nmatch = "hulls*.csv"\ntable = "ships"\nconstants = { ship_class = "DD" }')
    dock.write_file("hulls_1.csv.gz", gzip.compress(b"ship_id,in_service_on\nA,2005-03-01\n"))
    dock.write_file("a.zip", as_zip({"hulls_2.csv": "ship_id,in_service_on\nB,2005-03-01\n"})).load()
    assert dock.ships() == {"A": "DD", "B": "DD"}


@pytest.mark.parametrize("encoding", ["cp949", "utf-8"])
def test_korean_names_in_a_zip_that_does_not_say_their_encoding(fleet, encoding):
    name = "함정".encode(encoding)
    data = as_zip({f"{'Q' * len(name)}.csv": "x"}).replace(b"Q" * len(name), name)
    [source] = find_sources(fleet.write_file("a.zip", data).inbox)
    with source.open() as file:
        assert (source.name, file.read()) == ("a.zip/함정.csv", b"x")


def locked(archive):
    return re.sub(rb"(?s)(PK\x01\x02....)\x00", b"\\1\x01", archive)


@pytest.mark.parametrize(
    ("name", "data", "reason"),
    [
        ("ships.zip", as_zip({"ships.csv": ships("A")})[:-30], "cannot be unpacked"),
        ("ships.csv.gz", gzip.compress(ships("A").encode())[:-9], "cannot be unpacked"),
        ("ships.zip", as_zip({"a/ships.csv": "x", "a\\ships.csv": "y"}), "two files of the same name"),
        ("ships.zip", locked(as_zip({"ships.csv": ships("A")})), "encrypted or under DRM"),
        ("ships.zip", b"SCDSA004" + NOISE, "encrypted or under DRM"),
        ("ships.csv", gzip.compress(ships("A").encode()), "unpack it"),
    ],
    ids=["cut zip", "cut gz", "twins", "password", "drm", "misnamed"],
)
def test_a_bad_archive_is_refused_by_name(dock, name, data, reason):
    [refused] = dock.write_file(name, data).load().refusals
    assert refused.startswith(name) and reason in refused


def test_every_file_that_may_hold_records_is_read_or_named(fleet):
    named = ["a.7z", "a.cell", "a.dbf", "a.hwp", "a.json", "a.pdf", "a.tar.gz", "a.xml", "no_suffix"]
    for name in [*named, "a.jpg", "a.csv.part", "notes.md", "Thumbs.db", "~$a.xlsx", ".hidden"]:
        fleet.write_file(name, NOISE)
    fleet.write_file("b.zip", as_zip({"inner.zip": as_zip({"ships.csv": "x"})}))
    cures = dict(passed_over(fleet.inbox))
    assert (sorted(cures), find_sources(fleet.inbox)) == (sorted([*named, "b.zip/inner.zip"]), [])
    assert "unpack it" in cures["a.7z"] and "save it as XLSX or CSV" in cures["a.cell"]


@pytest.mark.parametrize(
    "data",
    [
        b"\x9b DRMONE  This Document is encrypted and protected by Fasoo DRM" + bytes(500),
        b"<## NASCA DRM FILE - VER1.00 ##>" + bytes(500),
        NOISE,
        as_zip({"content.xml": NOISE, "META-INF/manifest.xml": "<manifest:encryption-data/>"}),
        as_xls([["x"]]).replace("Workbook\0".encode("utf-16-le"), "DRMEntry\0".encode("utf-16-le")),
    ],
    ids=["fasoo", "nasca", "no mark", "ods", "compound file"],
)
def test_an_encrypted_file_is_called_that(data):
    assert "encrypted or under DRM" in refusal("ships.xlsx", data)


def notes(data):
    return " ".join(read_grids(io.BytesIO(data))[0].notes)


def test_hidden_rows_are_counted_unless_they_are_blank():
    def hide(sheet):
        for row in (3, 4, 9):
            sheet.row_dimensions[row].hidden = True

    rows = [["x"], ["a"], ["b"], ["c"]]
    assert notes(as_xlsx(rows)) == ""
    assert notes(as_xlsx(rows, hide)).startswith("2 hidden or filtered row(s), first row 3,")
    page = as_html(rows).replace(b"<tr><td>c", b"<tr style='display:none'><td>c")
    assert notes(page).startswith("1 hidden or filtered row(s), first row 4,")


def formulas(*results):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, result in enumerate(results):
            sheet.write_formula(row, 0, "=B1", None, result)
    return file.getvalue()


def first_column(data):
    return read_grids(io.BytesIO(data))[0].cells["0"].to_list()


def test_a_formula_is_0_only_if_it_was_calculated():
    assert first_column(formulas(0, 0)) == ["#CALC!", "#CALC!"]
    assert first_column(rewritten(formulas(0), lambda xml: re.sub(rb"<calcPr[^>]*>", b"", xml))) == ["#CALC!"]
    saved_by_excel = rewritten(formulas(0, 0), lambda xml: xml.replace(b' fullCalcOnLoad="1"', b""))
    assert (first_column(saved_by_excel), notes(saved_by_excel)) == (["0", "0"], "")


def test_a_0_among_results_that_a_program_wrote_is_read_with_a_warning():
    assert first_column(formulas(3, 0)) == ["3", "0"]
    assert "first in A2, read as 0, but may never have been calculated" in notes(formulas(3, 0))


def test_a_formula_with_no_result_in_ods_and_html():
    ods = ods_of('<table:table-row><table:table-cell table:formula="of:=1+1"/></table:table-row>')
    assert first_column(ods) == first_column(b'<table><tr><td x:fmla="=1+1"></td></tr></table>') == ["#CALC!"]


def test_a_refusal_for_uncalculated_formulas_says_to_save_the_file():
    data = as_xlsx(one_column("consumption", "quantity", ["=1+1"] * 11))
    assert "open the file in Excel and save it" in refusal("consumption.xlsx", data)


@pytest.mark.parametrize("column", ["ship_id", "part_id"])
def test_ids_lose_invisible_characters_wherever_they_stand(column):
    marks = "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\u2066\ufeff\u00ad\u3164\ufe0f\x7f\U000e0020"
    cells = [f"{'001234567'[:place]}{mark}{'001234567'[place:]}" for mark in marks for place in (0, 4, 9)]
    assert parsed("consumption", column, cells) == ["001234567"] * len(cells)
