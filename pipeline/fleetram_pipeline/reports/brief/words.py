"""Figures and names as a commander would say them. Names are cut short, so that two pages always suffice."""

from collections.abc import Sequence
from typing import Any

from fleetram_pipeline.messages.display import NOTHING, cells, figure, percent, word
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.view.marks import Doubt
from fleetram_schemas.declare import NUMERIC, Column, Kind

SHIP_CELLS, NAME_CELLS = 16, 34
_MOST_NAMED = 3


def amount(value: float | None) -> str:
    """Whole from ten up, and never in powers of ten."""
    if value is None:
        return NOTHING
    if 0 < value < 0.05:
        return "< 0.1"
    return figure(int(value + 0.5) if value >= 10 else round(value, 1))


def plain(value: Any, column: Column, t: Voice) -> str:
    if value is None:
        return NOTHING
    if column.kind is Kind.RATIO:
        return percent(value)
    if column.kind in NUMERIC:
        return amount(value)
    if column.kind is Kind.WORD:
        return word(value, column, t.lang)
    return clipped(str(value), SHIP_CELLS if column.kind is Kind.ID else NAME_CELLS)


def marked(text: str, doubt: Doubt | None) -> str:
    return text + doubt.mark if doubt else text


def clipped(name: str, most_cells: int = NAME_CELLS) -> str:
    """The middle is dropped: sister ships, and the equipment of one family, often differ only at the end."""
    if cells(name) <= most_cells:
        return name
    head, tail = name[:most_cells], name[-most_cells:]
    while cells(tail) > most_cells // 3:
        tail = tail[1:]
    while cells(head + tail) >= most_cells:
        head = head[:-1]
    return f"{head}…{tail}"


def ships_named(t: Voice, ships: Sequence[str]) -> str:
    names = ", ".join(clipped(ship, SHIP_CELLS) for ship in ships[:_MOST_NAMED])
    more = len(ships) - _MOST_NAMED
    return t("{names} and {more} more", names=names, more=more) if more > 0 else names
