"""Intervals for the Ao of ships with few outages."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from fleetram_pipeline.results.estimates.durations import ao_intervals
from fleetram_schemas.settings import Settings

DAYS = 1000
SCHEMA = {"ship_id": pl.String, "ao": pl.Float64, "days": pl.Int64, "edges": pl.List(pl.Float64)}


def intervals(*ships):
    """Each ship is a list of her outages: (start, end) in days."""
    rows = [(str(n), 1 - np.diff(own).sum() / DAYS, DAYS, np.ravel(own).tolist()) for n, own in enumerate(ships)]
    return ao_intervals(pl.DataFrame(rows, SCHEMA, orient="row"), Settings())


def test_outages_of_one_length_give_the_chi_square_limits_of_their_count():
    row = intervals([(100, 110), (300, 310), (500, 510)]).row(0, named=True)
    most, least = 10 * stats.chi2.ppf(0.95, 8) / 2, 10 * stats.chi2.ppf(0.05, 6) / 2
    assert (row["ao_lower"], row["ao_upper"]) == pytest.approx((970 / (970 + most), 970 / (970 + least)))


def test_a_wait_and_the_repair_after_it_are_one_outage():
    assert intervals([(100, 109), (109, 110), (300, 310)]).equals(intervals([(100, 110), (300, 310)]))


def test_a_lucky_ship_is_allowed_the_long_outage_that_her_sister_had():
    lower = intervals([(100, 101)], [(100, 199)])["ao_lower"][0]
    missed = (1 + 99**2) / 100
    mean, variance = 1 + missed, 1 + missed**2
    assert lower == pytest.approx(999 / (999 + stats.gamma.ppf(0.95, mean**2 / variance, scale=variance / mean)))


def history(rng, outages, spread):
    """She is down 15% of the time, in outages of lognormal length. The window opens long after she began."""
    cycle = DAYS / outages
    up, down = rng.exponential(0.85 * cycle, 200), 0.15 * cycle * rng.lognormal(-(spread**2) / 2, spread, 200)
    edges = np.clip(np.cumsum(np.column_stack([up, down])).reshape(-1, 2) - 2 * DAYS, 0, DAYS)
    return edges[edges[:, 1] > edges[:, 0]]


@pytest.mark.parametrize("spread", [0.5, 1.5])
@pytest.mark.parametrize("outages", [3, 8, 14])
def test_under_twenty_outages_the_interval_holds_the_long_run_ao(outages, spread):
    rng = np.random.default_rng(0)
    fleets = pl.concat(intervals(*(history(rng, outages, spread) for _ in range(9))) for _ in range(30))
    given = fleets.filter(reason="few_outages")
    assert len(given) > 200
    assert ((given["ao_lower"] <= 0.85) & (given["ao_upper"] >= 0.85)).mean() >= 0.85
