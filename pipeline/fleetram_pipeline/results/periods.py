"""The ships' figures for any days, from the same models as the warehouse's. The connection must have been prepared."""

from datetime import date

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.catalog import RESULTS, sql_type

_ASKED = "SELECT $first_day::DATE AS first_day, $last_day::DATE AS last_day, $in_parts::BOOLEAN AS in_parts"
# These read the chosen days in part, and the whole window for the rest.
_WHOLE_WINDOW_ONLY = ("system_ram", "ship_maintenance", "target_samples")


def between(db: Database, name: str, first_day: date, last_day: date, *, in_parts: bool = True) -> pl.DataFrame:
    """A model's rows for these days alone, both included. Failures are traced as in the whole window.

    Without `in_parts` there are no rows for years and months, which is quicker.
    """
    if name in _WHOLE_WINDOW_ONLY:
        raise ValueError(f"{name} is for the whole window only")
    query = models.with_stand_in(db, name, "asked_days", _ASKED)
    if table := RESULTS.get(name):
        columns = ", ".join(f'"{column.name}"::{sql_type(column)} AS "{column.name}"' for column in table.columns)
        query = f"SELECT {columns} FROM ({query}) ORDER BY ALL"
    return db.sql(query, params={"first_day": first_day, "last_day": last_day, "in_parts": in_parts}).pl()


def availability_between(db: Database, first_day: date, last_day: date) -> pl.DataFrame:
    """`ao`, `ao_lower` and `ao_upper` of each `scope` and `scope_id`, for these days alone."""
    from fleetram_pipeline.results.estimates.targets import availabilities

    samples = between(db, "availability_samples", first_day, last_day, in_parts=False)
    return availabilities(samples, value(db, "SELECT getvariable('confidence')"))
