"""Find damage anywhere in a warehouse. DuckDB checks only the blocks that a query happens to read.

A file is three headers and then blocks, and each opens with DuckDB's checksum of the rest. That is an exclusive or,
which misses a run of zeros that has become a run of ones. So we also keep a CRC of each, beside the file.
"""

import json
import zlib
from itertools import chain, repeat
from pathlib import Path
from typing import NamedTuple

from fleetram_pipeline.warehouse.connection import DamagedError, Database, connect, explaining, rows, sql_file
from fleetram_pipeline.warehouse.files import companion, write_whole
from fleetram_schemas.message import Message

_HEADERS, _HEADER_BYTES, _BLOCK_BYTES = 3, 4096, 262_144
_CHECKSUM_SEED, _CHECKSUM_FACTOR = 5381, 0xBF58476D1CE4E5B9


class Block(NamedTuple):
    checksum: int
    """DuckDB's, as the block states it."""
    crc: int
    adds_up: bool
    """Whether its bytes give that checksum. A block that is not in use need not."""


def blocks_of(path: Path) -> list[Block]:
    """Reading the file drops any lock that this process has on it."""
    import numpy as np

    blocks = []
    with path.open("rb") as file:
        for size in chain(repeat(_HEADER_BYTES, _HEADERS), repeat(_BLOCK_BYTES)):
            content = file.read(size)
            if len(content) < size:
                break
            words = np.frombuffer(content, "<u8")
            computed = _CHECKSUM_SEED ^ int(np.bitwise_xor.reduce(words[1:] * np.uint64(_CHECKSUM_FACTOR)))
            blocks.append(Block(int(words[0]), zlib.crc32(content), computed == int(words[0])))
    return blocks


def checksums_file(path: Path) -> Path:
    return companion(path, "checksums")


def write_checksums(path: Path, blocks: list[Block]) -> None:
    write_whole(checksums_file(path), json.dumps(blocks), like=path)


def _noted_blocks(path: Path) -> list[Block]:
    """As they were when we wrote the file. Without them, DuckDB's own checksums must do."""
    try:
        return [Block(*entry) for entry in json.loads(checksums_file(path).read_bytes())]
    except (OSError, ValueError, TypeError):
        return []


def require_sound(path: Path) -> list[Block]:
    """Raises DamagedError, or HeldError if a writer is at work on it."""
    blocks, noted = blocks_of(path), _noted_blocks(path)
    has_log = companion(path, "wal").exists()
    if blocks and blocks == noted and not has_log:
        return blocks
    changed = [number for number, (now, then) in enumerate(zip(blocks, noted, strict=False)) if now != then]
    # Whatever DuckDB writes gets a new checksum. A second look rules out a block that it was in the middle of.
    torn = [number for number in changed if blocks[number].checksum == noted[number].checksum]
    if torn and blocks_of(path) == blocks:
        raise _damaged_at(path, torn[0])
    doubted = {number for number, block in enumerate(blocks) if not block.adds_up}
    # Until it commits, in a header or in its log, a writer touches only free blocks.
    if noted and blocks[:_HEADERS] == noted[:_HEADERS] and not has_log:
        doubted.update(changed)
    with connect(path, read_only=True) as db, explaining(path):
        [size] = rows(db, "FROM pragma_database_size() WHERE database_name = current_database()")
        doubted.update(range(len(blocks), _HEADERS + size["total_blocks"]))
        # DuckDB has accepted the headers: if they do not add up for us, the layout is not the one that we know.
        known_layout = size["block_size"] == _BLOCK_BYTES and all(block.adds_up for block in blocks[:_HEADERS])
        damaged = doubted & _in_use(db) if doubted and known_layout else set()
    if damaged:
        raise _damaged_at(path, min(damaged))
    return blocks


def require_well_written(path: Path) -> list[Block]:
    """The same for a file that we have just closed, which is opened again only if there is a doubt."""
    blocks = blocks_of(path)
    return blocks if blocks and all(block.adds_up for block in blocks) else require_sound(path)


def _in_use(db: Database) -> set[int]:
    found = rows(db, "SELECT block_id FROM pragma_metadata_info()")
    for table in rows(db, sql_file(__package__, "tables_in_file")):
        found += rows(db, sql_file(__package__, "blocks_of_table"), table["path"])
    return {_HEADERS + row["block_id"] for row in found if row["block_id"] is not None and row["block_id"] >= 0}


def _damaged_at(path: Path, number: int) -> DamagedError:
    offset = min(number, _HEADERS) * _HEADER_BYTES + max(number - _HEADERS, 0) * _BLOCK_BYTES
    cause = Message("the block at byte {offset:,} is not as it was written", offset=offset)
    return DamagedError.of(path, cause)
