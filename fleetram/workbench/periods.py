"""The years, quarters and months that can be picked."""

from typing import Any

from fleetram.workbench.visit import Visit
from fleetram_pipeline.view.periods import Period, asked_for, months_later


def periods_of(run: dict[str, Any]) -> list[str]:
    """Those that the run's window touches, the latest first, as `report --period` takes them."""
    if run["first_day"] is None:
        return []
    months = [run["last_day"].replace(day=1)]
    while months[-1] > run["first_day"]:
        months.append(months_later(months[-1], -1))
    years = [f"{month.year}" for month in months]
    quarters = [f"{month.year}-Q{(month.month + 2) // 3}" for month in months]
    return list(dict.fromkeys([*years, *quarters, *(f"{month:%Y-%m}" for month in months)]))


def chosen_period(visit: Visit) -> Period | None:
    """The days of the address's period that lie in the window."""
    run, name = visit.standing.run, visit.query.get("period")
    if not name or run["first_day"] is None:
        return None
    window = Period(run["first_day"], run["last_day"])
    period = asked_for(window, name, None, None)
    return period and period.within(window)
