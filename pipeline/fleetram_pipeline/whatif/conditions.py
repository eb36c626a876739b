"""Which levers it takes for a ship to be up, and each lever's fair share of the hours that they win.

Levers go by their numbers. A way to be rid of a reason for downtime is a set of levers that must all be pulled;
`~n` in it means that lever n must be left alone. A condition has the ways of each reason that she has at the time.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache

import numpy as np

Way = frozenset[int]
Ways = frozenset[Way]
Condition = frozenset[Ways]

ALWAYS: Condition = frozenset()
NEVER: Condition = frozenset({frozenset()})
# A fleet has many stretches of downtime, and few conditions.
_REMEMBERED = 1 << 14


def rid_of_all(reasons: Iterable[Ways]) -> Condition:
    condition = frozenset(reasons)
    return condition if all(condition) else NEVER


def holds(condition: Condition, pulled: bool) -> bool:
    """With every lever pulled, or with none."""
    return all(any(all((lever >= 0) == pulled for lever in way) for way in ways) for ways in condition)


def holds_with(condition: Condition, pulled: set[int]) -> bool:
    """With just these levers pulled."""

    def is_open(way: Way) -> bool:
        return all(lever in pulled if lever >= 0 else ~lever not in pulled for lever in way)

    return all(any(map(is_open, ways)) for ways in condition)


@lru_cache(_REMEMBERED)
def given(condition: Condition, lever: int) -> Condition:
    """What is left to do once the lever is pulled; or with `~lever`, once it is sure not to be."""
    left = (frozenset(way - {lever} for way in ways if ~lever not in way) for ways in condition)
    return rid_of_all(ways for ways in left if frozenset() not in ways)


@lru_cache(_REMEMBERED)
def sufficient(condition: Condition) -> frozenset[int]:
    """The levers of which any one would meet the condition."""
    alone = [{lever for way in ways if len(way) == 1 for lever in way} for ways in condition]
    return frozenset(set.intersection(*alone) if alone else ())


def shapley_shares(hours: Mapping[Condition, float], levers: int) -> list[float]:
    """What each lever adds, on average over all the orders in which the levers could be pulled.

    `hours` are those for which each condition decides whether a ship is up. Trying every order, or every set of
    levers, is out of reach past 20 of them. But if each is pulled by chance p, a lever's share is the integral over p
    of what it then adds (Owen's multilinear extension). That is a polynomial, which Gauss's rule integrates exactly.
    """
    forks = _forks(hours)
    most = max((len(_levers(condition)) for condition in hours), default=0)
    points, weights = np.polynomial.legendre.leggauss(most // 2 + 1)
    p, weights = (points + 1) / 2, weights / 2

    simplest_first = sorted(forks, key=lambda condition: len(_levers(condition)))
    chance = {ALWAYS: np.ones_like(p), NEVER: np.zeros_like(p)}
    for condition in simplest_first:
        _, pulled, left = forks[condition]
        chance[condition] = p * chance[pulled] + (1 - p) * chance[left]

    shares = [0.0] * levers
    reaching = defaultdict(lambda: np.zeros_like(p), {c: np.full_like(p, hours[c]) for c in hours})
    for condition in reversed(simplest_first):
        lever, pulled, left = forks[condition]
        at_stake = reaching.pop(condition)
        shares[lever] += float(weights @ (at_stake * (chance[pulled] - chance[left])))
        reaching[pulled] += p * at_stake
        reaching[left] += (1 - p) * at_stake
    return shares


def _levers(condition: Condition) -> set[int]:
    return {max(lever, ~lever) for ways in condition for way in ways for lever in way}


def _forks(conditions: Iterable[Condition]) -> dict[Condition, tuple[int, Condition, Condition]]:
    """For each condition on the way to a verdict: a lever, and what is left if it is pulled and if it is not.

    Settling the simplest reason first makes the two branches meet again, which keeps their number small.
    """
    forks = {}
    waiting = list(conditions)
    while waiting:
        condition = waiting.pop()
        if condition not in forks and condition not in (ALWAYS, NEVER):
            simplest = min(condition, key=lambda ways: sum(map(len, ways)))
            lever = min(_levers(frozenset({simplest})))
            forks[condition] = lever, given(condition, lever), given(condition, ~lever)
            waiting += forks[condition][1:]
    return forks
