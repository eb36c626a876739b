"""Tell a file's format from its bytes, and read it into grids."""

from pipeline.ingest.delimited import read_delimited
from pipeline.ingest.encoding import to_utf8
from pipeline.ingest.grid import Grid

SUFFIXES = frozenset({".csv", ".tsv", ".txt"})


def read_grids(data: bytes, encoding: str | None = None) -> list[Grid]:
    """One grid for each sheet."""
    return [read_delimited(*to_utf8(data, encoding))]
