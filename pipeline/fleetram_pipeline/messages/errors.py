"""The one error that users are meant to see."""

import difflib
import errno
from collections.abc import Iterable

from fleetram_schemas.message import Message, as_message, korean

_OS_CAUSES = {
    errno.ENOENT: Message("No such file or directory"),
    errno.EACCES: Message("Permission denied"),
    errno.EPERM: Message("Operation not permitted"),
    errno.EEXIST: Message("File exists"),
    errno.EISDIR: Message("Is a directory"),
    errno.ENOTDIR: Message("Not a directory"),
    errno.ENOTEMPTY: Message("Directory not empty"),
    errno.ENOSPC: Message("No space left on device"),
    errno.EROFS: Message("Read-only file system"),
    errno.ENAMETOOLONG: Message("File name too long"),
    errno.EBUSY: Message("Device or resource busy"),
    errno.EIO: Message("Input/output error"),
    errno.ELOOP: Message("Too many levels of symbolic links"),
    errno.EMFILE: Message("Too many open files"),
}


class FleetramError(Exception):
    """A refusal or failure whose message gives its cause and its cure. `str(error)` is the English."""

    @property
    def message(self) -> Message:
        return as_message(self)

    @property
    def korean(self) -> str:
        return self.message.korean


class PlacedError(FleetramError):
    """A fault at a line or a row of one batch of a file. `fault` goes on from "row 3"."""

    def __init__(self, unit: str, number: int, fault: str) -> None:
        super().__init__(_placed(unit, number, fault))
        self._parts = unit, number, fault

    def after(self, lines: int, rows: int) -> FleetramError:
        """The same, counted from the start of the file."""
        unit, number, fault = self._parts
        return FleetramError(_placed(unit, number + (lines if unit == "line" else rows), fault))


class PassingError(FleetramError):
    """A fault that may be gone at the next try, such as a file that someone holds open."""


def _placed(unit: str, number: int, fault: str) -> Message:
    if unit == "line":
        return Message("line {number}{fault}", number=number, fault=fault)
    return Message("row {number}{fault}", number=number, fault=fault)


def os_cause(error: OSError) -> Message:
    """Why the system refused, in a few words. Its own are English even on most Korean machines."""
    cause = error.strerror or str(error)
    return Message.of(cause, korean(_OS_CAUSES.get(error.errno or 0, cause)))


def nearest(name: str, known: Iterable[str]) -> Message:
    """The cure for a mistyped name: the closest known one, else a list of them."""
    names = {option.casefold(): option for option in known}
    close = difflib.get_close_matches(name.casefold(), names, n=1, cutoff=0.5)
    if close:
        return Message("did you mean {names!r}?", names=names[close[0]])
    listed = ", ".join(list(names.values())[:20]) + (", …" if len(names) > 20 else "")
    return Message("choose from {listed}.", listed=listed)
