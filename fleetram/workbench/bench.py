"""What a workbench works on."""

import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from threading import RLock

from fleetram.workbench.background import Background
from fleetram.workbench.running import Runner
from fleetram_pipeline.commands.check import InboxCheck, check_inbox
from fleetram_pipeline.ingest.config import CONFIG_NAME, load_settings, own_presets
from fleetram_pipeline.ingest.inbox import Source, find_sources, passed_over
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.logbook import read_logbook
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings

Stamps = tuple[tuple[Path, int, float], ...]
"""Files, each with its size and the time of its last change."""


@dataclass(frozen=True)
class Bench:
    inbox: Path
    warehouse: Path
    config: Path | None = None
    runner: Runner = field(default_factory=Runner)
    background: Background = field(default_factory=Background)
    writing: RLock = field(default_factory=RLock)
    """Held while a file of the inbox is changed: two tabs may save at once."""

    @property
    def config_file(self) -> Path:
        return self.config or self.inbox / CONFIG_NAME

    @property
    def reports(self) -> Path:
        """Where the runs write their report; at first, beside the warehouse but never in the inbox."""
        folder = read_logbook(self.warehouse).reports or self.warehouse.with_name("reports")
        inbox = self.inbox.resolve()
        return inbox.with_name(f"{inbox.name}-reports") if folder.resolve().is_relative_to(inbox) else folder

    def settings(self) -> Settings:
        return load_settings(self.inbox, self.config)

    def source(self, name: str) -> Source | None:
        """A name from an address is only ever looked up, and never made into a path."""
        return next((source for source in find_sources(self.inbox) if source.name == name), None)

    def stamps(self, names: Collection[str] | None = None) -> Stamps:
        """Of the files with these names, or else of all that a run reads."""
        paths = {source.path for source in find_sources(self.inbox) if names is None or source.name in names}
        if names is None:
            paths |= {self.config_file, *self.config_file.parent.glob("*.sql"), *own_presets(self.inbox)}
        stamps = []
        for path in sorted(paths):
            with suppress(OSError):
                status = path.stat()
                # A copy keeps its original's time of change, which a wrong clock may have put in the future.
                past = [moment for moment in (status.st_mtime, status.st_ctime) if moment <= time.time()]
                stamps.append((path, status.st_size, max(past, default=0.0)))
        return tuple(stamps)

    def warehouse_stamp(self) -> tuple[int, ...]:
        """It changes whenever the warehouse is replaced, so an answer that is kept under it is never out of date."""
        status = self.warehouse.stat()
        return status.st_ino, status.st_size, status.st_mtime_ns

    def has_changed_since(self, moment: datetime, names: Collection[str] | None = None) -> bool:
        return any(changed > moment.timestamp() for _, _, changed in self.stamps(names))

    def check(self) -> InboxCheck:
        """What `fleetram check` finds. It is looked for again only when the inbox has changed."""
        if not find_sources(self.inbox):
            unread = (Message("{name}: {cure}.", name=name, cure=cure) for name, cure in passed_over(self.inbox))
            return InboxCheck((), None, warnings=tuple(unread))
        doing = Message("Reading the files")
        return self.background.answer(("check", self.stamps()), doing, lambda: check_inbox(self.inbox, self.config))

    def close(self) -> None:
        self.background.close()
        self.runner.close()


def gone(name: str) -> FleetramError:
    return FleetramError(Message("{name} is not in the inbox. Pick a file on the Files screen.", name=name))
