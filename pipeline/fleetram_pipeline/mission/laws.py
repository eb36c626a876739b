"""The laws of lives and repair times."""

import math

SHAPED = {"weibull": (0.1, 100), "lognormal": (0.01, 5)}
"""The laws that have a shape, and its range. Beyond it, a mean rests on draws too rare to be simulated."""
EXPONENTIAL_SPREAD = {"weibull": 1.0, "lognormal": math.sqrt(math.log(2))}
"""The shapes at which the standard deviation equals the mean."""


def mean_per_scale(law: str, shape: float) -> float:
    if law == "weibull":
        return math.gamma(1 + 1 / shape)
    return math.exp(shape**2 / 2) if law == "lognormal" else 1.0
