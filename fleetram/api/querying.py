"""An analyst's own query."""

from pathlib import Path

import polars as pl

from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.warehouse.query import heeding_ctrl_c, querying


def sql(query: str, *, warehouse: str | Path = WAREHOUSE) -> pl.DataFrame:
    """The result of one read-only query."""
    with querying(Path(warehouse), query) as db:
        # DuckDB sums whole numbers into a type that arrives as a decimal.
        return heeding_ctrl_c(db, lambda: db.sql(query).pl()).cast({pl.Decimal(38, 0): pl.Int64})
