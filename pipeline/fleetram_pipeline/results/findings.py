"""Put each doubt that the models find into words, in both languages."""

from datetime import datetime

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.loading.merge import conflicts_query
from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas import doubts
from fleetram_schemas.catalog import ddl
from fleetram_schemas.findings import FINDINGS
from fleetram_schemas.records import INPUTS

_TEXTS = ("message", "advice", "message_ko", "advice_ko")


def _shown(value: object) -> str:
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d}"
    return figure(value) if isinstance(value, int | float) else str(value)


def find(db: Database, inbox_run_id: int) -> None:
    """Fill audit.findings. `inbox_run_id` is the latest run that looked at the inbox."""
    db.execute(f"SET VARIABLE inbox_run_id = {inbox_run_id}")
    db.execute(f"CREATE TEMP VIEW conflicts AS {' UNION ALL '.join(map(conflicts_query, INPUTS.values()))}")
    models.build(db, ["findings/standing_files"])
    found = []
    for code, finding in FINDINGS.items():
        for row in rows(db, f"FROM (\n{models.source(f'findings/{code}')}\n) ORDER BY ALL"):
            values = {name: _shown(value) for name, value in row.items()}
            texts = (getattr(finding, text).format_map(values) for text in _TEXTS)
            found.append((code, row.get("ship_id"), row.get("equipment_id"), *texts))
    db.register("found", pl.DataFrame(found, dict.fromkeys(doubts.FINDINGS.names, pl.String), orient="row").to_arrow())
    db.execute(f"{ddl(doubts.FINDINGS)}; INSERT INTO audit.findings FROM found")
