"""What earlier runs made of each file, and so whether tonight's files are new."""

import json
from collections import defaultdict
from typing import Any

from fleetram_pipeline.ingest.entries import entries_for, mapping_hash, reader_hash
from fleetram_pipeline.ingest.reader import DateOrders
from fleetram_pipeline.ingest.shapes.names import Known, names_another
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.settings import Settings

Seen = dict[str, Any]
"""A row of audit.files."""


def _bare(name: str) -> str:
    """Moving a file or packing it does not make it a new one."""
    return name.rpartition("/")[2].removesuffix(".gz")


class Ledger:
    def __init__(self, db: Database, settings: Settings, known: Known) -> None:
        self._settings, self._known = settings, known
        self.latest: dict[str, Seen] = {}
        self.date_orders: DateOrders = {}
        self._namesakes: dict[str, list[Seen]] = defaultdict(list)
        for row in rows(db, "FROM audit.files WHERE status IN ('loaded', 'forgotten') ORDER BY delivery"):
            self._namesakes[_bare(row["file"])].append(row)
            if row["status"] == "loaded":
                self.latest[row["file"]] = row
                self.date_orders.setdefault(row["header"], {}).update(json.loads(row["date_orders"]))

    def may_know(self, name: str) -> bool:
        return _bare(name) in self._namesakes

    def recognise(self, name: str, sha256: str) -> Seen | None:
        """The delivery that this file is, here or moved to another folder. None if it is a new one."""
        twins = [seen for seen in reversed(self._namesakes.get(_bare(name), [])) if seen["sha256"] == sha256]
        if last := self.latest.get(name):
            # Put back as it once was, a file is delivered anew.
            forgotten = (seen for seen in twins if seen["file"] == name and seen["status"] == "forgotten")
            return last if last["sha256"] == sha256 else next(forgotten, None)
        return next((seen for seen in twins if self._reads_alike(name, seen)), None)

    def is_outdated(self, seen: Seen, name: str) -> bool:
        """Whether it is its file's latest delivery, and would now be read differently under this name."""
        grounds = mapping_hash(name, self._settings), reader_hash()
        return self.latest.get(seen["file"]) is seen and (seen["mapping"], seen["reader"]) != grounds

    def _reads_alike(self, name: str, seen: Seen) -> bool:
        """Sister ships' lists may be equal byte for byte, and differ only by their folders' names or configuration."""
        implied = json.loads(seen["implied"] or "{}")
        if any(names_another(name, column, value, self._known) for column, value in implied.items()):
            return False
        theirs = entries_for(seen["file"], self._settings)
        own = [entry for entry in entries_for(name, self._settings) if entry not in theirs]
        if not own or seen["mapping"] == mapping_hash(name, self._settings):
            return True
        # With no configuration left for the old path, this is the file itself, configured where it now lies.
        return not theirs and seen["status"] == "loaded"
