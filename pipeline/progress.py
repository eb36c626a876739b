"""How the work tells its caller what it is doing, and what to beware of."""

from collections.abc import Callable, Iterable

Progress = Callable[[str], None]


def silent(message: str) -> None:
    """Progress goes nowhere unless a caller asks for it."""


def tell_warnings(progress: Progress, warnings: Iterable[str]) -> None:
    for warning in warnings:
        progress(f"Warning: {warning}.")
