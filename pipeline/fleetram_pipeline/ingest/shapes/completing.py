"""Give a layout the columns that its header does not simply name."""

from dataclasses import dataclass

from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.shapes import date_pieces, meters, names, times_of_day
from fleetram_pipeline.ingest.shapes.surroundings import FOLDER, labels
from fleetram_schemas.message import Message

_FROM_ORDER = Message("its work order")
_FROM_ASSET = Message("its asset")
_FROM_REPAIR = Message("repair_hours before restored_at")


@dataclass(frozen=True)
class Found:
    """Where a grid was found."""

    grid: Grid
    path: str
    known: names.Known | None

    def has_assets(self) -> bool:
        return bool(self.known and self.known("asset"))


def complete(layout: Layout, found: Found, loosely: bool = True, latest: bool = False) -> Layout:
    """`loosely`: the table is known from a name or the configuration, and need not be told by its columns.

    `latest`: the stand-ins of format 3 count too.
    """
    grid = found.grid
    around = labels(grid, layout.header, found.path)
    meters.read_at_period_end(layout)
    date_pieces.join_dates(layout, grid)
    implied = names.can_be_implied(layout)
    date_pieces.take_period(layout, grid, around, loosely, still_missing=implied)
    times_of_day.pair_times(layout, grid)
    standing_in = _stood_in_for(layout, latest) if loosely else []
    told_by_columns = sum(layout.table[name].required for name in layout.matched) >= 2
    # Asking for the known names may cost a look into every other file.
    if implied and found.known and {*layout.missing} <= {*implied, *standing_in} and (loosely or told_by_columns):
        names.imply(layout, grid, around, found.known)
    for name in standing_in:
        by_asset = is_left_to_assets(layout, name)
        # So may asking for the assets.
        if name in layout.missing and (not by_asset or ({*layout.missing} <= {*standing_in} and found.has_assets())):
            layout.left_out.append(name)
            layout.has_assets |= by_asset
            layout.supply(name, _FROM_ASSET if by_asset else _FROM_REPAIR if name == "failed_at" else _FROM_ORDER)
    meters.doubt_cumulative_hours(layout, [label.text for label in around if label.place != FOLDER])
    return layout


def is_left_to_assets(layout: Layout, name: str) -> bool:
    """Whether the layout has an asset's number that may stand in for the column."""
    others = layout.table.stand_ins.get(name, ())
    return any(other in layout.matched for other in others if other in ("asset_id", "equipment_id"))


def _stood_in_for(layout: Layout, latest: bool) -> list[str]:
    constants = layout.entry.constants if layout.entry else {}
    return [
        name
        for name, others in layout.table.stand_ins.items()
        if name in layout.missing and layout.lacks(name)
        if latest or not (name == "source" or {"asset_id", "equipment_id"} & {*others})
        if all(other in layout.matched or other in constants for other in others)
    ]
