"""Date people's answers. A row that only repeats the edition before it keeps that edition's date."""

from fleetram_pipeline.loading import editions, rules
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.audit import replaced
from fleetram_schemas.declare import Input
from fleetram_schemas.records import ANSWERS


def date_new(db: Database, table: Input) -> int:
    """Give `answered_in` to the rows that lack it. Returns how many deliveries had such rows."""
    if table.name not in ANSWERS:
        return 0
    undated = rows(
        db,
        f"SELECT DISTINCT file, first_delivery FROM {rules.versions(table)} WHERE answered_in IS NULL ORDER BY 2",
    )
    for file, number in (row.values() for row in undated):
        rules.apply(db, "find_answer_dates", table, delivery=number, previous=editions.previous(db, file, number))
        for among in (table.path, replaced(table).path):
            rules.apply(db, "date_answers", table, {"among": among}, delivery=number)
    return len(undated)


def undate(db: Database, table: Input, number: int) -> None:
    """With this delivery gone, a later row may be a mere repeat after all, or no longer be one."""
    for among in (table.path, replaced(table).path) if table.name in ANSWERS else ():
        db.execute(f"UPDATE {among} SET answered_in = NULL WHERE first_delivery > {number}")
