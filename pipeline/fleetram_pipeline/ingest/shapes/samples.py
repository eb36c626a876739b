"""A column's first values, by which a heading's meaning is judged."""

import polars as pl

from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import Heading, Layout
from fleetram_pipeline.ingest.text import BLANKS

_ROWS, _VALUES = 5000, 300


def sample(grid: Grid, layout: Layout, heading: Heading) -> pl.Series:
    """Without blanks, and without the heading itself, which each printed page may repeat."""
    start = layout.header.first_row + layout.header.rows
    cells = grid.cells[str(heading.index)].slice(start, _ROWS).drop_nulls().head(_VALUES).str.strip_chars()
    return cells.filter(~cells.is_in([*BLANKS, heading.text]))
