"""The results that a report is made from: the warehouse's, or those of some ships alone."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.results.queries import prepare_as_last_run
from fleetram_pipeline.warehouse.connection import Database, connect, reading, value
from fleetram_schemas import audit
from fleetram_schemas.catalog import KEPT, RESULTS
from fleetram_schemas.declare import Table
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.results import FLEET_RAM

_SHIP_COLUMNS = ("ship_id", "requester_id", "holder_id")
_A_SHIP = Message("a ship with results", "결과가 있는 함정")
_A_CLASS = Message("a class with results", "결과가 있는 함형")
_PLACE = "concat_ws('/', file, sheet)"


@contextmanager
def opened(warehouse: Path, ships: Sequence[str], classes: Sequence[str]) -> Iterator[Database]:
    with reading(warehouse) as db:
        if not value(db, "SELECT count(*) FROM ship_ram"):
            raise FleetramError(
                Message(
                    f"{warehouse} has no results to report. Run an inbox into it first.",
                    f"보고할 결과가 없습니다: {warehouse}. 먼저 `fleetram run`으로 자료를 적재하십시오.",
                )
            )
        prepare_as_last_run(db)
        held = value(db, "SELECT list(table_name || '.' || column_name) FROM duckdb_columns WHERE schema_name = 'main'")
        if {f"{name}.{column}" for name, table in RESULTS.items() for column in table.names} - set(held):
            raise FleetramError(
                Message(
                    f"The results in {warehouse} are from another version. Run its inbox again first.",
                    f"다른 버전으로 계산한 결과입니다: {warehouse}. 먼저 `fleetram run`을 다시 실행하십시오.",
                )
            )
        if not ships and not classes:
            yield db
            return
        chosen = [spelled(db, ship, _A_SHIP, "SELECT ship_id FROM ship_ram", kind="ship") for ship in ships]
        for typed in classes:
            name = spelled(db, typed, _A_CLASS, "SELECT ship_class FROM class_ram")
            chosen += value(db, "SELECT list(ship_id) FROM ship_ram WHERE ship_class = ?", name)
        with connect(None, read_only=False) as part:
            _copy_chosen(db, part, chosen)
            _pool(part)
            part.execute("ATTACH ':memory:' AS whole; CREATE SCHEMA whole.audit")
            _copy(db, part, "TABLE whole.audit.findings", "FROM audit.findings")
            yield part


def _copy_chosen(whole: Database, part: Database, ships: list[str]) -> None:
    """Copy the rows that are about the chosen ships, and no figure that is pooled over ships.

    Tracing sees the whole fleet, whose means it uses: each ship's own figures stay those of the full report.
    """
    for db in (whole, part):
        db.execute("CREATE TEMP TABLE chosen AS SELECT unnest(?) AS ship_id", [ships])
    resolved = [name for name in models.in_stages("resolved") if name.startswith("resolved_")]
    records = [*resolved, "known_aliases", "first_readings", "part_names"]
    traced = [*records, *models.in_stages("tracing")]
    models.build(whole, traced)
    for name in traced:
        columns = whole.sql(f"FROM {name}").columns
        if name in records or set(columns) & set(_SHIP_COLUMNS):
            kind = "TABLE" if name in RESULTS else "TEMP TABLE"
            _copy(whole, part, f"{kind} {name}", f"FROM {name} WHERE {_about_chosen(columns)}")
    part.execute("CREATE SCHEMA records; CREATE SCHEMA audit")
    for table in KEPT:
        _copy(whole, part, f"TABLE {table.path}", _kept_rows(table))


def _copy(whole: Database, part: Database, target: str, query: str) -> None:
    part.register("copied", whole.sql(query).to_arrow_table())
    part.execute(f"CREATE {target} AS FROM copied")
    part.unregister("copied")


def _about_chosen(columns: Sequence[str]) -> str:
    """The condition on a table's rows. What a yard holds or asks for itself is about no ship, and so is kept."""
    others = "(SELECT ship_id FROM resolved_ships EXCEPT FROM chosen)"
    for unit in ("requester_id", "holder_id"):
        if unit in columns:
            for_chosen = "(ship_id IS NULL OR ship_id IN (FROM chosen))" if "ship_id" in columns else "true"
            return f"{unit} NOT IN {others} AND {for_chosen}"
    classes = "(SELECT ship_class FROM resolved_ships SEMI JOIN chosen USING (ship_id))"
    if "measure" in columns:
        return f"coalesce(ship_id IN (FROM chosen), true) AND coalesce(ship_class IN {classes}, true)"
    if "ship_id" in columns:
        return "ship_id IN (FROM chosen)"
    if "alias" in columns:
        return "kind <> 'ship' OR id IN (FROM chosen)"
    if "ship_class" in columns:
        return f"ship_class IN {classes}"
    return "true"


def _kept_rows(table: Table) -> str:
    """Records that name ships are read as resolved. An audit table that names none is left empty, unless known here."""
    if table is audit.RUNS:
        pooled = ", ".join(f"if(false, {name}, NULL) AS {name}" for name in table.names if name in FLEET_RAM.names)
        return f"SELECT * REPLACE ({pooled}) FROM {table.path}"
    if table is audit.FORMAT:
        return f"FROM {table.path}"
    if table is audit.FILES:
        # A file that holds only other ships' rows may well be named for them.
        places = " UNION ".join(
            f"SELECT {_PLACE} FROM resolved_{name} WHERE {_about_chosen(source.names)}"
            for name, source in INPUTS.items()
            if f"resolved_{name}" in models.MODELS
        )
        condition = f"{_PLACE} IN ({places})"
    elif table.path == "audit.findings":
        condition = "ship_id IN (FROM chosen) OR code IN ('missing_table', 'nothing_rated')"
    elif table.schema == "records" or "ship_id" in table.names:
        condition = _about_chosen(table.names)
    else:
        condition = "false"
    return f"FROM {table.path} WHERE {condition}"


def _pool(part: Database) -> None:
    """Pooled figures would give the other ships away, so they are computed where those ships are not to be seen."""
    from fleetram_pipeline.results.estimates import estimating

    with estimating(part, prepare_as_last_run(part)):
        models.build(part, models.RESULT_MODELS)
