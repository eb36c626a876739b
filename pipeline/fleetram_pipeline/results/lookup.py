"""Find the id that a user typed."""

import unicodedata

from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.message import Message, korean


def spelled(db: Database, typed: str, what: str, query: str, *parameters: object) -> str:
    """The one of the query's ids that `typed` names, whatever its case. `what` is a Message, such as "a ship"."""
    known = {name.upper(): name for (name,) in db.execute(f"FROM ({query}) ORDER BY 1", parameters).fetchall()}
    found = known.get(_folded(typed))
    if found is None:
        cure = nearest(typed, known.values()) if known else Message("there is none.", "고를 수 있는 것이 없습니다.")
        raise FleetramError(
            Message(
                f"{typed!r} is not {what}; {cure}", f"{korean(what)} 중에 없는 이름입니다: {typed!r}. {cure.korean}"
            )
        )
    return str(found)


def _folded(typed: str) -> str:
    return unicodedata.normalize("NFC", typed).strip().upper()
