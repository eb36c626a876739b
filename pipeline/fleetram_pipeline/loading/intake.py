"""Keep the account of a run's files: in `audit`, and for the run's summary."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.warehouse.connection import Database, insert
from fleetram_schemas.audit import ROW_COUNTS
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message, joined, korean

Witness = Callable[[Reading, str, str | None], None]
"""Is shown each reading, with its status and all that is said of it."""


@dataclass
class Intake:
    """What a run made of its inbox."""

    files_loaded: int = 0
    files_unchanged: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    refusals: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    reworked: set[Input] = field(default_factory=set)
    """The tables in which versions of a record met. The others only gained rows with new keys."""

    def warn(self, place: str, warning: str) -> None:
        self.warnings.append(joined(": ", (place, warning)))


@dataclass
class Clerk:
    db: Database
    run_id: int
    intake: Intake
    witness: Witness | None

    def note(self, reading: Reading, status: str, message: str | None, stamp: dict[str, Any] | None = None) -> None:
        """`stamp` has the columns of audit.files that all a file's readings share."""
        row: dict[str, object] = {
            "run_id": self.run_id,
            "file": reading.file,
            "sheet": reading.sheet,
            "table_name": reading.layout.table.name if reading.layout else None,
            "status": status,
            **_in_both("message", message),
            "encoding": reading.encoding,
            "header_row": reading.header.first_row + 1 if reading.header else None,
            "header": reading.signature,
            **(stamp or {}),
        }
        if status == "loaded":
            row |= _loaded(reading)
            self.intake.counts.update({column.name: reading.counts[column.name] for column in ROW_COUNTS})
            message = reading.doubt
        insert(self.db, "audit.files", row)
        if self.witness:
            self.witness(reading, status, message)
        if status == "refused":
            self.intake.refusals.append(joined(": ", (reading.place, message)))
        elif message:
            self.intake.warn(reading.place, message)


def _loaded(reading: Reading) -> dict[str, object]:
    assert reading.layout and reading.parsed
    implied = reading.layout.implied
    return {
        **{name: reading.counts[name] for name in (*(column.name for column in ROW_COUNTS), "rows_missing")},
        "date_orders": json.dumps(reading.parsed.date_orders),
        **_in_both("ignored_doubt", reading.ignored_doubt),
        "preset": reading.preset,
        **_in_both("assumed", reading.assumed),
        **_in_both("unknown_codes", reading.unknown_codes),
        "cells_blanked": reading.counts["cells_blanked"],
        **_in_both("blanked_example", reading.parsed.blanked_example),
        "implied": json.dumps(implied, ensure_ascii=False) if implied else None,
    }


def _in_both(column: str, message: Message | str | None) -> dict[str, str | None]:
    return {column: message and str(message), f"{column}_ko": message and korean(message)}
