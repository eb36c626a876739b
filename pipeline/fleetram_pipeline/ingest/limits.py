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
            Message(
                f"it has too many columns: the limit is {COLUMNS:,}; delete those not needed",
                f"열이 한도인 {COLUMNS:,}개보다 많습니다. 필요 없는 열을 지우십시오",
            )
        )
    if rows * columns > most_cells:
        raise FleetramError(
            Message(
                f"it spans {rows:,} rows of {columns:,} columns, and the limit is {most_cells:,} cells; "
                "delete stray cells far from the table, or split the file",
                f"범위가 {rows:,}행 {columns:,}열이어서 한도인 셀 {most_cells:,}개를 넘습니다. "
                "표에서 멀리 떨어진 셀을 지우거나 파일을 나누십시오",
            )
        )


def check_unzipped(size: int) -> None:
    if size > UNZIPPED_BYTES:
        raise FleetramError(
            Message(
                f"it unzips to over {UNZIPPED_BYTES // 2**30} GB, the limit; put its tables in the inbox as plain CSV",
                f"압축을 푼 크기가 한도인 {UNZIPPED_BYTES // 2**30} GB를 넘습니다. "
                "표를 압축하지 않은 CSV로 입력 폴더에 넣으십시오",
            )
        )


def check_zipped_files(count: int) -> None:
    if count > ZIPPED_FILES:
        raise FleetramError(
            Message(
                f"it holds over {ZIPPED_FILES:,} files, the limit; unpack it in the inbox",
                f"들어 있는 파일이 한도인 {ZIPPED_FILES:,}개보다 많습니다. 입력 폴더에 압축을 푸십시오",
            )
        )


def long_cell(row: int) -> FleetramError:
    return PlacedError(
        "row",
        row,
        Message(
            f" has a cell of over {CELL_CHARACTERS:,} characters; shorten it, or close the quote that it opens",
            f"에 {CELL_CHARACTERS:,}자를 넘는 셀이 있습니다. 내용을 줄이거나 그 셀에서 열린 따옴표를 닫으십시오",
        ),
    )
