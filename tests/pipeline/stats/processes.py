"""Failure histories: typed in, published, or drawn from a known power law."""

import numpy as np

from fleetram_pipeline.stats.histories import Histories

NIST = [(0, 1500, [5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478])]
CROW = [
    (0, 200, [4.3, 4.4, 10.2, 23.5, 23.8, 26.4, 74, 77.1, 92.1, 197.2]),
    (0, 200, [0.1, 5.6, 18.6, 19.5, 24.2, 26.7, 45.1, 45.8, 75.7, 79.7, 98.6, 120.1, 161.8, 180.6, 190.8]),
    (0, 200, [8.4, 32.5, 44.7, 48.4, 50.6, 73.6, 98.7, 112.2, 129.8, 136, 195.8]),
]
# The ages from and to which each ship is watched.
FLEETS = {
    "one new ship": [(0, 10_000)],
    "one old ship": [(10_000, 20_000)],
    "mixed ages": [(0, 6000), (2000, 12_000), (9000, 20_000), (15_000, 18_000)],
}


def histories(*groups):
    """Each group is a list of systems: (start, end, failure ages)."""
    systems = [system for group in groups for system in group]
    return Histories(
        len(groups),
        np.repeat(np.arange(len(groups)), [len(group) for group in groups]),
        np.array([start for start, _, _ in systems], float),
        np.array([end for _, end, _ in systems], float),
        np.repeat(np.arange(len(systems)), [len(ages) for _, _, ages in systems]),
        np.array([age for _, _, ages in systems for age in ages], float),
    )


def simulate(watches, beta, failures, groups=4000, seed=0):
    """Many groups that each expect `failures`, and the true λ."""
    rng = np.random.default_rng(seed)
    start, end = np.tile(np.array(watches, float).T, groups)
    lambda_ = failures * groups / (end**beta - start**beta).sum()
    system = np.repeat(np.arange(len(start)), rng.poisson(lambda_ * (end**beta - start**beta)))
    age = rng.uniform(start[system] ** beta, end[system] ** beta) ** (1 / beta)
    return Histories(groups, np.repeat(np.arange(groups), len(watches)), start, end, system, age), lambda_


def covered(lower, truth, upper):
    """The share of the intervals given that hold the truth."""
    given = ~np.isnan(lower + upper)
    return ((lower <= truth) & (truth <= upper))[given].mean()


def fired(p, level=0.05):
    return (p[~np.isnan(p)] < level).mean()
