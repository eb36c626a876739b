"""Give a layout the columns that its header does not simply name."""

from dataclasses import dataclass

from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.shapes import date_pieces, meters, names, times_of_day
from fleetram_pipeline.ingest.shapes.surroundings import FOLDER, labels
from fleetram_schemas.message import Message

_FROM_ORDER = Message("from its work order")
_STAND_INS = {
    "ship_id": _FROM_ORDER,
    "consumed_at": _FROM_ORDER,
    "failed_at": Message("repair_hours before restored_at"),
}


@dataclass(frozen=True)
class Found:
    """Where a grid was found."""

    grid: Grid
    path: str
    known: names.Known | None


def complete(layout: Layout, found: Found, loosely: bool = True) -> Layout:
    """`loosely`: the table is known from a name or the configuration, and need not be told by its columns."""
    grid = found.grid
    around = labels(grid, layout.header, found.path)
    meters.read_at_period_end(layout)
    date_pieces.join_dates(layout, grid)
    implied = names.can_be_implied(layout)
    date_pieces.take_period(layout, grid, around, loosely, still_missing=implied)
    times_of_day.pair_times(layout, grid)
    standing_in = _stood_in_for(layout) if loosely else []
    told_by_columns = sum(layout.table[name].required for name in layout.matched) >= 2
    # Asking for the known names may cost a look into every other file.
    if implied and found.known and {*layout.missing} <= {*implied, *standing_in} and (loosely or told_by_columns):
        names.imply(layout, grid, around, found.known)
    for name in standing_in:
        if name in layout.missing:
            layout.left_out.append(name)
            layout.supply(name, _STAND_INS[name])
    meters.doubt_cumulative_hours(layout, [label.text for label in around if label.place != FOLDER])
    return layout


def _stood_in_for(layout: Layout) -> list[str]:
    constants = layout.entry.constants if layout.entry else {}
    return [
        name
        for name, others in layout.table.stand_ins.items()
        if name in layout.missing and layout.lacks(name)
        if all(other in layout.matched or other in constants for other in others)
    ]
