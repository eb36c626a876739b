"""Move a record's versions between `records` and `audit`.

Every row ever delivered is either current, in `records`, or in `audit.replaced_*` with the reason why. For each key,
the current row is the latest delivery's, so the result never depends on how deliveries were spread over runs.
"""

from fleetram_pipeline.loading import rules
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.audit import replaced
from fleetram_schemas.declare import Input


def retire(db: Database, table: Input, leaving: str, why: str, dropped_by: int | None = None) -> int:
    """`leaving` names a temporary table of rowids. Returns how many rows left."""
    [(count,)] = rules.apply(db, "copy_to_past", table, {"leaving": leaving}, why=why, dropped_by=dropped_by)
    db.execute(f"DELETE FROM {table.path} WHERE rowid IN (FROM {leaving})")
    return int(count)


def settle(db: Database, table: Input, among: str) -> None:
    """Of the rows that share a key with one of `among`, leave only the latest delivery's."""
    rules.apply(db, "find_superseded", table, {"among": among})
    retire(db, table, "leaving", "replaced")


def revive(db: Database, table: Input) -> None:
    [(revived,)] = rules.apply(db, "revive", table)
    if revived:
        db.execute(f"DELETE FROM {replaced(table).path} WHERE why = 'replaced'")
        settle(db, table, among=table.path)


def forget(db: Database, table: Input, number: int, previous: int | None) -> int:
    """Undo a delivery. Rows that it only repeated go back to the file's `previous` one. Returns the rows taken out."""
    past = replaced(table).path
    if previous is not None:
        back = f"SET delivery = {previous} WHERE delivery = {number} AND first_delivery < {number}"
        db.execute(f"UPDATE {table.path} {back}")
        db.execute(f"UPDATE {past} {back} AND why <> 'reread'")
    db.execute(f"UPDATE {past} SET why = 'replaced', dropped_by = NULL WHERE why = 'reread' AND dropped_by = {number}")
    return _withdraw(db, table, number, "forgotten")


def clear_for_rereading(db: Database, table: Input, number: int) -> None:
    """Take a delivery's rows out, but keep down the file's older versions of them."""
    rules.apply(db, "hold_down_older", table, delivery=number)
    _withdraw(db, table, number, "reread")


def _withdraw(db: Database, table: Input, number: int, why: str) -> int:
    past = replaced(table).path
    db.execute(f"UPDATE {past} SET why = ? WHERE delivery = {number} AND why <> 'reread'", [why])
    db.execute(f"UPDATE {past} SET why = 'replaced', dropped_by = NULL WHERE why = 'dropped' AND dropped_by = {number}")
    db.execute(f"CREATE OR REPLACE TEMP TABLE leaving AS SELECT rowid FROM {table.path} WHERE delivery = {number}")
    taken = retire(db, table, "leaving", why)
    revive(db, table)
    return taken


def that_may_count(table: Input, alias: str) -> tuple[dict[str, str], dict[str, str]]:
    """The terms for a rule that holds for the current rows, and then for the past ones that could come back."""
    return {"among": table.path, "counts": "true"}, {
        "among": replaced(table).path,
        "counts": f"{alias}.why = 'replaced'",
    }


def inherit_history(db: Database, table: Input, number: int) -> None:
    for terms in that_may_count(table, "new"):
        rules.apply(db, "inherit_history", table, terms, delivery=number)
