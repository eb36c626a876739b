"""Use Prefect in someone else's process: never report home, and leave its environment and its logging as they were."""

import logging
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from pathlib import Path

# Prefect's background workers log under their own names.
_PREFECTS_LOGGERS = ("prefect", "EventsWorker", "APILogWorker")

_guests: list[object] = []
_hosts_values: dict[str, str | None] = {}
_door = threading.Lock()
_muted = ContextVar("muted", default=False)


def guest_environment() -> dict[str, str]:
    """What Prefect and its HTTP clients read from the environment alone."""
    hosts = os.environ.get("no_proxy") or os.environ.get("NO_PROXY") or ""
    # A proxy set for the machine must never be asked for a server on it.
    if "127.0.0.1" not in hosts and hosts != "*":
        hosts = f"{hosts},127.0.0.1".lstrip(",")
    return {"DO_NOT_TRACK": "1", "no_proxy": hosts, "NO_PROXY": hosts}


@contextmanager
def as_guest() -> Iterator[None]:
    """Within it, Prefect is imported and keeps quiet. It nests, and several threads may be in it at once."""
    with _door:
        if not _guests:
            changes = guest_environment()
            _hosts_values.update({name: os.environ.get(name) for name in changes})
            os.environ.update(changes)
        _guests.append(object())
    try:
        with _door:
            _import_prefect()
        yield
    finally:
        with _door:
            _guests.pop()
            if not _guests:
                _restore_environment()


def _restore_environment() -> None:
    for name, value in _hosts_values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


def _import_prefect() -> None:
    if "prefect.main" in sys.modules:
        return
    if home := os.environ.get("PREFECT_HOME"):
        # Prefect makes no parent folder.
        Path(home).expanduser().mkdir(mode=0o700, parents=True, exist_ok=True)
    with _keeping_logging():
        import prefect.main  # noqa: F401


@contextmanager
def _keeping_logging() -> Iterator[None]:
    """Prefect sets logging up once, on import. Confine that to its own loggers, where a later flow still finds it."""
    root = logging.getLogger()
    level, handlers = root.level, list(root.handlers)
    # `dictConfig` closes every handler on this list, and a log file opened with "w" would never be written again.
    registered = getattr(logging, "_handlerList", [])
    earlier = list(registered)
    registered.clear()
    try:
        yield
    finally:
        registered[:0] = earlier
        for console in set(root.handlers) - set(handlers):
            # Once the root has a handler of its own, each line would be printed twice.
            console.addFilter(lambda record: not _is_prefects(record) or not root.handlers)
            for name in _PREFECTS_LOGGERS:
                logging.getLogger(name).addHandler(console)
        root.handlers[:] = handlers
        root.setLevel(level)


def _is_prefects(record: logging.LogRecord) -> bool:
    return record.name.partition(".")[0] in _PREFECTS_LOGGERS


def in_a_flow() -> bool:
    from prefect.context import FlowRunContext, TaskRunContext

    return bool(FlowRunContext.get() or TaskRunContext.get())


def is_muted() -> bool:
    return _muted.get()


@contextmanager
def muting_console() -> Iterator[None]:
    """Keep Prefect's lines about our work off the terminal. The user's own lines, and their flows', still pass."""
    from prefect.logging.handlers import PrefectConsoleHandler

    def passes(record: logging.LogRecord) -> bool:
        return not _is_prefects(record) or (in_a_flow() and not is_muted())

    with ExitStack() as stack:
        stack.callback(_muted.reset, _muted.set(True))
        for name in (None, "prefect"):
            for handler in logging.getLogger(name).handlers:
                if isinstance(handler, PrefectConsoleHandler):
                    handler.addFilter(passes)
                    stack.callback(handler.removeFilter, passes)
        yield
