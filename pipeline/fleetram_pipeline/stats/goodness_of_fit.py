"""Do the failures follow the power law that was fitted to them?"""

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats, Ints
from fleetram_pipeline.stats.histories import Histories
from fleetram_pipeline.stats.power_law import PowerLaw, powered_exposure

# The statistic's mean in large samples: with a known β, and with a fitted β for systems watched from new to one age.
_MEAN_KNOWN, _MEAN_FROM_NEW = 1 / 6, 5 / 54


@np.errstate(all="ignore")
def goodness_of_fit(h: Histories, fit: PowerLaw) -> tuple[Floats, Floats]:
    """The Cramér–von Mises statistic of the failure ages under the fit, and its p-value.

    For systems watched from new to one age, their log ages are exponential with an estimated scale. With other watches
    fitting β absorbs another share of the misfit, so the statistic is first scaled to the mean of that case.
    """
    beta = np.nan_to_num(fit.beta, nan=1.0)
    start, end = (age / fit.oldest_age[h.group] for age in (h.start, h.end))
    order = np.lexsort((h.positive_age, h.failure_group))
    group = h.failure_group[order]
    share = _exposure_until(h, start, end, beta, group, h.positive_age[order] / fit.oldest_age[group])
    share /= powered_exposure(h.group, start, end, beta)[group]

    n = h.failures
    rank = np.arange(len(group)) - np.searchsorted(group, group)
    statistic = np.bincount(group, (share - (rank + 0.5) / n[group]) ** 2, h.groups) + 1 / (12 * n)
    statistic = np.where(np.isnan(fit.beta), np.nan, statistic)
    mean = _MEAN_KNOWN - _sensitivity(h, start, end, beta) * n * fit.beta_se**2
    return statistic, _exponential_p(statistic * (1 + 0.16 / n) * _MEAN_FROM_NEW / mean)


def _exposure_until(
    h: Histories, start: Floats, end: Floats, beta: Floats, group: Ints, age: Floats, slope: bool = False
) -> Floats:
    """Σ (end^β − start^β) of each `group`, with its watches cut at `age`; or the derivative of that in β."""

    def term(group: Ints, age: Floats) -> Floats:
        return age ** beta[group] * (np.log(np.where(age > 0, age, 1)) if slope else 1)

    # Sweep all groups' watches in one order. Scaled ages are at most 1, so twice the group keeps them apart.
    edge_group, edge_age = np.tile(h.group, 2), np.concatenate([start, end])
    sign = np.repeat([1.0, -1.0], len(h.group))
    edges = np.argsort(2 * edge_group + edge_age)
    keys = (2 * edge_group + edge_age)[edges]
    watched = np.append(0, np.cumsum(sign[edges]))
    passed = np.append(0, np.cumsum((sign * term(edge_group, edge_age))[edges]))
    here, opening = np.searchsorted(keys, 2 * group + age), np.searchsorted(keys, 2 * np.arange(h.groups))[group]
    return watched[here] * term(group, age) - (passed[here] - passed[opening])


def _sensitivity(h: Histories, start: Floats, end: Floats, beta: Floats) -> Floats:
    """∫ (∂F/∂β)² dF, where F is the fitted distribution of a group's failure ages, by quadrature within each watch."""
    nodes, weights = special.roots_sh_legendre(6)
    low, high = start ** beta[h.group], end ** beta[h.group]
    group = np.repeat(h.group, len(nodes))
    age = (low[:, None] + (high - low)[:, None] * nodes).ravel() ** (1 / beta[group])
    whole, whole_slope = (powered_exposure(h.group, start, end, beta, order)[group] for order in (0, 1))
    part, part_slope = (_exposure_until(h, start, end, beta, group, age, slope) for slope in (False, True))
    change = (part_slope - part * whole_slope / whole) / whole
    return np.bincount(group, change**2 * np.outer(high - low, weights).ravel() / whole, h.groups).astype(float)


def _exponential_p(statistic: Floats) -> Floats:
    """A piecewise approximation to the statistic's upper tail, for an exponential law with an estimated scale."""
    # The last parabola turns upwards beyond this.
    w = np.minimum(statistic, 1.7)
    return np.select(
        [w < 0.035, w < 0.074, w < 0.16],
        [
            1 - np.exp(-11.334 + 459.098 * w - 5652.1 * w**2),
            1 - np.exp(-5.779 + 132.89 * w - 866.58 * w**2),
            np.exp(0.586 - 17.87 * w + 7.417 * w**2),
        ],
        np.exp(0.447 - 16.592 * w + 4.849 * w**2),
    )
