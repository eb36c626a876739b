"""Models are found in their folders, and built in the order that their reading gives."""

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.models.reading import tables_read
from fleetram_pipeline.results.queries import prepare_as_last_run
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
    ],
)
def test_the_tables_that_a_query_reads(query, tables):
    assert tables_read(connect(None, read_only=False), query) == tables


def test_no_two_models_have_one_name():
    home = models.MODELS["jobs"].parents[1]
    files = [*home.glob("findings/steps/*.sql"), *(set(home.glob("*/**/*.sql")) - set(home.glob("findings/**/*.sql")))]
    assert sorted(files) == sorted(models.MODELS.values())


def test_a_finished_warehouse_gives_a_step_and_computes_only_what_it_lacks(tiny):
    with reading(tiny.warehouse) as db:
        prepare_as_last_run(db)
        prepare_as_last_run(db)
        models.build_for(db, "FROM ship_years JOIN ship_ram USING (ship_id)")
        made = value(db, "SELECT list(table_name) FROM duckdb_tables() WHERE temporary")
        assert {"ship_years", "hour_stretches"} <= set(made)
        assert not {"windows", "ship_ram", "fated_lines"} & set(made)
        assert value(db, "SELECT sum(operating_hours) FROM ship_years WHERE ship_id = 'BRAVO'") == 186
