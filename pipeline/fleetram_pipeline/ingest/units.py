"""The units that a header may give in brackets, as in `정비시간(분)`."""

import re
import unicodedata

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import Message

_HOURS_IN = {
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "시간", "시"), 1.0),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes", "분"), 1 / 60),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "초"), 1 / 3600),
    **dict.fromkeys(("d", "day", "days", "일", "일수"), 24.0),
    **dict.fromkeys(("wk", "wks", "week", "weeks", "주", "주일", "주수"), 168.0),
    **dict.fromkeys(("천시간", "kh", "khr", "khrs", "1000h", "1000hours", "1000시간"), 1e3),
    "만시간": 1e4,
    "백만시간": 1e6,
}
_LABOUR_HOURS = ("mh", "manhours", "manhour", "인시", "공수")
# A month or a year holds a different number of hours for each ship, and for the calendar.
_NOT_CLOCK_TIME = (
    *_LABOUR_HOURS,
    *("md", "mandays", "인일"),
    *(
        "개월",
        "월",
        "월수",
        "mo",
        "month",
        "months",
        "분기",
        "quarters",
        "년",
        "연",
        "년수",
        "연수",
        "y",
        "yr",
        "yrs",
        "year",
        "years",
    ),
    *("km", "nm", "miles", "마일", "해리", "cycles", "사이클", "rounds", "발"),
)
_YEARLY = ("년", "연", "yr", "year")
_PERIODS = {"hours": ("월", "month", "분기", *_YEARLY), "hours_per_year": _YEARLY, "preventive_hours": _YEARLY}
_WORDS = re.compile(
    r"[A-Z]?[a-z]{2,}|[A-Z]{2,}(?![a-z])|"
    r"(?<![구부성월])분(?![가-힣])|(?<![최기월연])초(?![가-힣])|일수|[천만]원"
)
"""Single letters say too little. 구분 is no unit, and 시간 is any time as often as it is hours."""
_MONEY = {"천원": 1e3, "만원": 1e4, "백만원": 1e6, "억원": 1e8}


def known_unit(bracketed: str) -> str:
    """The unit that folded text such as `단위분` or `inminutes` names; empty if it names none."""
    unit = bracketed.removeprefix("단위").removeprefix("in")
    return unit if unit in _HOURS_IN or unit in _MONEY or unit in _NOT_CLOCK_TIME else ""


def _own_hours(column: Column) -> float | None:
    return {Kind.HOURS: 1.0, Kind.DAYS: 24.0}.get(column.kind, 1 / 60 if column.name.endswith("_minutes") else None)


def is_time_unit(folded: str) -> bool:
    return folded in _HOURS_IN


def units_for(column: Column) -> list[str]:
    """Those that the column can be converted from."""
    if _own_hours(column) is None:
        return list(_MONEY) if column.name.endswith(("price", "cost")) else []
    return [*_HOURS_IN, *(_LABOUR_HOURS if column.name == "labour_hours" else ())]


def _fits(column: Column, unit: str) -> bool:
    """In `hours (year)`, the year may be the period that the hours belong to."""
    return unit not in _NOT_CLOCK_TIME or unit in _PERIODS.get(column.name, ()) or unit in units_for(column)


def is_other_unit(column: Column, folded: str) -> bool:
    """Whether the text names a unit that the column could be in, and that is not its own."""
    unit, own = known_unit(folded), _own_hours(column)
    if own is None:
        return unit in _MONEY and column.name.endswith(("price", "cost"))
    return not _fits(column, unit) or _HOURS_IN.get(unit, own) != own


def unit_among_words(column: Column, header: str) -> str | None:
    """A word such as the first of `Min Delay`, which may be the column's unit, and is not its own."""
    words = _WORDS.findall(unicodedata.normalize("NFKC", header))
    units = [word for word in words if word.lower() in units_for(column)]
    return units[0] if units and all(is_other_unit(column, unit.lower()) for unit in units) else None


def unit_factor(column: Column, unit: str, header: str) -> float:
    """What a value in `unit` is multiplied by to be in the column's own."""
    own = _own_hours(column)
    if own is None:
        return _MONEY.get(unit, 1.0)
    if not _fits(column, unit):
        raise FleetramError(
            Message(
                "column {header!r} is in labour hours, months, years or a count of use, but {column} is time on the "
                "clock; convert it to hours or days, and say which in its header",
                header=header,
                column=column.named,
            )
        )
    return _HOURS_IN.get(unit, own) / own
