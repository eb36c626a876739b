"""Hold a file's good rows in DuckDB, which can spill them, until the whole file is known to be sound."""

from collections import defaultdict

import numpy as np
import polars as pl

from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.loading.keys import folded, repeat_of
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.declare import Input
from fleetram_schemas.records import REPORTED_FAILURES


class Staging:
    """Each table's rows wait in `temp.staged_<table>`, with their `position` in the file."""

    def __init__(self, db: Database) -> None:
        self._db = db
        self.layouts: dict[Input, list[Layout]] = defaultdict(list)
        """How each table's rows were read."""
        self._counts: dict[Input, int] = {}
        self._key_hashes: dict[Input, list[np.ndarray]] = defaultdict(list)

    def add(self, reading: Reading, rows: pl.DataFrame) -> None:
        assert reading.layout
        table = reading.layout.table
        self._create(table)
        self.layouts[table].append(reading.layout)
        rows = rows.with_row_index("position", self._counts[table])
        rows = rows.with_columns(reading=pl.lit(reading.number, pl.UInt32), sheet=pl.lit(reading.sheet, pl.String))
        if table is REPORTED_FAILURES:
            rows = rows.with_columns(restoration_known="restored_at" in reading.layout.matched)
        filled = rows.select(column.name for column in rows.iter_columns() if column.null_count() < rows.height)
        if rows.height:
            self._db.register("batch", filled.to_arrow(compat_level=pl.CompatLevel.newest()))
            self._db.execute(f"INSERT INTO staged_{table.name} BY NAME FROM batch")
            self._db.unregister("batch")
        self._counts[table] += rows.height
        if table.keeps_repeats:
            return
        keys = rows.select(table.key).drop_nulls(table.optional_id) if table.optional_id else rows
        self._key_hashes[table].append(keys.select(pl.struct(folded(table, table.key)).hash()).to_series().to_numpy())

    def finish(self, table: Input) -> bool:
        """Number the rows that have no id. Returns whether two rows may share a key."""
        self._create(table)
        hashes = np.concatenate([np.empty(0, np.uint64), *self._key_hashes.pop(table, [])])
        if len(hashes) < self._counts[table]:
            self._db.execute(
                f"CREATE OR REPLACE TEMP TABLE staged_{table.name} AS "
                f"SELECT * REPLACE ({repeat_of(table, 'new')} AS repeat) "
                f"FROM staged_{table.name} AS new ORDER BY position"
            )
        hashes.sort()
        return bool((hashes[1:] == hashes[:-1]).any())

    def clear(self) -> None:
        for table in self._counts:
            self._db.execute(f"DROP TABLE IF EXISTS temp.staged_{table.name}")
        self.layouts.clear()
        self._counts.clear()
        self._key_hashes.clear()

    def _create(self, table: Input) -> None:
        if table not in self._counts:
            self._counts[table] = 0
            self._db.execute(
                f"CREATE OR REPLACE TEMP TABLE staged_{table.name} AS SELECT 0::UINTEGER AS position, 0::UINTEGER AS "
                "reading, "
                f"* EXCLUDE (file, run_id, delivery, first_delivery) FROM {table.path} LIMIT 0"
            )
