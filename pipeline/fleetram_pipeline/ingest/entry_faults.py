"""What is wrong with a `[[files]]` entry, given the table that it names."""

import re
from collections.abc import Iterator

from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.units import known_unit, units_for
from fleetram_pipeline.messages.errors import nearest
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Input, Kind
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import FilesEntry

_REMOVE_IT = Message("remove it.", "이 설정을 지우십시오.")


def entry_faults(entry: FilesEntry, tables: dict[str, Input]) -> Iterator[Message]:
    table = tables.get(entry.table)
    if table is None:
        unknown = Message(f"unknown table {entry.table!r}; ", f"알 수 없는 테이블입니다({entry.table!r}). ")
        yield joined("", (unknown, nearest(entry.table, tables)))
        return
    yield from _unknown_columns(entry, table)
    yield from _contradictions(entry, table)
    yield from _unknown_values(entry, table)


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
                    f"{setting} cannot name {name!r} in table {table.name}; {cure}",
                    f"{table.name} 테이블의 {setting} 설정에는 {name!r} 열을 쓸 수 없습니다. {cure.korean}",
                )


def _contradictions(entry: FilesEntry, table: Input) -> Iterator[Message]:
    for name in entry.columns.keys() & entry.constants.keys():
        yield Message(
            f"{name!r} is in both columns and constants; keep one.",
            f"{name!r} 열이 columns와 constants 양쪽에 있습니다. 하나만 남기십시오.",
        )
    for name in entry.constants.keys() & {*entry.negate, *entry.units}:
        yield Message(
            f"{name!r} is a constant, which negate and units do not change; write the value that is meant.",
            f"{name!r} 열은 상수이므로 negate와 units 설정이 적용되지 않습니다. 원하는 값을 그대로 적으십시오.",
        )
    if entry.add_up and not {"hours", "first_day"} <= {*table.names}:
        yield Message(
            f"add_up sums hours, which table {table.name} does not have; remove it, or sum with `sql`.",
            f"add_up 설정은 운용시간을 합산하는데 {table.name} 테이블에는 운용시간이 없습니다. "
            "설정을 지우거나 `sql`로 합산하십시오.",
        )
    if entry.sql_files and not entry.sql:
        yield Message(
            "sql_files names the files that `sql` joins; add `sql`, or remove it.",
            "sql_files 설정은 `sql`이 함께 읽는 파일을 지정합니다. `sql`을 추가하거나 이 설정을 지우십시오.",
        )
    if "file" in map(str.lower, entry.sql_files):
        yield Message(
            "in sql_files, `file` is the export itself; choose another name.",
            "sql_files에서 `file`은 내보낸 파일 자체를 가리킵니다. 다른 이름을 쓰십시오.",
        )


def _unknown_values(entry: FilesEntry, table: Input) -> Iterator[Message]:
    for name, form in entry.date_formats.items():
        has_month = re.search("%[FD]", form) or (re.search("%[yY]", form) and re.search("%-?[mbBj]", form))
        if form != "julian" and not has_month:
            yield Message(
                f'date_formats: {form!r} for {name} lacks a year or a month; write it like "%m/%d/%y", or "julian".',
                f'date_formats: {name} 열의 형식 {form!r}에 연도나 월이 없습니다. "%m/%d/%y" 형태나 "julian"으로 '
                "적으십시오.",
            )
    for column in table.columns:
        known = {fold(spelling) for word, others in column.words.items() for spelling in (word, *others)}
        for meaning in (entry.constants.get(column.name, ""), *entry.values.get(column.name, {}).values()):
            if known and fold(meaning) and fold(meaning) not in known:
                cure = nearest(meaning, column.words)
                yield Message(
                    f"{column.name} cannot be {meaning!r}; {cure}",
                    f"{column.name} 열에는 {meaning!r} 값을 쓸 수 없습니다. {cure.korean}",
                )
        unit, units = entry.units.get(column.name), units_for(column)
        if unit is not None and units and known_unit(fold(unit)) not in units:
            cure = nearest(unit, [name for name in ("seconds", "minutes", "hours", "days") if name in units] or units)
            yield Message(
                f"units: {column.name} cannot be in {unit!r}; {cure}",
                f"units: {column.name} 열에는 {unit!r} 단위를 쓸 수 없습니다. {cure.korean}",
            )
