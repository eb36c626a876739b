"""The one error that users are meant to see."""

import difflib
from collections.abc import Iterable


class FleetramError(Exception):
    """A refusal or failure whose message gives its cause and its cure."""


class PassingError(FleetramError):
    """A fault that may be gone at the next try, such as a file that someone holds open."""


def nearest(name: str, known: Iterable[str]) -> str:
    """The cure for a mistyped name: the closest known one, else a list of them."""
    names = {option.casefold(): option for option in known}
    close = difflib.get_close_matches(name.casefold(), names, n=1, cutoff=0.5)
    if close:
        return f"did you mean {names[close[0]]!r}?"
    return f"choose from {', '.join(list(names.values())[:20])}{', …' if len(names) > 20 else ''}."
