"""Small Markov chains, given as a start and a function from a state to its moves."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

import numpy as np

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

State = TypeVar("State", bound=Hashable)
Moves = Callable[[State], Iterable[tuple[State, float]]]
"""Each next state, and the rate of going there."""
_MOST_STATES = 1500


def long_run_shares(start: State, moves: Moves[State]) -> dict[State, float]:
    """The share of time in each state, by Grassmann, Taksar and Heyman's elimination.

    It never subtracts, so a share of 1e-20 is as exact as a large one. Every state must lead back to `start`.
    """
    states, rates = _explored(start, moves)
    leaving = np.zeros(len(states))
    for last in range(len(states) - 1, 0, -1):
        leaving[last] = rates[last, :last].sum()
        coming = np.flatnonzero(rates[:last, last])
        rates[coming, :last] += np.outer(rates[coming, last], rates[last, :last] / leaving[last])
    shares = np.eye(1, len(states))[0]
    for state in range(1, len(states)):
        shares[state] = (shares[:state] * rates[:state, state]).sum() / leaving[state]
        shares /= shares.sum()
    return dict(zip(states, shares.tolist(), strict=True))


def mean_time_until(start: State, moves: Moves[State], is_down: Callable[[State], bool]) -> float:
    """If every stop lasted an hour and led back to the start, this would be the up hours per down hour."""

    def restarting(state: State | None) -> list[tuple[State | None, float]]:
        return [(start, 1)] if state is None else [(None if is_down(to) else to, rate) for to, rate in moves(state)]

    first: State | None = start
    shares: dict[State | None, float] = long_run_shares(first, restarting)
    down = shares.pop(None)
    return sum(shares.values()) / down if down > 1e-300 else float("inf")


def _explored(start: State, moves: Moves[State]) -> tuple[list[State], np.ndarray]:
    states, numbers, found = [start], {start: 0}, []
    for origin, state in enumerate(states):
        for to, rate in moves(state):
            if rate > 0:
                if to not in numbers:
                    numbers[to] = len(states)
                    states.append(to)
                found.append((origin, numbers[to], rate))
        if len(states) > _MOST_STATES:
            raise FleetramError(
                Message("These units have too many states for a formula. Give fewer, or use `fleetram simulate`.")
            )
    rates = np.zeros((len(states), len(states)))
    for origin, target, rate in found:
        rates[origin, target] += rate
    return states, rates
