"""Trends, mean cumulative functions and sister-ship rates."""

import numpy as np
import polars as pl

from fleetram_pipeline.results.estimates.trends import trend_table
from fleetram_pipeline.stats import sisters
from fleetram_pipeline.stats.histories import Histories
from fleetram_pipeline.stats.mcf import mean_cumulative
from fleetram_schemas.settings import Settings

LEVELS = ("ship", "class", "class_equipment")


def failure_statistics(
    subjects: pl.DataFrame, watches: pl.DataFrame, failures: pl.DataFrame, settings: Settings
) -> dict[str, pl.DataFrame]:
    watches = watches.filter(pl.col("end_age_hours") > pl.col("start_age_hours"))
    watches = watches.sort("subject", "ship_id").with_row_index("system")
    failures = failures.join(watches.select("subject", "ship_id", "system"), on=["subject", "ship_id"])
    failures = failures.sort("system", "age_hours")
    start, end = watches["start_age_hours"].to_numpy(), watches["end_age_hours"].to_numpy()
    system = failures["system"].cast(pl.Int64).to_numpy()
    age = np.clip(failures["age_hours"].to_numpy(), start[system], end[system])
    h = Histories(subjects.height, watches["subject"].to_numpy(), start, end, system, age)

    trends = trend_table(subjects, h, failures["unplanned"].to_numpy(), watches["yearly_hours"].to_numpy(), settings)
    curves = _curves(subjects, h, settings.confidence)
    return {
        **{f"{level}_trends": trends.filter(level=level) for level in LEVELS},
        **{f"{level}_mcf": curves.filter(level=level) for level in LEVELS if level != "ship"},
        "equipment_rates": _rates(watches, h, settings.confidence),
    }


def _curves(subjects: pl.DataFrame, h: Histories, confidence: float) -> pl.DataFrame:
    """Systems and failures are both in order of their group."""
    systems, failures = (np.searchsorted(group, np.arange(h.groups + 1)) for group in (h.group, h.failure_group))
    wanted = np.flatnonzero((subjects["level"] != "ship").to_numpy() & (h.failures > 0))
    curves = []
    for group in wanted:
        watched, failed = slice(*systems[group : group + 2]), slice(*failures[group : group + 2])
        system = h.system[failed] - watched.start
        curves.append(mean_cumulative(h.start[watched], h.end[watched], system, h.age[failed], confidence))
    names = {"age_hours": "age", "ships": "watched", "failures": "failures", "mcf": "mean"}
    names |= {f"mcf_{name}": name for name in ("se", "lower", "upper")}
    columns = {name: np.concatenate([[], *(getattr(c, field) for c in curves)]) for name, field in names.items()}
    owners = np.repeat(wanted, [len(curve.age) for curve in curves]) if curves else wanted
    return subjects.select("level", "ship_class", "equipment_id")[owners].hstack(pl.DataFrame(columns))


def _rates(watches: pl.DataFrame, h: Histories, confidence: float) -> pl.DataFrame:
    hours = h.end - h.start
    rate, lower, upper = sisters.shrunken_rates(h, confidence)
    per_hour = {
        "rate": h.system_failures / hours,
        "shrunken_rate": rate,
        "shrunken_lower": lower,
        "shrunken_upper": upper,
    }
    rates = watches.with_columns(
        *(pl.Series(name, 1000 * values) for name, values in per_hour.items()),
        failures=pl.Series(h.system_failures),
        operating_hours=pl.Series(hours),
    )
    # One early failure lifts a young ship's shrunken rate just over her sisters'. It does not lift her lower bound.
    rank = pl.col("shrunken_lower").fill_nan(0).round(12).rank("min", descending=True).over("subject")
    return rates.filter(level="class_equipment").with_columns(rank=rank)
