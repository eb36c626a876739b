"""A period's figures against those of the period before, and of the same one a year earlier."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.results.estimates.targets import availabilities, verdict
from fleetram_pipeline.stats.differences import Estimate, difference
from fleetram_pipeline.view import View
from fleetram_pipeline.view.marks import Row
from fleetram_pipeline.view.periods import Period, nothing_watched
from fleetram_schemas.declare import Column, Kind

_BOUNDS = {"ao": ("ao_lower", "ao_upper"), "mtbf_hours": ("mtbf_robust_lower_hours", "mtbf_robust_upper_hours")}
CHANGE = Column(
    "change",
    Kind.WORD,
    "변화",
    "Better or worse only if the difference is more than chance explains.",
    words={"better": ("개선",), "worse": ("악화",), "within_chance": ("우연 범위",)},
)


@dataclass(frozen=True)
class PeriodFigures:
    """The figures of every ship, class and squadron, and of the fleet, over one period."""

    period: Period
    """Cut to the window."""
    rows: dict[tuple[str, str], dict[str, Any]]
    """By scope and its name: the columns of `class_ram`, with `ao_lower` and `ao_upper`."""

    @property
    def fleet(self) -> Row:
        return self.rows["fleet", "fleet"]

    def of(self, scope: str) -> list[Row]:
        return [row for (kind, _), row in sorted(self.rows.items()) if kind == scope]


@dataclass(frozen=True)
class Comparison:
    asked: Period
    now: PeriodFigures
    before: PeriodFigures | None
    year_earlier: PeriodFigures | None
    """None also where it is the period before, or overlaps this one."""

    def earlier(self, t: Voice) -> list[tuple[str, PeriodFigures]]:
        """Those that there are, each with what it is called."""
        both = {t("The period before"): self.before, t("A year earlier"): self.year_earlier}
        return [(name, figures) for name, figures in both.items() if figures]


@contextmanager
def comparing(view: View, asked: Period) -> Iterator[tuple[View, Comparison]]:
    """The view of the days that were asked for, and how they compare."""
    if not (period := asked.within(view.window)):
        raise nothing_watched(view.window)
    before, year_earlier = asked.before, period.year_earlier
    is_apart = year_earlier.last_day < asked.first_day and year_earlier.first_day != before.first_day
    earlier = _earlier(view, before), _earlier(view, year_earlier) if is_apart else None
    with view.cut(period) as days:
        if not (now := _figures(days, period)):
            raise nothing_watched(view.window)
        yield days, Comparison(asked, now, *earlier)


def _earlier(view: View, asked: Period) -> PeriodFigures | None:
    if not (period := asked.within(view.window)):
        return None
    with view.cut(period) as days:
        return _figures(days, period)


def _figures(days: View, period: Period) -> PeriodFigures | None:
    if not days.members:
        return None
    bounds = availabilities(days.frame("FROM availability_samples"), days.settings.confidence).drop("ao")
    rows = days.frame("FROM ship_figures WHERE grain = 'window'").join(bounds, on=["scope", "scope_id"]).to_dicts()
    return PeriodFigures(period, {(row["scope"], row["scope_id"]): row for row in rows})


def against_target(row: Row, measure: str, target: float) -> str:
    """The verdict on the Ao or the MTBF of one of `PeriodFigures.rows`."""
    lower, upper = _BOUNDS[measure]
    return verdict(measure, target, row[lower], row[upper])


def ao_change(now: Row, was: Row | None) -> str | None:
    """One of the words of `CHANGE`, or none if either figure is unknown."""
    if not was or None in (now["ao_lower"], was["ao_lower"]):
        return None
    new, old = (Estimate(row["ao_lower"], row["ao"], row["ao_upper"]) for row in (now, was))
    return _word(difference(new, old))


def mtbf_change(now: Row, was: Row | None) -> str | None:
    """Failure rates are compared, since a period with no failure has a rate but no MTBF."""
    if not was or not (now["mtbf_robust_lower_hours"] and was["mtbf_robust_lower_hours"]):
        return None
    return _word(difference(_failure_rate(was), _failure_rate(now)))


def _failure_rate(row: Row) -> Estimate:
    hours = (row[name] for name in ("mtbf_robust_upper_hours", "mtbf_hours", "mtbf_robust_lower_hours"))
    return Estimate(*(1 / between_failures if between_failures else 0 for between_failures in hours))


def _word(gain: Estimate) -> str:
    if gain.lower > 0:
        return "better"
    return "worse" if gain.upper < 0 else "within_chance"
