"""Merge all of one file's readings, or none."""

from collections.abc import Collection
from contextlib import suppress

import duckdb
import polars as pl

from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.loading import editions, merge, rereading, versions, withdrawal
from fleetram_pipeline.loading.merge import Delivery, Merged
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.loading.succession import Succession
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.audit import stored
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS


def merge_file(
    db: Database,
    staging: Staging,
    readings: list[Reading],
    delivery: Delivery,
    snapshots: Collection[str],
    succession: Succession,
) -> dict[Input, Merged]:
    """`snapshots` names the logs of which each delivery is the whole."""
    sheets: dict[str, list[Reading]] = {}
    for reading in readings:
        if reading.layout:
            sheets.setdefault(reading.layout.table.name, []).append(reading)
    earlier = withdrawal.tables_of(db, delivery.file)
    merged = {}
    db.begin()
    try:
        if delivery.again:
            for name in earlier:
                rereading.remember(db, INPUTS[name], sheets.get(name, []), delivery)
            withdrawal.clear_for_rereading(db, delivery.file, delivery.number)
        for name, table in INPUTS.items():
            # A workbook that has lost a register's sheet has lost its rows.
            if name in sheets or (name in earlier and (table.register or name in snapshots or delivery.confirmed)):
                merged[table] = _merge_table(db, staging, table, sheets.get(name, []), delivery, succession)
                if delivery.again and name in earlier:
                    rereading.finish(db, table, sheets.get(name, []), delivery)
                elif delivery.again:
                    versions.revive(db, table)
    except Exception:
        # A database that cannot even roll back must not hide why.
        with suppress(duckdb.Error):
            db.rollback()
        raise
    db.commit()
    return merged


def _merge_table(
    db: Database, staging: Staging, table: Input, readings: list[Reading], delivery: Delivery, succession: Succession
) -> Merged:
    parsed = [(reading, reading.parsed) for reading in readings if reading.parsed]
    if parsed:
        bad = pl.concat(found.rejected_rows for _, found in parsed)
    else:
        bad = db.sql(f"FROM {table.path} LIMIT 0").pl().select(stored(table).names)
    whole = table.register or not readings or any(reading.entry and reading.entry.snapshot for reading in readings)
    if delivery.confirmed and not delivery.again:
        editions.note(db, table, delivery.file, delivery.number, "confirmed")
    elif whole and not table.register:
        editions.note(db, table, delivery.file, delivery.number, "snapshot")
    whole = whole or delivery.confirmed
    merged = merge.merge(db, table, staging, bad, delivery, whole, succession)
    if whole:
        db.execute("DELETE FROM audit.rejects WHERE file = ? AND table_name = ?", [delivery.file, table.name])
    for index, (reading, found) in enumerate(parsed):
        idle = merged.duplicates.get(reading.number, 0)
        reading.counts.update(rows_stored=-idle, rows_duplicate=idle, rows_missing=0 if index else merged.missing)
        if found.rejects.height:
            _store_rejects(db, table, reading, found.rejects, delivery)
    if parsed and merged.doubled:
        parsed[0][0].doubts.append(
            Message(
                "{count:,} of its rows came before under another ship, and now count on both; "
                "if that was a mistake, withdraw the earlier delivery with `fleetram forget --delivery`",
                count=merged.doubled,
            )
        )
    return merged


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
