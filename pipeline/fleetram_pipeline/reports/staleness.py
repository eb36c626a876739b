"""A note in the reports folder, for as long as its report is not that of the latest night."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.message import Message

NOTE = "REPORT-IS-STALE.txt"
_PAGE = "report.html"

FAILED = Message("The latest run failed.", "가장 최근의 실행이 실패했습니다.")
OUTDATED = Message("The warehouse has changed since.", "그 뒤로 웨어하우스가 바뀌었습니다.")


def mark(folder: Path | None, why: Message) -> None:
    """It is in both languages, and gives no cause: more people may read this folder than the warehouse."""
    if folder is None:
        return
    # On a full disk, the note's name alone must tell.
    with suppress(OSError):
        written = f"{datetime.fromtimestamp((folder / _PAGE).stat().st_mtime):%Y-%m-%d %H:%M}"
        now = f"{datetime.now():%Y-%m-%d %H:%M}"
        lines = (
            f"The report in this folder is stale: it was written on {written}. {why}",
            f"`fleetram status` tells more. This note is of {now}, and the next report removes it.",
            "",
            f"이 폴더의 보고서는 최신이 아닙니다. 작성 시각은 {written}입니다. {why.korean}",
            f"자세한 내용은 `fleetram status` 명령으로 확인하십시오. 이 안내문({now})은 새 보고서가 나오면 사라집니다.",
        )
        (folder / NOTE).touch(mode=0o600)
        copy_access(folder / _PAGE, folder / NOTE, writable=True)
        (folder / NOTE).write_text("\n".join(lines) + "\n", encoding="utf-8-sig", newline="\r\n")


def clear(folder: Path, written: list[Path]) -> None:
    if Path(_PAGE) in written:
        with suppress(OSError):
            (folder / NOTE).unlink()
