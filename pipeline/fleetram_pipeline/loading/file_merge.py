"""Merge all of one file's readings, or none."""

from collections.abc import Collection
from contextlib import suppress

import duckdb
import polars as pl

from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.loading import earlier_readings, merge, versions, withdrawal
from fleetram_pipeline.loading.merge import Delivery
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.audit import stored
from fleetram_schemas.declare import Input
from fleetram_schemas.records import INPUTS


def merge_file(
    db: Database, staging: Staging, readings: list[Reading], delivery: Delivery, snapshots: Collection[str]
) -> set[Input]:
    """`snapshots` names the logs of which each delivery is the whole. Returns the tables in which versions met."""
    sheets: dict[str, list[Reading]] = {}
    for reading in readings:
        if reading.layout:
            sheets.setdefault(reading.layout.table.name, []).append(reading)
    earlier = withdrawal.tables_of(db, delivery.file)
    reworked = set(INPUTS.values()) if delivery.again else set()
    db.begin()
    try:
        if delivery.again:
            withdrawal.clear_for_rereading(db, delivery.file, delivery.number)
        for name, table in INPUTS.items():
            # A workbook that has lost a register's sheet has lost its rows.
            if name in sheets or (name in earlier and (table.register or name in snapshots)):
                if not _merge_table(db, staging, table, sheets.get(name, []), delivery):
                    reworked.add(table)
                if delivery.again:
                    versions.inherit_history(db, table, delivery.number)
                if delivery.again and not delivery.remapped:
                    earlier_readings.discard_same_readings(db, table, delivery.number)
    except Exception:
        # A database that cannot even roll back must not hide why.
        with suppress(duckdb.Error):
            db.rollback()
        raise
    db.commit()
    return reworked


def _merge_table(db: Database, staging: Staging, table: Input, readings: list[Reading], delivery: Delivery) -> bool:
    """Returns whether it only added rows with new keys."""
    parsed = [(reading, reading.parsed) for reading in readings if reading.parsed]
    if parsed:
        bad = pl.concat(found.rejected_rows for _, found in parsed)
    else:
        bad = db.sql(f"FROM {table.path} LIMIT 0").pl().select(stored(table).names)
    whole = table.register or not readings or any(reading.entry and reading.entry.snapshot for reading in readings)
    merged = merge.merge(db, table, staging, bad, delivery, whole)
    if whole:
        db.execute("DELETE FROM audit.rejects WHERE file = ? AND table_name = ?", [delivery.file, table.name])
    for index, (reading, found) in enumerate(parsed):
        idle = merged.duplicates.get(reading.number, 0)
        reading.counts.update(rows_stored=-idle, rows_duplicate=idle, rows_missing=0 if index else merged.missing)
        if found.rejects.height:
            _store_rejects(db, table, reading, found.rejects, delivery)
    return merged.only_new_keys


def _store_rejects(db: Database, table: Input, reading: Reading, rejects: pl.DataFrame, delivery: Delivery) -> None:
    db.register("new_rejects", rejects.to_arrow())
    db.execute(
        "DELETE FROM audit.rejects WHERE file = ? AND delivery < ? AND cells IN (SELECT cells FROM new_rejects)",
        [delivery.file, delivery.number],
    )
    db.execute(
        "INSERT INTO audit.rejects BY NAME "
        "SELECT ? AS run_id, ? AS delivery, ? AS file, ? AS sheet, ? AS table_name, * FROM new_rejects",
        [delivery.run_id, delivery.number, delivery.file, reading.sheet, table.name],
    )
