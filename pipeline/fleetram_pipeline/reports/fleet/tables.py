"""The tables that the workbook and the CSV copies hold. A long one passes through memory a batch at a time."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import polars as pl
from duckdb import DuckDBPyConnection

from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.sheet_rows import BATCH_ROWS, Rows
from fleetram_pipeline.spreadsheets.tables import localised, write_csv
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Table
from fleetram_schemas.insights import PROPOSED_PHRASES

EXPORTED = (*RESULTS.values(), doubts.LINKS, doubts.UNMATCHED, doubts.FINDINGS)


def exported_tables(db: DuckDBPyConnection, f: Figures) -> list[tuple[Table, Rows]]:
    return [
        (table, _rows(db, table.path, partial(_shareable, f, table)))
        if table.name in RESULTS
        else (_without_twins(table), _rows(db, table.path, partial(_in_one_language, f)))
        for table in EXPORTED
    ]


def _shareable(f: Figures, table: Table, rows: pl.DataFrame) -> pl.DataFrame:
    """A ship's own descriptions may name her sisters, so a report of chosen ships quotes none."""
    if table is PROPOSED_PHRASES and f.view.is_of_chosen_ships:
        unquoted = pl.lit(None, pl.String)
        rows = rows.drop_nulls("means").with_columns(example=unquoted, other_example=unquoted)
    return f.view.withholding(table, rows)


def copied_to_csv(folder: Path, table: Table, rows: Rows, lang: str) -> Rows:
    """The same rows. Each is added to the table's CSV file as it is read, which spares reading it twice."""
    path = folder / f"{table.name}.csv"
    write_csv(path, localised(table, rows.head.clear(), lang))

    def copied(batch: pl.DataFrame) -> pl.DataFrame:
        write_csv(path, localised(table, batch, lang), append=True)
        return batch

    return replace(rows, batches=map(copied, rows.batches))


def _rows(db: DuckDBPyConnection, name: str, prepared: Callable[[pl.DataFrame], pl.DataFrame]) -> Rows:
    head = prepared(db.sql(f"FROM {name} LIMIT {BATCH_ROWS}").pl())
    if head.height < BATCH_ROWS:
        return Rows.of(head)

    def batches() -> Iterator[pl.DataFrame]:
        for batch in db.sql(f"FROM {name}").to_arrow_reader(BATCH_ROWS):
            yield prepared(pl.DataFrame(batch))

    return Rows(len(db.sql(f"FROM {name}")), head, batches())


def _twins(names: list[str]) -> dict[str, str]:
    """Each column of Korean sentences, and its English one."""
    return {f"{name}_ko": name for name in names if f"{name}_ko" in names}


def _without_twins(table: Table) -> Table:
    twins = _twins(table.names)
    return replace(table, columns=tuple(column for column in table.columns if column.name not in twins))


def _in_one_language(f: Figures, rows: pl.DataFrame) -> pl.DataFrame:
    """A sentence that is stored in both languages is given in the report's alone."""
    twins = _twins(rows.columns) if f.t.lang == "ko" else {}
    return rows.with_columns(pl.coalesce(korean, english).alias(english) for korean, english in twins.items())
