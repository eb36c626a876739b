"""The one error that users are meant to see."""

import difflib
from collections.abc import Iterable


class FleetramError(Exception):
    """A refusal or failure whose message gives its cause and its cure."""


class PlacedError(FleetramError):
    """A fault at a line or a row of one batch of a file."""

    def __init__(self, unit: str, number: int, fault: str) -> None:
        super().__init__(f"{unit} {number}{fault}")
        self._parts = unit, number, fault

    def after(self, lines: int, rows: int) -> FleetramError:
        """The same, counted from the start of the file."""
        unit, number, fault = self._parts
        return FleetramError(f"{unit} {number + (lines if unit == 'line' else rows)}{fault}")


class PassingError(FleetramError):
    """A fault that may be gone at the next try, such as a file that someone holds open."""


def nearest(name: str, known: Iterable[str]) -> str:
    """The cure for a mistyped name: the closest known one, else a list of them."""
    names = {option.casefold(): option for option in known}
    close = difflib.get_close_matches(name.casefold(), names, n=1, cutoff=0.5)
    if close:
        return f"did you mean {names[close[0]]!r}?"
    return f"choose from {', '.join(list(names.values())[:20])}{', …' if len(names) > 20 else ''}."
