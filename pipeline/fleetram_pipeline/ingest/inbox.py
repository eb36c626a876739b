"""Find an inbox's files, in the order in which they apply."""

import hashlib
import os
import re
import tempfile
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, cast

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.archives import list_zip, unpacked
from fleetram_pipeline.ingest.file_types import UNPACK_IT, cure_for, is_gzip, is_table
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_schemas.message import Message


class StillChangingError(PassingError):
    """The file is being written."""


@dataclass(frozen=True)
class Source:
    path: Path
    name: str
    """Its path in the inbox, the same on every system."""
    member: str | None = None
    """Its name within the zip file at `path`."""
    _digests: dict[tuple[int, int], str] = field(default_factory=dict, init=False, repr=False, compare=False)
    """By size and time. A run asks whether the file is new, and again as it reads it."""

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        """A slow export pauses for longer than it takes to fetch its bytes, so do all the parsing within this."""
        with self._open_stored() as file:
            if not self._is_packed:
                yield file
                return
            # The readers go back and forth in a file, which in a compressed one would start it anew each time.
            with tempfile.SpooledTemporaryFile(limits.BATCH_BYTES) as copy:
                for piece in self._unpacked(file):
                    copy.write(piece)
                copy.seek(0)
                yield cast(BinaryIO, copy)

    def sha256(self) -> str:
        """Of its content, so that packing a file, or packing it again, does not make it a new one."""
        with self._open_stored() as file:
            stamp = self._stamp()
            digest = self._digests.get(stamp) or self._hash(file)
        self._digests[stamp] = digest
        return digest

    def _hash(self, file: BinaryIO) -> str:
        if not self._is_packed:
            return hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]
        digest = hashlib.sha256()
        for piece in self._unpacked(file):
            digest.update(piece)
        return digest.hexdigest()

    @property
    def _is_packed(self) -> bool:
        return _is_zip(self.path) or is_gzip(self.path.name)

    def _unpacked(self, file: BinaryIO) -> Iterator[bytes]:
        if self.member is None and _is_zip(self.path):
            # It stands for a zip file that could not be listed: this raises the reason.
            _zipped_sources(self, file)
            raise FleetramError(UNPACK_IT)
        return unpacked(file, self.member)

    @contextmanager
    def _open_stored(self) -> Iterator[BinaryIO]:
        before = self._stamp()
        try:
            with self.path.open("rb") as file:
                yield file
        except FleetramError:
            # An archive that is still being copied looks damaged.
            if self._stamp() == before:
                raise
        else:
            if self._stamp() == before:
                return
        raise StillChangingError(Message("it changed while it was read, and waits for the next run"))

    def _stamp(self) -> tuple[int, int]:
        status = self.path.stat()
        if status.st_size > limits.FILE_BYTES:
            raise FleetramError(
                Message(
                    "it is larger than the limit of {FILE_BYTES} GB; split it", FILE_BYTES=limits.FILE_BYTES // 2**30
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
    stem = name.casefold().removesuffix(".gz").replace(".zip/", "/").rpartition(".")[0]
    steps = [re.split(r"([0-9]+)", step) for step in stem.split("/")]
    return [[int(piece) if index % 2 else piece for index, piece in enumerate(step)] for step in steps], name


def find_sources(inbox: Path) -> list[Source]:
    return [source for source in _contents(inbox) if _is_read(source)]


def zipped_source(path: Path) -> Source | None:
    """The file that a path such as `export.zip/shifts.csv` names, if there is one."""
    archive = next((parent for parent in path.parents if _is_zip(parent) and parent.is_file()), None)
    if archive is None:
        return None
    name = inbox_name(path.relative_to(archive.parent).as_posix())
    with archive.open("rb") as file:
        members = _zipped_sources(Source(archive, inbox_name(archive.name)), file)
    return next((member for member in members if member.name == name), None)


def passed_over(inbox: Path) -> list[tuple[str, Message]]:
    """The files that may hold records and are not read, each with what to do."""
    cures = ((source.name, cure_for(source.name)) for source in _contents(inbox) if not _is_read(source))
    return [(name, cure) for name, cure in cures if cure]


def _is_read(source: Source) -> bool:
    if source.member is not None:
        return is_table(source.name)
    if source.path.suffix.lower() == ".cell":
        # Only the later versions of Hancom Cell write a kind of XLSX.
        return zipfile.is_zipfile(source.path)
    return is_table(source.name) or is_gzip(source.name) or _is_zip(source.path)


def _is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip"


def _contents(inbox: Path) -> list[Source]:
    """Every file, with those in a zip file in its place. One that cannot be listed stays, to be refused."""
    sources = []
    for source in _files(inbox):
        found = [source]
        if _is_zip(source.path):
            with suppress(FleetramError, OSError), source.path.open("rb") as file:
                found = _zipped_sources(source, file)
        sources += found
    return sorted(sources, key=lambda source: natural_order(source.name))


def _zipped_sources(archive: Source, file: BinaryIO) -> list[Source]:
    members = {path: member for path, member in list_zip(file).items() if not any(map(_is_hidden, path.split("/")))}
    sizes = [member.file_size for path, member in members.items() if is_table(path)]
    limits.check_zipped_files(len(sizes))
    limits.check_unzipped(sum(sizes))
    return [
        Source(archive.path, unicodedata.normalize("NFC", f"{archive.name}/{path}"), member.filename)
        for path, member in members.items()
    ]


def _files(inbox: Path) -> list[Source]:
    if not inbox.is_dir():
        raise FleetramError(
            Message("The inbox {inbox} is not a folder. Name the folder that holds the exports.", inbox=inbox)
        )

    def refuse(error: OSError) -> None:
        raise PassingError(
            Message(
                "Cannot list {filename}: {strerror}. Check the folder's permissions.",
                filename=error.filename,
                strerror=error.strerror,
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
    return sources


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name == "__MACOSX"
