"""The pandera schema of each input table. A check's name is the reason that a user reads."""

import os
from functools import cache

import polars as pl

from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message
from fleetram_schemas.rules import rules_of

# Importing pandera sets these for Spark, and a library must leave its user's process as it was.
_UNSET = {"SPARK_LOCAL_IP", "PYARROW_IGNORE_TIMEZONE"} - os.environ.keys()

import pandera.polars as pa  # noqa: E402

for _name in _UNSET:
    os.environ.pop(_name, None)


def _check(holds: pl.Expr, reason: Message) -> pa.Check:
    # One answer for each row: a single boolean would blame row 0.
    return pa.Check(lambda data: data.lazyframe.select(holds.fill_null(True)), error=reason, ignore_na=False)


@cache
def schema(table: Input) -> pa.DataFrameSchema:
    """Rules on values only: parsing has already given each column its type."""
    checks = {column.name: [_check(*rule) for rule in rules_of(table, column)] for column in table.columns}
    columns = {name: pa.Column(checks=its_checks, nullable=True) for name, its_checks in checks.items() if its_checks}
    return pa.DataFrameSchema(columns, name=table.name)


def validate(table: Input, rows: pl.DataFrame) -> list[tuple[str, Message, pl.Series]]:
    """Each broken rule: its column, its reason, and which rows break it."""
    try:
        schema(table).validate(rows, lazy=True)
    except pa.errors.SchemaErrors as errors:
        return [
            (error.schema.name, error.check.error, ~error.check_output.lazy().collect().to_series())
            for error in errors.schema_errors
        ]
    return []
