import duckdb
import pytest

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import connect
from fleetram_pipeline.warehouse.users_tables import move_aside


def test_a_users_table_or_view_with_the_name_of_a_result_is_renamed(loaded):
    with duckdb.connect(loaded.warehouse) as db:
        db.execute("""
            DROP TABLE top_parts; CREATE TABLE "Top_Parts" AS SELECT 1 AS n; COMMENT ON TABLE top_parts IS 'Mine.';
            CREATE TABLE top_parts_yours AS SELECT 2 AS n;
            DROP TABLE funnel; CREATE VIEW funnel AS SELECT 3 AS n;
            COMMENT ON TABLE ship_ram IS 'As another release worded it.';
            CREATE TABLE gone (n INT); CREATE VIEW broken AS FROM gone; DROP TABLE gone
        """)
    warnings = loaded.run().summary.warnings
    assert sorted(warning.split(";")[0].split()[-1] for warning in warnings) == ["funnel_yours", "top_parts_yours2"]
    assert loaded.column("FROM top_parts_yours2 UNION FROM top_parts_yours UNION FROM funnel_yours ORDER BY 1") == [
        1,
        2,
        3,
    ]
    assert "ALPHA" in loaded.column("SELECT ship_id FROM funnel")


def test_one_that_cannot_be_renamed_stops_the_run():
    with connect(None, read_only=False) as db:
        db.execute("CREATE TABLE jobs (n INT PRIMARY KEY); CREATE TABLE notes (n INT REFERENCES jobs (n))")
        with pytest.raises(FleetramError, match="Your table jobs"):
            list(move_aside(db))
