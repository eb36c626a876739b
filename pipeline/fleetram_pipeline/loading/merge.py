"""Merge one delivery's rows into one table."""

from dataclasses import dataclass

import polars as pl

from fleetram_pipeline.loading.keys import key_of, repeat_of, same_content, same_key
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.loading.versions import retire, revive, settle, stored_columns
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.audit import replaced
from fleetram_schemas.catalog import literal
from fleetram_schemas.declare import IDENTIFIERS, Input

FEW_ROWS = 10
RESTART_DAYS = 180


@dataclass(frozen=True)
class Delivery:
    number: int
    file: str
    run_id: int
    remapped: bool = False
    """Both the file and its configuration have changed since its last delivery."""


@dataclass(frozen=True)
class Merged:
    duplicates: dict[str | None, int]
    """For each sheet, its rows that added nothing."""
    missing: int
    only_new_keys: bool


def merge(
    db: Database, table: Input, staging: Staging, rejected: pl.DataFrame, delivery: Delivery, whole: bool
) -> Merged:
    """`whole`: the delivery is all that its file has, so rows that it lacks are dropped."""
    may_repeat = staging.finish(table)
    db.execute(
        f"CREATE OR REPLACE TEMP VIEW delivered AS SELECT *, {literal(delivery.file)} AS file, {delivery.run_id} AS "
        f"run_id, {delivery.number} AS delivery, {delivery.number} AS first_delivery FROM staged_{table.name};"
        "CREATE OR REPLACE TEMP TABLE idle (position BIGINT);"
        "CREATE OR REPLACE TEMP VIEW incoming AS FROM delivered ANTI JOIN idle USING (position)"
    )
    if may_repeat:
        _set_repeated_aside(db, table)
    had_rows = value(db, f"SELECT 1 FROM {table.path} LIMIT 1")
    # Most nights bring only new keys, and then one look at the stored rows is enough.
    shared = f"SELECT 1 FROM {table.path} AS old SEMI JOIN delivered AS new ON {same_key(table)} LIMIT 1"
    overlaps = had_rows and (whole or value(db, shared))
    if overlaps:
        _refuse_restarts(db, table, table.path)
    missing = _mind_missing_rows(db, table, rejected, delivery, whole) if had_rows else 0
    if overlaps:
        _keep_unchanged(db, table, delivery)
    idle = db.execute("SELECT sheet, count(*) FROM delivered SEMI JOIN idle USING (position) GROUP BY ALL").fetchall()
    db.execute(f"INSERT INTO {table.path} SELECT {stored_columns(table)} FROM {'incoming' if idle else 'delivered'}")
    if overlaps:
        settle(db, table, among="incoming")
    return Merged(dict(idle), missing, not (may_repeat or overlaps))


def _set_repeated_aside(db: Database, table: Input) -> None:
    """Within a file, the last row with a key wins."""
    key = ", ".join(key_of(table, "old"))
    db.execute(
        f"INSERT INTO idle SELECT position FROM delivered AS old "
        f"QUALIFY position < max(position) OVER (PARTITION BY {key})"
    )
    losers = "(FROM delivered SEMI JOIN idle USING (position))"
    _refuse_restarts(db, table, losers)
    db.execute(
        f"INSERT INTO {replaced(table).path} SELECT {stored_columns(table)}, 'repeated', NULL FROM {losers} AS old "
        f"ANTI JOIN incoming AS new ON {same_content(table)}"
    )


def _refuse_restarts(db: Database, table: Input, earlier: str) -> None:
    if table.dated_by is None:
        return
    number = next(name for name in table.key[1:] if table[name].kind in IDENTIFIERS)
    count, row, example = db.execute(
        f"SELECT count(*), min(new.row_number), arg_min(new.{number}, new.row_number) "
        f"FROM {earlier} AS old JOIN incoming AS new ON {same_key(table)} "
        f"WHERE abs(epoch(new.{table.dated_by}) - epoch(old.{table.dated_by})) > {RESTART_DAYS} * 86400"
    ).fetchall()[0]
    if count > FEW_ROWS:
        raise FleetramError(
            f"{count:,} of its rows would replace rows dated over {RESTART_DAYS} days away (row {row}, column "
            f"{number}: {example!r}), so its numbers seem to restart each year; "
            f'set `yearly_ids = ["{number}"]` in fleetram.toml'
        )


def _lacking(db: Database, table: Input, rejected: pl.DataFrame) -> str:
    """A condition on `old`: this delivery has no row for it, not even a rejected one, which replaces nothing."""
    db.register("rejected", rejected.drop("repeat", strict=False).with_row_index("position").to_arrow())
    numbered = (
        f"(SELECT *, {repeat_of(table, 'bad')} AS repeat FROM rejected AS bad)" if table.numbers_repeats else "rejected"
    )
    pairs = list(zip(key_of(table, "old"), key_of(table, "new"), strict=True))
    # A cell that could not be read may be any value; but a row with no readable key at all protects nothing.
    could_be = " AND ".join(f"({new} IS NULL OR {old} = {new})" for old, new in pairs)
    readable = " OR ".join(f"{new} IS NOT NULL" for _, new in pairs)
    return (
        f"NOT EXISTS (FROM incoming AS new WHERE {same_key(table)}) "
        f"AND NOT EXISTS (FROM {numbered} AS new WHERE {could_be} AND ({readable}))"
    )


def _mind_missing_rows(db: Database, table: Input, rejected: pl.DataFrame, delivery: Delivery, whole: bool) -> int:
    """Drop the rows that a register has lost; count those that a log seems to have."""
    had = value(db, f"SELECT count(*) FROM {table.path} WHERE file = ?", delivery.file)
    if not had and not whole:
        return 0
    lacking = f"old.file = ? AND {_lacking(db, table, rejected)}"
    lost = value(db, f"SELECT count(*) FROM {table.path} AS old WHERE {lacking}", delivery.file)
    start_again = f'if that is meant, first run `fleetram forget --all "{delivery.file}"`'
    if not whole:
        if delivery.remapped and table.dated_by:
            span = f"(SELECT min({table.dated_by}) FROM incoming) AND (SELECT max({table.dated_by}) FROM incoming)"
            query = f"SELECT count(*) FROM {table.path} AS old WHERE {lacking} AND {table.dated_by} BETWEEN {span}"
            if (doubles := value(db, query, delivery.file)) > FEW_ROWS:
                raise FleetramError(
                    f"its configuration has changed, and {doubles:,} rows that it brought for the same days would "
                    f"count beside their new readings; {start_again}"
                )
        return int(lost) if lost < had / 2 else 0
    if lost > max(FEW_ROWS, had / 2):
        raise FleetramError(f"it lacks {lost:,} of the {had:,} rows that it had, which would be lost; {start_again}")
    db.execute(
        f"UPDATE {replaced(table).path} AS old SET why = 'dropped', dropped_by = {delivery.number} "
        f"WHERE why = 'replaced' AND {lacking}",
        [delivery.file],
    )
    if lost:
        retire(
            db,
            table,
            f"SELECT rowid FROM {table.path} AS old WHERE {lacking}",
            [delivery.file],
            "dropped",
            delivery.number,
        )
        revive(db, table)
    return 0


def _keep_unchanged(db: Database, table: Input, delivery: Delivery) -> None:
    """A cumulative export repeats nearly all its rows each night: storing them again would swell the audit."""
    db.execute(
        f"CREATE OR REPLACE TEMP TABLE unchanged AS SELECT old.rowid AS id, new.position, new.sheet, new.row_number "
        f"FROM {table.path} AS old JOIN incoming AS new ON {same_content(table)} WHERE old.file = ?",
        [delivery.file],
    )
    db.execute(
        f"UPDATE {table.path} AS old SET delivery = {delivery.number}, run_id = {delivery.run_id}, "
        "sheet = new.sheet, row_number = new.row_number FROM unchanged AS new WHERE old.rowid = new.id;"
        "INSERT INTO idle SELECT position FROM unchanged"
    )


def conflicts_query(table: Input) -> str:
    """Each past row that came in the same run as the current row of its key, and disagrees with it."""
    differs = " OR ".join(
        f'upper(old."{c.name}"::VARCHAR) IS DISTINCT FROM upper(new."{c.name}"::VARCHAR)' for c in table.columns
    )
    return (
        f"SELECT '{table.name}' AS name, place(old.file, old.sheet, old.row_number) AS earlier, "
        f"place(new.file, new.sheet, new.row_number) AS later FROM {replaced(table).path} AS old "
        f"JOIN {table.path} AS new ON {same_key(table)} AND old.run_id = new.run_id "
        f"WHERE old.why IN ('replaced', 'repeated') AND ({differs})"
    )
