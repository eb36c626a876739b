"""What a delivery keeps when its file is read again: its age, what became of its rows, and rows now unreadable."""

from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.loading import earlier_readings, editions, rules, versions
from fleetram_pipeline.loading.merge import Delivery
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.audit import replaced
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message
from fleetram_schemas.records import ANSWERS


def remember(db: Database, table: Input, readings: list[Reading], delivery: Delivery) -> None:
    """Call before its rows are taken out."""
    # With a new configuration, the user has said that the old reading was wrong.
    parsed = [] if delivery.remapped else [(reading.sheet, reading.parsed) for reading in readings if reading.parsed]
    rejected = [(sheet, row) for sheet, found in parsed for row in found.rejects["row_number"]]
    sheets, numbers = [sheet for sheet, _ in rejected], [row for _, row in rejected]
    rules.apply(db, "remember_unreadable", table, delivery=delivery.number, sheets=sheets, numbers=numbers)
    rules.apply(db, "remember_dropped", table, delivery=delivery.number)
    if editions.next_whole(db, table, delivery.file, delivery.number):
        rules.apply(db, "remember_standing", table, delivery=delivery.number)


def finish(db: Database, table: Input, readings: list[Reading], delivery: Delivery) -> None:
    """Call once it has been merged."""
    number = delivery.number
    versions.inherit_history(db, table, number)
    [(kept,)] = rules.apply(db, "keep_unreadable", table, delivery=number)
    if kept:
        readings[0].doubts.append(
            Message("{kept:,} of its rejected rows still count, as an earlier release read them", kept=kept)
        )
    if not delivery.remapped:
        earlier_readings.discard_same_readings(db, table, number)
    dropped = _drop_again(db, table, delivery)
    if kept or dropped or table.name in ANSWERS:
        versions.revive(db, table)
    for kind in ("unreadable", "dropped", "standing"):
        db.execute(f"DROP TABLE IF EXISTS temp.{kind}_{table.name}")


def _drop_again(db: Database, table: Input, delivery: Delivery) -> int:
    """A later edition under another path has dropped some of its rows, and they must not come back."""
    later = editions.later(db, table, delivery.file, delivery.number)
    if not later:
        return 0
    heir = editions.next_whole(db, table, delivery.file, delivery.number)
    rule = "find_not_standing" if heir else "find_dropped_before"
    current, past = versions.that_may_count(table, "old")
    rules.apply(db, rule, table, past, delivery=delivery.number)
    db.execute(
        f"UPDATE {replaced(table).path} SET why = 'dropped', dropped_by = ? WHERE rowid IN (FROM leaving)",
        [heir or later[0]],
    )
    rules.apply(db, rule, table, current, delivery=delivery.number)
    return versions.retire(db, table, "leaving", "dropped", heir or later[0])
