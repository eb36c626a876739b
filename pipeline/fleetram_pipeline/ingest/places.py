"""Name a column or a cell in a message."""

from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message


def column_name(column: Column) -> Message:
    """The Korean keeps the English name, too: that is what fleetram.toml takes."""
    return Message(column.name, f"{column.korean}({column.name})")


def cell_place(row: int | None, column: Column) -> Message:
    name = column_name(column)
    if row is None:
        return Message(f"column {name}", f"{name.korean} 열")
    return Message(f"row {row}, column {name}", f"{row}행 {name.korean} 열")
