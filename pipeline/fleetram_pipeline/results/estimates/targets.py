"""Whether each target is met, and the intervals for Ao that this takes."""

from typing import Any

import numpy as np
import polars as pl

from fleetram_pipeline.stats.outages import few_outages_interval, typical_outage

Bounds = tuple[float | None, float | None]
_LOWER_IS_BETTER = ("mttr_hours", "mldt_hours")


def verdict(measure: str, target: float, lower: float | None, upper: float | None) -> str:
    """`met` or `missed` if the whole interval says so, else `unclear`. A figure equal to its target meets it."""
    if measure in _LOWER_IS_BETTER:
        met, missed = upper is not None and upper <= target, lower is not None and lower > target
    else:
        met, missed = lower is not None and lower >= target, upper is not None and upper < target
    if met:
        return "met"
    return "missed" if missed else "unclear"


def availabilities(samples: pl.DataFrame, confidence: float) -> pl.DataFrame:
    """An interval for each row of `availability_samples`. A fleet that was never down has none."""
    possible = samples["possible_hours"].drop_nulls()
    typical = typical_outage(np.sort(possible[0].to_numpy())) if len(possible) else None
    bounds: list[Bounds] = []
    for ao, up_hours, outage_hours in samples.select("ao", "up_hours", "outage_hours").iter_rows():
        if ao is None or typical is None:
            bounds.append((None, None))
        else:
            bounds.append(few_outages_interval(np.array(outage_hours or []), max(0, up_hours), typical, confidence))
    limits = pl.DataFrame(bounds, dict.fromkeys(("ao_lower", "ao_upper"), pl.Float64), orient="row")
    return samples.select("scope", "scope_id", "ao").hstack(limits)


def target_results(
    targets: pl.DataFrame, samples: pl.DataFrame, ao_intervals: pl.DataFrame, confidence: float
) -> pl.DataFrame:
    """From the rows of `target_samples`, `availability_samples` and `ao_intervals`."""
    pooled = availabilities(samples, confidence).select("scope", "scope_id", "ao_lower", "ao_upper")
    ao_bounds = {(scope, name): (lower, upper) for scope, name, lower, upper in pooled.iter_rows()}
    # A ship is judged by the interval that is shown beside her Ao, where she has one.
    shown = ao_intervals.select("ship_id", "ao_lower", "ao_upper").drop_nulls()
    ao_bounds |= {("ship", ship): (lower, upper) for ship, lower, upper in shown.iter_rows()}
    judged = []
    for row in targets.iter_rows(named=True):
        if row["measure"] != "ao":
            bounds = row["achieved_lower"], row["achieved_upper"]
        elif row["equipment_id"] is None:
            bounds = ao_bounds[row["scope"], row["scope_id"]]
        else:
            bounds = _equipment_ao_bounds(row, confidence)
        judged.append((*bounds, verdict(row["measure"], row["target"], *bounds)))
    schema = {"achieved_lower": pl.Float64, "achieved_upper": pl.Float64, "verdict": pl.String}
    return targets.with_columns(pl.DataFrame(judged, schema, orient="row"))


def _equipment_ao_bounds(row: dict[str, Any], confidence: float) -> Bounds:
    if not row["outage_hours"]:
        return None, None
    # Jobs that are open together can keep no more units down than there are.
    lengths = np.array(row["outage_hours"])
    lengths *= row["down_hours"] / lengths.sum()
    return few_outages_interval(lengths, max(0, row["up_hours"]), typical_outage(lengths), confidence)
