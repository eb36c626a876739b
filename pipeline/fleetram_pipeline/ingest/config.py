"""Read `fleetram.toml`."""

import hashlib
import io
import re
import tomllib
from contextlib import suppress
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fleetram_pipeline.ingest.encoding import Utf8Text
from fleetram_pipeline.ingest.entry_faults import entry_faults, preset_faults
from fleetram_pipeline.ingest.inbox import zipped_source
from fleetram_pipeline.ingest.presets import FOLDER
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message, joined, korean, unfilled
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Preset, PresetEntry, Query, Settings

CONFIG_NAME = "fleetram.toml"
_BARE_KEY = re.compile(r"(?:^|[{,.])\s*([^\s\"'=#{},.\[\]]*[^\x00-\x7f\s][^\"'=#{},.\[\]]*?)\s*=")
_EXPECTED = {
    "missing": unfilled("Field required"),
    "string": unfilled("Input should be a valid string"),
    "bool": unfilled("Input should be a valid boolean"),
    "int": unfilled("Input should be a valid integer"),
    "float": unfilled("Input should be a valid number"),
    "finite": unfilled("Input should be a finite number"),
    "list": unfilled("Input should be a valid list"),
    "dict": unfilled("Input should be a valid dictionary"),
    "model": unfilled("Input should be a valid dictionary"),
    "literal": unfilled("Input should be {expected}"),
    "greater_than_equal": unfilled("Input should be greater than or equal to {ge}"),
    "greater_than": unfilled("Input should be greater than {gt}"),
    "less_than_equal": unfilled("Input should be less than or equal to {le}"),
    "less_than": unfilled("Input should be less than {lt}"),
    "string_too_long": unfilled("String should have at most {max_length} characters"),
}
"""Pydantic's messages, for their translation, by how the name of their type starts."""


def load_settings(inbox: Path, config: Path | None = None, tables: dict[str, Input] = INPUTS) -> Settings:
    """The settings in `config`, else in the inbox's own file, else the defaults."""
    path = config or inbox / CONFIG_NAME
    settings = _settings_in(path, inbox, tables) if config or path.is_file() else Settings()
    if tables is INPUTS:
        settings.attach(tuple(map(_preset_in, own_presets(inbox))))
    return settings


def own_presets(inbox: Path) -> list[Path]:
    return sorted((inbox / FOLDER).glob("[!.]*.toml"))


def _preset_in(path: Path) -> Preset:
    try:
        preset = Preset.model_validate({"name": path.stem} | _parse(path))
    except OSError as error:
        raise _unreadable(path, error) from None
    except ValidationError as error:
        faults = [_explain_in_preset(fault) for fault in error.errors()]
    else:
        numbered = enumerate(preset.files, 1)
        faults = [joined("", (_entry(number), fault)) for number, entry in numbered for fault in preset_faults(entry)]
    if faults:
        raise FleetramError(joined("\n", (joined(": ", (path, fault)) for fault in faults)))
    return preset


def _explain_in_preset(fault: ErrorDetails) -> Message:
    place = fault["loc"]
    if fault["type"] != "extra_forbidden":
        return _explain(fault)
    in_entry, name = len(place) > 2, str(place[-1])
    known = (PresetEntry if in_entry else Preset).model_fields
    prefix = _entry(int(place[1]) + 1) if in_entry else ""
    return joined("", (prefix, Message("unknown setting {name!r}; ", name=name), nearest(name, known)))


def _unreadable(path: Path, error: OSError) -> FleetramError:
    return FleetramError(
        Message("Cannot read the configuration {path}: {strerror}. Check its path.", path=path, strerror=error.strerror)
    )


def _settings_in(path: Path, inbox: Path, tables: dict[str, Input]) -> Settings:
    try:
        settings = Settings.model_validate(_parse(path))
    except OSError as error:
        raise _unreadable(path, error) from None
    except ValidationError as error:
        faults = list({fault["loc"][:4]: _explain(fault) for fault in reversed(error.errors())}.values())[::-1]
    else:
        faults = [
            joined("", (_entry(number), fault))
            for number, entry in enumerate(settings.files, 1)
            for fault in (*entry_faults(entry, tables), *_attach_query(entry, inbox, path.parent))
        ]
    if faults:
        raise FleetramError(joined("\n", (joined(": ", (path, fault)) for fault in faults)))
    return settings


def _entry(number: int) -> Message:
    return Message("[[files]] entry {number}: ", number=number)


def _read_text(path: Path) -> str:
    try:
        return re.sub(r"\r\n?", "\n", Utf8Text(io.BytesIO(path.read_bytes())).read_rest().decode())
    except FleetramError:
        raise FleetramError(Message("{path} is damaged or mixes encodings. Save it as UTF-8.", path=path)) from None


def _parse(path: Path) -> dict[str, object]:
    text = _read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1][:200] if place else ""
        if place and (key := _BARE_KEY.search(re.sub(r'"[^"]*"', '""', line))):
            fault = Message(
                '{path}, line {place}: a key with Korean or other letters needs quotes. Quote it: "{key}" = …',
                path=path,
                place=place[1],
                key=key[1],
            )
        else:
            # As a literal, the line shows what an editor hides, such as a no-break space.
            shown = f": {line!r}" if place else "."
            fault = Message(
                "{path} is not valid TOML: {error}. Correct that line{shown}", path=path, error=error, shown=shown
            )
        raise FleetramError(fault) from None


def _explain(fault: ErrorDetails) -> Message:
    place = fault["loc"]
    in_entry = len(place) > 2 and place[0] == "files"
    prefix = _entry(int(place[1]) + 1) if in_entry else ""
    name = ".".join(map(str, place[2:4] if in_entry else place))
    if place == ("files",):
        return Message("write each entry under [[files]], with two brackets.")
    if fault["type"] != "extra_forbidden":
        return joined("", (prefix, f"{name}: ", _broken_rule(fault), "."))
    if not in_entry and name in FilesEntry.model_fields:
        return Message("{name!r} belongs to an entry; move it below a [[files]] line.", name=name)
    if in_entry and name in Settings.model_fields:
        cure = Message("{name!r} is a general setting; move it above the first [[files]].", name=name)
        return joined("", (prefix, cure))
    unknown = Message("unknown setting {name!r}; ", name=name)
    return joined("", (prefix, unknown, nearest(name, (FilesEntry if in_entry else Settings).model_fields)))


def _broken_rule(fault: ErrorDetails) -> Message:
    english, context = fault["msg"].removeprefix("Value error, "), fault.get("ctx", {})
    if "error" in context and isinstance(context["error"], ValueError):
        return Message.of(english, korean(context["error"].args[0]))
    kind = max((kind for kind in _EXPECTED if fault["type"].startswith(kind)), key=len, default=None)
    return Message.of(english, kind and Message(_EXPECTED[kind], **context).korean.replace("' or '", "', '"))


def _attach_query(entry: FilesEntry, inbox: Path, beside: Path) -> list[Message]:
    """Give the entry its SELECT and the files that it joins. Returns what is wrong with them."""
    if entry.sql is None:
        return []
    folders = [beside.resolve(), inbox.resolve()]
    paths = {
        given: [(folder / given).resolve() for folder in folders] for given in (entry.sql, *entry.sql_files.values())
    }
    # Anyone who can drop a file can write the configuration, too.
    inside = {given: [p for p in found if any(map(p.is_relative_to, folders))] for given, found in paths.items()}
    if outside := [given for given, found in inside.items() if not found]:
        return [
            Message("{given!r} lies outside the inbox; put it there, or beside the configuration.", given=given)
            for given in outside
        ]
    existing = {given: path for given, found in inside.items() for path in reversed(found) if path.is_file()}
    if entry.sql not in existing:
        return [
            Message(
                "there is no file {sql!r}; `sql` names a file with one SELECT, beside the configuration.", sql=entry.sql
            )
        ]
    query = _read_text(existing[entry.sql])
    joined_paths = {name: existing[given] for name, given in entry.sql_files.items() if given in existing}
    digest = hashlib.sha256(query.encode())
    for path in joined_paths.values():
        with path.open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    members = {}
    for name, given in entry.sql_files.items():
        # A zip file that cannot be read is refused for itself.
        with suppress(FleetramError, OSError):
            if name not in joined_paths and (zipped := next(filter(None, map(zipped_source, inside[given])), None)):
                digest.update(zipped.sha256().encode())
                joined_paths[name], members[name] = zipped.path, zipped.member or ""
    entry.attach(Query(query, joined_paths, digest.hexdigest(), members))
    return []
