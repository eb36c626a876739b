"""Warnings about the inbox as a whole: what could not be read again, and configuration that does nothing."""

import json
from collections.abc import Collection, Iterator

from fleetram_pipeline.ingest.entries import applying, entries_for, mapping_hash, reader_hash
from fleetram_pipeline.ingest.fitting import fit, take_latest_names
from fleetram_pipeline.ingest.headers import header_at
from fleetram_pipeline.ingest.shapes.times_of_day import may_be_time_of_day
from fleetram_pipeline.loading.ledger import Ledger, Seen
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

_RECONFIGURED = Message(
    "the configuration has changed, but what has left the inbox counts as it was read; "
    "put it back to have it read again"
)
_UPGRADED = Message(
    "this release may read it better, but what has left the inbox counts as it was read; "
    "put it back to have it read again"
)


def absent_files(db: Database, ledger: Ledger, settings: Settings, present: Collection[str]) -> Iterator[Message]:
    """Those that would be read differently, were they still there. Each is named once for each change."""
    absent: dict[Message, list[str]] = {_RECONFIGURED: [], _UPGRADED: []}
    for name, seen in ledger.latest.items():
        mapping = mapping_hash(name, settings)
        change = f"{mapping} {reader_hash()}"
        if name in present or not ledger.is_outdated(seen, name) or seen["warned_for"] == change:
            continue
        db.execute("UPDATE audit.files SET warned_for = ? WHERE delivery = ?", [change, seen["delivery"]])
        if seen["mapping"] != mapping:
            absent[_RECONFIGURED].append(name)
        elif may_read_better(seen, settings):
            absent[_UPGRADED].append(name)
    for warning, names in absent.items():
        if len(names) == 1:
            yield Message("{names}: {warning}", names=names[0], warning=warning)
        elif names:
            more = len(names) - 1
            yield Message("{names} and {more:,} more: {warning}", names=names[0], more=more, warning=warning)


def may_read_better(seen: Seen, settings: Settings) -> bool:
    """From its row of audit.files alone: whether this release could make more of a file than its reader did."""
    entries = entries_for(seen["file"], settings)
    header = header_at([json.loads(seen["header"])], 0, 1)
    layout = fit(INPUTS[seen["table_name"]], header, entries[0] if entries else None)
    take_latest_names(layout)
    if (seen["reader"] or "").startswith("2-"):
        return bool(layout.lately_read)
    has_formats = seen["sheet"] is not None or seen["encoding"].startswith("html")
    if has_formats or seen["rows_rejected"] or len(entries) > 1:
        return True
    return bool(layout.newly_read or layout.missing) or any(map(may_be_time_of_day, layout.spare))


def idle_entries(db: Database, settings: Settings, present: Collection[str]) -> Iterator[Message]:
    """An entry is at work if it applies to a file or sheet that was ever looked at, wherever that now lies."""
    if not settings.files:
        return
    paths: dict[str, list[str]] = {}
    for name in present:
        paths.setdefault(name.rpartition("/")[2], []).append(name)
    used: list[FilesEntry] = []
    for row in rows(db, "SELECT DISTINCT file, sheet, encoding IS NULL AS unread FROM audit.files"):
        for name in (row["file"], *paths.get(row["file"].rpartition("/")[2], ())):
            entries = entries_for(name, settings)
            used += entries if row["unread"] else applying(entries, row["sheet"])
    for number, entry in enumerate(settings.files, 1):
        if entry not in used:
            yield _idle(number, entry, fits_a_file=any(entry in entries_for(name, settings) for name in present))


def _idle(number: int, entry: FilesEntry, fits_a_file: bool) -> Message:
    if not fits_a_file:
        cause = Message("match = {match!r} fits no file; check its spelling", match=entry.match)
    else:
        cause = Message(
            "its files have no table on a sheet that fits it, or an earlier entry takes them; "
            "to read a file into several tables, give the entries the same `match` and `sheet`"
        )
    return Message("[[files]] entry {number} reads nothing: {cause}", number=number, cause=cause)
