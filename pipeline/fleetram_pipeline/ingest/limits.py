"""Sizes far above real use, beyond which a file is refused before it can exhaust the machine."""

from fleetram_pipeline.messages.errors import FleetramError, PlacedError
from fleetram_schemas.message import Message

FILE_BYTES = 4 * 2**30
UNZIPPED_BYTES = 2**30
ZIPPED_FILES = 1_000
"""Those that are read. Each is a file of its own, and has the whole list of them read again."""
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


def check_shape(rows: int, columns: int, most_cells: int) -> None:
    if columns > COLUMNS:
        raise FleetramError(
            Message("it has too many columns: the limit is {columns:,}; delete those not needed", columns=COLUMNS)
        )
    if rows * columns > most_cells:
        raise FleetramError(
            Message(
                "it spans {rows:,} rows of {columns:,} columns, and the limit is {most_cells:,} cells; "
                "delete stray cells far from the table, or split the file",
                rows=rows,
                columns=columns,
                most_cells=most_cells,
            )
        )


def check_unzipped(size: int) -> None:
    if size > UNZIPPED_BYTES:
        raise FleetramError(
            Message(
                "it unzips to over {unzipped_bytes} GB, the limit; put its tables in the inbox as plain CSV",
                unzipped_bytes=UNZIPPED_BYTES // 2**30,
            )
        )


def check_zipped_files(count: int) -> None:
    if count > ZIPPED_FILES:
        raise FleetramError(
            Message(
                "it holds over {zipped_files:,} files, the limit; unpack it in the inbox", zipped_files=ZIPPED_FILES
            )
        )


def long_cell(row: int) -> FleetramError:
    return PlacedError(
        "row",
        row,
        Message(
            " has a cell of over {cell_characters:,} characters; shorten it, or close the quote that it opens",
            cell_characters=CELL_CHARACTERS,
        ),
    )
