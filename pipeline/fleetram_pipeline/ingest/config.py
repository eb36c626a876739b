"""Read `fleetram.toml`."""

import hashlib
import io
import re
import tomllib
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fleetram_pipeline.ingest.encoding import Utf8Text
from fleetram_pipeline.ingest.entry_faults import entry_faults
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message, joined, korean
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Query, Settings

CONFIG_NAME = "fleetram.toml"
_BARE_KEY = re.compile(r"(?:^|[{,.])\s*([^\s\"'=#{},.\[\]]*[^\x00-\x7f\s][^\"'=#{},.\[\]]*?)\s*=")
_EXPECTED = {
    "missing": "필수 항목입니다",
    "string": "따옴표로 묶은 문자열이어야 합니다",
    "bool": "true 또는 false여야 합니다",
    "int": "정수여야 합니다",
    "float": "숫자여야 합니다",
    "finite": "유한한 숫자여야 합니다",
    "list": "[ ]로 묶은 목록이어야 합니다",
    "dict": "{{ }}로 묶은 항목이어야 합니다",
    "model": "{{ }}로 묶은 항목이어야 합니다",
    "literal": "다음 중 하나여야 합니다: {expected}",
    "greater_than_equal": "{ge} 이상이어야 합니다",
    "greater_than": "{gt}보다 커야 합니다",
    "less_than_equal": "{le} 이하여야 합니다",
    "less_than": "{lt}보다 작아야 합니다",
    "string_too_long": "{max_length}자 이하여야 합니다",
}
"""The Korean of pydantic's messages, by how the name of their type starts."""


def load_settings(inbox: Path, config: Path | None = None, tables: dict[str, Input] = INPUTS) -> Settings:
    """The settings in `config`, else in the inbox's own file, else the defaults."""
    path = config or inbox / CONFIG_NAME
    if config is None and not path.is_file():
        return Settings()
    try:
        settings = Settings.model_validate(_parse(path))
    except OSError as error:
        raise FleetramError(
            Message(
                f"Cannot read the configuration {path}: {error.strerror}. Check its path.",
                f"설정 파일({path})을 읽을 수 없습니다: {error.strerror}. 경로를 확인하십시오.",
            )
        ) from None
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
    return Message(f"[[files]] entry {number}: ", f"[[files]] {number}번째 항목: ")


def _read_text(path: Path) -> str:
    try:
        return re.sub(r"\r\n?", "\n", Utf8Text(io.BytesIO(path.read_bytes())).read_rest().decode())
    except FleetramError:
        raise FleetramError(
            Message(
                f"{path} is damaged or mixes encodings. Save it as UTF-8.",
                f"{path} 파일이 손상되었거나 인코딩이 섞여 있습니다. UTF-8로 저장하십시오.",
            )
        ) from None


def _parse(path: Path) -> dict[str, object]:
    text = _read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1][:200] if place else ""
        if place and (key := _BARE_KEY.search(re.sub(r'"[^"]*"', '""', line))):
            fault = Message(
                f'{path}, line {place[1]}: a key with Korean or other letters needs quotes. Quote it: "{key[1]}" = …',
                f'{path} {place[1]}번째 줄: 한글이 든 키는 따옴표로 묶어야 합니다. "{key[1]}" = … 형태로 적으십시오.',
            )
        else:
            # As a literal, the line shows what an editor hides, such as a no-break space.
            shown = f": {line!r}" if place else "."
            fault = Message(
                f"{path} is not valid TOML: {error}. Correct that line{shown}",
                f"{path} 파일이 TOML 형식에 맞지 않습니다({error}). 해당 줄을 고치십시오{shown}",
            )
        raise FleetramError(fault) from None


def _explain(fault: ErrorDetails) -> Message:
    place = fault["loc"]
    in_entry = len(place) > 2 and place[0] == "files"
    prefix = _entry(int(place[1]) + 1) if in_entry else ""
    name = ".".join(map(str, place[2:4] if in_entry else place))
    if place == ("files",):
        return Message(
            "write each entry under [[files]], with two brackets.", "항목마다 대괄호 두 개로 [[files]] 줄을 적으십시오."
        )
    if fault["type"] != "extra_forbidden":
        return joined("", (prefix, f"{name}: ", _broken_rule(fault), "."))
    if not in_entry and name in FilesEntry.model_fields:
        return Message(
            f"{name!r} belongs to an entry; move it below a [[files]] line.",
            f"{name!r} 설정은 파일 항목에 속합니다. [[files]] 줄 아래로 옮기십시오.",
        )
    if in_entry and name in Settings.model_fields:
        cure = Message(
            f"{name!r} is a general setting; move it above the first [[files]].",
            f"{name!r} 설정은 전체 설정입니다. 첫 [[files]] 줄 위로 옮기십시오.",
        )
        return joined("", (prefix, cure))
    unknown = Message(f"unknown setting {name!r}; ", f"알 수 없는 설정입니다({name!r}). ")
    return joined("", (prefix, unknown, nearest(name, (FilesEntry if in_entry else Settings).model_fields)))


def _broken_rule(fault: ErrorDetails) -> Message:
    english, context = fault["msg"].removeprefix("Value error, "), fault.get("ctx", {})
    if "error" in context and isinstance(context["error"], ValueError):
        return Message(english, korean(context["error"].args[0]))
    kind = max((kind for kind in _EXPECTED if fault["type"].startswith(kind)), key=len, default=None)
    return Message(english, _EXPECTED[kind].format_map(context).replace("' or '", "', '") if kind else english)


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
            Message(
                f"{given!r} lies outside the inbox; put it there, or beside the configuration.",
                f"{given!r} 파일이 입력 폴더 밖에 있습니다. 입력 폴더나 설정 파일 옆에 두십시오.",
            )
            for given in outside
        ]
    existing = {given: path for given, found in inside.items() for path in reversed(found) if path.is_file()}
    if entry.sql not in existing:
        return [
            Message(
                f"there is no file {entry.sql!r}; `sql` names a file with one SELECT, beside the configuration.",
                f"{entry.sql!r} 파일이 없습니다. `sql`에는 설정 파일 옆에 둔 SELECT 문 파일의 이름을 적습니다.",
            )
        ]
    query = _read_text(existing[entry.sql])
    joined_paths = {name: existing[given] for name, given in entry.sql_files.items() if given in existing}
    digest = hashlib.sha256(query.encode())
    for path in joined_paths.values():
        with path.open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    entry.attach(Query(query, joined_paths, digest.hexdigest()))
    return []
