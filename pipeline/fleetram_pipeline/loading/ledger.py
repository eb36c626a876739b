"""What earlier runs made of each file and where it lay, and so whether tonight's files are new."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from fleetram_pipeline.ingest.entries import entries_for, mapping_hash, reader_hash
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import DateOrders
from fleetram_pipeline.ingest.shapes.names import Known, names_another
from fleetram_pipeline.loading import rules
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, rows, value
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

Seen = dict[str, Any]
"""A row of audit.files."""

_ZIPPED = re.compile(r"(?i)([^/]*\.zip)/(.*)")


def _bare(name: str) -> str:
    """Moving a file or packing it does not make it a new one."""
    return name.rpartition("/")[2].removesuffix(".gz")


def _in_two_zips(one: str, other: str) -> bool:
    """Whether they are files of one name, in zip files of two names."""
    first, second = _ZIPPED.search(one), _ZIPPED.search(other)
    return bool(first and second and first[1] != second[1] and _bare(one) == _bare(other))


def _found_at(seen: Seen) -> list[str]:
    return list(json.loads(seen["found_at"] or "[]"))


class Ledger:
    def __init__(self, db: Database, settings: Settings, known: Known) -> None:
        self._db, self._settings, self._known = db, settings, known
        self.latest: dict[str, Seen] = {}
        """Each file's latest delivery before tonight."""
        self.date_orders: DateOrders = {}
        self._namesakes: dict[str, list[Seen]] = defaultdict(list)
        self._tonight: dict[str, Seen] = {}
        self._files_of: dict[str, set[str]] = defaultdict(set)
        self._last_at: dict[str, Seen] = {}
        self._found: dict[int, list[str]] = defaultdict(list)
        self._inbox: dict[str, dict[str, Source]] = defaultdict(dict)
        for row in rows(db, "FROM audit.files WHERE status IN ('loaded', 'forgotten') ORDER BY delivery"):
            self._namesakes[_bare(row["file"])].append(row)
            self._last_at |= dict.fromkeys(_found_at(row), row)
            if row["status"] == "loaded":
                self.latest[row["file"]] = row
                self._files_of[row["table_name"]].add(row["file"])
                self.date_orders.setdefault(row["header"], {}).update(json.loads(row["date_orders"]))

    def look_at(self, sources: Iterable[Source]) -> None:
        for source in sources:
            self._inbox[_bare(source.name)][source.name] = source

    def may_know(self, name: str) -> bool:
        return _bare(name) in self._namesakes

    def recognise(self, name: str, sha256: str) -> Seen | None:
        """The delivery that this file is, here or moved to another folder. None if it is a new one."""
        twins = [seen for seen in reversed(self._namesakes.get(_bare(name), [])) if seen["sha256"] == sha256]
        if last := self.latest.get(name):
            # Put back as it once was, a file is delivered anew.
            forgotten = (seen for seen in twins if seen["file"] == name and seen["status"] == "forgotten")
            return last if last["sha256"] == sha256 else next(forgotten, None)
        twins.sort(key=lambda seen: name not in _found_at(seen))
        return next((seen for seen in twins if self._reads_alike(name, seen)), None)

    def is_outdated(self, seen: Seen, name: str) -> bool:
        """Whether it is its file's latest delivery, and would now be read differently under this name."""
        grounds = mapping_hash(name, self._settings), reader_hash()
        return self.latest.get(seen["file"]) is seen and (seen["mapping"], seen["reader"]) != grounds

    def _reads_alike(self, name: str, seen: Seen) -> bool:
        """Sister ships' lists may be equal byte for byte, and differ only by their folders' names or configuration."""
        implied = json.loads(seen["implied"] or "{}")
        if any(names_another(name, column, given, self._known) for column, given in implied.items()):
            return False
        theirs = entries_for(seen["file"], self._settings)
        own = [entry for entry in entries_for(name, self._settings) if entry not in theirs]
        if not own or seen["mapping"] == mapping_hash(name, self._settings):
            return True
        # With no configuration left for the old path, this is the file itself, configured where it now lies.
        return not theirs and seen["status"] == "loaded"

    def overtaken_by(self, seen: Seen, name: str) -> Seen | None:
        """If the bytes of an old delivery have just arrived at this path: the edition that has come since."""
        if seen["found_at"] is None or name in _found_at(seen):
            return None
        twins = [other for other in self._namesakes[_bare(name)] if other["sha256"] == seen["sha256"]]
        newer = self._last_follower(seen) or self._standing(seen["file"])
        if newer["delivery"] == seen["delivery"]:
            overriding = rules.apply(
                self._db, "find_overriding_files", INPUTS[seen["table_name"]], delivery=seen["delivery"]
            )
            newer = next((self._standing(file) for (file,) in overriding if _bare(file) == _bare(name)), newer)
        vacated = (path for twin in twins for path in _found_at(twin) if not self._holds(path, twin))
        has_moved = any(not _in_two_zips(path, name) for path in vacated)
        return None if has_moved or newer["sha256"] == seen["sha256"] else newer

    def is_next_after(self, newer: Seen, name: str) -> bool:
        """Whether a file at this path comes after that edition, and has not just been put back along with it."""
        is_back_too = self._places(newer["file"]) and newer["found_at"] == "[]"
        return not is_back_too and self.gives_way(newer["file"], name)

    def _last_follower(self, seen: Seen) -> Seen | None:
        query = """
            SELECT arg_max(file, delivery) FROM audit.editions
            WHERE relation = 'follows' AND earlier_file = ? AND earlier >= ?"""
        if file := value(self._db, query, seen["file"], seen["delivery"]):
            follower = self._standing(file)
            return self._last_follower(follower) or follower
        return None

    def _standing(self, file: str) -> Seen:
        return self._tonight.get(file) or self.latest[file]

    def gives_way(self, earlier: str, name: str) -> bool:
        """Whether a file at the path `name` may take the place of the `earlier` one, if it is like it."""
        elsewhere = (path for path in self._places(earlier) if path != name and not _in_two_zips(path, name))
        return self.in_one_series(earlier, name) or not any(elsewhere)

    def in_one_series(self, earlier: str, name: str) -> bool:
        theirs = entries_for(earlier, self._settings)
        return any(entry.snapshot and entry in theirs for entry in entries_for(name, self._settings))

    def moved_to(self, name: str) -> list[tuple[str, int]]:
        """The file that had been moved to this path, if any, and its delivery."""
        seen = self._last_at.get(name)
        if seen and seen["file"] != name and seen["file"] not in self._tonight:
            is_latest = self.latest.get(seen["file"], {}).get("delivery") == seen["delivery"]
            if is_latest and self.gives_way(seen["file"], name):
                return [(seen["file"], seen["delivery"])]
        return []

    def has_others(self, table: str, name: str) -> bool:
        return any(file != name for file in self._files_of[table])

    def _places(self, file: str) -> list[str]:
        """Where in the inbox that file is: at its own path, or moved."""
        seen = self._standing(file)
        return [path for path in self._inbox[_bare(file)] if path == file or self._holds(path, seen)]

    def _holds(self, path: str, seen: Seen) -> bool:
        source = self._inbox[_bare(path)].get(path)
        with suppress(FleetramError, OSError):
            return source is not None and source.sha256() == seen["sha256"]
        # What cannot be read tonight is taken to be as it was.
        return path in _found_at(seen)

    def delivered(self, file: str, number: int, sha256: str, tables: Iterable[str]) -> None:
        self._tonight[file] = {"file": file, "delivery": number, "sha256": sha256, "found_at": None}
        for table in tables:
            self._files_of[table].add(file)

    def found(self, number: int, path: str) -> None:
        self._found[number].append(path)

    def record_places(self) -> None:
        """Call once the inbox has been gone through. A path whose file was refused or must wait keeps its past."""
        placed = {path for paths in self._found.values() for path in paths}
        for path, seen in self._last_at.items():
            if path not in placed and path in self._inbox[_bare(path)]:
                self.found(seen["delivery"], path)
        self._db.execute(
            """UPDATE audit.files SET found_at = places
            FROM (
                SELECT delivery, coalesce(paths, '[]') AS places
                FROM (SELECT DISTINCT delivery FROM audit.files)
                LEFT JOIN (SELECT unnest(?::BIGINT[]) AS delivery, unnest(?::VARCHAR[]) AS paths) USING (delivery)
            ) AS tonight
            WHERE files.delivery = tonight.delivery AND found_at IS DISTINCT FROM places""",
            [list(self._found), [json.dumps(paths, ensure_ascii=False) for paths in self._found.values()]],
        )
