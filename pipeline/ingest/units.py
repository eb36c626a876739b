"""The units that a header may give in brackets, as in `정비시간(분)`."""

from pipeline.errors import FleetramError
from schemas.declare import Column, Kind

_HOURS_IN = {
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "시간", "시"), 1.0),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes", "분"), 1 / 60),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "초"), 1 / 3600),
    **dict.fromkeys(("d", "day", "days", "일", "일수"), 24.0),
    **dict.fromkeys(("wk", "week", "weeks"), 168.0),
    "천시간": 1000.0,
}
_NOT_CLOCK_TIME = ("mh", "manhours", "manhour", "md", "mandays", "인시", "공수", "개월", "months")
_MONEY = {"천원": 1e3, "만원": 1e4, "백만원": 1e6, "억원": 1e8}


def known_unit(bracketed: str) -> str:
    """The unit that folded text such as `단위분` or `inminutes` names; empty if it names none."""
    unit = bracketed.removeprefix("단위").removeprefix("in")
    return unit if unit in _HOURS_IN or unit in _MONEY or unit in _NOT_CLOCK_TIME else ""


def _own_hours(column: Column) -> float | None:
    return {Kind.HOURS: 1.0, Kind.DAYS: 24.0}.get(column.kind, 1 / 60 if column.name.endswith("_minutes") else None)


def is_other_unit(column: Column, folded: str) -> bool:
    """Whether the text names a unit that the column could be in, and that is not its own."""
    unit, own = known_unit(folded), _own_hours(column)
    if own is None:
        return unit in _MONEY and column.name.endswith(("price", "cost"))
    return unit in _NOT_CLOCK_TIME or _HOURS_IN.get(unit, own) != own


def unit_factor(column: Column, unit: str, header: str) -> float:
    """What a value in `unit` is multiplied by to be in the column's own."""
    own = _own_hours(column)
    if own is None:
        return _MONEY.get(unit, 1.0)
    if unit in _NOT_CLOCK_TIME:
        raise FleetramError(
            f"column {header!r} is in labour hours or months, but {column.name} is time on the clock; "
            "convert it, or rename its header so that it is ignored"
        )
    return _HOURS_IN.get(unit, own) / own
