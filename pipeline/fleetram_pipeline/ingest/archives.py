"""List and unpack the files in a `.zip` or a `.gz`."""

import gzip
import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.encryption import encrypted, has_drm_mark
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

_PIECE_BYTES = 1 << 20
_ENCRYPTED, _NAMED_IN_UTF8 = 0x1, 0x800


def list_zip(file: BinaryIO) -> dict[str, zipfile.ZipInfo]:
    """Its files by their paths."""
    with _damage_refused(file), zipfile.ZipFile(file) as archive:
        members = [(_path(member), member) for member in archive.infolist() if member.filename[-1:] not in "/\\"]
    if len(dict(members)) < len(members):
        raise FleetramError(Message("it holds two files of the same name; unpack it, and keep the right one"))
    return dict(members)


def unpacked(file: BinaryIO, member: str | None) -> Iterator[bytes]:
    """The bytes of a zip's `member`, or else of a `.gz`, in pieces."""
    size = 0
    with _damage_refused(file), _opened(file, member) as stream:
        while piece := stream.read(_PIECE_BYTES):
            size += len(piece)
            limits.check_unzipped(size)
            yield piece


@contextmanager
def _opened(file: BinaryIO, member: str | None) -> Iterator[io.BufferedIOBase | BinaryIO]:
    if member is None:
        with gzip.open(file) as stream:
            yield stream
        return
    with zipfile.ZipFile(file) as archive:
        if archive.getinfo(member).flag_bits & _ENCRYPTED:
            raise encrypted()
        with archive.open(member) as part:
            yield part  # type: ignore[misc]


def _path(member: zipfile.ZipInfo) -> str:
    """Korean Windows writes names in CP949, and macOS in UTF-8, and neither says so."""
    name = member.filename
    if not member.flag_bits & _NAMED_IN_UTF8:
        for encoding in ("utf-8", "cp949"):
            try:
                name = member.filename.encode("cp437").decode(encoding)
                break
            except UnicodeError:
                continue
    return "/".join(step for step in name.replace("\\", "/").split("/") if step not in ("", ".", ".."))


@contextmanager
def _damage_refused(file: BinaryIO) -> Iterator[None]:
    if has_drm_mark(file.read(64)):
        raise encrypted()
    file.seek(0)
    try:
        yield
    except (FleetramError, PermissionError):
        raise
    except Exception as error:
        raise FleetramError(
            Message(
                "it cannot be unpacked ({error}); "
                "it may be damaged, cut short or encrypted, so unpack it yourself or copy it again",
                error=error,
            )
        ) from error
