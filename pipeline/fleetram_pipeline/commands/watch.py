"""Say how a night has ended, after all its attempts: in the reports folder, and to whoever asked for notices.

A notice gives no figure, and of a failure only its kind, since a cause may quote a record.
"""

import json
import math
import socket
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from fleetram_pipeline.commands import configuration
from fleetram_pipeline.commands.sending import send
from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.commands.status import NO_BACKUP, status_of
from fleetram_pipeline.commands.summary import RunSummary
from fleetram_pipeline.messages.errors import PassingError
from fleetram_pipeline.messages.languages import terminal_language
from fleetram_pipeline.messages.progress import Progress, tell_warnings
from fleetram_pipeline.reports import staleness
from fleetram_pipeline.warehouse.connection import DamagedError, HeldError
from fleetram_pipeline.warehouse.files import companion, write_whole
from fleetram_pipeline.warehouse.logbook import LostError, read_logbook
from fleetram_schemas.message import Message, in_language

_FAILING = "failing"
_TITLES = {
    "failure": Message("fleetram: the run failed"),
    "success": Message("fleetram: the run has recovered"),
    "warning": Message("fleetram: needs attention"),
}
_CAUSES: dict[type[BaseException], Message] = {
    DamagedError: Message("The warehouse is damaged. `fleetram restore` brings back a backup."),
    LostError: Message("The warehouse has gone. `fleetram restore` brings back a backup."),
    configuration.InboxAwayError: Message("The inbox or its configuration is not there. Its share may not be mounted."),
    HeldError: Message("Another program has the warehouse open for writing."),
    PassingError: Message("The run met a fault that may pass, such as a full disk or a file in use."),
    BaseException: Message("The run did not finish."),
}
_REFUSED = Message("Some files were refused. The others were loaded, so the figures are incomplete.")
_NOT_BACKED_UP = Message("The run was published, but no backup was made.")
_RECOVERED = Message("The latest run succeeded.")


@dataclass(frozen=True)
class Watch:
    request: Request
    addresses: Sequence[str]
    progress: Progress

    def over(self, night: Callable[[], RunSummary]) -> RunSummary:
        """Whoever stops a run with Ctrl-C needs no notice of it."""
        # The last run may have been killed, or have found the disk too full to note its notice.
        was_failing = bool(self.addresses) and status_of(self.request.warehouse, math.inf).last_run_failed
        try:
            summary = night()
        except Exception as error:
            self.failed(error)
            raise
        if self.addresses:
            self._published(summary, was_failing)
        return summary

    def failed(self, error: BaseException, again: bool = True) -> None:
        """Without `again`, nobody is told who has already heard that runs are failing."""
        staleness.mark(self.request.reports or read_logbook(self.request.warehouse).reports, staleness.FAILED)
        told = self._told()
        if self.addresses and (again or _FAILING not in told):
            self._send("failure", next(cause for kind, cause in _CAUSES.items() if isinstance(error, kind)))
            self._note(told | {_FAILING})

    def _published(self, summary: RunSummary, was_failing: bool) -> None:
        told, standing = self._told(), set()
        if summary.refusals:
            self._send("failure", _REFUSED)
            standing.add(_FAILING)
        elif (was_failing or _FAILING in told) and not self._send("success", _RECOVERED):
            standing.add(_FAILING)
        # Each is told once, when it arises; or on each night until it has been delivered.
        for warning in status_of(self.request.warehouse, math.inf).warnings:
            text = _NOT_BACKED_UP if warning == NO_BACKUP else Message("{warning}.", warning=warning)
            if warning in told or self._send("warning", text):
                standing.add(warning)
        self._note(standing)

    def _send(self, kind: str, text: Message) -> bool:
        lang = self.request.lang or terminal_language()
        place = f"{socket.gethostname()}: {self.request.warehouse.absolute()}"
        more = Message("`fleetram status` tells more.")
        body = "\n".join(in_language(line, lang) for line in (text, place, more))
        warnings = send(self.addresses, in_language(_TITLES[kind], lang), body, kind)
        tell_warnings(self.progress, warnings)
        return not warnings

    @property
    def _file(self) -> Path:
        return companion(self.request.warehouse.resolve(), "notices.json")

    def _told(self) -> set[str]:
        try:
            return set(json.loads(self._file.read_bytes()))
        except (OSError, ValueError, TypeError):
            return set()

    def _note(self, standing: set[str]) -> None:
        with suppress(OSError):
            write_whole(self._file, json.dumps(sorted(standing)), like=self.request.warehouse)
