"""Read a Parquet file as text, so that its values meet the same rules as any other's."""

from collections.abc import Iterator
from typing import BinaryIO

import polars as pl
import pyarrow.parquet

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.grid import Grid, cells_from_rows
from fleetram_pipeline.messages.errors import FleetramError, PlacedError
from fleetram_schemas.message import Message


def read_parquet(source: BinaryIO) -> Iterator[Grid]:
    """One grid for each batch. Its column names are row 1."""
    file = pyarrow.parquet.ParquetFile(source)
    limits.check_shape(file.metadata.num_rows, len(file.schema_arrow), limits.CELLS)
    groups = (file.metadata.row_group(index) for index in range(file.metadata.num_row_groups))
    if sum(group.total_byte_size for group in groups) > limits.FILE_BYTES:
        raise FleetramError(
            Message("it unpacks to over {FILE_BYTES} GB, the limit; split it", FILE_BYTES=limits.FILE_BYTES // 2**30)
        )
    head, rows = cells_from_rows([file.schema_arrow.names]), 0
    if not file.metadata.num_rows:
        yield Grid(head, "parquet", typed=True)
    for batch in file.iter_batches(limits.BATCH_ROWS):
        batch.validate(full=True)
        values = pl.DataFrame(batch.rename_columns(head.columns))
        text = values.select(_text(pl.col(name), kind).alias(name) for name, kind in values.schema.items())
        try:
            grid = Grid(text if rows else pl.concat([head, text]), "parquet", typed=True, offset=rows)
        except PlacedError as error:
            raise error.after(rows, rows) from None
        yield grid
        rows += grid.cells.height


def _text(value: pl.Expr, kind: pl.DataType) -> pl.Expr:
    if isinstance(kind, pl.Datetime):
        if kind.time_zone:
            return value.dt.to_string("%F %T%.f%:z")
        return value.dt.to_string("%F %T%.f").str.strip_suffix(" 00:00:00")
    if kind == pl.Duration:
        seconds = value.dt.total_seconds()
        parts = (part.cast(pl.String).str.zfill(2) for part in (seconds // 3600, seconds // 60 % 60, seconds % 60))
        return pl.format("{}:{}:{}", *parts)
    if kind.is_float():
        return value.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if kind.is_decimal():
        return value.cast(pl.String).str.replace(r"\.0+$", "")
    if kind.is_nested():
        return pl.when(value.is_not_null()).then(pl.lit("#VALUE!"))
    return value.cast(pl.String)
