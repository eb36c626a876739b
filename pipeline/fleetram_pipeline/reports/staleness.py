"""A note in the reports folder, for as long as its report is not that of the latest night."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.message import Message

NOTE = "REPORT-IS-STALE.txt"
_PAGE = "report.html"

FAILED = Message("The latest run failed.")
OUTDATED = Message("The warehouse has changed since.")


def mark(folder: Path | None, why: Message) -> None:
    """It is in both languages, and gives no cause: more people may read this folder than the warehouse."""
    if folder is None:
        return
    # On a full disk, the note's name alone must tell.
    with suppress(OSError):
        written = f"{datetime.fromtimestamp((folder / _PAGE).stat().st_mtime):%Y-%m-%d %H:%M}"
        now = f"{datetime.now():%Y-%m-%d %H:%M}"
        note = Message(
            "The report in this folder is stale: it was written on {written}. {why}\n`fleetram status` tells more. "
            "This note is of {now}, and the next report removes it.",
            written=written,
            why=why,
            now=now,
        )
        (folder / NOTE).touch(mode=0o600)
        copy_access(folder / _PAGE, folder / NOTE, writable=True)
        (folder / NOTE).write_text(f"{note}\n\n{note.korean}\n", encoding="utf-8-sig", newline="\r\n")


def clear(folder: Path, written: list[Path]) -> None:
    if Path(_PAGE) in written:
        with suppress(OSError):
            (folder / NOTE).unlink()
