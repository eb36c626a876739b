"""A period's figures against those of the period before, and of the same one a year earlier."""

from dataclasses import dataclass
from typing import Any

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Row
from fleetram_pipeline.reports.periods import Period, nothing_watched
from fleetram_pipeline.results.periods import availability_between, between
from fleetram_pipeline.stats.differences import Estimate, difference
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.declare import Column, Kind

CHANGE = Column(
    "change",
    Kind.WORD,
    "변화",
    "Better or worse only if the difference is more than chance explains.",
    words={"better": ("개선",), "worse": ("악화",), "within_chance": ("우연 범위",)},
)


@dataclass(frozen=True)
class Standing:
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
    now: Standing
    before: Standing | None
    year_earlier: Standing | None
    """None also where it is the period before, or overlaps this one."""

    def earlier(self, t: Voice) -> list[tuple[str, Standing]]:
        """Those that there are, each with what it is called."""
        both = {t("The period before"): self.before, t("A year earlier"): self.year_earlier}
        return [(name, standing) for name, standing in both.items() if standing]


def compare(db: Database, asked: Period, window: Period) -> Comparison:
    if not (now := _standing(db, asked, window)):
        raise nothing_watched(window)
    before, year_earlier = asked.before, now.period.year_earlier
    is_apart = year_earlier.last_day < asked.first_day and year_earlier.first_day != before.first_day
    same_days = _standing(db, year_earlier, window) if is_apart else None
    return Comparison(asked, now, _standing(db, before, window), same_days)


def _standing(db: Database, asked: Period, window: Period) -> Standing | None:
    if not (period := asked.within(window)):
        return None
    figures = between(db, "ship_figures", period.first_day, period.last_day, in_parts=False)
    if figures.is_empty():
        return None
    bounds = availability_between(db, period.first_day, period.last_day).drop("ao")
    rows = figures.join(bounds, on=["scope", "scope_id"]).to_dicts()
    return Standing(period, {(row["scope"], row["scope_id"]): row for row in rows})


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
