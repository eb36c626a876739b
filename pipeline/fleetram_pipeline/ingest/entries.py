"""Which `[[files]]` entries apply to a file, and what decides how it is read."""

import hashlib
import unicodedata
from fnmatch import fnmatchcase
from functools import cache

from fleetram_pipeline.ingest.headers import spellings
from fleetram_pipeline.ingest.presets import shipped_presets
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

READER_VERSION = 3
"""Raise it when a release reads some file differently. The files that are still in the inbox are then read again."""


def _fits(name: str, pattern: str) -> bool:
    name, pattern = (unicodedata.normalize("NFC", text).casefold().replace("\\", "/") for text in (name, pattern))
    return name == pattern or fnmatchcase(name, pattern)


def entries_for(name: str, settings: Settings) -> list[FilesEntry]:
    """The entries whose pattern fits the file's path, or its bare name in any folder, packed or not."""
    paths = {name, name[:-3] if name.lower().endswith(".gz") else name}
    spelled = {*paths, *(path.rpartition("/")[2] for path in paths)}
    return [entry for entry in settings.files if any(_fits(text, entry.match) for text in spelled)]


def applying(entries: list[FilesEntry], sheet: str | None) -> list[FilesEntry]:
    """Of a file's entries, the first that fits the sheet, and all others with the same `match` and `sheet`."""
    fitting = [m for m in entries if m.sheet is None or (sheet is not None and _fits(sheet, m.sheet))]
    same = [m for m in fitting if (m.match, m.sheet) == (fitting[0].match, fitting[0].sheet)]
    return [entry for index, entry in enumerate(same) if entry not in same[:index]]


def is_only_joined(name: str, settings: Settings) -> bool:
    """Whether a SELECT joins the file, and no entry reads it by itself."""
    joined = (given for entry in settings.files for given in entry.sql_files.values())
    return any(_fits(name, given.removeprefix("./")) for given in joined) and not entries_for(name, settings)


def is_ignored(name: str, settings: Settings) -> bool:
    """A pattern may fit the file's path, its bare name, or a folder or zip file that it is in."""
    steps = name.split("/")
    spelled = {steps[-1], *("/".join(steps[: end + 1]) for end in range(len(steps)))}
    return any(_fits(text, pattern.rstrip("/\\")) for pattern in settings.ignore for text in spelled)


def mapping_hash(name: str, settings: Settings) -> str:
    """Changes whenever the settings would make the file read differently."""
    entries = entries_for(name, settings)
    dumped = [m.model_dump_json(exclude={"match"}, exclude_defaults=True) + m.query.digest for m in entries]
    dumped += [preset.model_dump_json(exclude_defaults=True) for preset in settings.presets]
    return _digest((dumped, settings.part_ids, settings.timezone))


@cache
def reader_hash() -> str:
    """Changes whenever the release would. A new name or rule in the declarations is noticed by itself."""
    declared = [
        (
            (table.name, table.korean, table.synonyms, table.newer, table.key, table.ordered),
            [(spellings(c), c.kind.name, c.required, c.default, c.minimum, c.maximum, c.words) for c in table.columns],
            [column.latest for column in table.columns],
        )
        for table in INPUTS.values()
    ]
    return f"{READER_VERSION}-{_digest((declared, shipped_presets()))[:8]}"


def _digest(grounds: object) -> str:
    return hashlib.sha256(repr(grounds).encode()).hexdigest()[:16]
