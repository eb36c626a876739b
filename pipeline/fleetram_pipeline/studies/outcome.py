"""What a study gives: figures, tables and warnings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas.declare import Table
from fleetram_schemas.settings import Settings


@dataclass
class Outcome:
    name: str
    """Of the study or the warehouse, without its folder."""
    settings: Settings
    figures: dict[str, Any]
    warnings: Sequence[str] = ()
    tables: dict[str, tuple[Table, pl.DataFrame]] = field(default_factory=dict)

    def add(self, table: Table, rows: pl.DataFrame) -> None:
        self.tables[table.name] = table, rows.select(table.names).fill_nan(None)

    def rows(self, name: str) -> list[dict[str, Any]]:
        return self.tables[name][1].to_dicts() if name in self.tables else []

    def result(self) -> StudyResult:
        """Its figures are plain values, as JSON can hold them."""
        figures = {name: _plain(value) for name, value in self.figures.items()}
        figures |= {"synthetic": self.settings.synthetic, "warnings": list(self.warnings)}
        return StudyResult(figures, {name: rows for name, (_, rows) in self.tables.items()})


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_plain(part) for part in value]
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
