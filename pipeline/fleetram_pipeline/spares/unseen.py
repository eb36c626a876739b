"""Rates and shares for the parts that have not failed yet."""

import polars as pl

NEVER_FAILED_HOURS = 1e12


def share(part: pl.Expr, whole: pl.Expr) -> pl.Expr:
    """A part's own share. One with nothing to go by gets that of all parts of its rating, `ship_critical` or not."""
    pooled = (part.sum() / whole.sum()).over("ship_critical").fill_nan(0)
    return pl.when(whole > 0).then(part / whole).otherwise(pooled)


def mtbf_hours(hours: pl.Expr, failures: pl.Expr, may_fail: pl.Expr) -> pl.Expr:
    """Hours over failures. The parts that may fail but have not share the rate of those that failed once.

    That is Good's estimate (Biometrika 40, 1953) of how often something not yet seen turns up. Without it a plan
    stocks none of them, though on a ship they are most of the parts. Each gets half a failure at most.
    """
    unseen = may_fail & (failures == 0)
    expected = pl.when(unseen).then(((failures == 1).sum() / unseen.sum()).clip(upper_bound=0.5)).otherwise(failures)
    return pl.when(expected > 0).then(hours / expected).otherwise(NEVER_FAILED_HOURS)
