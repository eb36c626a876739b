import shutil

import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM ship_ram",
        "CREATE TABLE notes AS SELECT 1",
        "SELECT 1; DROP TABLE jobs",
        "COPY ship_ram TO '{folder}/out.csv'",
        "COPY (PIVOT ship_ram ON ship_id) TO '{folder}/out.csv'",
        "WITH x AS (PIVOT ship_ram ON ship_id) DELETE FROM jobs",
        "EXPORT DATABASE '{folder}/out'",
        "ATTACH '{folder}/other.duckdb'",
        "SET enable_external_access = true",
        "FROM '{folder}/inbox/ships.csv'",
        "FROM read_text('{folder}/inbox/ships.csv')",
        "FROM glob('{folder}/*')",
        "",
    ],
)
def test_a_query_cannot_write_attach_or_read_other_files(loaded, tmp_path, query):
    before = set(tmp_path.iterdir()), loaded.warehouse.read_bytes()
    with pytest.raises(FleetramError):
        loaded.sql(query.format(folder=tmp_path.as_posix()))
    assert (set(tmp_path.iterdir()), loaded.warehouse.read_bytes()) == before


@pytest.mark.parametrize(
    "query",
    [
        "DESCRIBE jobs",
        "SHOW TABLES",
        "SUMMARIZE ship_ram",
        "PIVOT ship_ram_yearly ON year USING max(ao) GROUP BY ship_id",
    ],
)
def test_any_statement_that_only_reads_is_allowed(tiny, query):
    assert fleetram.sql(query, warehouse=tiny.warehouse).rows()


def test_a_warehouse_may_be_named_like_a_schema(tiny, tmp_path):
    path = shutil.copy(tiny.warehouse, tmp_path / "records.duckdb")
    assert fleetram.sql("SELECT count(*) FROM records.ships", warehouse=path).item() == 3
