"""What a run cannot do without."""

from pathlib import Path

from fleetram_pipeline.warehouse.connection import Database, rows, value
from fleetram_schemas.message import AND, Message, joined
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

_LINES = Message("consumption (or reported_failures, or work_orders with a purpose)")
_NO_HOURS = Message(' If there are no operating hours, set `clock = "calendar"` in fleetram.toml.')


def lacking_tables(db: Database, inbox: Path, settings: Settings) -> Message | None:
    """A sentence on what a run still needs, if anything."""
    query = "SELECT DISTINCT table_name FROM audit.files WHERE status = 'loaded'"
    loaded = {row["table_name"] for row in rows(db, query)}
    if not loaded:
        return _nothing_loaded(db, inbox)

    def has_rows(*names: str) -> bool:
        return any(value(db, f"SELECT count(*) FROM records.{name}") for name in names)

    lacking = []
    if settings.clock != "calendar":
        lacking += [] if has_rows("ships", "assets") else ["ships"]
        lacking += [] if has_rows("operating_hours", "meter_readings") else ["operating_hours"]
    names = [INPUTS[name].named for name in lacking]
    has_purposes = value(db, "SELECT count(purpose) FROM records.work_orders")
    if loaded.isdisjoint({"consumption", "reported_failures"}) and not has_purposes:
        names.append(_LINES)
    if not names:
        return None
    *others, last = names
    listed = joined(AND, (joined(", ", others), last)) if others else last
    cure = Message("Add to {inbox} a file whose name starts with the table's.", inbox=inbox)
    if others:
        cure = Message("Add to {inbox} a file for each, whose name starts with the table's.", inbox=inbox)
    if not loaded.isdisjoint(lacking):
        cure = Message(
            "A file with only a header is not enough: fill it in, or add your export to {inbox}.", inbox=inbox
        )
    hint = _NO_HOURS if "operating_hours" in lacking else ""
    return Message("A run needs rows of {listed}. {cure}{hint}", listed=listed, cure=cure, hint=hint)


def _nothing_loaded(db: Database, inbox: Path) -> Message:
    if value(db, "SELECT count(*) FROM audit.files"):
        return Message(
            "No file in {inbox} could be loaded as a table. Correct the files, or their configuration.", inbox=inbox
        )
    return Message(
        "The inbox {inbox} has no records. Put the exports in it; `fleetram init` writes templates.", inbox=inbox
    )
