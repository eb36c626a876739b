"""Read `fleetram.toml`."""

import io
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from pydantic import ValidationError

from fleetram_pipeline.ingest.encoding import Utf8Text
from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.declare import TEMPORAL, Input, Kind
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

CONFIG_NAME = "fleetram.toml"


def load_settings(inbox: Path, config: Path | None = None, tables: dict[str, Input] = INPUTS) -> Settings:
    """The settings in `config`, else in the inbox's own file, else the defaults."""
    path = config or inbox / CONFIG_NAME
    if config is None and not path.is_file():
        return Settings()
    try:
        settings = Settings.model_validate(_parse(path))
    except OSError as error:
        raise FleetramError(f"Cannot read the configuration {path}: {error.strerror}. Check its path.") from None
    except ValidationError as error:
        faults = [_explain(fault["loc"], fault["type"], fault["msg"]) for fault in error.errors()]
    else:
        faults = [
            f"[[files]] entry {number}: {fault}"
            for number, entry in enumerate(settings.files, 1)
            for fault in _entry_faults(entry, tables)
        ]
    if faults:
        raise FleetramError("\n".join(f"{path}: {fault}" for fault in faults))
    return settings


def _parse(path: Path) -> dict[str, object]:
    try:
        text = re.sub(r"\r\n?", "\n", Utf8Text(io.BytesIO(path.read_bytes())).read_rest().decode())
    except FleetramError:
        raise FleetramError(f"{path} is damaged or mixes encodings. Save it as UTF-8.") from None
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        # As a literal, the line shows what an editor hides, such as a no-break space.
        line = f": {text.split(chr(10))[int(place[1]) - 1][:200]!r}" if place else "."
        raise FleetramError(f"{path} is not valid TOML: {error}. Correct that line{line}") from None


def _explain(place: tuple[int | str, ...], kind: str, message: str) -> str:
    in_entry = len(place) > 2 and place[0] == "files"
    prefix = f"[[files]] entry {int(place[1]) + 1}: " if in_entry else ""
    name = ".".join(map(str, place[2:] if in_entry else place))
    if place == ("files",):
        return "write each entry under [[files]], with two brackets."
    if kind != "extra_forbidden":
        return f"{prefix}{name}: {message.removeprefix('Value error, ')}."
    if not in_entry and name in FilesEntry.model_fields:
        return f"{name!r} belongs to an entry; move it below a [[files]] line."
    if in_entry and name in Settings.model_fields:
        return f"{prefix}{name!r} is a general setting; move it above the first [[files]]."
    return f"{prefix}unknown setting {name!r}; {nearest(name, (FilesEntry if in_entry else Settings).model_fields)}"


def _entry_faults(entry: FilesEntry, tables: dict[str, Input]) -> Iterator[str]:
    table = tables.get(entry.table)
    if table is None:
        yield f"unknown table {entry.table!r}; {nearest(entry.table, tables)}"
        return
    allowed = {
        "columns": table.names,
        "constants": table.names,
        "values": table.names,
        "fill_down": table.names,
        "date_formats": [column.name for column in table.columns if column.kind in TEMPORAL],
        "yearly_ids": [column.name for column in table.columns if column.kind is Kind.ID and table.dated_by],
    }
    for setting, names in allowed.items():
        for name in getattr(entry, setting):
            if name not in names:
                cure = nearest(name, names) if names else "remove it."
                yield f"{setting} cannot name {name!r} in table {table.name}; {cure}"
    for name in entry.columns.keys() & entry.constants.keys():
        yield f"{name!r} is in both columns and constants; keep one."
    for name, form in entry.date_formats.items():
        if form != "julian" and not (
            re.search("%[FD]", form) or (re.search("%[yY]", form) and re.search("%-?[mbBj]", form))
        ):
            yield f'date_formats: {form!r} for {name} lacks a year or a month; write it like "%m/%d/%y", or "julian".'
    for column in table.columns:
        known = {fold(spelling) for word, others in column.words.items() for spelling in (word, *others)}
        for meaning in (entry.constants.get(column.name, ""), *entry.values.get(column.name, {}).values()):
            if known and fold(meaning) and fold(meaning) not in known:
                yield f"{column.name} cannot be {meaning!r}; {nearest(meaning, column.words)}"
