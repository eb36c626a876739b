"""The one error that users are meant to see."""

import difflib
from collections.abc import Iterable

from fleetram_schemas.message import Message, korean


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


def nearest(name: str, known: Iterable[str]) -> Message:
    """The cure for a mistyped name: the closest known one, else a list of them."""
    names = {option.casefold(): option for option in known}
    close = difflib.get_close_matches(name.casefold(), names, n=1, cutoff=0.5)
    if close:
        return Message(f"did you mean {names[close[0]]!r}?", f"혹시 {names[close[0]]!r}입니까?")
    listed = ", ".join(list(names.values())[:20]) + (", …" if len(names) > 20 else "")
    return Message(f"choose from {listed}.", f"다음 중에서 고르십시오: {listed}.")
