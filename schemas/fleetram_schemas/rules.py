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
