"""The keys of a `[[files]]` entry, and mistakes in fleetram.toml."""

import pytest

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.entries import applying, entries_for, mapping_hash
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.settings import Settings
from tests.pipeline.ingest.exports import empty_warehouse, load, read, refusal, rejected, stored

ENTRY = '[[files]]\nmatch = "*.csv"\ntable = "reported_failures"\n'
JOBS = """
    Job,Hull,When,Code,Real,ship_id
    1,A,2011-03-05,2,Yes,x
    2,,2012-03-05,3, yes ,x
    3,B,2012-03-06,3,No,x
    ,〃,2012-03-07,ship,YES,x
"""
COLUMNS = {"report_id": "Job", "ship_id": "hull", "failed_at": "When"}


def jobs(**entry):
    return read("reported_failures.csv", JOBS, **{"columns": COLUMNS, "fill_down": ["ship_id"], **entry})


def test_columns_outrank_known_headers_and_fill_down_fills():
    assert stored(jobs(), "ship_id") == ["A", "A", "B", "B"]
    assert [row for row, *_ in rejected(jobs(fill_down=[]))] == [3, 5]


def test_a_configured_header_must_be_there():
    assert "restored_at (Done)" in refusal("reported_failures.csv", JOBS, columns={**COLUMNS, "restored_at": "Done"})


def test_constants_are_parsed_like_cells():
    reading = jobs(constants={"equipment_id": "wiring", "repair_hours": "1:30", "origin": "외주"})
    assert set(stored(reading, "equipment_id", "repair_hours", "origin")) == {("wiring", 1.5, "contractor")}


def test_where_filters_after_filling_down():
    reading = jobs(where={"Real": ["Yes"]})
    assert (stored(reading, "ship_id"), reading.counts["rows_filtered"]) == (["A", "A", "B"], 1)
    assert stored(jobs(where={"ship_id": "x", "Hull": "A", "Code": [3]}), "report_id") == ["2"]


def test_a_mistaken_where_is_noticed():
    assert "keeps none" in jobs(where={"Real": ["Y"]}).doubt
    assert "did you mean 'Real'" in refusal("reported_failures.csv", JOBS, columns=COLUMNS, where={"Reel": ["Yes"]})


def test_values_translate_codes():
    reading = jobs(columns={**COLUMNS, "level": "Code"}, values={"level": {"2": "ship", "3": "equipment"}})
    assert stored(reading, "level") == ["ship", "equipment", "equipment", "ship"]


def test_yearly_ids_put_the_year_first():
    assert stored(jobs(yearly_ids=["report_id"]), "report_id") == ["2011-1", "2012-2", "2012-3", None]


def test_a_snapshot_loses_the_rows_that_it_no_longer_has(fleet):
    fleet.configure(ENTRY + "snapshot = true")
    with empty_warehouse() as db:
        for number in (1, 2):
            load(db, fleet.write(r=f"report_id,ship_id,failed_at\n{number},A,2011-01-05").inbox, number)
        assert db.sql("SELECT report_id FROM records.reported_failures").fetchall() == [("2",)]


def test_the_first_entry_that_fits_path_and_sheet_applies():
    entries = [("old/*", None, "ships"), ("WIR_*.xlsx", "b*", "parts"), ("wir_*", None, "equipment")]
    settings = Settings(files=[{"match": match, "sheet": sheet, "table": table} for match, sheet, table in entries])
    places = [("old/wir_1.xlsx", "b"), ("new/wir_1.xlsx", "B2"), ("wir_1.xlsx", "a"), ("x.csv", None)]
    found = [applying(entries_for(name, settings), sheet) for name, sheet in places]
    assert [[entry.table for entry in applied] for applied in found] == [["ships"], ["parts"], ["equipment"], []]
    assert mapping_hash("x.csv", settings) == mapping_hash("x.csv", Settings()) != mapping_hash("wir_1.csv", settings)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp949", "utf-16"])
def test_the_configuration_may_be_saved_by_notepad(fleet, encoding):
    fleet.write_file("fleetram.toml", (ENTRY + 'encoding = "EUC-KR"\ncolumns = { ship_id = "배" }').encode(encoding))
    [entry] = load_settings(fleet.inbox).files
    assert (entry.columns, entry.encoding) == ({"ship_id": "배"}, "cp949")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("confidense = 0.9", "did you mean 'confidence'"),
        ("confidence = 90", "confidence: "),
        ('timezone = "Korea"', "no time zone"),
        ("part_ids = niin", "not valid TOML"),
        ('lang =\u00a0"ko"', "lang =\\xa0"),
        ('table = "ships"', "below a [[files]]"),
        ('[files]\nmatch = "a"', "two brackets"),
        ('[[files]]\nmatch = "a"', "entry 1: table: "),
        ('[[files]]\nmatch = "a"\ntable = "ship"', "did you mean 'ships'"),
        (ENTRY + "colums = {}", "did you mean 'columns'"),
        (ENTRY + 'part_ids = "text"', "move it above"),
        (ENTRY + 'encoding = "korea"', "no encoding"),
        (ENTRY + 'columns = { shipid = "a" }', "did you mean 'ship_id'"),
        (ENTRY + 'columns = { ship_id = "a" }\nconstants = { ship_id = "b" }', "both"),
        (ENTRY + 'constants = { level = "shp" }', "did you mean 'ship'"),
        (ENTRY + 'values = { level = { "2" = "shp" } }', "did you mean 'ship'"),
        (ENTRY + 'date_formats = { ship_id = "julian" }', "cannot name 'ship_id'"),
        (ENTRY + 'date_formats = { failed_at = "mm/dd/yy" }', "lacks a year or a month"),
        (ENTRY + 'date_formats = { failed_at = "%Y-%M-%d" }', "lacks a year or a month"),
        (ENTRY + 'yearly_ids = ["failed_at"]', "cannot name 'failed_at'"),
    ],
)
def test_a_mistake_is_named_with_its_cure(fleet, text, message):
    with pytest.raises(FleetramError) as error:
        load_settings(fleet.configure(text).inbox)
    assert message in str(error.value) and "fleetram.toml" in str(error.value)


def test_a_configuration_in_mixed_encodings_is_refused(fleet):
    fleet.write_file("fleetram.toml", "# 함정 정비 자료 설정\n".encode() + b"# \xe9\n")
    with pytest.raises(FleetramError, match="Save it as UTF-8"):
        load_settings(fleet.inbox)


def test_a_named_configuration_must_exist(fleet):
    assert load_settings(fleet.inbox) == Settings()
    with pytest.raises(FleetramError, match="Cannot read the configuration"):
        load_settings(fleet.inbox, fleet.inbox / "other.toml")
