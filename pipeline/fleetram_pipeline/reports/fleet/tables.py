"""The tables that the workbook and the CSV copies hold."""

import re
from dataclasses import replace

import polars as pl

from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Table

_NEEDS_RATINGS = re.compile("(^|_)(mtbf|ai|aa|ao)(_|$)")


def tables(f: Figures) -> list[tuple[Table, pl.DataFrame]]:
    """Every table of results, then those that cast doubt on them, with the findings last."""
    results = [(table, _results(f, table)) for table in RESULTS.values()]
    audits = sorted(doubts.DOUBTS, key=lambda table: table is doubts.FINDINGS)
    return [*results, *(_in_one_language(f, table) for table in audits)]


def _results(f: Figures, table: Table) -> pl.DataFrame:
    rows = f.db.sql(f"FROM {table.name}").pl()
    if not f.nothing_rated:
        return rows
    withheld = [name for name in table.names if _NEEDS_RATINGS.search(name)]
    return rows.with_columns(pl.lit(None, rows[name].dtype).alias(name) for name in withheld)


def _in_one_language(f: Figures, table: Table) -> tuple[Table, pl.DataFrame]:
    """A sentence that is stored in both languages is given in the report's alone."""
    rows = f.db.sql(f"FROM {table.path}").pl()
    twins = {f"{name}_ko": name for name in table.names if f"{name}_ko" in table.names}
    if f.t.lang == "ko":
        rows = rows.with_columns(pl.coalesce(korean, english).alias(english) for korean, english in twins.items())
    kept = tuple(column for column in table.columns if column.name not in twins)
    return replace(table, columns=kept), rows
