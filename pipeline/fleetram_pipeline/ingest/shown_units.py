"""In a column of numbers, undo the text that a number format adds: `90분` is 1.5 in a column of hours."""

import re
from collections.abc import Mapping

import polars as pl

from fleetram_pipeline.ingest.grid import Measure
from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.units import is_other_unit, known_unit, unit_factor
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Column, Kind

_MULTIPLE = re.compile(r"[십백천만억].*|k|thousands?|millions?")


def plain_numbers(cells: pl.Series, numbers: Mapping[str, Measure], column: Column, factor: float) -> pl.Series:
    """Each such text as a number in the header's unit, which `factor` turns into the column's own.

    A text whose unit cannot be converted stays as it is, and so is rejected.
    """
    if not numbers:
        return cells
    found = {text: _converted(numbers[text], column, factor) for text in cells.unique() if text in numbers}
    plain = {text: f"{number:.15g}" for text, number in found.items() if number is not None}
    return cells.replace(plain) if plain else cells


def _converted(measure: Measure, column: Column, factor: float) -> float | None:
    # 5,000,000 shown as 5,000 under a header in thousands is not to be multiplied again.
    if measure.scaled:
        return measure.number / factor if factor >= 1000 else measure.number
    folded, first_word = fold(measure.unit), fold(re.split(r"[/\s]", measure.unit)[0])
    unit = known_unit(folded) or known_unit(first_word)
    is_time = is_other_unit(column, "초")
    if folded == "원" and not is_time:
        return measure.number / factor
    if unit and (is_time or is_other_unit(column, unit)):
        try:
            return measure.number * unit_factor(column, unit, measure.unit) / factor
        except FleetramError:
            return None
    is_percentage = "%" in measure.unit and column.kind is Kind.RATIO
    return None if is_time or is_percentage or _MULTIPLE.fullmatch(folded) else measure.number
