"""The one error that users are meant to see."""

import difflib
import errno
from collections.abc import Iterable

from fleetram_schemas.message import Message, korean

_OS_CAUSES = {
    errno.ENOENT: "파일이나 폴더가 없음",
    errno.EACCES: "권한이 없거나 다른 프로그램이 사용 중",
    errno.EPERM: "허용되지 않는 작업",
    errno.EEXIST: "같은 이름의 파일이 이미 있음",
    errno.EISDIR: "파일이 아니라 폴더임",
    errno.ENOTDIR: "폴더가 아님",
    errno.ENOTEMPTY: "폴더가 비어 있지 않음",
    errno.ENOSPC: "디스크 공간 부족",
    errno.EROFS: "읽기 전용 디스크",
    errno.ENAMETOOLONG: "이름이 너무 긺",
    errno.EBUSY: "다른 프로그램이 사용 중",
    errno.EIO: "입출력 오류",
    errno.ELOOP: "링크가 순환함",
    errno.EMFILE: "열린 파일이 너무 많음",
}


class FleetramError(Exception):
    """A refusal or failure whose message gives its cause and its cure. `str(error)` is the English."""

    @property
    def message(self) -> Message:
        return Message(str(self), self.korean)

    @property
    def korean(self) -> str:
        return korean(self.args[0]) if self.args else ""


class PlacedError(FleetramError):
    """A fault at a line or a row of one batch of a file. `fault` goes on from "row 3", or from "3행"."""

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
    return Message(f"{unit} {number}{fault}", f"{number}{'번째 줄' if unit == 'line' else '행'}{korean(fault)}")


def os_cause(error: OSError) -> Message:
    """Why the system refused, in a few words. Its own are English even on most Korean machines."""
    cause = error.strerror or str(error)
    return Message(cause, _OS_CAUSES.get(error.errno or 0, cause))


def nearest(name: str, known: Iterable[str]) -> Message:
    """The cure for a mistyped name: the closest known one, else a list of them."""
    names = {option.casefold(): option for option in known}
    close = difflib.get_close_matches(name.casefold(), names, n=1, cutoff=0.5)
    if close:
        return Message(f"did you mean {names[close[0]]!r}?", f"혹시 {names[close[0]]!r}입니까?")
    listed = ", ".join(list(names.values())[:20]) + (", …" if len(names) > 20 else "")
    return Message(f"choose from {listed}.", f"다음 중에서 고르십시오: {listed}.")
