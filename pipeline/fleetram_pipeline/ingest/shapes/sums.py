"""`add_up`: a file's rows with one key are summed, as a day's shifts are."""

from dataclasses import replace

import polars as pl

from fleetram_pipeline.ingest.batches import Keep
from fleetram_pipeline.ingest.grid import ROW
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.rejects import REJECT_SCHEMA
from fleetram_schemas.declare import IDENTIFIERS, Input
from fleetram_schemas.message import Message

_TOO_MANY = Message("is the sum of this row and the others with its key, and more than 24 for each day; correct them")


def add_up(readings: list[Reading], keep: Keep | None) -> None:
    """Each sum stands for the first of its rows, on whichever sheet that is."""
    summed: dict[Input, list[Reading]] = {}
    for reading in readings:
        if reading.entry and reading.entry.add_up and reading.layout and reading.parsed and not reading.refusal:
            summed.setdefault(reading.layout.table, []).append(reading)
    for table, sheets in summed.items():
        rows = pl.concat(r.parsed.rows.with_columns(reading=r.number) for r in sheets if r.parsed)
        key = [pl.col(name).str.to_uppercase() if table[name].kind in IDENTIFIERS else name for name in table.key]
        rows = rows.with_columns(pl.col("hours").sum().over(key), first=pl.struct(key).is_first_distinct())
        for reading in sheets:
            _hand_on(reading, rows.filter(reading=reading.number).drop("reading"), keep)


def _hand_on(reading: Reading, rows: pl.DataFrame, keep: Keep | None) -> None:
    assert reading.parsed
    too_many = pl.col("hours") > 24 * ((pl.col("last_day") - pl.col("first_day")).dt.total_days() + 1) + 1e-9
    good, bad = rows.filter(~too_many, "first").drop("first"), rows.filter(too_many).drop("first")
    rejects = bad.select(
        ROW,
        column_name=pl.lit("hours"),
        value=pl.col("hours").round(6).cast(pl.String),
        reason=pl.lit(str(_TOO_MANY)),
        reason_ko=pl.lit(_TOO_MANY.korean),
        cells=pl.struct(pl.exclude(ROW)).struct.json_encode(),
    ).cast(REJECT_SCHEMA)
    reading.counts.update(rows_stored=-bad.height, rows_rejected=bad.height)
    if keep:
        keep(reading, good)
    reading.parsed = replace(
        reading.parsed,
        rows=good.clear() if keep else good,
        rejects=pl.concat([reading.parsed.rejects, rejects]).sort(ROW, maintain_order=True),
        rejected_rows=pl.concat([reading.parsed.rejected_rows, bad]),
    )
