"""The pandera schema of each input table, derived from its declaration.

A check's name is the reason that a user reads. Importing pandera is slow, so import this module late.
"""

import os
from collections.abc import Iterator
from functools import cache

import polars as pl

from fleetram_schemas.declare import TEMPORAL, Column, Input
from fleetram_schemas.message import Message

# Importing pandera sets these for Spark, and a library must leave its user's process as it was.
_UNSET = {"SPARK_LOCAL_IP", "PYARROW_IGNORE_TIMEZONE"} - os.environ.keys()

import pandera.polars as pa  # noqa: E402

for _name in _UNSET:
    os.environ.pop(_name, None)


def _check(holds: pl.Expr, reason: Message) -> pa.Check:
    # One answer for each row: a single boolean would blame row 0.
    return pa.Check(lambda data: data.lazyframe.select(holds.fill_null(True)), error=reason, ignore_na=False)


def _rules(table: Input, column: Column) -> Iterator[tuple[pl.Expr, Message]]:
    """What must hold of a column, and what to say of a cell where it does not."""
    value = pl.col(column.name)
    if column.required:
        yield value.is_not_null(), Message("is blank but required; fill it in", "필수 항목입니다. 값을 채우십시오")
    if column.positive:
        yield value > 0, Message("must be more than 0; correct it", "0보다 커야 합니다. 값을 고치십시오")
    if column.minimum is not None:
        least = f"{column.minimum:,.10g}"
        reason = Message(f"must be at least {least}; correct it", f"{least} 이상이어야 합니다. 값을 고치십시오")
        yield value >= column.minimum, reason
    if column.maximum is not None:
        most = f"{column.maximum:,.10g}"
        reason = Message(f"must be at most {most}; correct it", f"{most} 이하여야 합니다. 값을 고치십시오")
        yield value <= column.maximum, reason
    for low, high in table.ordered:
        if column.kind in TEMPORAL and column.name == high:
            reason = Message(
                f"is before {low}; correct one of them", f"{table[low].korean}보다 앞섭니다. 둘 중 하나를 고치십시오"
            )
            yield value >= pl.col(low), reason
        elif column.kind not in TEMPORAL and column.name == low:
            reason = Message(
                f"is more than {high}; correct one of them", f"{table[high].korean}보다 큽니다. 둘 중 하나를 고치십시오"
            )
            yield value <= pl.col(high), reason
    if column.percentages:
        reason = Message(
            "is more than 100%; write an availability as 0.85 or 85%",
            "100%를 넘습니다. 가용도는 0.85 또는 85%처럼 적으십시오",
        )
        yield (value <= 100) | ~pl.col("measure").is_in(["ao", "ai"]), reason
    if column.name == "hours" and "first_day" in table.names:
        days = (pl.col("last_day") - pl.col("first_day")).dt.total_days() + 1
        reason = Message(
            "is more than 24 for each day; correct the hours or the days",
            "하루 24시간을 넘습니다. 시간이나 기간을 고치십시오",
        )
        yield (value <= 24 * days) | (days < 1), reason


@cache
def schema(table: Input) -> pa.DataFrameSchema:
    """Rules on values only: parsing has already given each column its type."""
    checks = {column.name: [_check(*rule) for rule in _rules(table, column)] for column in table.columns}
    columns = {name: pa.Column(checks=its_checks, nullable=True) for name, its_checks in checks.items() if its_checks}
    return pa.DataFrameSchema(columns, name=table.name)


def breaches(table: Input, rows: pl.DataFrame) -> list[tuple[str, Message, pl.Series]]:
    """Each broken rule: its column, its reason, and which rows break it."""
    try:
        schema(table).validate(rows, lazy=True)
    except pa.errors.SchemaErrors as errors:
        return [
            (error.schema.name, error.check.error, ~error.check_output.lazy().collect().to_series())
            for error in errors.schema_errors
        ]
    return []
