"""How the work tells its caller what it is doing, and what to beware of."""

from collections.abc import Callable, Iterable

from fleetram_schemas.message import Message

Progress = Callable[[str], None]


def silent(message: str) -> None:
    """Progress goes nowhere unless a caller asks for it."""


def tell_warnings(progress: Progress, warnings: Iterable[str]) -> None:
    for warning in warnings:
        progress(Message("Warning: {warning}.", warning=warning))
