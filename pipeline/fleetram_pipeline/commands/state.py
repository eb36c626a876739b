"""What a run was asked for, and what its steps share."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from fleetram_pipeline.loading.intake import Intake
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse.connection import Database, limit_memory, value
from fleetram_pipeline.warehouse.working_copy import WorkingCopy
from fleetram_schemas.settings import Settings


@dataclass(frozen=True)
class Request:
    inbox: Path
    warehouse: Path
    config: Path | None = None
    from_day: date | None = None
    to_day: date | None = None
    keep_going: bool = False
    reports: Path | None = None
    lang: str | None = None
    replacing: tuple[str, ...] = ()
    """The files that are delivered in place of all their earlier rows."""


@dataclass
class Run:
    """What the steps share."""

    working: WorkingCopy
    settings: Settings
    from_day: date | None
    to_day: date | None
    progress: Progress
    command: str = "run"
    started_at: datetime = field(default_factory=datetime.now)
    intake: Intake = field(default_factory=Intake)
    seconds: dict[str, float] = field(default_factory=dict)
    rebuild: bool = True
    configuration: str | None = None
    """read, none or gone."""

    def __post_init__(self) -> None:
        limit_memory(self.db, self.settings.memory_gb)

    @property
    def db(self) -> Database:
        return self.working.db

    @property
    def run_id(self) -> int:
        return int(value(self.db, "SELECT coalesce(max(run_id), 0) + 1 FROM audit.runs"))

    @contextmanager
    def timing(self, step: str) -> Iterator[None]:
        began = time.perf_counter()
        yield
        self.seconds[f"{step}_seconds"] = round(time.perf_counter() - began, 3)
