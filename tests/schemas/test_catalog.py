from collections import Counter

from fleetram_pipeline.ingest.headers import fold, spellings
from fleetram_schemas.records import INPUTS


def test_every_table_and_column_has_a_comment(tiny):
    assert tiny.value("SELECT count(*) FROM duckdb_columns() WHERE NOT internal") > 500
    assert (
        tiny.rows("SELECT table_name, column_name FROM duckdb_columns() WHERE NOT internal AND comment IS NULL") == []
    )
    assert tiny.rows("SELECT table_name FROM duckdb_tables() WHERE comment IS NULL") == []


def test_the_warehouse_needs_no_macro_of_ours(tiny):
    assert tiny.column("SELECT function_name FROM duckdb_functions() WHERE NOT internal") == []


def test_no_header_or_word_has_two_meanings():
    for table in INPUTS.values():
        # A lone hull number is the ship's id, so those two share names.
        columns = [column for column in table.columns if column.name != "hull_number"]
        headers = Counter(spelling for column in columns for spelling in spellings(column))
        assert [header for header, count in headers.items() if count > 1] == [], table.name
        for column in table.columns:
            words = Counter(s for word, others in column.words.items() for s in {*map(fold, (word, *others))})
            assert [word for word, count in words.items() if count > 1] == [], column.name
