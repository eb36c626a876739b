"""What a study gives: figures, tables and warnings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import polars as pl

from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas.declare import Table
from fleetram_schemas.message import in_language
from fleetram_schemas.settings import Settings


@dataclass
class Answer:
    name: str
    """Of the study or the warehouse, without its folder."""
    settings: Settings
    figures: dict[str, Any]
    warnings: Sequence[str] = ()
    tables: dict[str, tuple[Table, pl.DataFrame]] = field(default_factory=dict)
    korean: dict[str, str] = field(default_factory=dict)
    """Of each sentence in the `note` column of a table, which itself is English."""

    def add(self, table: Table, rows: pl.DataFrame) -> None:
        self.tables[table.name] = table, rows.select(table.names).fill_nan(None)

    def rows(self, name: str) -> list[dict[str, Any]]:
        return self.tables[name][1].to_dicts() if name in self.tables else []

    def in_language(self, lang: str) -> "Answer":
        """For a page or a workbook."""
        notes = pl.col("^note$").replace(self.korean if lang == "ko" else {})
        tables = {name: (table, rows.with_columns(notes)) for name, (table, rows) in self.tables.items()}
        return replace(self, tables=tables, warnings=[in_language(warning, lang) for warning in self.warnings])

    def result(self) -> StudyResult:
        """Its figures are plain values, as JSON can hold them."""
        figures = {name: _plain(value) for name, value in self.figures.items()}
        figures |= {"synthetic": self.settings.synthetic, "clock": self.settings.clock, "warnings": list(self.warnings)}
        return StudyResult(figures, {name: rows for name, (_, rows) in self.tables.items()}, self.korean)


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_plain(part) for part in value]
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
