"""Which `[[files]]` entries apply to a file."""

import hashlib
import unicodedata
from fnmatch import fnmatchcase

from fleetram_schemas.settings import FilesEntry, Settings


def _fits(name: str, pattern: str) -> bool:
    name, pattern = (unicodedata.normalize("NFC", text).casefold().replace("\\", "/") for text in (name, pattern))
    return name == pattern or fnmatchcase(name, pattern)


def entries_for(name: str, settings: Settings) -> list[FilesEntry]:
    """The entries whose pattern fits the file's path, or its bare name in any folder."""
    return [m for m in settings.files if _fits(name, m.match) or _fits(name.rpartition("/")[2], m.match)]


def entry_for(entries: list[FilesEntry], sheet: str | None) -> FilesEntry | None:
    return next((m for m in entries if m.sheet is None or (sheet is not None and _fits(sheet, m.sheet))), None)


def mapping_hash(name: str, settings: Settings) -> str:
    """Changes whenever the settings would make the file read differently."""
    dumped = [m.model_dump_json(exclude={"match"}, exclude_defaults=True) for m in entries_for(name, settings)]
    return hashlib.sha256(repr((dumped, settings.part_ids, settings.timezone)).encode()).hexdigest()[:16]
