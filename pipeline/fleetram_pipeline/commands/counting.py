"""List the deliveries that still count, and where their files are now."""

import json
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from fleetram_pipeline.ingest.inbox import inbox_name
from fleetram_pipeline.loading.withdrawal import loaded_file
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import reading, rows, sql_file
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS

HEADINGS = (
    Message("Delivery", context="a list of deliveries"),
    Message("File"),
    Message("Table"),
    Message("Loaded", context="a list of deliveries"),
    Message("Rows read", context="a list of deliveries"),
    Message("Rows that count"),
    Message("Now", context="a list of deliveries"),
)


@dataclass(frozen=True)
class CountingDelivery:
    delivery: int
    file: str
    table_name: str
    loaded_at: datetime | None
    rows_read: int
    rows_counting: int
    """A row that several deliveries of a file have had is the latest one's."""
    found_at: str | None
    is_latest: bool

    @property
    def whereabouts(self) -> str:
        paths = json.loads(self.found_at or "[]")
        if self.file in paths:
            return Message("in the inbox")
        if paths:
            return Message("moved to {path}", path=paths[0])
        if not self.is_latest:
            return Message("overwritten")
        return Message("has left the inbox") if self.found_at else ""

    @property
    def cells(self) -> list[str]:
        when = f"{self.loaded_at:%Y-%m-%d %H:%M}" if self.loaded_at else ""
        table, counts = INPUTS[self.table_name].named, (f"{self.rows_read:,}", f"{self.rows_counting:,}")
        return [str(self.delivery), self.file, table, when, *counts, self.whereabouts]


def counting_deliveries(warehouse: Path, file: str | None = None) -> list[CountingDelivery]:
    """All that have not been forgotten, in the order of loading; or those of one file."""
    counts = " UNION ALL ".join(
        f"SELECT '{table.name}' AS table_name, delivery, count(*) AS rows FROM {table.path} GROUP BY ALL"
        for table in INPUTS.values()
    )
    with reading(warehouse) as db:
        migrations.present_as_current(db)
        name = file and loaded_file(db, inbox_name(file.replace("\\", "/")))
        found = rows(db, f"WITH counts AS ({counts})\n{sql_file(__package__, 'counting_deliveries')}")
    return [CountingDelivery(**row) for row in found if name in (None, row["file"])]
