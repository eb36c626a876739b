"""Whether failures are more or less frequent after each planned task."""

import numpy as np
import polars as pl

from fleetram_pipeline.stats.arrays import false_discovery_adjusted
from fleetram_pipeline.stats.shares import share_interval, share_tails

_FALSE_DISCOVERIES = 0.05
_FEWEST_EXPECTED = 3
"""Both in the 30 days and outside them."""


def maintenance_effects(tasks: pl.DataFrame, confidence: float) -> pl.DataFrame:
    """From the rows of `task_samples`."""
    bound, dispersion = tasks["failures_bound"].to_numpy(), tasks["dispersion"].to_numpy()
    # Only the failures that could have fallen on either side are evidence.
    total, after, expected, expected_aged = (
        tasks[name].to_numpy() - bound
        for name in ("failures", "failures_after", "failures_expected", "failures_expected_aged")
    )
    tested = np.minimum(expected, total - expected) >= _FEWEST_EXPECTED
    total = np.where(tested, total, np.nan)
    counts = after / dispersion, total / dispersion

    # A task must stand out by operating hours alone, and also when later hours count for more or less.
    plain, aged = (share_tails(*counts, np.clip(each / total, 0, 1)) for each in (expected, expected_aged))
    so_few, so_many = np.maximum(plain, aged)
    q = false_discovery_adjusted(np.where(tested, np.minimum(1, 2 * np.minimum(so_few, so_many)), np.nan))
    lower, upper = ((bound + share * total) / (bound + expected) for share in share_interval(*counts, confidence))

    flagged = q <= _FALSE_DISCOVERIES
    verdicts = {
        "fewer_failures": flagged & (after < expected),
        "more_failures": flagged,
        "unclear": tested,
        "too_frequent": bound + expected >= 2 * _FEWEST_EXPECTED,
    }
    return tasks.with_columns(
        ratio=pl.col("failures_after") / pl.col("failures_expected"),
        ratio_lower=pl.Series(lower),
        ratio_upper=pl.Series(upper),
        q_value=pl.Series(q),
        verdict=pl.Series(np.select(list(verdicts.values()), list(verdicts), "too_few"), dtype=pl.String),
    ).fill_nan(None)
