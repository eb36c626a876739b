"""Hold a file's good rows until the whole file is known to be sound."""

from collections import Counter, defaultdict
from collections.abc import Callable

import numpy as np
import polars as pl
import pyarrow as pa

from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.loading.keys import key_hashes, repeat_of
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.declare import Input
from fleetram_schemas.records import REPORTED_FAILURES, content

_TEXT_CELL_BYTES = 16


class _Stream:
    """Rows that DuckDB can read again and again, and into which it pushes no filter: Arrow cannot apply them all."""

    def __init__(self, batches: list[pa.Table]) -> None:
        self._rows = pa.concat_tables(batches, promote_options="default")

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._rows.__arrow_c_stream__(requested_schema)


def _gives_level(reading: Reading) -> bool:
    """A column whose codes cost no row, and are still to be explained, gives none."""
    layout = reading.layout
    assert layout
    if "level" not in layout.matched:
        return bool(layout.entry and layout.entry.constants.get("level", "").strip())
    return "level" not in layout.lately_read or all(name != "level" for name, _ in reading.codes.unknown)


class Staging:
    """Once finished, each table's rows are the view `temp.staged_<table>`, with their `position` in the file.

    They stay where the reader left them, which costs no copy. Beyond `most_bytes` they go to DuckDB, which can spill.
    """

    def __init__(self, db: Database, most_bytes: float, before_spilling: Callable[[], None]) -> None:
        """Until `before_spilling` has returned, adding rows does not touch `db`."""
        self._db, self._most_bytes, self._before_spilling = db, most_bytes, before_spilling
        self.layouts: dict[Input, list[Layout]] = defaultdict(list)
        """How each table's rows were read."""
        self.rows_read: dict[Input, Counter[int]] = defaultdict(Counter)
        """For each table, how many rows each reading has brought."""
        self._key_hashes: dict[Input, list[np.ndarray]] = defaultdict(list)
        self._held: dict[Input, list[pa.Table]] = defaultdict(list)
        self._held_bytes = 0.0
        self._created: set[Input] = set()

    def add(self, reading: Reading, rows: pl.DataFrame) -> None:
        assert reading.layout
        table = reading.layout.table
        self.layouts[table].append(reading.layout)
        rows = rows.with_row_index("position", self.rows_read[table].total())
        rows = rows.with_columns(reading=pl.lit(reading.number, pl.UInt32), sheet=pl.lit(reading.sheet, pl.String))
        if table is REPORTED_FAILURES:
            has_end = "restored_at" in reading.layout.matched
            rows = rows.with_columns(restoration_known=has_end, level_known=_gives_level(reading))
        self.rows_read[table][reading.number] += rows.height
        if rows.height:
            self._hold(table, rows.select(cells for cells in rows.iter_columns() if cells.null_count() < rows.height))
        if not table.keeps_repeats:
            self._key_hashes[table].append(key_hashes(table, rows))

    def _hold(self, table: Input, rows: pl.DataFrame) -> None:
        self._held[table].append(rows.to_arrow(compat_level=pl.CompatLevel.newest()))
        self._held_bytes += rows.estimated_size() + _TEXT_CELL_BYTES * rows.height * rows.dtypes.count(pl.String())
        if self._held_bytes > self._most_bytes:
            self._before_spilling()
            for held in list(self._held):
                self._create(held)
                self._db.execute(f"INSERT INTO spilled_{held.name} BY NAME FROM {self._register(held)}")
                self._db.unregister(f"held_{held.name}")

    def _register(self, table: Input) -> str:
        self._db.register(f"held_{table.name}", _Stream(self._held.pop(table)))
        return f"held_{table.name}"

    def finish(self, table: Input) -> bool:
        """Number the rows that have no id. Returns whether two rows may share a key."""
        self._create(table)
        rows = f"spilled_{table.name}"
        if table in self._held:
            held = self._register(table)
            given = self._db.sql(f"FROM {held}").columns
            types = self._db.execute(f"SELECT column_name, column_type FROM (DESCRIBE {rows})").fetchall()
            cells = (f'{f"{held}.{name}" if name in given else "NULL"}::{kind} AS "{name}"' for name, kind in types)
            rows = f"(SELECT {', '.join(cells)} FROM {held})"
        hashes = np.concatenate([np.empty(0, np.uint64), *self._key_hashes.pop(table, [])])
        if len(hashes) < self.rows_read[table].total():
            self._db.execute(
                f"CREATE OR REPLACE TEMP TABLE spilled_{table.name} AS "
                f"SELECT * REPLACE ({repeat_of(table, 'new')} AS repeat) FROM {rows} AS new ORDER BY position"
            )
            rows = f"spilled_{table.name}"
        self._db.execute(f"CREATE OR REPLACE TEMP VIEW staged_{table.name} AS FROM {rows}")
        hashes.sort()
        return bool((hashes[1:] == hashes[:-1]).any())

    def clear(self) -> None:
        """Free what it holds in the database."""
        for table in self._created:
            self._db.execute(f"DROP VIEW IF EXISTS temp.staged_{table.name}")
            self._db.execute(f"DROP TABLE IF EXISTS temp.spilled_{table.name}")
            self._db.unregister(f"held_{table.name}")

    def _create(self, table: Input) -> None:
        if table not in self._created:
            self._created.add(table)
            columns = ", ".join(f'"{column.name}"' for column in content(table))
            self._db.execute(f"""
                CREATE OR REPLACE TEMP TABLE spilled_{table.name} AS
                SELECT 0::UINTEGER AS position, 0::UINTEGER AS reading, {columns}, sheet, row_number
                FROM {table.path} LIMIT 0""")
