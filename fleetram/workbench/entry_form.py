"""A `[[files]]` entry as the fields of a form, and back."""

import tomllib
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError
from starlette.datastructures import QueryParams

from fleetram.workbench.visit import NO_SUCH_PAGE
from fleetram_pipeline.ingest.entry_faults import entry_faults
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Input
from fleetram_schemas.message import joined
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry

HEADER, CONSTANT, NOT_READ = "header:", "constant", "none"
"""How the choice for a column starts. Blank leaves it to the reader."""
BLANK = "(blank)"
"""The meaning of a code that stands for no value."""
_BY_COLUMN = ("columns", "constants", "values", "units", "date_formats", "negate", "fill_down", "yearly_ids", "add_up")


def suggested_entry(suggestion: str) -> FilesEntry | None:
    """What pasting the suggestion of `check` would give, without the blanks that the user is to fill in."""
    filled = _suggested(suggestion)
    return FilesEntry.model_validate(filled) if "table" in filled else None


def suggested_match(suggestion: str) -> str | None:
    return _suggested(suggestion).get("match")


def _suggested(suggestion: str) -> dict[str, Any]:
    lines = suggestion.split("\n")
    start = next((index for index, line in enumerate(lines) if line.removeprefix("# ") == "[[files]]"), None)
    if start is None:
        return {}
    is_commented = lines[start].startswith("#")
    [given] = tomllib.loads("\n".join(line[2:] if is_commented else line for line in lines[start:]))["files"]
    return _without_blanks(given)


def _without_blanks(given: dict[str, Any]) -> dict[str, Any]:
    kept = {key: _without_blanks(item) if isinstance(item, dict) else item for key, item in given.items()}
    return {key: item for key, item in kept.items() if item not in ("?", {})}


def entry_from(form: QueryParams, start: FilesEntry) -> FilesEntry:
    """`start` gives the file's pattern, and whatever the form has no field for."""
    table = INPUTS.get(form.get("table", ""))
    if table is None:
        raise FleetramError(NO_SUCH_PAGE)
    given = start.model_dump(exclude=set() if table.name == start.table else set(_BY_COLUMN))
    given |= {"table": table.name, "decimal": form.get("decimal") or None}
    if "where" in form:
        # The form has no fields for `not` and `like`, which stay as they were written.
        given["where"] = {header: tests for header, tests in start.where.items() if isinstance(tests, dict)}
        given["where"] |= {header: kept for header in filters_in(form) if (kept := form.getlist(f"where.{header}"))}
    # Just after another table is picked, the fields are still those of the one before.
    if form.get("fields_of") == table.name:
        given |= _by_column(form, table, given.get("values", {}))
    try:
        entry = FilesEntry.model_validate(given)
    except ValidationError:
        raise FleetramError(NO_SUCH_PAGE) from None
    if faults := list(entry_faults(entry, INPUTS)):
        raise FleetramError(joined("\n", faults))
    entry.attach(start.query)
    return entry


def filters_in(form: QueryParams) -> list[str]:
    """The headers that are picked to choose rows by. One with no value ticked yet chooses nothing."""
    return list(dict.fromkeys(filter(None, form.getlist("where"))))


def _by_column(form: QueryParams, table: Input, values: dict[str, dict[str, str]]) -> dict[str, Any]:
    columns: dict[str, str | list[str]] = {}
    constants = {}
    for name in table.names:
        first, *others = form.getlist(f"column.{name}") or [""]
        if first.startswith(HEADER):
            headers = [choice.removeprefix(HEADER) for choice in (first, *others) if choice]
            columns[name] = headers if len(headers) > 1 else headers[0]
        elif first:
            constants[name] = form.get(f"constant.{name}", "").strip() if first == CONSTANT else ""
    read = [name for name in table.names if name not in constants]
    codes = {name: dict(_codes(form, name)) if table[name].words else values.get(name) for name in read}
    return {
        "columns": columns,
        "constants": constants,
        "values": {name: meanings for name, meanings in codes.items() if meanings},
        "units": {name: unit for name in read if (unit := form.get(f"unit.{name}"))},
        "date_formats": {name: order for name in read if (order := form.get(f"dates.{name}"))},
        "negate": [name for name in form.getlist("negate") if name in read],
        "add_up": "add_up" in form,
    }


def _codes(form: QueryParams, name: str) -> Iterator[tuple[str, str]]:
    for code, meaning in zip(form.getlist(f"code.{name}"), form.getlist(f"meaning.{name}"), strict=False):
        if meaning:
            yield code, "" if meaning == BLANK else meaning
