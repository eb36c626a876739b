"""Simulated time: whole minutes from the first day of the records, so that what is written is what was drawn."""

from datetime import datetime, timedelta

import numpy as np
import polars as pl

ORIGIN = datetime(2006, 1, 1)
HOUR = 60
DAY = 24 * HOUR


def day_number(date: str) -> int:
    return (datetime.fromisoformat(date) - ORIGIN).days


DAYS = day_number("2012-01-01")
END = DAYS * DAY


def instant(column: str) -> pl.Expr:
    """A column of minutes as datetimes."""
    origin = (ORIGIN - datetime(1970, 1, 1)) // timedelta(minutes=1)
    return ((pl.col(column).cast(pl.Int64) + origin) * 60_000_000).cast(pl.Datetime("us"))


def date(column: str) -> pl.Expr:
    """A column of day numbers as dates."""
    return (pl.col(column) + (ORIGIN - datetime(1970, 1, 1)).days).cast(pl.Int32).cast(pl.Date)


def working_minutes(rng: np.random.Generator, first_day: int, end_day: int, count: int) -> np.ndarray:
    """Random instants between 08:00 and 17:00, on days from `first_day` up to but not including `end_day`."""
    return rng.integers(first_day, end_day, count) * DAY + rng.integers(8 * HOUR, 17 * HOUR, count)
