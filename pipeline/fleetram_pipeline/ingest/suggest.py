"""Notice an ignored header that looks like a column which the file lacks."""

from difflib import SequenceMatcher

from fleetram_pipeline.ingest.headers import Heading, Layout, spellings
from fleetram_schemas.declare import TEMPORAL, Column, Kind
from fleetram_schemas.settings import FilesEntry

_NEARLY = 0.8
_OTHER_KINDS = ("date", "notes", "note", "remarks", "description", "location", "일자", "일시", "내용")


def _resembles(column: Column, heading: Heading) -> bool:
    """Nearly one of its names; or, where a default would change the figures, one of them with a word added."""
    weighty = column.default is not None or column.kind in TEMPORAL
    for reading in heading.readings:
        if column.kind not in TEMPORAL and reading.endswith(_OTHER_KINDS):
            return False
        for spelling in spellings(column):
            telling = len(spelling) >= (3 if spelling.isascii() else 2)
            added_to = reading.endswith(spelling) or (spelling.isascii() and reading.startswith(spelling))
            if (weighty and telling and added_to and not reading.endswith("by")) or (
                SequenceMatcher(None, spelling, reading[:60]).ratio() >= _NEARLY
            ):
                return True
    return False


def overlooked_columns(layout: Layout, entry: FilesEntry | None) -> str | None:
    """A warning if an ignored header looks like a column that the file lacks, and whose default would be used."""
    ignored = [heading for heading in layout.header.headings if heading not in layout.matched.values()]
    given = {*layout.matched, *(entry.constants if entry else ())}
    absent = [c for c in layout.table.columns if c.name not in given and c.kind is not Kind.TEXT]
    pairs = [
        f"{h.text!r} looks like {column.name}" for column in absent for h in ignored[:100] if _resembles(column, h)
    ]
    if not pairs:
        return None
    return f"a column is ignored, but {', '.join(pairs)}; if it is, say so under `columns` in fleetram.toml"
