"""The pandera schema of each input table, derived from its declaration.

A check's name is the reason that a user reads. Importing pandera is slow, so import this module late.
"""

from collections.abc import Iterator
from functools import cache

import pandera.polars as pa
import polars as pl

from fleetram_schemas.declare import TEMPORAL, Column, Input


def _check(holds: pl.Expr, reason: str) -> pa.Check:
    # One answer for each row: a single boolean would blame row 0.
    return pa.Check(lambda data: data.lazyframe.select(holds.fill_null(True)), error=reason, ignore_na=False)


def _checks(table: Input, column: Column) -> Iterator[pa.Check]:
    value = pl.col(column.name)
    if column.required:
        yield _check(value.is_not_null(), "is blank but required; fill it in")
    if column.positive:
        yield _check(value > 0, "must be more than 0; correct it")
    if column.minimum is not None:
        yield _check(value >= column.minimum, f"must be at least {column.minimum:,.10g}; correct it")
    if column.maximum is not None:
        yield _check(value <= column.maximum, f"must be at most {column.maximum:,.10g}; correct it")
    for low, high in table.ordered:
        if column.kind in TEMPORAL and column.name == high:
            yield _check(value >= pl.col(low), f"is before {low}; correct one of them")
        elif column.kind not in TEMPORAL and column.name == low:
            yield _check(value <= pl.col(high), f"is more than {high}; correct one of them")
    if column.name == "hours" and "first_day" in table.names:
        days = (pl.col("last_day") - pl.col("first_day")).dt.total_days() + 1
        yield _check((value <= 24 * days) | (days < 1), "is more than 24 for each day; correct the hours or the days")


@cache
def schema(table: Input) -> pa.DataFrameSchema:
    """Rules on values only: parsing has already given each column its type."""
    columns = {column.name: pa.Column(checks=list(_checks(table, column)), nullable=True) for column in table.columns}
    return pa.DataFrameSchema({name: column for name, column in columns.items() if column.checks}, name=table.name)


def breaches(table: Input, rows: pl.DataFrame) -> list[tuple[str, str, pl.Series]]:
    """Each broken rule: its column, its reason, and which rows break it."""
    try:
        schema(table).validate(rows, lazy=True)
    except pa.errors.SchemaErrors as errors:
        return [
            (error.schema.name, error.check.error, ~error.check_output.lazy().collect().to_series())
            for error in errors.schema_errors
        ]
    return []
