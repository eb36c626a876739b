"""Find the table that a sheet, a file or a folder is named for."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from fleetram_pipeline.ingest.headers import fold
from fleetram_schemas.declare import Input


@dataclass(frozen=True)
class Named:
    table: Input
    whole_word: bool
    """장비 starts 장비고장이력.csv, too: a part of a word yields to what the columns say."""


def by_first_name(sheet: str | None, path: str, tables: dict[str, Input]) -> Named | None:
    """By the names that format 1 knew."""
    first = [table for table in tables.values() if table.since == 1]
    return next(_named(sheet, path, {table: _titles(table) for table in first}), None)


def by_newer_name(sheet: str | None, path: str, tables: dict[str, Input]) -> list[Named]:
    """The nearest and longest first. One name may stand for several tables."""
    titles = {
        table: [*table.newer.split(","), *(_titles(table) if table.since > 1 else ())] for table in tables.values()
    }
    return list(_named(sheet, path, titles))


def _titles(table: Input) -> list[str]:
    return [table.name, table.korean, *table.synonyms.split(",")]


def _named(sheet: str | None, path: str, titles: dict[Input, list[str]]) -> Iterator[Named]:
    for name in (sheet or "", *reversed(path.split("/"))):
        starts = [
            (len(title), table)
            for table, spelled in titles.items()
            for title in map(fold, spelled)
            if title and fold(name).startswith(title)
        ]
        for length, table in sorted(starts, key=lambda start: (start[0], start[1].name), reverse=True):
            yield Named(table, length in _word_ends(name))


def _word_ends(name: str) -> Iterator[int]:
    length = 0
    for word in re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFKC", name)):
        length += len(word)
        yield length
