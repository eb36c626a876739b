"""A warehouse's companions on disk."""

import shutil
from pathlib import Path


def companion(path: Path, suffix: str) -> Path:
    return path.with_name(f"{path.name}.{suffix}")


def copy_with_log(source: Path, target: Path) -> None:
    """A writer that died has left its last changes in the log."""
    shutil.copyfile(source, target)
    companion(target, "wal").unlink(missing_ok=True)
    if companion(source, "wal").exists():
        shutil.copyfile(companion(source, "wal"), companion(target, "wal"))
