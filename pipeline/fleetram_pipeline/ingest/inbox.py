"""Find an inbox's files, in the order in which they apply."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.file_types import SUFFIXES, cure_for
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_schemas.message import Message


class StillChangingError(PassingError):
    """The file is being written."""


@dataclass(frozen=True)
class Source:
    path: Path
    name: str
    """Its path in the inbox, the same on every system."""

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        """A slow export pauses for longer than it takes to fetch its bytes, so do all the parsing within this."""
        before = self._stamp()
        with self.path.open("rb") as file:
            yield file
        if self._stamp() != before:
            raise StillChangingError(
                Message(
                    "it changed while it was read, and waits for the next run",
                    "읽는 동안 파일이 바뀌어 다음 실행 때 읽습니다",
                )
            )

    def sha256(self) -> str:
        with self.open() as file:
            return hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]

    def _stamp(self) -> tuple[int, int]:
        status = self.path.stat()
        if status.st_size > limits.FILE_BYTES:
            raise FleetramError(
                Message(
                    f"it is larger than the limit of {limits.FILE_BYTES // 2**30} GB; split it",
                    f"크기가 한도인 {limits.FILE_BYTES // 2**30} GB를 넘습니다. 파일을 나누십시오",
                )
            )
        return status.st_size, status.st_mtime_ns


def inbox_name(path: str) -> str:
    """macOS decomposes Hangul in file names, and an archive from Korean Windows may leave them in CP949."""
    raw = os.fsencode(path)
    try:
        path = raw.decode()
    except UnicodeDecodeError:
        path = raw.decode("cp949", errors="backslashreplace")
    return unicodedata.normalize("NFC", path)


def natural_order(name: str) -> tuple[list[list[str | int]], str]:
    """9월 sorts before 10월, and `parts.csv` before `parts (2).csv` and `parts_fixed.csv`."""
    stem = name.casefold().rpartition(".")[0]
    steps = [re.split(r"([0-9]+)", step) for step in stem.split("/")]
    return [[int(piece) if index % 2 else piece for index, piece in enumerate(step)] for step in steps], name


def find_sources(inbox: Path) -> list[Source]:
    return [source for source in _files(inbox) if source.path.suffix.lower() in SUFFIXES]


def passed_over(inbox: Path) -> list[tuple[str, Message]]:
    """The files that may hold records and are not read, each with what to do."""
    cures = (
        (source.name, cure_for(source.name)) for source in _files(inbox) if source.path.suffix.lower() not in SUFFIXES
    )
    return [(name, cure) for name, cure in cures if cure]


def _files(inbox: Path) -> list[Source]:
    if not inbox.is_dir():
        raise FleetramError(
            Message(
                f"The inbox {inbox} is not a folder. Name the folder that holds the exports.",
                f"입력 폴더로 지정한 경로가 폴더가 아닙니다: {inbox}. 내보낸 파일이 있는 폴더를 지정하십시오.",
            )
        )

    def refuse(error: OSError) -> None:
        raise PassingError(
            Message(
                f"Cannot list {error.filename}: {error.strerror}. Check the folder's permissions.",
                f"{error.filename} 폴더의 목록을 읽을 수 없습니다({error.strerror}). 폴더의 권한을 확인하십시오.",
            )
        )

    sources = []
    seen = set()
    for folder, folders, files in os.walk(inbox, onerror=refuse, followlinks=True):
        seen.add(Path(folder).resolve())
        folders[:] = [n for n in folders if not _is_hidden(n) and Path(folder, n).resolve() not in seen]
        for path in (Path(folder, name) for name in files if not _is_hidden(name)):
            if path.is_file() or not path.exists():
                sources.append(Source(path, inbox_name(path.relative_to(inbox).as_posix())))
    return sorted(sources, key=lambda source: natural_order(source.name))


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name == "__MACOSX"
