"""Sizes far above real use, beyond which a file is refused before it can exhaust the machine."""

from fleetram_pipeline.messages.errors import FleetramError, PlacedError

FILE_BYTES = 4 * 2**30
UNZIPPED_BYTES = 2**30
CELL_CHARACTERS = 32_767
COLUMNS = 1_000
CELLS = 400_000_000
"""Rows times columns, blank ones included."""
SHEET_CELLS = 30_000_000
"""In a workbook's sheet; also how many cells a text file may span beyond its size in bytes."""
REJECTS = 1_000_000
BATCH_BYTES = 2**25
"""How much of a text file is read at a time."""
BATCH_ROWS = 500_000
"""The same for Parquet."""


def check_shape(rows: int, columns: int, most_cells: int = CELLS) -> None:
    if columns > COLUMNS:
        raise FleetramError(f"it has too many columns: the limit is {COLUMNS:,}; delete those not needed")
    if rows * columns > most_cells:
        raise FleetramError(
            f"it spans {rows:,} rows of {columns:,} columns, and the limit is {most_cells:,} cells; "
            "delete stray cells far from the table, or split the file"
        )


def long_cell(row: int) -> FleetramError:
    return PlacedError(
        "row", row, f" has a cell of over {CELL_CHARACTERS:,} characters; shorten it, or close the quote that it opens"
    )
