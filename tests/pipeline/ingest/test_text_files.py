"""Encodings, separators and quotes."""

import csv

import pytest

from tests.pipeline.ingest.exports import as_text, read, readings, refusal, rejected, stored

PARTS = [
    ["part_id", "name", "criticality"],
    ["001234567", "연료 펌프, 1형", "ship"],
    ["37A133677", "걸레", "consumable"],
]
READ = [("001234567", "연료 펌프, 1형", "ship"), ("37A133677", "걸레", "consumable")]


def names(content):
    return stored(read("parts.csv", content), "name")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp949"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert stored(read("parts.csv", as_text(PARTS, ",", encoding, line_end)), *PARTS[0]) == READ


@pytest.mark.parametrize(
    ("name", "encoding"), [("Dichtung für Öl, 90°", "cp1252"), ("똠방 펌프", "cp949"), ("1호", "cp949")]
)
def test_a_code_page_is_found_far_into_a_file(name, encoding):
    rows = [PARTS[0], *[["1", "plain", "ship"]] * 9000, ["2", name, "ship"]]
    reading = read("parts.csv", as_text(rows, encoding=encoding))
    assert (reading.encoding, stored(reading, "name")[-1]) == (encoding, name)


def test_characters_survive_the_pieces_in_which_a_file_is_decoded():
    rows = [PARTS[0], *[["1", "가나다라마바사아자차", "ship"]] * 9000]
    for encoding in ("utf-8", "cp949", "utf-16"):
        assert set(names(as_text(rows, encoding=encoding))) == {"가나다라마바사아자차"}


def test_another_encoding_must_be_named():
    data = as_text([PARTS[0], ["1", "Топливный насос", "ship"]], encoding="cp866")
    assert "`encoding`" in refusal("parts.csv", data)
    assert stored(read("parts.csv", data, encoding="cp866"), "name") == ["Топливный насос"]


def test_mixed_encodings_are_refused_with_the_line():
    assert "line 4 " in refusal("parts.csv", as_text(PARTS) + "3,솔,ship\n".encode("cp949"))


def test_nul_padding_is_dropped_but_a_zeroed_stretch_is_damage():
    assert names(b"part_id,name,criticality\n1,Rag" + b"\0" * 90 + b",ship\n" + b"\0" * 999) == ["Rag"]
    assert "line 2 has a stretch of zero" in refusal(
        "parts.csv", b"part_id,criticality\n12" + b"\0" * 512 + b"9,ship\n"
    )


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_separators(separator, quoting):
    assert stored(read("parts.txt", as_text(PARTS, separator, quoting=quoting)), *PARTS[0]) == READ


def test_excels_sep_line_takes_no_row_number():
    reading = read("parts.csv", b"sep=^\r\n" + as_text(PARTS, "^", line_end="\r\n"))
    assert stored(reading, "row_number", "name") == [(2, "연료 펌프, 1형"), (3, "걸레")]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_cell_of_several_lines_is_one_row(line_end):
    text = 'part_id,name,criticality\n1,"a ""b"",\nc",ship\n2,x,bad\n'.replace("\n", line_end)
    reading = read("parts.csv", text.encode())
    assert stored(reading, "name") == ['a "b",\nc']
    assert rejected(reading) == [(3, "criticality", "bad")]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (['hose 3"', "a", 'pipe 2"', "b"], ['hose 3"', "a", 'pipe 2"', "b"]),
        ([r'"hose 3\" long"', "a", r'"hose 3\" long"'], [r"hose 3\" long", "a", r"hose 3\" long"]),
        ([r'"C:\"', "a\\", '"b"'], ["C:\\", "a\\", "b"]),
        ([' "a, b" ', 'x"', '"c\nd"'], ["a, b", 'x"', "c\nd"]),
        (['"Big" hose', '"a"'], ['"Big" hose', "a"]),
    ],
)
def test_stray_quotes_merge_no_rows(typed, meant):
    assert names(("part_id,name,criticality\n" + "".join(f"1,{name},ship\n" for name in typed)).encode()) == meant


def test_quotes_are_judged_over_the_whole_of_a_large_file():
    filler = b'1,"' + b"a\n" * 400 + b'b",ship\n'
    found = names(b"part_id,name,criticality\n" + filler * 6000 + b'2,hose 3",ship\n3,pipe 2",ship\n')
    assert (len(found), found[-2:]) == (6002, ['hose 3"', 'pipe 2"'])


@pytest.mark.parametrize("hazard", [b'"a,', b'"",', b'"""', b' "', b'\\"', b'"x"y,'])
def test_a_mass_of_quotes_comes_to_an_end(hazard):
    [reading] = readings("parts.csv", b"part_id,name,criticality\n" + (hazard * 200 + b"\n") * 300)
    assert reading.refusal or reading.parsed.rows.is_empty()


@pytest.mark.parametrize(
    "rows", ['1,"hose,ship,a\n2,x,ship,b\n3,pipe 2",ship,c', '1,"hose,ship,a\n2,x,ship,pipe 2"', '1,",ship,\n2,",ship,']
)
def test_a_quote_that_swallows_rows_is_refused(rows):
    assert "row 2, column 2 opens a quote" in refusal("parts.csv", f"part_id,name,criticality,note\n{rows}")


@pytest.mark.parametrize("end", ['"Fuel pu', '"Fuel\npu', '"Fuel, pu\n'])
def test_a_file_cut_off_inside_a_quote_is_refused(end):
    cut = f'part_id,criticality,name\n1,ship,"Rag"\n2,ship,{end}'.encode()
    assert "line 3 opens a quote that never closes" in refusal("parts.csv", cut)


def test_a_last_row_cut_short_is_rejected():
    whole = b"ship_id,failed_at,level\nA,2011-03-15,ship\nB,2011-03-15,ship"
    assert stored(read("reported_failures.csv", whole), "ship_id") == ["A", "B"]
    reading = read("reported_failures.csv", whole.removesuffix(b"5,ship"))
    assert (stored(reading, "ship_id"), rejected(reading)) == (["A"], [(3, None, None)])


def test_rows_may_leave_out_their_last_blank_cells():
    assert names(b"part_id,criticality,name\n1,ship\n2,ship,Rag\n3,ship") == [None, "Rag", None]


@pytest.mark.parametrize("before", [0, 40_000])
def test_a_row_with_a_cell_too_many_is_rejected_and_no_other(before):
    reading = read("parts.csv", b"part_id,criticality\n" + b"1,ship\n" * (before + 1) + b"2,ship,x\n3,ship,y\n")
    assert reading.counts["rows_stored"] == before + 1
    assert rejected(reading) == [(before + 3, None, "x"), (before + 4, None, "y")]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "empty"), (b"\n\n", "empty"), (b"\x01\x02\x03" * 9, "not text"), (b"<?xml version='1.0'?><a/>", "XML")],
)
def test_what_is_no_table_is_refused(data, cause):
    assert cause in refusal("parts.csv", data)
