"""Warnings about the inbox as a whole: what could not be read again, and configuration that does nothing."""

import json
from collections.abc import Collection, Iterator

from fleetram_pipeline.ingest.entries import applying, entries_for, mapping_hash, reader_hash
from fleetram_pipeline.ingest.fitting import fit
from fleetram_pipeline.ingest.headers import header_at
from fleetram_pipeline.ingest.shapes.times_of_day import may_be_time_of_day
from fleetram_pipeline.loading.ledger import Ledger, Seen
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

_RECONFIGURED = Message(
    "the configuration has changed, but what has left the inbox counts as it was read; "
    "put it back to have it read again",
    "설정이 바뀌었으나 입력 폴더에 없는 파일은 이전에 읽은 대로 집계됩니다. 다시 읽으려면 폴더에 도로 넣으십시오",
)
_UPGRADED = Message(
    "this release may read it better, but what has left the inbox counts as it was read; "
    "put it back to have it read again",
    "이 버전은 더 정확히 읽을 수 있으나 입력 폴더에 없는 파일은 이전에 읽은 대로 집계됩니다. "
    "다시 읽으려면 폴더에 도로 넣으십시오",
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
            yield Message(f"{names[0]}: {warning}", f"{names[0]}: {warning.korean}")
        elif names:
            more = len(names) - 1
            yield Message(f"{names[0]} and {more:,} more: {warning}", f"{names[0]} 외 {more:,}개: {warning.korean}")


def may_read_better(seen: Seen, settings: Settings) -> bool:
    """From its row of audit.files alone: whether this release could make more of a file than format 1's did."""
    entries = entries_for(seen["file"], settings)
    has_formats = seen["sheet"] is not None or seen["encoding"].startswith("html")
    if has_formats or seen["rows_rejected"] or len(entries) > 1:
        return True
    header = header_at([json.loads(seen["header"])], 0, 1)
    layout = fit(INPUTS[seen["table_name"]], header, entries[0] if entries else None)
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
        cause = Message(
            f"match = {entry.match!r} fits no file; check its spelling",
            f"match = {entry.match!r}에 맞는 파일이 없습니다. 철자를 확인하십시오",
        )
    else:
        cause = Message(
            "its files have no table on a sheet that fits it, or an earlier entry takes them; "
            "to read a file into several tables, give the entries the same `match` and `sheet`",
            "맞는 시트에 표가 없거나 앞선 항목이 그 파일을 읽습니다. "
            "한 파일을 여러 테이블로 읽으려면 항목들의 `match`와 `sheet`를 똑같이 적으십시오",
        )
    return Message(
        f"[[files]] entry {number} reads nothing: {cause}",
        f"[[files]] {number}번째 항목이 아무것도 읽지 않습니다. {cause.korean}",
    )
