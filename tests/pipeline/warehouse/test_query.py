import shutil

import duckdb
import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.query import batches, querying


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
        "EXPLAIN ANALYZE CREATE TEMP TABLE notes AS SELECT 1",
        "EXPLAIN /* SELECT */ DELETE FROM jobs",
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
        "-- 연도별 운용가용도\n/* by /* each */ year */ PIVOT ship_ram_yearly ON year USING max(ao) GROUP BY ship_id",
        "(PIVOT ship_ram_yearly ON year USING max(ao) GROUP BY ship_id)",
        "EXPLAIN FROM ship_ram",
        "explain (analyze, format json) SELECT 1",
    ],
)
def test_any_statement_that_only_reads_is_allowed(tiny, query):
    assert fleetram.sql(query, warehouse=tiny.warehouse).rows()


def test_a_warehouse_may_be_named_like_a_schema(tiny, tmp_path):
    path = shutil.copy(tiny.warehouse, tmp_path / "records.duckdb")
    assert fleetram.sql("SELECT count(*) FROM records.ships", warehouse=path).item() == 3


@pytest.mark.parametrize(("file", "name"), [("fleet.duckdb", "fleet"), ("동해 함대.2025.duckdb", '"동해 함대"')])
def test_a_warehouse_has_the_name_that_other_clients_give_it(tiny, tmp_path, file, name):
    path = shutil.copy(tiny.warehouse, tmp_path / file)
    with duckdb.connect(path) as db:
        db.execute(f"CREATE VIEW mine AS FROM {name}.main.ship_ram")
    for table in ("mine", f"{name}.records.ships", "fleetram_warehouse.main.ship_ram"):
        assert fleetram.sql(f"SELECT count(*) FROM {table}", warehouse=path).item() == 3


def test_a_plan_is_given_line_by_line(tiny):
    query = "EXPLAIN SELECT ao FROM ship_ram"
    with querying(tiny.warehouse, query) as db:
        [(_, drawn)] = db.execute(query).fetchall()
        assert next(batches(db, query)[1]) == [(line,) for line in drawn.splitlines()]


def test_a_capped_query_keeps_within_memory_gb(tiny, tmp_path):
    path = shutil.copy(tiny.warehouse, tmp_path / "fleet.duckdb")
    with duckdb.connect(path) as db:
        db.execute("""UPDATE audit.runs SET settings = '{"memory_gb": 2}'""")
    query = "SELECT current_setting('memory_limit')"
    with querying(path, query, capped=True) as db:
        assert db.execute(query).fetchall() == [(f"{700e6 / 2**20 - 0.05:.1f} MiB",)]
