"""Which law repair times follow."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from fleetram_pipeline.stats.arrays import Floats, Ints, bisect, group_maxima, group_sums

LAWS = ("exponential", "lognormal", "weibull")


@dataclass(frozen=True)
class RepairFit:
    law: NDArray[np.str_]
    shape: Floats
    """The lognormal's σ or the Weibull's shape; 1 for the exponential."""
    scale: Floats
    """The exponential's mean, the lognormal's median or the Weibull's characteristic time."""
    median: Floats
    p95: Floats
    aic: Floats
    """A row for each of LAWS."""


@np.errstate(all="ignore")
def fit_repair_times(group: Ints, hours: Floats, groups: int) -> RepairFit:
    """Fit each law by maximum likelihood, and choose by AIC. Times are positive, and a group's are not all equal."""

    def mean(values: Floats) -> Floats:
        return group_sums(group, values, groups) / n

    n = group_sums(group, None, groups)
    logs = np.log(hours)
    mean_hours, mean_log = mean(hours), mean(logs)
    sigma = np.sqrt(mean((logs - mean_log[group]) ** 2))

    # Scaled by the longest, no power overflows.
    log_longest = np.log(group_maxima(group, hours, groups))
    scaled = logs - log_longest[group]

    def score(shape: Floats) -> Floats:
        powered = np.exp(shape[group] * scaled)
        return 1 / shape + mean_log - log_longest - mean(powered * scaled) / mean(powered)

    shape = bisect(score, np.full(groups, 0.01), np.full(groups, 1000.0))
    log_scale = log_longest + np.log(mean(np.exp(shape[group] * scaled))) / shape

    likelihood = n * np.array(
        [
            -np.log(mean_hours) - 1,
            -mean_log - np.log(sigma) - (np.log(2 * np.pi) + 1) / 2,
            np.log(shape) - shape * log_scale + (shape - 1) * mean_log - 1,
        ]
    )
    aic = 2 * np.array([[1], [2], [2]]) - 2 * likelihood
    best = np.argmin(np.nan_to_num(aic, nan=np.inf), axis=0)
    shape = np.choose(best, [np.ones(groups), sigma, shape])
    scale = np.choose(best, [mean_hours, np.exp(mean_log), np.exp(log_scale)])

    def quantile(p: float) -> Floats:
        return scale * np.where(best == 1, np.exp(shape * special.ndtri(p)), (-np.log1p(-p)) ** (1 / shape))

    return RepairFit(np.array(LAWS)[best], shape, scale, quantile(0.5), quantile(0.95), aic)
