"""A `match` that next month's file will fit too."""

import glob
import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

from fleetram_pipeline.ingest.dates import MONTH_NUMBERS
from fleetram_pipeline.ingest.reading import Reading
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry

_NAMED = rf"(?<![a-z])(?:{'|'.join(MONTH_NUMBERS)}|q[1-4])(?![a-z])(?:[-_ ]?\d\d(?!\d))?"
_PIECE = rf"\d{{4,}}(?:[-_.]\d\d?(?!\d)){{0,2}}년?|\d\d?(?:년|월|분기)|{_NAMED}"
_PERIOD = re.compile(rf"(?i)(?:{_PIECE})(?:[-_.~ ]*(?:{_PIECE}))*")


def pattern_for(reading: Reading, readings: Sequence[Reading]) -> str:
    """With `*` for a date in its name, unless that would take in another file that is not its like."""
    exact = glob.escape(reading.file)
    pattern = _PERIOD.sub("*", exact)
    others = (other for other in readings if fnmatchcase(other.file.casefold(), pattern.casefold()))
    is_safe = all(other.signature == reading.signature for other in others if other.sheet == reading.sheet)
    has_a_name = re.search(r"[^\W\d_]", pattern.rpartition(".")[0])
    return pattern if is_safe and has_a_name else exact


def is_for_any_period(entry: FilesEntry) -> bool:
    """A constant such as a ship or a day may be true of one file alone."""
    table = INPUTS[entry.table]
    return not entry.sql and all(table[name].words or not text for name, text in entry.constants.items())
