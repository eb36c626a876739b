"""Move a record's versions between `records` and `audit`.

Every row ever delivered is either current, in `records`, or in `audit.replaced_*` with the reason why. For each key,
the current row is the latest delivery's; or, among people's answers, the latest answer.
"""

from fleetram_pipeline.loading import answers, editions, rules
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.audit import replaced
from fleetram_schemas.declare import Input
from fleetram_schemas.records import ANSWERS


def retire(db: Database, table: Input, leaving: str, why: str, dropped_by: int | None = None) -> int:
    """`leaving` names a temporary table of rowids. Returns how many rows left."""
    [(count,)] = rules.apply(db, "copy_to_past", table, {"leaving": leaving}, why=why, dropped_by=dropped_by)
    db.execute(f"DELETE FROM {table.path} WHERE rowid IN (FROM {leaving})")
    return int(count)


def settle(db: Database, table: Input, among: str) -> None:
    """Of the rows that share a key with one of `among`, leave only the latest delivery's."""
    rules.apply(db, "find_superseded", table, {"among": among})
    retire(db, table, "leaving", "replaced")


def revive(db: Database, table: Input, which: str = "why = 'replaced'") -> None:
    answers.date_new(db, table)
    [(revived,)] = rules.apply(db, "revive", table, {"which": which})
    if revived:
        db.execute(f"DELETE FROM {replaced(table).path} WHERE {which}")
        settle(db, table, among=table.path)


def drop(db: Database, table: Input, leaving: str, number: int) -> int:
    """Delivery `number` drops these current rows. Another file's row of the same key may then count."""
    count = retire(db, table, leaving, "dropped", number)
    if count:
        rules.apply(db, "uncover", table)
        revive(db, table, "rowid IN (FROM uncovered)")
    return count


def forget(db: Database, table: Input, file: str, number: int) -> int:
    """Leave the table as if that delivery had never come. Returns the rows taken out."""
    _hand_on(db, table, file, number)
    previous, following = editions.previous(db, file, number), editions.following(db, file, number)
    for among, may_count in ((table.path, "true"), (replaced(table).path, rules.MAY_COUNT)):
        # The rows that it shares with the file's other deliveries are theirs.
        if following:
            shared = f"first_delivery = {number} AND delivery > {number}"
            db.execute(f"UPDATE {among} SET first_delivery = {following} WHERE {shared}")
        if previous:
            shared = f"delivery = {number} AND first_delivery < {number} AND {may_count}"
            run = f"(SELECT min(run_id) FROM audit.files WHERE delivery = {previous})"
            db.execute(f"UPDATE {among} SET delivery = {previous}, run_id = {run} WHERE {shared}")
    editions.close_gap(db, table, file, number)
    rules.apply(db, "count_handed_on", table)
    answers.undate(db, table, number)
    return _withdraw(db, table, number, "forgotten")


def _hand_on(db: Database, table: Input, file: str, number: int) -> None:
    """What it kept from counting stays out, if a later delivery would have kept it out in its place."""
    past = replaced(table).path
    if table.dated_by and (later := editions.later(db, table, file, number)):
        rules.apply(db, "hand_on_corrected", table, delivery=number, heir=later[0])
    if heir := editions.next_whole(db, table, file, number):
        db.execute(f"UPDATE {past} SET dropped_by = {heir} WHERE dropped_by = {number}")
    misread = f"why = 'reread' AND dropped_by = {number}"
    if value(db, f"SELECT 1 FROM {past} WHERE {misread} LIMIT 1"):
        for (heir,) in rules.apply(db, "find_repeating_delivery", table, file=file, delivery=number):
            db.execute(f"UPDATE {past} SET dropped_by = {heir} WHERE {misread}")
        db.execute(f"UPDATE {past} SET why = 'replaced', dropped_by = NULL WHERE {misread}")


def clear_for_rereading(db: Database, table: Input, number: int) -> None:
    """Take a delivery's rows out, but keep down the file's older versions of them."""
    rules.apply(db, "hold_down_older", table, delivery=number)
    _withdraw(db, table, number, "reread")


def _withdraw(db: Database, table: Input, number: int, why: str) -> int:
    past = replaced(table).path
    own = f"delivery = {number} AND (why <> 'reread' OR dropped_by IS NOT NULL)"
    db.execute(f"UPDATE {past} SET why = ?, dropped_by = NULL WHERE {own}", [why])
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
    history = {"answer_too": "", "has_history": f"old.first_delivery < {number}"}
    if table.name in ANSWERS:
        history = {"answer_too": ", answered_in = old.answered_in", "has_history": "true"}
    for terms in that_may_count(table, "new"):
        rules.apply(db, "inherit_history", table, terms | history, delivery=number)
