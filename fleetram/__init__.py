"""Fleet reliability, availability and maintainability from maintenance and supply records.

`__all__` is the whole public Python API.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fleetram.api import FleetramError, RunSummary, demo, run, sql

__all__ = ["FleetramError", "RunSummary", "demo", "run", "sql"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line starts quickly.
    if name not in __all__:
        raise AttributeError(f"module 'fleetram' has no attribute {name!r}")
    from fleetram import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
