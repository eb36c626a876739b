"""Find the file that a delivery is the next edition of, and the files of which that cannot be told."""

from fleetram_pipeline.ingest.entries import entries_for
from fleetram_pipeline.ingest.shapes.names import Known, named_in, names_another
from fleetram_pipeline.ingest.shapes.surroundings import path_labels
from fleetram_pipeline.loading import editions, rules
from fleetram_pipeline.loading.ledger import Ledger
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.declare import Input
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings


class Succession:
    def __init__(self, db: Database, ledger: Ledger, known: Known) -> None:
        self._db, self._ledger, self._known = db, ledger, known

    def link(self, table: Input, file: str, number: int, again: bool, overlaps: bool) -> bool:
        """Call while the delivery is being merged. Read `again`, it gains only what its configuration says.

        Returns whether it was found to follow a file.
        """
        found = [] if again else self._ledger.moved_to(file)
        if overlaps and self._ledger.has_others(table.name, file):
            gives_way = self._ledger.in_one_series if again else self._ledger.gives_way
            query = f"SELECT file, delivery FROM {rules.last_editions(table)} WHERE file <> ? AND delivery < ?"
            others = self._db.execute(query, [file, number]).fetchall()
            if candidates := [delivery for other, delivery in others if gives_way(other, file)]:
                repeated = rules.apply(self._db, "find_mostly_repeated", table, candidates=candidates)
                found += [
                    (other, delivery) for other, delivery in repeated if not _of_two_ships(other, file, self._known)
                ]
        for earlier_file, earlier in found:
            editions.follow(self._db, table, file, number, earlier_file, earlier)
        return bool(found)


def note_old_snapshots(db: Database, settings: Settings) -> None:
    """Earlier releases did not record which deliveries were snapshots, nor where their files lay."""
    query = "SELECT DISTINCT file, delivery, table_name FROM audit.files WHERE status = 'loaded' AND found_at IS NULL"
    for file, number, name in db.execute(query).fetchall():
        if any(entry.snapshot and entry.table == name for entry in entries_for(file, settings)):
            editions.note(db, INPUTS[name], file, number, "snapshot")


def note_unclear(db: Database, settings: Settings, known: Known) -> None:
    """Record each pair of files that are added up, though the later may be meant to replace the earlier."""
    db.execute("DELETE FROM audit.editions WHERE relation = 'unclear'")
    query = "SELECT table_name FROM audit.files WHERE status = 'loaded' GROUP BY ALL HAVING count(DISTINCT file) > 1"
    snapshots = {entry.table for entry in settings.files if entry.snapshot}
    for table in (INPUTS[row["table_name"]] for row in rows(db, query)):
        if not (table.register or table.name in snapshots):
            continue
        for pair in rows(db, rules.statement("find_unclear_pairs", table)):
            earlier, file = pair["earlier_file"], pair.pop("file")
            shared, has_left = pair.pop("shared"), pair.pop("has_left")
            is_whole = table.register or any(entry.snapshot for entry in entries_for(file, settings))
            is_like = shared >= pair["rows"] or has_left
            if is_whole and is_like and not _of_two_ships(earlier, file, known):
                editions.note(db, table, file, pair.pop("delivery"), "unclear", **pair)


def _of_two_ships(one: str, other: str, known: Known) -> bool:
    """Sister ships' lists of equipment share most of their rows."""
    ships = {ship for label in path_labels(one) for ship in named_in(label, known("ship"))}
    return any(
        names_another(other, "ship_id", ship, known) and not names_another(one, "ship_id", ship, known)
        for ship in ships
    )
