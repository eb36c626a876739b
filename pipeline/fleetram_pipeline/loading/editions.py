"""Which deliveries are editions of one file, though its path may have changed.

A delivery comes after its own path's earlier ones, after those that `audit.editions` says it follows, and after all
that those come after. Together they are its *earlier editions*.
"""

from collections import defaultdict
from collections.abc import Iterable

from fleetram_pipeline.warehouse.connection import Database, insert, rows, value
from fleetram_schemas.declare import Input

_LOADED = "(SELECT DISTINCT delivery, file FROM audit.files WHERE status = 'loaded')"


def previous(db: Database, file: str, number: int) -> int | None:
    """The delivery before this one, under the same path."""
    return value(db, f"SELECT max(delivery) FROM {_LOADED} WHERE file = ? AND delivery < ?", file, number)


def following(db: Database, file: str, number: int) -> int | None:
    return value(db, f"SELECT min(delivery) FROM {_LOADED} WHERE file = ? AND delivery > ?", file, number)


def note(db: Database, table: Input, file: str, number: int, relation: str, **more: object) -> None:
    own = {"delivery": number, "file": file, "table_name": table.name, "relation": relation}
    insert(db, "audit.editions", own | more)


def follow(db: Database, table: Input, file: str, number: int, earlier_file: str, earlier: int) -> None:
    query = "SELECT 1 FROM audit.editions WHERE (table_name, delivery, earlier, relation) = (?, ?, ?, 'follows')"
    if not value(db, query, table.name, number, earlier):
        note(db, table, file, number, "follows", earlier_file=earlier_file, earlier=earlier)


def show_earlier(db: Database, table: Input, file: str, number: int) -> None:
    """Put the deliveries of its earlier editions into `temp.earlier_editions`."""
    backwards = [(name, -delivery, other, -earlier) for other, earlier, name, delivery in _links(db, table)]
    reached = _reach(backwards, file, -number)
    db.execute(
        f"""CREATE OR REPLACE TEMP TABLE earlier_editions AS
        SELECT delivery FROM {_LOADED} JOIN (SELECT unnest(?) AS file, unnest(?) AS last) USING (file)
        WHERE delivery <= last AND delivery < ?""",
        [list(reached), [-last for last in reached.values()], number],
    )


def later(db: Database, table: Input, file: str, number: int) -> list[int]:
    """The deliveries of which this is an earlier edition, in order."""
    reached = _reach(_links(db, table), file, number)
    found = db.execute(f"FROM {_LOADED} WHERE delivery > ? ORDER BY delivery", [number]).fetchall()
    return [delivery for delivery, name in found if delivery >= reached.get(name, delivery + 1)]


def next_whole(db: Database, table: Input, file: str, number: int) -> int | None:
    """The first later edition that drops the rows which it lacks."""
    query = "SELECT delivery FROM audit.editions WHERE table_name = ? AND relation IN ('snapshot', 'confirmed')"
    whole = {row["delivery"] for row in rows(db, query, table.name)}
    return next((each for each in later(db, table, file, number) if table.register or each in whole), None)


def close_gap(db: Database, table: Input, file: str, number: int) -> None:
    """It is forgotten: what came after it now comes after what came before it."""
    links = _links(db, table)
    before = [(name, earlier) for name, earlier, _, delivery in links if delivery == number]
    after = [(name, delivery) for _, earlier, name, delivery in links if earlier == number]
    db.execute("DELETE FROM audit.editions WHERE table_name = ? AND ? IN (delivery, earlier)", [table.name, number])
    if last := previous(db, file, number):
        before.append((file, last))
    if coming := following(db, file, number):
        after.append((file, coming))
    for name, delivery in after:
        for earlier_file, earlier in before:
            if earlier_file != name:
                follow(db, table, name, delivery, earlier_file, earlier)


def _links(db: Database, table: Input) -> list[tuple[str, int, str, int]]:
    query = "SELECT earlier_file, earlier, file, delivery FROM audit.editions WHERE table_name = ? AND relation = ?"
    return db.execute(query, [table.name, "follows"]).fetchall()


def _reach(links: Iterable[tuple[str, int, str, int]], file: str, number: int) -> dict[str, int]:
    """Each file that the links lead to from this delivery on, and from which of its deliveries."""
    leaving = defaultdict(list)
    for origin, start, target, end in links:
        leaving[origin].append((start, target, end))
    reached, open_ends = {file: number}, [file]
    while open_ends:
        origin = open_ends.pop()
        for start, target, end in leaving[origin]:
            if start >= reached[origin] and end < reached.get(target, end + 1):
                reached[target] = end
                open_ends.append(target)
    return reached
