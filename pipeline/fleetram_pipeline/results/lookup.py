"""Find the id that a user typed."""

import unicodedata

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.message import Message


def spelled(db: Database, typed: str, what: str, query: str, *parameters: object, kind: str | None = None) -> str:
    """The one of the query's ids that `typed` names, whatever its case. `what` is a Message, such as "a ship".

    With `kind` (ship, equipment or part), an alias or a hull number will do; the connection must have been prepared.
    """
    known = {name.upper(): name for (name,) in db.execute(f"FROM ({query}) ORDER BY 1", parameters).fetchall()}
    found = known.get(_folded(typed))
    if found is None and kind:
        found = known.get(_meant(db, kind, _folded(typed)))
    if found is None:
        cure = nearest(typed, known.values()) if known else Message("there is none.")
        raise FleetramError(Message("{typed!r} is not {what}; {cure}", typed=typed, what=what, cure=cure))
    return str(found)


def _meant(db: Database, kind: str, alias: str) -> str:
    models.build(db, ["known_aliases"])
    query = "SELECT coalesce(upper(min(id)), '') FROM known_aliases WHERE kind = ? AND upper(alias) = ?"
    return str(value(db, query, kind, alias))


def _folded(typed: str) -> str:
    return unicodedata.normalize("NFC", typed).strip().upper()
