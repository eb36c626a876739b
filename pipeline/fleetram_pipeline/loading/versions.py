"""Move a record's versions between `records` and `audit`.

Every row ever delivered is either current, in `records`, or in `audit.replaced_*` with the reason why. For each key,
the current row is the latest delivery's, so the outcome never depends on how deliveries were spread over runs.
"""

from fleetram_pipeline.loading.keys import key_of, same_key
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.audit import replaced, stored
from fleetram_schemas.declare import Input


def stored_columns(table: Input) -> str:
    return ", ".join(f'"{name}"' for name in stored(table).names)


def retire(db: Database, table: Input, row_ids: str, parameters: list[str], why: str, by: int | None = None) -> None:
    db.execute(f"CREATE OR REPLACE TEMP TABLE leaving AS {row_ids}", parameters)
    leaving = f"FROM {table.path} WHERE rowid IN (FROM leaving)"
    db.execute(f"INSERT INTO {replaced(table).path} SELECT {stored_columns(table)}, ?, ? {leaving}", [why, by])
    db.execute(f"DELETE {leaving}")


def settle(db: Database, table: Input, among: str | None = None) -> None:
    """Of the rows that share a key, leave only the latest delivery's."""
    only = f"SEMI JOIN {among} AS new ON {same_key(table)}" if among else ""
    latest = f"max(old.delivery) OVER (PARTITION BY {', '.join(key_of(table, 'old'))})"
    retire(
        db, table, f"SELECT old.rowid FROM {table.path} AS old {only} QUALIFY old.delivery < {latest}", [], "replaced"
    )


def revive(db: Database, table: Input) -> None:
    """Let every row that was merely replaced compete for its key again."""
    waiting = f"FROM {replaced(table).path} WHERE why = 'replaced'"
    if value(db, f"INSERT INTO {table.path} SELECT {stored_columns(table)} {waiting}"):
        db.execute(f"DELETE {waiting}")
        settle(db, table)


def forget(db: Database, table: Input, number: int, previous: int | None) -> int:
    """Undo a delivery. Rows that it only repeated go back to the file's `previous` one. Returns the rows taken out."""
    past = replaced(table).path
    if previous is not None:
        back = f"SET delivery = {previous} WHERE delivery = {number} AND first_delivery < {number}"
        db.execute(f"UPDATE {table.path} {back}; UPDATE {past} {back} AND why <> 'reread'")
    db.execute(f"UPDATE {past} SET why = 'replaced', dropped_by = NULL WHERE why = 'reread' AND dropped_by = {number}")
    return _withdraw(db, table, number, "forgotten")


def clear_for_rereading(db: Database, table: Input, number: int) -> None:
    """Take a delivery's rows out, but keep down the file's older versions of them.

    Read anew, a row may have another key, and its older version would count beside it.
    """
    past = replaced(table).path
    own = f"SELECT {stored_columns(table)} FROM {{}} WHERE delivery = {number}"
    db.execute(
        f"UPDATE {past} AS old SET why = 'reread', dropped_by = {number} "
        f"WHERE why = 'replaced' AND delivery < {number} AND EXISTS ("
        f"FROM ({own.format(table.path)} UNION ALL {own.format(past)}) AS new "
        f"WHERE old.file = new.file AND {same_key(table)})"
    )
    _withdraw(db, table, number, "reread")


def _withdraw(db: Database, table: Input, number: int, why: str) -> int:
    past = replaced(table).path
    db.execute(f"UPDATE {past} SET why = ? WHERE delivery = {number} AND why <> 'reread'", [why])
    db.execute(f"UPDATE {past} SET why = 'replaced', dropped_by = NULL WHERE why = 'dropped' AND dropped_by = {number}")
    retire(db, table, f"SELECT rowid FROM {table.path} WHERE delivery = {number}", [], why)
    taken = value(db, "SELECT count(*) FROM leaving")
    revive(db, table)
    return int(taken)


def inherit_history(db: Database, table: Input, number: int) -> None:
    """A row that was read again is as old as its earlier reading."""
    past = replaced(table).path
    for path, only in ((table.path, ""), (past, "AND new.why = 'replaced'")):
        db.execute(
            f"UPDATE {path} AS new SET first_delivery = old.first_delivery FROM {past} AS old "
            f"WHERE new.delivery = {number} AND old.delivery = {number} AND old.why = 'reread' "
            f"AND old.first_delivery < {number} AND old.row_number = new.row_number "
            f"AND old.sheet IS NOT DISTINCT FROM new.sheet {only}"
        )
