"""What is wrong with a `[[files]]` entry, given the table that it names."""

import re
from collections.abc import Iterator

from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.units import known_unit, units_for
from fleetram_pipeline.messages.errors import nearest
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Input, Kind
from fleetram_schemas.message import Message, joined
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, PresetEntry

_REMOVE_IT = Message("remove it.")


def entry_faults(entry: FilesEntry, tables: dict[str, Input]) -> Iterator[Message]:
    table = tables.get(entry.table)
    if table is None:
        unknown = Message("unknown table {table!r}; ", table=entry.table)
        yield joined("", (unknown, nearest(entry.table, tables)))
        return
    yield from _unknown_columns(entry, table)
    yield from _contradictions(entry, table)
    yield from _unknown_values(entry, table)


def preset_faults(given: PresetEntry) -> Iterator[Message]:
    """Those of the entries that would say the same."""
    shared = given.model_dump(include={"table", "constants", "values", "date_formats", "units", "negate"})
    named = dict.fromkeys((*given.columns, *given.first_of, *given.times, *given.several_codes), "header")
    constants = {name: text for name, text in given.constants.items() if name not in named}
    for changes in ({"columns": named, "constants": constants}, {"values": given.assumed}):
        if faults := list(entry_faults(FilesEntry.model_validate({"match": "*", **shared, **changes}), INPUTS)):
            yield from faults
            return


def _unknown_columns(entry: FilesEntry, table: Input) -> Iterator[Message]:
    allowed = {
        "columns": table.names,
        "constants": table.names,
        "values": table.names,
        "fill_down": table.names,
        "date_formats": [column.name for column in table.columns if column.kind in TEMPORAL],
        "yearly_ids": [column.name for column in table.columns if column.kind is Kind.ID and table.dated_by],
        "negate": [column.name for column in table.columns if column.kind in NUMERIC],
        "units": [column.name for column in table.columns if units_for(column)],
    }
    for setting, names in allowed.items():
        for name in getattr(entry, setting):
            if name not in names:
                cure = nearest(name, names) if names else _REMOVE_IT
                yield Message(
                    "{setting} cannot name {name!r} in table {table}; {cure}",
                    setting=setting,
                    name=name,
                    table=table.name,
                    cure=cure,
                )


def _contradictions(entry: FilesEntry, table: Input) -> Iterator[Message]:
    for name in entry.columns.keys() & entry.constants.keys():
        yield Message("{name!r} is in both columns and constants; keep one.", name=name)
    for name in entry.constants.keys() & {*entry.negate, *entry.units}:
        yield Message(
            "{name!r} is a constant, which negate and units do not change; write the value that is meant.", name=name
        )
    if entry.add_up and not {"hours", "first_day"} <= {*table.names}:
        yield Message(
            "add_up sums hours, which table {table} does not have; remove it, or sum with `sql`.", table=table.name
        )
    if entry.sql_files and not entry.sql:
        yield Message("sql_files names the files that `sql` joins; add `sql`, or remove it.")
    if "file" in map(str.lower, entry.sql_files):
        yield Message("in sql_files, `file` is the export itself; choose another name.")


def _unknown_values(entry: FilesEntry, table: Input) -> Iterator[Message]:
    for name, form in entry.date_formats.items():
        has_month = re.search("%[FD]", form) or (re.search("%[yY]", form) and re.search("%-?[mbBj]", form))
        if form != "julian" and not has_month:
            yield Message(
                'date_formats: {form!r} for {name} lacks a year or a month; write it like "%m/%d/%y", or "julian".',
                form=form,
                name=name,
            )
    for column in table.columns:
        known = {fold(spelling) for word, others in column.words.items() for spelling in (word, *others)}
        for meaning in (entry.constants.get(column.name, ""), *entry.values.get(column.name, {}).values()):
            if known and fold(meaning) and fold(meaning) not in known:
                cure = nearest(meaning, column.words)
                yield Message("{column} cannot be {meaning!r}; {cure}", column=column.name, meaning=meaning, cure=cure)
        unit, units = entry.units.get(column.name), units_for(column)
        if unit is not None and units and known_unit(fold(unit)) not in units:
            cure = nearest(unit, [name for name in ("seconds", "minutes", "hours", "days") if name in units] or units)
            yield Message("units: {column} cannot be in {unit!r}; {cure}", column=column.name, unit=unit, cure=cure)
