"""Start a run or a report as a process of its own, and collect what it says."""

import json
import os
import subprocess
from dataclasses import dataclass, field
from threading import Lock, Thread
from typing import IO

from fleetram_flows.children import start_child
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

_BUSY = Message("A run or a report is under way. Wait for it on the Run screen, then try again.")


@dataclass
class Work:
    command: str
    """run or report."""
    steps: list[str] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    ended: bool = False


class Runner:
    """One at a time. `work` is the latest."""

    def __init__(self) -> None:
        self.work: Work | None = None
        self._child: subprocess.Popen[bytes] | None = None
        self._lock = Lock()

    @property
    def is_busy(self) -> bool:
        return self.work is not None and not self.work.ended

    def start(self, command: str, **arguments: object) -> None:
        """`command` is a function of `fleetram`."""
        with self._lock:
            if self.is_busy:
                raise FleetramError(_BUSY)
            ours, theirs = os.pipe()
            with os.fdopen(theirs, "wb") as output:
                given = json.dumps(arguments, default=str)
                self._child = start_child(f"{__package__}.run_process", command, given, env=os.environ, output=output)
            self.work = Work(command)
            Thread(target=_follow, args=[self._child, os.fdopen(ours, "rb"), self.work], daemon=True).start()

    def close(self) -> None:
        """A run that is under way stops, and leaves the warehouse as it was."""
        if self._child:
            _release(self._child)
            self._child.wait()


def _release(child: subprocess.Popen[bytes]) -> None:
    if child.stdin:
        child.stdin.close()


def _follow(child: subprocess.Popen[bytes], output: IO[bytes], work: Work) -> None:
    lists = {"step": work.steps, "summary": work.summary, "warning": work.warnings, "fault": work.faults}
    stray = ""
    with output:
        for line in output:
            try:
                kind, english, korean = json.loads(line)
                lists[kind].append(Message.of(english, korean))
            except (ValueError, TypeError, KeyError):
                stray = line.decode(errors="replace").strip() or stray
    if (status := child.wait()) and not work.faults:
        cause = stray or status
        work.faults.append(Message("It ended unexpectedly ({cause}). Try again.", cause=cause))
    _release(child)
    work.ended = True
