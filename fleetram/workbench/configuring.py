"""Change `fleetram.toml`, and keep the user's comments and order."""

import io
import secrets
from collections.abc import Iterator, MutableMapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import AoT

from fleetram.workbench.bench import Bench
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.encoding import Utf8Text
from fleetram_pipeline.ingest.entries import entries_for
from fleetram_pipeline.warehouse.files import flush
from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.declare import Input
from fleetram_schemas.settings import FilesEntry


@contextmanager
def hidden_file(folder: Path) -> Iterator[Path]:
    """Where to write a file that no run may see until it is whole."""
    path = folder / f".{secrets.token_hex(8)}.partial"
    try:
        yield path
    finally:
        path.unlink(missing_ok=True)


def move_in(partial: Path, path: Path) -> None:
    flush(partial)
    copy_access(path, partial, writable=True)
    partial.replace(path)


def write_whole(path: Path, content: bytes) -> None:
    path.parent.mkdir(exist_ok=True)
    with hidden_file(path.parent) as partial:
        partial.write_bytes(content)
        move_in(partial, path)


def set_setting(bench: Bench, name: str, value: object) -> None:
    with _editing(bench) as document:
        document[name] = value


def put_entry(bench: Bench, entry: FilesEntry, in_place_of: FilesEntry | None) -> None:
    with _editing(bench) as document:
        if in_place_of is None:
            _insert(document, len(document.get("files", [])), entry)
        else:
            written = document["files"][bench.settings().files.index(in_place_of)]
            _update(written, _given(in_place_of), _given(entry))


def remove_entry(bench: Bench, entry: FilesEntry) -> None:
    with _editing(bench) as document:
        del document["files"][bench.settings().files.index(entry)]


def claim_own_file(bench: Bench, name: str, table: Input) -> None:
    """A user's pattern, such as `parts*`, may fit a file of the workbench's too. The first entry that fits applies."""
    entries = entries_for(name, bench.settings())
    if entries and entries[0].match != name:
        with _editing(bench) as document:
            _insert(document, 0, FilesEntry.model_validate({"match": name, "table": table.name}))


@contextmanager
def _editing(bench: Bench) -> Iterator[tomlkit.TOMLDocument]:
    """The file is replaced only by one that a run would accept."""
    path = bench.config_file.resolve()
    with bench.writing:
        bench.settings()
        text = Utf8Text(io.BytesIO(path.read_bytes())).read_rest().decode() if path.is_file() else ""
        line_end = "\r\n" if "\r\n" in text else "\n"
        document = tomlkit.parse(
            "".join(f"{line}\n" for line in text.replace("\r\n", "\n").split("\n")).rstrip() + "\n"
        )
        yield document
        with hidden_file(path.parent) as partial:
            partial.write_text(tomlkit.dumps(document).lstrip("\n"), encoding="utf-8", newline=line_end)
            load_settings(bench.inbox, partial)
            move_in(partial, path)


def _given(entry: FilesEntry) -> dict[str, Any]:
    return entry.model_dump(exclude_defaults=True)


def _insert(document: tomlkit.TOMLDocument, index: int, entry: FilesEntry) -> None:
    if "files" not in document:
        document["files"] = tomlkit.aot()
    entries: Any = document["files"]
    written = tomlkit.table() if isinstance(entries, AoT) else tomlkit.inline_table()
    _update(written, {}, _given(entry))
    entries.insert(index, written)


def _update(written: MutableMapping[str, Any], old: dict[str, Any], new: dict[str, Any]) -> None:
    """Only what differs is touched, so that every other line keeps its comment."""
    for path, value in _changes(old, new):
        # tomlkit's view of dotted keys holds for one change only.
        place = written
        for key in path[:-1]:
            if key not in place:
                place[key] = tomlkit.inline_table()
            place = place[key]
        if value is None:
            del place[path[-1]]
        else:
            place[path[-1]] = value


def _changes(old: dict[str, Any], new: dict[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    """The keys that lead to each value that differs, and the new value. None removes it."""
    for key, value in new.items():
        if isinstance(value, dict):
            yield from (((key, *path), inner) for path, inner in _changes(old.get(key, {}), value))
        elif value != old.get(key):
            yield (key,), value
    yield from (((key,), None) for key in old if key not in new)
