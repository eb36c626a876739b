"""What earlier runs made of each file, and so whether tonight's files are new."""

import json
from collections import defaultdict
from typing import Any

from pipeline.ingest.inbox import mapping_hash, mappings_for
from pipeline.ingest.reader import DateOrders
from pipeline.warehouse.connection import Database, rows
from schemas.settings import Settings

Entry = dict[str, Any]
"""A row of audit.files."""


def _bare(name: str) -> str:
    return name.rpartition("/")[2]


class Ledger:
    def __init__(self, db: Database, settings: Settings) -> None:
        self._settings = settings
        self.latest: dict[str, Entry] = {}
        self.date_orders: DateOrders = {}
        self._namesakes: dict[str, list[Entry]] = defaultdict(list)
        for row in rows(db, "FROM audit.files WHERE status IN ('loaded', 'forgotten') ORDER BY delivery"):
            self._namesakes[_bare(row["file"])].append(row)
            if row["status"] == "loaded":
                self.latest[row["file"]] = row
                self.date_orders.setdefault(row["header"], {}).update(json.loads(row["date_orders"]))

    def may_know(self, name: str) -> bool:
        return _bare(name) in self._namesakes

    def recognise(self, name: str, sha256: str) -> Entry | None:
        """The delivery that this file is, here or moved to another folder. None if it is a new one."""
        twins = [entry for entry in reversed(self._namesakes.get(_bare(name), [])) if entry["sha256"] == sha256]
        if last := self.latest.get(name):
            # Put back as it once was, a file is delivered anew.
            forgotten = (entry for entry in twins if entry["file"] == name and entry["status"] == "forgotten")
            return last if last["sha256"] == sha256 else next(forgotten, None)
        return next((entry for entry in twins if self._reads_alike(name, entry)), None)

    def is_outdated(self, entry: Entry, name: str) -> bool:
        """Whether it is its file's latest delivery, and would now be read differently under this name."""
        return self.latest.get(entry["file"]) is entry and entry["mapping"] != mapping_hash(name, self._settings)

    def _reads_alike(self, name: str, entry: Entry) -> bool:
        """Sister ships' lists may be equal byte for byte, and differ only by their folders' configuration."""
        theirs = mappings_for(entry["file"], self._settings)
        own = [mapping for mapping in mappings_for(name, self._settings) if mapping not in theirs]
        if not own or entry["mapping"] == mapping_hash(name, self._settings):
            return True
        # With no configuration left for the old path, this is the file itself, configured where it now lies.
        return not theirs and entry["status"] == "loaded"
