"""The results that a report is made from: the warehouse's, or those of some ships or days alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.reports.periods import Period
from fleetram_pipeline.reports.sheet_rows import BATCH_ROWS
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.results.queries import prepare_as_last_run, query_text
from fleetram_pipeline.warehouse.connection import Database, reading, scratch, value
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas import audit
from fleetram_schemas.catalog import KEPT, RESULTS
from fleetram_schemas.declare import Table
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.results import FLEET_RAM
from fleetram_schemas.settings import Settings

_SHIP_COLUMNS = ("ship_id", "requester_id", "holder_id")
_WITH_RESULTS = {
    "ship": Message("a ship with results"),
    "class": Message("a class with results"),
    "squadron": Message("a squadron with results"),
}
_PLACE = "concat_ws('/', file, sheet)"


@contextmanager
def opened(
    warehouse: Path, ships: Sequence[str], classes: Sequence[str], squadrons: Sequence[str] = (), shares: int = 1
) -> Iterator[Database]:
    """`shares`: how many databases will share `memory_gb`, counting those of chosen ships and days."""
    with reading(warehouse, lambda db: _memory_share(db, shares)) as db:
        if not value(db, "SELECT count(*) FROM ship_ram"):
            raise FleetramError(
                Message("{warehouse} has no results to report. Run an inbox into it first.", warehouse=warehouse)
            )
        prepare_as_last_run(db)
        held = value(db, "SELECT list(table_name || '.' || column_name) FROM duckdb_columns WHERE schema_name = 'main'")
        if {f"{name}.{column}" for name, table in RESULTS.items() for column in table.names} - set(held):
            raise FleetramError(
                Message(
                    "The results in {warehouse} are from another version. Run its inbox again first.",
                    warehouse=warehouse,
                )
            )
        if not (chosen := _named(db, {"ship": ships, "class": classes, "squadron": squadrons})):
            yield db
            return
        with scratch(_memory_share(db, shares)) as part:
            _copy_chosen(db, part, chosen, _kept_rows)
            _pool(part, prepare_as_last_run(part))
            _copy_findings(db, part, "FROM audit.findings")
            yield part


@contextmanager
def cut_to(db: Database, period: Period, is_part: bool, shares: int) -> Iterator[Database]:
    """What `opened` gave, for these days alone. Failures stay as they were traced, so that months add up to years."""
    query = "SELECT list(ship_id) FROM windows WHERE last_day >= ? AND first_day <= ?"
    with scratch(_memory_share(db, shares)) as part:
        watched = value(db, query, period.first_day, period.last_day)
        _copy_chosen(
            db, part, watched, lambda table: f"FROM {table.path}" if table.schema == "audit" else _kept_rows(table)
        )
        # A few days say little of how much equipment runs, or of how failures crowd: these stay the whole window's.
        models.build(db, ["ship_equipment", "dispersions"])
        _copy(db, part, "TEMP TABLE ship_equipment", "FROM ship_equipment WHERE ship_id IN (FROM chosen)")
        _copy(db, part, "TEMP TABLE dispersions", "FROM dispersions")
        settings = prepare_as_last_run(part)
        part.execute("SET VARIABLE since = ?::DATE", [period.first_day])
        part.execute("SET VARIABLE until = ?::DATE", [period.last_day])
        part.execute(query_text(__package__, "cut_to_period"))
        models.build(part, ["jobs", "failures", "lines", "funnel"])
        _pool(part, settings)
        if is_part:
            _copy_findings(db, part, "FROM whole.audit.findings")
        yield part


def _memory_share(db: Database, shares: int) -> float:
    """The first gigabyte is for all but DuckDB, and is needed only once."""
    return 1 + (last_settings(db).memory_gb - 1) / shares


def _named(db: Database, names: Mapping[str, Sequence[str]]) -> list[str]:
    """The ships that the typed names of each scope stand for."""
    ships: list[str] = []
    for scope, typed_names in names.items():
        for typed in typed_names:
            models.build(db, ["ship_scopes"])
            known = "SELECT scope_id FROM ship_scopes WHERE scope = ?"
            name = spelled(db, typed, _WITH_RESULTS[scope], known, scope, kind="ship" if scope == "ship" else None)
            ships += value(db, "SELECT list(ship_id) FROM ship_scopes WHERE scope = ? AND scope_id = ?", scope, name)
    return ships


def _copy_findings(whole: Database, part: Database, query: str) -> None:
    """The whole fleet's, which are counted and mark figures, but are never quoted."""
    part.execute("ATTACH ':memory:' AS whole; CREATE SCHEMA whole.audit")
    _copy(whole, part, "TABLE whole.audit.findings", query)


def _copy_chosen(whole: Database, part: Database, ships: list[str], kept_rows: Callable[[Table], str]) -> None:
    """Copy the rows that are about the chosen ships, and no figure that is pooled over ships.

    Tracing sees the whole fleet, whose means it uses: each ship's own figures stay those of the full report.
    """
    for db in (whole, part):
        db.execute("CREATE OR REPLACE TEMP TABLE chosen AS SELECT unnest(?) AS ship_id", [ships])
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
        _copy(whole, part, f"TABLE {table.path}", kept_rows(table))


def _copy(whole: Database, part: Database, target: str, query: str) -> None:
    part.register("copied", whole.sql(query).to_arrow_reader(BATCH_ROWS))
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


def _pool(part: Database, settings: Settings) -> None:
    """Pooled figures would give the other ships away, so they are computed where those ships are not to be seen."""
    from fleetram_pipeline.results.estimates import estimating

    with estimating(part, settings):
        models.build(part, models.RESULT_MODELS)
