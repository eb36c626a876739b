"""A warehouse's companions on disk."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fleetram_pipeline.warehouse.rights import copy_access, private_file


def companion(path: Path, suffix: str) -> Path:
    return path.with_name(f"{path.name}.{suffix}")


def copy_with_log(source: Path, target: Path) -> None:
    """A writer that died has left its last changes in the log. Only their owner can open the copies."""
    companion(target, "wal").unlink(missing_ok=True)
    pairs = [(source, target)]
    if companion(source, "wal").exists():
        pairs.append((companion(source, "wal"), companion(target, "wal")))
    for original, copy in pairs:
        private_file(copy)
        shutil.copyfile(original, copy)


def copy_time(source: Path, target: Path) -> None:
    """A warehouse's time is the stamp by which a run knows that nobody has written to it."""
    os.utime(target, ns=(source.stat().st_mtime_ns,) * 2)


def flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def replacing_file(path: Path, like: Path) -> Iterator[Path]:
    """Yields where to write. It replaces `path` at one stroke, with the rights of `like` if there is such a file."""
    partial = companion(path, "partial")
    try:
        if like.exists():
            private_file(partial)
        yield partial
        flush(partial)
        copy_access(like, partial, writable=True)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_whole(path: Path, text: str, like: Path) -> None:
    with replacing_file(path, like) as partial:
        partial.write_text(text, encoding="utf-8")
