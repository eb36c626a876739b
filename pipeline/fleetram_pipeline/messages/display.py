"""Figures as people read them."""

import unicodedata
from datetime import datetime
from typing import Any

from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import LANGUAGES, Message, in_language

NOTHING = "–"
_YES, _NO = Message("yes"), Message("no")
_HALF_UP = 1 + 1e-12
"""Python rounds 271.25 to the even digit, and a spreadsheet rounds it up. Page and workbook must agree."""


def cells(text: str) -> int:
    """The text's width: a Korean syllable is as wide as two letters."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def figure(value: float | None) -> str:
    """Whole above a thousand, one decimal above ten, and otherwise three digits."""
    if value is None:
        return NOTHING
    if abs(value) >= 999.95 or value == int(value):
        return f"{value * _HALF_UP if value % 1 else value:,.0f}"
    return f"{value * _HALF_UP:{'.1f' if abs(value) >= 10 else '.3g'}}"


def percent(share: float | None, digits: int = 1) -> str:
    """Only none is 0%, and only all is 100%."""
    if share is None:
        return NOTHING
    step, hundredths = 10**-digits, 100 * share * _HALF_UP
    if 0 < hundredths < step / 2:
        return f"< {step:.{digits}f}%"
    return f"{min(hundredths, 100 - step) if share < 1 else hundredths:,.{digits}f}%"


def ships_counted(count: int) -> Message:
    return Message("1 ship") if count == 1 else Message("{count} ships", count=count)


def money(amount: float, currency: str | None) -> str:
    return f"{figure(amount)} {currency}" if currency else figure(amount)


def word(value: str, column: Column, lang: str) -> str:
    if value not in column.words:
        return value
    english = value.replace("non_pms", "non-PMS").replace("pms", "PMS").replace("_", " ")
    return in_language(Message.of(english, column.words[value][0]), lang)


def shown(value: Any, column: Column, lang: str = LANGUAGES[0]) -> str:
    if value is None:
        return NOTHING
    if column.is_share:
        return percent(value)
    if column.kind is Kind.RATIO:
        if column.name.endswith("_p") and value < 0.001:
            return "< 0.001"
        # Never round up to a perfect 1.
        return f"{min(value * _HALF_UP, 0.999) if value < 1 else value:.3f}"
    if column.kind is Kind.FLAG:
        return in_language(_YES if value else _NO, lang)
    if column.name == "year":
        return str(value)
    if column.kind in (Kind.HOURS, Kind.DAYS) and 0.1 <= abs(value) < 999.95:
        return f"{value * _HALF_UP:.1f}"
    if isinstance(value, int | float):
        return figure(value)
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    return word(in_language(value, lang) if isinstance(value, Message) else str(value), column, lang)
