"""The results that a report is made from: the warehouse's, or those of some ships alone."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.results.queries import prepare_as_last_run
from fleetram_pipeline.warehouse.connection import Database, connect, reading, value
from fleetram_schemas.catalog import KEPT, RESULTS, literal
from fleetram_schemas.declare import Table
from fleetram_schemas.logs import CONSUMPTION
from fleetram_schemas.records import INPUTS

_BY_SHIP = ("windows", "fated_lines", "line_delays", "lines", "judged_jobs", "jobs", "failures", "funnel")
_POOLED = ("lead_times", "requester_lead_times", "top_parts", "unrated_parts")
_PLACE = "concat_ws('/', file, sheet)"


@contextmanager
def opened(warehouse: Path, ships: Sequence[str], classes: Sequence[str]) -> Iterator[Database]:
    with reading(warehouse) as db:
        if not value(db, "SELECT count(*) FROM ship_ram"):
            raise FleetramError(f"{warehouse} has no results to report. Run an inbox into it first.")
        held = value(db, "SELECT list(table_name || '.' || column_name) FROM duckdb_columns WHERE schema_name = 'main'")
        if {f"{name}.{column}" for name, table in RESULTS.items() for column in table.names} - set(held):
            raise FleetramError(f"The results in {warehouse} are from another version. Run its inbox again first.")
        if not ships and not classes:
            yield db
            return
        chosen = [spelled(db, ship, "a ship with results", "SELECT ship_id FROM ship_ram") for ship in ships]
        for typed in classes:
            name = spelled(db, typed, "a class with results", "SELECT ship_class FROM class_ram")
            chosen += value(db, "SELECT list(ship_id) FROM ship_ram WHERE ship_class = ?", name)
    with connect(None, read_only=False) as db:
        db.execute(f"ATTACH {literal(str(warehouse.absolute()))} AS whole (READ_ONLY)")
        _recompute_for(db, chosen)
        yield db


def _files_about_chosen(table: Table) -> str:
    """A file that holds only other ships' rows may well be named for them."""
    ships = "whole.records.ships WHERE ship_id NOT IN (FROM chosen)"
    tests = {
        "ship_id": "ship_id IN (FROM chosen)",
        "requester_id": f"requester_id NOT IN (SELECT ship_id FROM {ships})",
        "holder_id": f"holder_id NOT IN (SELECT ship_id FROM {ships})",
        "ship_class": "ship_class IN (SELECT ship_class FROM whole.ship_ram SEMI JOIN chosen USING (ship_id))",
    }
    test = next((test for name, test in tests.items() if name in table.names), "true")
    return f"SELECT {_PLACE} FROM whole.{table.path} WHERE {test}"


def _recompute_for(db: Database, ships: list[str]) -> None:
    """Pooled figures would give the other ships away, so they are computed again without them.

    Tracing still sees the whole fleet, whose means it uses: each ship's own figures stay those of the full report.
    """
    from fleetram_pipeline.results.estimates import estimating

    db.execute("CREATE SCHEMA records; CREATE SCHEMA audit")
    db.execute("CREATE TEMP TABLE chosen AS SELECT unnest(?) AS ship_id", [ships])
    only = {
        "audit.run_figures": "ship_id IN (FROM chosen)",
        "audit.findings": "ship_id IN (FROM chosen) OR code = 'missing_table'",
    }
    only["audit.files"] = f"{_PLACE} IN ({' UNION '.join(map(_files_about_chosen, INPUTS.values()))})"
    for table in KEPT:
        # The models tell lines apart by rowid, which a view has only if it selects it.
        columns = "*, rowid" if table.path == CONSUMPTION.path else "*"
        db.execute(
            f"CREATE VIEW {table.path} AS SELECT {columns} FROM whole.{table.path} WHERE {only.get(table.path, 'true')}"
        )
    settings = prepare_as_last_run(db)
    models.build(db, models.TRACE)
    for name in _BY_SHIP:
        db.execute(f"DELETE FROM {name} WHERE ship_id NOT IN (FROM chosen)")
    others = "(SELECT ship_id FROM records.ships EXCEPT FROM chosen)"
    db.execute(f"DELETE FROM requisition_waits WHERE ship_id IN {others} OR requester_id IN {others}")
    models.build(db, (*_POOLED, *models.SHIPS))
    with estimating(db, settings):
        models.build(db, models.DETAILS)
