"""What must hold of each input table's values, derived from its declaration."""

from collections.abc import Iterator
from functools import cache

import polars as pl

from fleetram_schemas.declare import TEMPORAL, Column, Input
from fleetram_schemas.message import Message


def rules_of(table: Input, column: Column) -> Iterator[tuple[pl.Expr, Message]]:
    """What must hold of a column, and what to say of a cell where it does not."""
    value = pl.col(column.name)
    if column.required:
        yield value.is_not_null(), Message("is blank but required; fill it in")
    if column.positive:
        yield value > 0, Message("must be more than 0; correct it")
    if column.minimum is not None:
        least = f"{column.minimum:,.10g}"
        reason = Message("must be at least {least}; correct it", least=least)
        yield value >= column.minimum, reason
    if column.maximum is not None:
        most = f"{column.maximum:,.10g}"
        reason = Message("must be at most {most}; correct it", most=most)
        yield value <= column.maximum, reason
    for low, high in table.ordered:
        if column.kind in TEMPORAL and column.name == high:
            reason = Message("is before {column}; correct one of them", column=table[low].named)
            yield value >= pl.col(low), reason
        elif column.kind not in TEMPORAL and column.name == low:
            reason = Message("is more than {column}; correct one of them", column=table[high].named)
            yield value <= pl.col(high), reason
    if column.percentages:
        reason = Message("is more than 100%; write an availability as 0.85 or 85%")
        yield (value <= 100) | ~pl.col("measure").is_in(["ao", "ai"]), reason
    if column.name == "hours" and "first_day" in table.names:
        days = (pl.col("last_day") - pl.col("first_day")).dt.total_days() + 1
        reason = Message("is more than 24 for each day; correct the hours or the days")
        yield (value <= 24 * days) | (days < 1), reason


@cache
def _all_hold(table: Input) -> pl.Expr:
    each = [holds.all() for column in table.columns for holds, _ in rules_of(table, column)]
    return pl.all_horizontal(pl.lit(True), *each)


def breaches(table: Input, rows: pl.DataFrame) -> list[tuple[str, Message, pl.Series]]:
    """Each broken rule: its column, its reason, and which rows break it."""
    # Most batches break none, and pandera takes over a second to import.
    if rows.select(_all_hold(table)).item():
        return []
    from fleetram_schemas.validation import validate

    return validate(table, rows)
