"""With very many ships, the summary and the page show the worst, and say where the rest are."""

from pathlib import Path

import polars as pl

from fleetram_pipeline.commands.summary import RunSummary, summary_parts
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import listing
from fleetram_schemas.results import SHIP_RAM


def test_the_summary_shows_the_forty_least_available():
    figures = {name: [None] * 100 for name in SHIP_RAM.names}
    ships = pl.DataFrame(figures | {"ship_id": [f"S{n}" for n in range(100)], "ao": [1 - n / 100 for n in range(100)]})
    table, rest, *_ = summary_parts(RunSummary(1, Path("fleet.duckdb"), ships, 0, 0, 0, 0, {}, (), (), False))
    assert [row[0] for row in table.cells] == [f"S{n}" for n in range(99, 59, -1)]
    assert "40 of 100 ships" in rest and "ship_ram" in rest


def test_a_table_is_cut_at_a_thousand_rows():
    table = listing(Voice("en"), "Ships", [SHIP_RAM["ship_id"]], ({"ship_id": str(n)} for n in range(1001)))
    assert len(table.rows) == 1000 and "of 1,001 rows; the workbook has them all" in table.note
