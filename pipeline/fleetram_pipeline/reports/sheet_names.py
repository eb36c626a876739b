"""A name for a sheet that Excel accepts."""

import re
from collections.abc import Iterable
from itertools import count

_MOST_LETTERS = 31
_RESERVED = "history"
"""Excel keeps it for its list of tracked changes, and "repairs" a workbook that uses it."""
_ILLEGAL = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


def sheet_name(wanted: str, taken: Iterable[str]) -> str:
    """`wanted` itself where possible. A name that is taken, whatever its case, gets the next free number."""
    name = _ILLEGAL.sub("_", wanted)[:_MOST_LETTERS].strip("' ")
    if name.casefold() in ("", _RESERVED):
        name += "_"
    used = {other.casefold() for other in taken}
    endings = (f" ({number})" if number > 1 else "" for number in count(1))
    candidates = (name[: _MOST_LETTERS - len(ending)] + ending for ending in endings)
    return next(candidate for candidate in candidates if candidate.casefold() not in used)
