"""The method, one SQL file for each table.

A model named for a table of results fills that table. Any other is a step on the way, kept only for the run.
"""

from collections.abc import Iterable
from datetime import date
from importlib import resources
from typing import Any

import duckdb
import polars as pl

from fleetram_schemas.catalog import RESULTS, ddl
from fleetram_schemas.settings import Settings

TRACE = (
    "windows",
    "job_records",
    "placed_lines",
    "returned_parts",
    "fated_lines",
    "requisition_waits",
    "lead_times",
    "requester_lead_times",
    "line_delays",
    "lines",
    "traced_jobs",
    "reported_jobs",
    "judged_jobs",
    "jobs",
    "failures",
    "funnel",
    "part_names",
    "top_parts",
    "unrated_parts",
)
SHIPS = (
    "ship_days",
    "ship_years",
    "ship_ages",
    "ship_clock",
    "yard_spans",
    "exposed_jobs",
    "ship_spans",
    "ship_segments",
    "ship_totals",
    "ship_figures",
    "ship_ram",
    "ship_ram_yearly",
    "class_ram",
    "fleet_ram",
    "operations_years",
    "ship_equipment",
    "outages",
    "failure_ages",
)
DETAILS = (
    "equipment_downtime",
    "equipment_totals",
    "equipment_figures",
    "equipment_ram",
    "equipment_ram_yearly",
    "class_equipment_ram",
    "downtime_drivers",
    "stocking_replays",
    "stocking_gains",
    "scheduled_parts",
    "survey_sensitivity",
)
SAMPLES = (
    "samples/watches",
    "samples/subject_failures",
    "samples/subjects",
    "samples/lead_time_samples",
    "samples/restore_time_samples",
    "samples/downtime_samples",
)
_VIEWS = ("placed_lines", "exposed_jobs")
"""Steps that cost less to compute at each use than to keep."""


def source(name: str) -> str:
    return resources.files(__name__).joinpath(f"{name}.sql").read_text(encoding="utf-8")


def prepare(
    db: duckdb.DuckDBPyConnection, settings: Settings, from_day: date | None, to_day: date | None, today: date
) -> None:
    """Give the models their settings, which they read with `getvariable`, and their shared formulas."""
    for name, value in settings.model_dump(exclude={"files"}).items():
        db.execute(f"SET VARIABLE {name} = ?", [value])
    for name, value in {"from_day": from_day, "to_day": to_day, "today": today}.items():
        db.execute(f"SET VARIABLE {name} = ?::DATE", [value])
    db.create_function("chi_square", _chi_square, ["DOUBLE", "DOUBLE"], "DOUBLE", type="arrow")  # type: ignore[call-overload]
    db.execute(source("formulas"))


def _chi_square(probability: Any, degrees: Any) -> Any:
    """The χ² quantile. Each call has one probability, and few distinct degrees of freedom."""
    import numpy as np
    import pyarrow as pa
    from scipy.special import gammaincinv

    distinct, places = np.unique(degrees.to_numpy(), return_inverse=True)
    return pa.array(2 * gammaincinv(distinct / 2, probability[0].as_py())[places])


def build(db: duckdb.DuckDBPyConnection, names: Iterable[str]) -> None:
    for name in names:
        if name in RESULTS:
            _fill(db, name, source(name))
        else:
            kind = "VIEW" if name in _VIEWS else "TABLE"
            db.execute(f"CREATE OR REPLACE TEMP {kind} {name.rpartition('/')[2]} AS {source(name)}")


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
