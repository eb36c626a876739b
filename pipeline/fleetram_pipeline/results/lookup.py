"""Find the id that a user typed."""

import unicodedata

from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.warehouse.connection import Database


def spelled(db: Database, typed: str, what: str, query: str, *parameters: object) -> str:
    """The one of the query's ids that `typed` names, whatever its case."""
    known = {name.upper(): name for (name,) in db.execute(f"FROM ({query}) ORDER BY 1", parameters).fetchall()}
    found = known.get(unicodedata.normalize("NFC", typed).strip().upper())
    if found is None:
        raise FleetramError(f"{typed!r} is not {what}; {nearest(typed, known.values()) if known else 'there is none.'}")
    return str(found)
