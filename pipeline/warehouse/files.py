"""A warehouse's companions on disk."""

import shutil
from pathlib import Path


def beside(path: Path, suffix: str) -> Path:
    return path.with_name(f"{path.name}.{suffix}")


def copy_with_log(source: Path, target: Path) -> None:
    """A writer that died has left its last changes in the log."""
    shutil.copyfile(source, target)
    beside(target, "wal").unlink(missing_ok=True)
    if beside(source, "wal").exists():
        shutil.copyfile(beside(source, "wal"), beside(target, "wal"))
