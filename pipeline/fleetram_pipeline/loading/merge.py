"""Merge one delivery's rows into one table. Each step is a statement in `rules/`."""

from collections import Counter
from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.ingest.places import cell_place
from fleetram_pipeline.loading import earlier_readings, rules
from fleetram_pipeline.loading.keys import key_of, repeat_of
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.loading.versions import retire, revive, settle
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.audit import replaced
from fleetram_schemas.catalog import literal
from fleetram_schemas.declare import IDENTIFIERS, Input
from fleetram_schemas.message import Message

FEW_ROWS = 10
RESTART_DAYS = 180


@dataclass(frozen=True)
class Delivery:
    number: int
    file: str
    run_id: int
    again: bool = False
    """The file has not changed: it is read again, in place of its last delivery."""
    remapped: bool = False
    """Its configuration has changed since its last delivery."""


@dataclass(frozen=True)
class Merged:
    duplicates: dict[int, int]
    """For each reading's number, its rows that added nothing."""
    missing: int
    only_new_keys: bool


def merge(
    db: Database, table: Input, staging: Staging, rejected: pl.DataFrame, delivery: Delivery, whole: bool
) -> Merged:
    """`whole`: the delivery is all that its file has, so rows that it lacks are dropped."""
    may_repeat = staging.finish(table)
    _open(db, table, delivery)
    if may_repeat:
        rules.apply(db, "find_repeated", table)
        _refuse_restarts(db, table, "(FROM delivered SEMI JOIN idle USING (position))")
        rules.apply(db, "keep_repeated", table)
    earlier_readings.replace(db, table, staging.layouts[table], delivery.number)
    had_rows = value(db, f"SELECT 1 FROM {table.path} LIMIT 1")
    had = value(db, f"SELECT count(*) FROM {table.path} WHERE file = ?", delivery.file) if had_rows else 0
    # This goes first, so that the other rules have only the few rows left that are new or changed.
    unchanged = _keep_unchanged(db, table, delivery) if had else 0
    overlaps = had_rows and (whole or rules.apply(db, "shares_a_key", table))
    if overlaps:
        _refuse_restarts(db, table, table.path)
    may_lack = had_rows if whole else had > unchanged
    missing = _mind_missing_rows(db, table, rejected, delivery, whole, had) if may_lack else 0
    idle = _count_idle(db, staging.rows_read[table]) if unchanged or _has_idle(db) else {}
    rules.apply(db, "add_rows", table, {"rows": "incoming" if idle else "delivered"})
    if overlaps:
        settle(db, table, among="incoming")
    db.execute("DROP TABLE IF EXISTS temp.new_or_changed")
    return Merged(idle, missing, not (may_repeat or overlaps))


def _has_idle(db: Database) -> bool:
    return bool(value(db, "SELECT 1 FROM idle LIMIT 1"))


def _count_idle(db: Database, rows_read: Counter[int]) -> Counter[int]:
    return rows_read - Counter(dict(db.execute("SELECT reading, count(*) FROM incoming GROUP BY ALL").fetchall()))


def _open(db: Database, table: Input, delivery: Delivery) -> None:
    db.execute(f"""
        CREATE OR REPLACE TEMP VIEW delivered AS
        SELECT *, {literal(delivery.file)} AS file, {delivery.run_id} AS run_id,
            {delivery.number} AS delivery, {delivery.number} AS first_delivery
        FROM staged_{table.name};
        CREATE OR REPLACE TEMP TABLE idle (position BIGINT);
        CREATE OR REPLACE TEMP VIEW incoming AS FROM delivered ANTI JOIN idle USING (position)""")


def _refuse_restarts(db: Database, table: Input, earlier: str) -> None:
    if table.dated_by is None:
        return
    number = next(name for name in table.key[1:] if table[name].kind in IDENTIFIERS)
    terms = {"earlier": earlier, "number": number}
    [(count, row, example)] = rules.apply(db, "count_restarts", table, terms, days=RESTART_DAYS)
    if count > FEW_ROWS:
        place, cure = cell_place(row, table[number]), f'`yearly_ids = ["{number}"]`'
        raise FleetramError(
            Message(
                "{count:,} of its rows would replace rows dated over {restart_days} days away ({place}: "
                "{example!r}), so its numbers seem to restart each year; set {cure} in fleetram.toml",
                count=count,
                restart_days=RESTART_DAYS,
                place=place,
                example=example,
                cure=cure,
            )
        )


def _mind_missing_rows(
    db: Database, table: Input, rejected: pl.DataFrame, delivery: Delivery, whole: bool, had: int
) -> int:
    """Drop the rows that a register has lost; count those that a log seems to have. The file `had` so many."""
    _show_rejected(db, table, rejected)
    # The key of an unchanged row is that of no other current row, so those need not be gone through.
    lost = _find_lacking(db, table, table.path, delivery, "delivered" if _has_idle(db) else "incoming")
    if not whole:
        _refuse_doubles(db, table, delivery)
        return lost if lost < had / 2 else 0
    if lost > max(FEW_ROWS, had / 2):
        cure = _start_again(delivery)
        raise FleetramError(
            Message(
                "it lacks {lost:,} of the {had:,} rows that it had, which would be lost; {cure}",
                lost=lost,
                had=had,
                cure=cure,
            )
        )
    # The past versions first: the rows that are about to join them are dropped already.
    db.execute("CREATE OR REPLACE TEMP TABLE lost AS FROM lacking")
    _find_lacking(db, table, replaced(table).path, delivery, "delivered")
    rules.apply(db, "drop_lacking_versions", table, delivery=delivery.number)
    if lost:
        retire(db, table, "lost", "dropped", delivery.number)
        revive(db, table)
    return 0


def _show_rejected(db: Database, table: Input, rejected: pl.DataFrame) -> None:
    db.register("unnumbered", rejected.drop("repeat", strict=False).with_row_index("position").to_arrow())
    repeat = repeat_of(table, "bad") if table.numbers_repeats else "NULL"
    db.execute(f"CREATE OR REPLACE TEMP VIEW rejected AS SELECT *, {repeat} AS repeat FROM unnumbered AS bad")


def _find_lacking(db: Database, table: Input, among: str, delivery: Delivery, offered: str) -> int:
    pairs = list(zip(key_of(table, "old"), key_of(table, "new"), strict=True))
    terms = {
        "among": among,
        "offered": offered,
        "could_be_same_key": " AND ".join(f"({new} IS NULL OR {old} = {new})" for old, new in pairs),
        "some_key_is_read": " OR ".join(f"{new} IS NOT NULL" for _, new in pairs),
    }
    [(count,)] = rules.apply(db, "find_lacking", table, terms, file=delivery.file, delivery=delivery.number)
    return int(count)


def _refuse_doubles(db: Database, table: Input, delivery: Delivery) -> None:
    if delivery.again or not delivery.remapped or table.dated_by is None:
        return
    [(doubles,)] = rules.apply(db, "count_lacking_in_span", table)
    if doubles > FEW_ROWS:
        cure = _start_again(delivery)
        raise FleetramError(
            Message(
                "its configuration has changed, and {doubles:,} rows that it brought for the same days would count "
                "beside their new readings; {cure}",
                doubles=doubles,
                cure=cure,
            )
        )


def _start_again(delivery: Delivery) -> Message:
    command = f'`fleetram forget --all "{delivery.file}"`'
    return Message("if that is meant, first run {command}", command=command)


def _keep_unchanged(db: Database, table: Input, delivery: Delivery) -> int:
    """A cumulative export repeats nearly all its rows each night: storing them again would swell the audit."""
    rules.apply(db, "find_differences", table, file=delivery.file)
    [(count,)] = rules.apply(
        db, "renew_unchanged", table, file=delivery.file, delivery=delivery.number, run_id=delivery.run_id
    )
    if count:
        rules.apply(db, "follow_moved", table)
        rules.apply(db, "narrow_to_changed", table)
        db.execute("CREATE OR REPLACE TEMP VIEW incoming AS FROM new_or_changed")
    db.execute("DROP TABLE differences")
    return int(count)


def conflicts_query(table: Input) -> str:
    """Each past row that came in the same run as the current row of its key, and disagrees with it."""
    differs = " OR ".join(
        f'upper(old."{c.name}"::VARCHAR) IS DISTINCT FROM upper(new."{c.name}"::VARCHAR)'
        for c in table.columns
        if not table.gained(c)
    )
    return f"(\n{rules.statement('find_conflicts', table, differs=differs)})"
