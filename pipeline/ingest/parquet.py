"""Read a Parquet file as text, so that its values meet the same rules as any other's."""

import io

import polars as pl
import pyarrow.parquet

from pipeline.errors import FleetramError
from pipeline.ingest import limits
from pipeline.ingest.grid import Grid, cells_from_rows


def read_parquet(data: bytes) -> Grid:
    """Its column names are row 1."""
    file = pyarrow.parquet.ParquetFile(io.BytesIO(data))
    limits.check_shape(file.metadata.num_rows, len(file.schema_arrow))
    groups = (file.metadata.row_group(index) for index in range(file.metadata.num_row_groups))
    if sum(group.total_byte_size for group in groups) > limits.FILE_BYTES:
        raise FleetramError(f"it unpacks to over {limits.FILE_BYTES // 2**30} GB, the limit; split it")
    table = file.read()
    table.validate(full=True)
    values = pl.DataFrame(table.rename_columns([str(index) for index in range(table.num_columns)]))
    text = values.select(_text(pl.col(name), kind).alias(name) for name, kind in values.schema.items())
    return Grid(pl.concat([cells_from_rows([table.column_names]), text]), "parquet")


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
