"""Who may read a file. Nothing that is made from a file is ever more open than that file."""

import os
import stat
from contextlib import suppress
from pathlib import Path

_ACL = "system.posix_acl_access"


def private_folder(folder: Path) -> None:
    """On Windows it inherits its rights, since its files would keep owner-only ones when they are moved out."""
    folder.mkdir(mode=0o777 if os.name == "nt" else 0o700)


def private_file(file: Path) -> None:
    """An empty file that only its owner can open. A reader who opened it earlier would outlast any later chmod."""
    file.unlink(missing_ok=True)
    file.touch(mode=0o600, exist_ok=False)


def copy_access(original: Path, copy: Path, writable: bool = False) -> None:
    """Give `copy` the owner, group, mode and ACL of `original`; with `writable`, its owner can always write to it.

    Where the group or the ACL cannot be given, the copy is less open.
    """
    # Some shares have no modes, and only a file's owner may change them.
    with suppress(OSError):
        status = original.stat()
        mode = stat.S_IMODE(status.st_mode)
        if not _copy_owners(status, copy):
            # Its group is another one, which gets no more than anyone.
            mode &= ~0o070 | (mode & 0o007) << 3
        if not _copy_acl(original, copy):
            mode &= 0o700
        copy.chmod(mode | stat.S_IWUSR if writable else mode)


def keep_for_writers(original: Path, folder: Path) -> None:
    """Open a private folder to those who can write to `original`: its owner, and perhaps its group."""
    with suppress(OSError):
        status = original.stat()
        # With an ACL, the mode's group bits are those of whoever has the most.
        shared = _copy_owners(status, folder) and status.st_mode & stat.S_IWGRP and not _acl(original)
        folder.chmod(0o770 if shared else 0o700)


def _copy_owners(status: os.stat_result, copy: Path) -> bool:
    """Returns whether the group is now the same."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(copy, -1, status.st_gid)
            os.chown(copy, status.st_uid, -1)
    return copy.stat().st_gid == status.st_gid


def _acl(file: Path) -> bytes | None:
    try:
        return os.getxattr(file, _ACL) if hasattr(os, "getxattr") else None
    except OSError:
        return None


def _copy_acl(original: Path, copy: Path) -> bool:
    try:
        if acl := _acl(original):
            os.setxattr(copy, _ACL, acl)
        elif _acl(copy):
            # It was inherited from the folder.
            os.removexattr(copy, _ACL)
    except OSError:
        return False
    return True
