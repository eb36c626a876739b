"""Each stated limit, from just below and just above. Those too large for a test are lowered."""

import gzip
import io
import re
import zipfile

import pytest

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.inbox import find_sources
from fleetram_pipeline.messages.errors import FleetramError
from tests.pipeline.ingest.exports import (
    as_html,
    as_ods,
    as_parquet,
    as_text,
    as_xls,
    as_xlsx,
    as_zip,
    ods_of,
    read,
    readings,
    refusal,
    rejected,
    rewritten,
    stored,
)

PARTS = ["part_id", "criticality", "name"]


def with_name(write, name):
    if write is as_xlsx:
        # openpyxl would cut it short.
        return rewritten(as_xlsx([PARTS, ["1", "ship", "NAME"]]), lambda xml: xml.replace(b"NAME", name.encode()))
    return write([PARTS, ["1", "ship", name]])


@pytest.mark.parametrize("write", [as_text, as_html, as_parquet, as_xlsx, as_ods])
def test_the_longest_cell(write):
    assert stored(read("parts.csv", with_name(write, "가" * 32_767)), "name") == ["가" * 32_767]
    for length in (32_768, 300_000):
        assert "row 2 has a cell of over 32,767" in refusal("parts.csv", with_name(write, "x" * length))


@pytest.mark.parametrize("write", [as_text, as_html, as_parquet, as_xlsx, as_ods])
def test_the_most_columns(write):
    def table(width):
        return write([[*(f"c{n}" for n in range(width - 3)), *PARTS], [*["1"] * (width - 2), "ship", "Rag"]])

    assert stored(read("parts.csv", table(1000)), "name") == ["Rag"]
    assert "the limit is 1,000" in refusal("parts.csv", table(1001))


@pytest.mark.parametrize("write", [as_html, as_xlsx, as_xls, as_ods])
def test_the_most_cells_in_a_sheet(write, monkeypatch):
    monkeypatch.setattr(limits, "SHEET_CELLS", 12)
    assert stored(read("parts.xls", write([PARTS, *[["1", "ship", "Rag"]] * 3])), "row_number") == [2, 3, 4]
    assert "5 rows of 3 columns" in refusal("parts.xls", write([PARTS, *[["1", "ship", "Rag"]] * 4]))


@pytest.mark.parametrize("write", [as_text, as_parquet])
def test_the_most_cells_in_text_and_parquet(write, monkeypatch):
    def table(rows):
        # Parquet's header is no row, and nothing follows the last row of the text.
        return write([PARTS, *[["1", "ship", "Rag"]] * (rows - (write is as_text))]).removesuffix(b"\n")

    monkeypatch.setattr(limits, "CELLS", 12)
    assert stored(read("parts.csv", table(4)), "name")[-1] == "Rag"
    assert "the limit is 12 cells" in refusal("parts.csv", table(5))


def test_the_cells_that_text_may_span_beyond_its_bytes(monkeypatch):
    # 20 lines of 10 cells, in 9 + 19 bytes.
    text = b"," * 9 + b"\n" * 19
    monkeypatch.setattr(limits, "SHEET_CELLS", 200 - 28)
    assert read_grids(io.BytesIO(text))[0].cells.width == 10
    monkeypatch.setattr(limits, "SHEET_CELLS", 200 - 29)
    assert "delete stray cells" in refusal("parts.csv", text)


def test_a_small_file_cannot_span_a_vast_grid():
    far = as_xlsx([PARTS], lambda sheet: sheet.cell(1_000_000, 900, "x"))
    assert "delete stray cells" in refusal("parts.xlsx", far)
    assert "delete stray cells" in refusal("parts.csv", b"," * 999 + b"\n" * 100_000)
    cell = '<table:table-cell table:number-columns-repeated="900"><text:p>x</text:p></table:table-cell>'
    repeated = ods_of(f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>')
    assert "delete stray cells" in refusal("parts.ods", repeated)


def test_a_sheet_whose_cells_have_no_address_is_read_within_the_same_limits():
    data = rewritten(as_xlsx([PARTS, [1, "ship", "Rag"]]), lambda xml: re.sub(rb'<c r="\w+"', b"<c", xml))
    assert stored(read("parts.xlsx", data), "row_number", "name") == [(2, "Rag")]
    far = rewritten(data, lambda xml: xml.replace(b'<row r="2"', b'<row r="900000000"'))
    assert "delete stray cells" in refusal("parts.xlsx", far)


def test_the_unzipped_size_of_a_workbook(monkeypatch):
    data = as_xlsx([PARTS, ["1", "ship", "Rag"]])
    size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", size)
    assert stored(read("parts.xlsx", data), "name") == ["Rag"]
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", size - 1)
    assert "unzips to over" in refusal("parts.xlsx", data)


def contents(inbox):
    found = []
    for source in find_sources(inbox):
        with source.open() as file:
            found.append(file.read())
    return found


@pytest.mark.parametrize(
    ("name", "data"),
    [("a.csv.gz", gzip.compress(b"x" * 100)), ("a.zip", as_zip({"a.csv": b"x" * 50, "b.csv": b"x" * 50}))],
    ids=["gz", "zip"],
)
def test_the_unzipped_size_of_an_archive(name, data, fleet, monkeypatch):
    fleet.write_file(name, data)
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", 100)
    assert b"".join(contents(fleet.inbox)) == b"x" * 100
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", 99)
    with pytest.raises(FleetramError, match="unzips to over"):
        contents(fleet.inbox)


def test_the_most_files_in_a_zip(fleet):
    fleet.write_file("a.zip", as_zip({f"{n}.csv": b"x" for n in range(1000)}))
    assert len(find_sources(fleet.inbox)) == 1000
    fleet.write_file("a.zip", as_zip({f"{n}.csv": b"x" for n in range(1001)}))
    with pytest.raises(FleetramError, match="over 1,000 files"):
        contents(fleet.inbox)


def test_a_file_too_large_is_not_opened(fleet, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert contents(fleet.write_file("parts.csv", b"x" * 10).inbox) == [b"x" * 10]
    [source] = find_sources(fleet.write_file("parts.csv", b"x" * 11).inbox)
    with pytest.raises(FleetramError, match="larger than the limit"):
        source.sha256()


def test_the_most_rejects(monkeypatch):
    monkeypatch.setattr(limits, "REJECTS", 12)
    sound = "part_id,criticality\n" + "2,ship\n" * 100
    assert len(rejected(read("parts.csv", sound + "1,high\n" * 12))) == 12
    assert "13 of its first 113 rows are rejected" in refusal("parts.csv", sound + "1,high\n" * 13)


def test_the_lowest_header():
    def lowered(row):
        [reading] = readings("x.csv", as_text([*[["A title"]] * (row - 1), PARTS, ["1", "ship", "Rag"]]))
        return reading

    assert stored(lowered(50), "row_number") == [51]
    assert lowered(51).layout is None
