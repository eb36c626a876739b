"""Models are found in their folders, and built in the order that their reading gives."""

import json
from importlib.resources import files

import pytest

import fleetram
import fleetram_pipeline
from fleetram_pipeline import models
from fleetram_pipeline.models.dependencies import tables_read
from fleetram_pipeline.results.computing import prepare_as_last_run
from fleetram_pipeline.warehouse.connection import connect, reading, value


@pytest.mark.parametrize(
    ("query", "tables"),
    [
        ("FROM jobs JOIN main.Windows USING (ship_id), records.ships", {"jobs", "windows"}),
        ("SELECT (SELECT count(*) FROM lines) WHERE EXISTS (FROM jobs) -- FROM funnel", {"lines", "jobs"}),
        ("WITH outages AS (FROM jobs) FROM outages", {"jobs"}),
        ("WITH jobs AS (FROM jobs WHERE true) FROM jobs", {"jobs"}),
        ("FROM (WITH jobs AS (SELECT 1) FROM jobs), jobs", {"jobs"}),
        ("WITH RECURSIVE chain AS (FROM lines UNION FROM chain) FROM chain WHERE 1 = $one", {"lines"}),
        ("SELECT a IS DISTINCT FROM jobs, 'FROM funnel' FROM lines AS l, range(3) ORDER BY a, failures", {"lines"}),
    ],
)
def test_the_tables_that_a_query_reads(query, tables):
    assert tables_read(query) == tables


def tables_parsed(node, steps=frozenset()):
    if isinstance(node, list):
        for item in node:
            yield from tables_parsed(item, steps)
    elif isinstance(node, dict):
        if node.get("type") == "BASE_TABLE" and node.get("schema_name", "main") == "main":
            yield from {node["table_name"].lower()} - steps
        for step in node.get("cte_map", {}).get("map", []):
            yield from tables_parsed(step["value"], steps)
            steps |= {step["key"].lower()}
        if node.get("type") == "RECURSIVE_CTE_NODE":
            steps |= {node["cte_name"].lower()}
        yield from tables_parsed([part for name, part in node.items() if name != "cte_map"], steps)


def test_every_query_reads_the_tables_that_duckdbs_parser_finds():
    db, compared = connect(None, read_only=False), set()
    for path in (path for package in (fleetram, fleetram_pipeline) for path in files(package).rglob("*.sql")):
        query = path.read_text(encoding="utf-8")
        tree = json.loads(value(db, "SELECT json_serialize_sql(?::VARCHAR, skip_empty := true)", query))
        # The others are templates, or change tables.
        if not tree["error"]:
            assert tables_read(query) == set(tables_parsed(tree)), path
            compared.add(path)
    assert compared >= set(models.MODELS.values())


def test_no_two_models_have_one_name():
    home = models.MODELS["jobs"].parents[1]
    paths = [*home.glob("findings/steps/*.sql"), *(set(home.glob("*/**/*.sql")) - set(home.glob("findings/**/*.sql")))]
    assert sorted(paths) == sorted(models.MODELS.values())


def test_a_finished_warehouse_gives_a_step_and_computes_only_what_it_lacks(tiny):
    with reading(tiny.warehouse) as db:
        prepare_as_last_run(db)
        prepare_as_last_run(db)
        models.build_for(db, "FROM ship_years JOIN ship_ram USING (ship_id)")
        made = value(db, "SELECT list(table_name) FROM duckdb_tables() WHERE temporary")
        assert {"ship_years", "hour_stretches"} <= set(made)
        assert not {"windows", "ship_ram", "fated_lines"} & set(made)
        assert value(db, "SELECT sum(operating_hours) FROM ship_years WHERE ship_id = 'BRAVO'") == 186
