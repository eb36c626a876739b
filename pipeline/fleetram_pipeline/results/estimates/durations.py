"""Repair-time laws, censored waits, and intervals for Ao."""

import zlib
from collections.abc import Sequence

import numpy as np
import polars as pl

from fleetram_pipeline.results.estimates.failures import LEVELS
from fleetram_pipeline.stats.arrays import Floats, distinct_counts, group_sums
from fleetram_pipeline.stats.bootstrap import availability_interval
from fleetram_pipeline.stats.outages import few_outages_interval, typical_outage
from fleetram_pipeline.stats.repair_times import LAWS, fit_repair_times
from fleetram_pipeline.stats.waits import Waits, kaplan_meier
from fleetram_schemas.settings import Settings

_FEWEST_REPAIRS, _FEWEST_TIMES = 5, 3
_FEWEST_BLOCKS, _SHORTEST_BLOCK_DAYS = 8, 7
_ENOUGH_OUTAGES = 20
_LONG_OPEN_SHARE = 0.1


def repair_times(subjects: pl.DataFrame, failures: pl.DataFrame) -> dict[str, pl.DataFrame]:
    timed = failures.filter(pl.col("repair_basis").is_in(["recorded", "survey"]), pl.col("repair_hours") > 0)
    sample = timed.select("subject", "repair_hours", recorded=pl.col("repair_basis") == "recorded").sort(pl.all())
    group, hours, groups = sample["subject"].to_numpy(), sample["repair_hours"].to_numpy(), subjects.height
    repairs = group_sums(group, None, groups)
    tied = distinct_counts(group, hours.round(6), groups) < _FEWEST_TIMES
    reason = pl.Series(np.select([repairs < _FEWEST_REPAIRS, tied], ["too_few", "ties"], "")).replace("", None)
    fit = fit_repair_times(group, hours, groups)
    fitted = {
        "law": fit.law,
        "shape": fit.shape,
        "scale_hours": fit.scale,
        "median_hours": fit.median,
        "p95_hours": fit.p95,
    }
    fitted |= {f"{law}_aic": aic for law, aic in zip(LAWS, fit.aic, strict=True)}
    table = subjects.with_columns(
        *(pl.when(reason.is_null()).then(pl.Series(values)).alias(name) for name, values in fitted.items()),
        repairs=pl.Series(repairs),
        recorded_repairs=pl.Series(group_sums(group, sample["recorded"].to_numpy(), groups)),
        reason=reason,
    )
    return {f"{level}_repair_times": table.filter(level=level) for level in LEVELS}


def waits(sample: pl.DataFrame, *keys: str) -> pl.DataFrame:
    found = []
    for key, own in sample.sort("hours", "ended").group_by(keys):
        hours, ended, counts = (own[column].to_numpy() for column in ("hours", "ended", "waits"))
        done = int(counts[ended].sum())
        figures: tuple[object, ...] = (None, None, None, None, "none_ended")
        if done:
            km = kaplan_meier(hours, ended, counts)
            mean = float(hours[ended] @ counts[ended]) / done
            figures = (mean, km.restricted_mean, km.median, km.p90, _doubt(km))
        found.append((*key, done, int(counts.sum()) - done, *figures))
    schema = {
        **dict.fromkeys(keys, pl.String),
        **dict.fromkeys(("ended", "still_open"), pl.Int64),
        **dict.fromkeys(("mean_hours", "km_mean_hours", "km_median_hours", "km_p90_hours"), pl.Float64),
        "reason": pl.String,
    }
    return pl.DataFrame(found, schema, orient="row")


def _doubt(km: Waits) -> str | None:
    if np.isnan(km.p90):
        return "many_open"
    # One cancelled requisition that nobody closed can make most of the mean.
    return "long_open" if km.open_tail > _LONG_OPEN_SHARE * km.restricted_mean else None


def ao_intervals(downtimes: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """From the rows of `downtime_samples`."""
    lengths = [_outage_days(edges) for edges in downtimes["edges"].to_list()]
    in_fleet = np.concatenate([[], *lengths])
    typical = typical_outage(in_fleet) if in_fleet.any() else 0.0
    found: list[tuple[object, ...]] = []
    for (ship, ao, days, edges), own in zip(downtimes.iter_rows(), lengths, strict=True):
        block = min(settings.bootstrap_block_days, days // _FEWEST_BLOCKS)
        if not 0 < ao < 1:
            found.append((ship, ao, None, None, None, "no_variation"))
        elif block < min(_SHORTEST_BLOCK_DAYS, settings.bootstrap_block_days):
            found.append((ship, ao, None, None, None, "short_window"))
        elif len(own) < _ENOUGH_OUTAGES:
            bounds = few_outages_interval(own, days - own.sum(), typical, settings.confidence)
            found.append((ship, ao, *bounds, None, "few_outages"))
        else:
            # Seeded by the ship, so that her interval does not depend on which other ships there are.
            seed = zlib.crc32(ship.encode())
            bounds = availability_interval(_down_shares(edges, days), block, settings.confidence, seed)
            found.append((ship, ao, *bounds, block, None))
    numbers = dict.fromkeys(("ao", "ao_lower", "ao_upper", "block_days"), pl.Float64)
    schema = {"ship_id": pl.String, **numbers, "reason": pl.String}
    return pl.DataFrame(found, schema, orient="row")


def _outage_days(edges: Sequence[float | None]) -> Floats:
    """The length of each unbroken stretch of downtime. A wait and the repair after it are one."""
    if not edges or edges[0] is None:
        return np.zeros(0)
    starts, ends = np.reshape(np.array(edges, float), (-1, 2)).T
    stretch = np.append(0, np.cumsum(starts[1:] > ends[:-1]))
    return group_sums(stretch, ends - starts, stretch[-1] + 1)


def _down_shares(edges: Sequence[float], days: int) -> Floats:
    """Outages never overlap, so the downtime so far rises between alternate edges."""
    so_far = np.append(0, np.cumsum(np.diff(edges) * (1 - np.arange(len(edges) - 1) % 2)))
    return np.diff(np.interp(np.arange(days + 1), edges, so_far))
