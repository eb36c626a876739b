"""The method, one SQL file for each table, in a folder for each stage. A new file is a new model.

A model named for a table of results fills that table. Any other is a step on the way, which lasts as long as the
connection: a temporary table, or a view if it has the line `-- A view.` because it costs less to compute than to keep.
The files in `findings`, but for its `steps`, are no models: they are queries that read them.

The `resolved_` models follow aliases and turn other shapes of record into ours. Most tables need neither, and then a
plain view of the records takes the model's place: see `tables_to_resolve`.

To ask what a model would give on other rows, write `FROM again(found_jobs)`: that model's own text is put there, and
reads the steps of the WITH clause in place of the tables of the same names. A table of results with the line
`-- Empty without <model>.` is left empty if that model is, and nothing else that it reads is built.
"""

import re
from collections.abc import Callable, Iterable
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
import polars as pl

from fleetram_pipeline.models.dependencies import tables_read
from fleetram_schemas.catalog import RESULTS, ddl
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

_HOME = Path(__file__).parent
_QUERIES = set(_HOME.glob("findings/**/*.sql")) - set(_HOME.glob("findings/steps/*.sql"))
MODELS = {path.stem: path for path in sorted(_HOME.glob("*/**/*.sql")) if path not in _QUERIES}
RESULT_MODELS = [name for name in RESULTS if name in MODELS]
"""The tables of results that SQL fills. The others hold statistics."""
_RESOLVES = {f"resolved_{name}": name for name in INPUTS} | {
    "logged_hours": "operating_hours",
    "logged_requisitions": "requisitions",
}
_NO_ASSET = "NULL::VARCHAR AS asset_id"
_DERIVED = {
    "resolved_consumption": f"rowid AS line_key, {_NO_ASSET}",
    "resolved_meter_readings": "false AS on_unit",
    "resolved_pms_records": _NO_ASSET,
    "resolved_reported_failures": _NO_ASSET,
    "resolved_work_orders": f"order_id AS root_id, false AS in_docking, {_NO_ASSET}",
}
"""The columns that a resolved_ model adds, as they are where it has nothing to do."""
_READ_BY_FORMULAS = {"known_as(": "known_aliases", "kind_of(": "known_aliases", "asset_named(": "placed_assets"}


def in_stages(*stages: str) -> list[str]:
    """The models in these folders."""
    return [name for name, path in MODELS.items() if path.relative_to(_HOME).parts[0] in stages]


@cache
def source(name: str) -> str:
    """The SQL of a model, or of another file by its path here, such as `findings/hours_gap`."""
    text = MODELS.get(name, _HOME / f"{name}.sql").read_text(encoding="utf-8")
    return re.sub(r"\bagain\((\w+)\)", lambda found: f"(\n{source(found[1])}\n)", text)


def prepare(
    db: duckdb.DuckDBPyConnection, settings: Settings, from_day: date | None, to_day: date | None, today: date
) -> None:
    """Give the models their settings, which they read with `getvariable`, and their shared formulas."""
    first_time = db.sql("SELECT getvariable('today') IS NULL").fetchall() == [(True,)]
    for name, value in settings.model_dump(exclude={"files"}).items():
        db.execute(f"SET VARIABLE {name} = ?", [value])
    for name, value in {"from_day": from_day, "to_day": to_day, "today": today}.items():
        db.execute(f"SET VARIABLE {name} = ?::DATE", [value])
    if first_time:
        for name, quantile in {"chi_square": _chi_square, "student_t": _student_t}.items():
            db.create_function(name, quantile, ["DOUBLE", "DOUBLE"], "DOUBLE", type="arrow")  # type: ignore[call-overload]
        db.execute(source("formulas"))
        db.execute(source("matching"))


def _chi_square(probability: Any, degrees: Any) -> Any:
    from scipy.special import gammaincinv

    return _quantiles(lambda distinct, level: 2 * gammaincinv(distinct / 2, level), probability, degrees)


def _student_t(probability: Any, degrees: Any) -> Any:
    from scipy.special import stdtrit

    return _quantiles(stdtrit, probability, degrees)


def _quantiles(quantile: Callable[[Any, float], Any], probability: Any, degrees: Any) -> Any:
    """Each call has one probability, and few distinct degrees of freedom. Arrow's `to_numpy` would import pandas."""
    import numpy as np

    if not len(degrees):
        return degrees
    distinct, places = np.unique(np.from_dlpack(degrees.combine_chunks()), return_inverse=True)
    return pl.Series(quantile(distinct, probability[0].as_py())[places]).to_arrow()


def build(db: duckdb.DuckDBPyConnection, names: Iterable[str]) -> None:
    """Make these tables, after whatever they read. One that is there already stands, with all that lies behind it.

    So on a finished warehouse, even a read-only one, the results are taken as they are and only steps are computed.
    """
    present = _present(db)
    for name in names:
        _build(db, name, present)


def _build(db: duckdb.DuckDBPyConnection, name: str, present: set[str]) -> None:
    if name in present:
        return
    if name in _RESOLVES and not _needs_resolving(db, _RESOLVES[name], present):
        db.execute(f"CREATE TEMP VIEW {name} AS SELECT *, {_DERIVED.get(name, '')} FROM records.{_RESOLVES[name]}")
    elif _is_needless(db, name, present):
        db.execute(ddl(RESULTS[name]))
    else:
        for other in read_by(source(name)):
            _build(db, other, present)
        _make(db, name)
    present.add(name)


def _needs_resolving(db: duckdb.DuckDBPyConnection, table: str, present: set[str]) -> bool:
    _build(db, "tables_to_resolve", present)
    return bool(db.execute("FROM tables_to_resolve WHERE table_name = ?", [table]).fetchall())


def _is_needless(db: duckdb.DuckDBPyConnection, name: str, present: set[str]) -> bool:
    needs = re.search(r"^-- Empty without (\w+)\.$", source(name), re.MULTILINE)
    if not needs or not _is_writable(db):
        return False
    _build(db, needs[1], present)
    return not db.execute(f"FROM {needs[1]} LIMIT 1").fetchall()


def _is_writable(db: duckdb.DuckDBPyConnection) -> bool:
    return bool(
        db.execute("FROM duckdb_databases() WHERE database_name = current_database() AND NOT readonly").fetchall()
    )


def read_by(query: str) -> list[str]:
    """The models that a SELECT reads."""
    through_formula = {model for formula, model in _READ_BY_FORMULAS.items() if formula in query}
    return sorted(tables_read(query).intersection(MODELS) | through_formula)


def build_for(db: duckdb.DuckDBPyConnection, *queries: str) -> None:
    """Make the models that these SELECTs read."""
    build(db, [name for query in queries for name in read_by(query)])


def _present(db: duckdb.DuckDBPyConnection) -> set[str]:
    """A user's own table that happens to have the name of a step is not that step."""
    found = db.execute(
        """SELECT table_name, temporary FROM duckdb_tables()
        WHERE temporary OR database_name = current_database() AND schema_name = 'main'
        UNION ALL SELECT view_name, temporary FROM duckdb_views() WHERE temporary"""
    ).fetchall()
    return {name for name, temporary in found if temporary or name in RESULTS}


def _make(db: duckdb.DuckDBPyConnection, name: str) -> None:
    query = source(name)
    if name in RESULTS and _is_writable(db):
        _fill(db, name, query)
    else:
        kind = "VIEW" if "-- A view." in query.splitlines() else "TABLE"
        db.execute(f"CREATE TEMP {kind} {name} AS {query}")


def store(db: duckdb.DuckDBPyConnection, name: str, rows: pl.DataFrame) -> None:
    """Fill a table of results with rows computed outside SQL."""
    db.register("computed", rows.fill_nan(None).to_arrow())
    _fill(db, name, "FROM computed")
    db.unregister("computed")


def _fill(db: duckdb.DuckDBPyConnection, name: str, query: str) -> None:
    table = RESULTS[name]
    columns = ", ".join(f'"{column}"' for column in table.names)
    order = f"ORDER BY {', '.join(table.key)}" if table.key else ""
    db.execute(ddl(table))
    db.execute(f"INSERT INTO {table.path} SELECT {columns} FROM (\n{query}\n) {order}")
