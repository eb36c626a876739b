"""Name a column or a cell in a message."""

from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message


def cell_place(row: int | None, column: Column) -> Message:
    name = column.with_id
    if row is None:
        return Message("column {name}", name=name)
    return Message("row {row}, column {name}", row=row, name=name)
