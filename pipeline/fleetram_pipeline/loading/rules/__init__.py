"""The rules of merging, one SQL statement to a file. `old` is a stored row, and `new` a delivered one.

A term in braces depends on the table alone, such as `{same_key}`. A `$name` is a value. Within one merge:

- `delivered` has the file's good rows, each with its `position`;
- `idle` has the positions of those that lose to another row;
- `incoming` has the others, less those that the file has delivered before;
- `earlier_editions` has the deliveries that it comes after, as an edition of their file.

A stored row is known by its rowid, as `stored_row`. Such helper columns stand beside a table's own, so none may have
the name of an input column. Users may add columns to `records`: select `{columns}` from it, and not `*`.
"""

import re
from functools import cache
from importlib import resources
from typing import Any

from fleetram_pipeline.loading import keys
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.audit import replaced, stored
from fleetram_schemas.declare import Input
from fleetram_schemas.records import ANSWERS

MAY_COUNT = "(why = 'replaced' OR dropped_by IS NOT NULL)"
"""Of a past row: only some other delivery keeps it from counting."""


def _columns(table: Input) -> str:
    return ", ".join(f'"{name}"' for name in stored(table).names)


def versions(table: Input) -> str:
    """The rows that count, and those that would if some later delivery were forgotten."""
    columns, past = _columns(table), replaced(table).path
    return f"(SELECT {columns} FROM {table.path} UNION ALL SELECT {columns} FROM {past} WHERE {MAY_COUNT})"


def last_editions(table: Input) -> str:
    """Each of the table's files that has no later edition: its latest delivery, and whether it has left the inbox."""
    return f"""(
        SELECT file, max(delivery) AS delivery, arg_max(found_at = '[]', delivery) AS has_left
        FROM audit.files WHERE status = 'loaded' AND table_name = '{table.name}' GROUP BY file
        HAVING max(delivery) NOT IN (
            SELECT earlier FROM audit.editions WHERE table_name = '{table.name}' AND relation = 'follows'
        ))"""


@cache
def _terms(table: Input) -> dict[str, str]:
    answers_first = f"if(old.{table.answer} IS NULL, 0, 1::BIGINT << 40) + " if table.answer else ""
    dated = f"[{answers_first}coalesce(old.answered_in, old.first_delivery), old.delivery]"
    return {
        "name": table.name,
        "records": table.path,
        "past": replaced(table).path,
        "columns": _columns(table),
        "versions": versions(table),
        "last_editions": last_editions(table),
        "subject": table.key[0],
        "new_key_hash": f"hash({', '.join(keys.key_of(table, 'new'))})",
        "same_answer": keys.same_answer(table),
        "same_but_ship": keys.same_but_ship(table),
        "rank": dated if table.name in ANSWERS else "old.delivery",
        "old_key": ", ".join(keys.key_of(table, "old")),
        "same_key": keys.same_key(table),
        "same_content": keys.same_content(table),
        "dated_by": table.dated_by or "",
        "is_answered": f"old.{table.answer} IS NOT NULL" if table.answer else "true",
        "answers_first": answers_first,
    }


@cache
def _source(rule: str) -> str:
    return resources.files(__name__).joinpath(f"{rule}.sql").read_text(encoding="utf-8")


def statement(rule: str, table: Input, **terms: str) -> str:
    """`terms` are for a rule that has some of its own."""
    return _source(rule).format_map(_terms(table) | terms)


def apply(
    db: Database, rule: str, table: Input, terms: dict[str, str] | None = None, **values: object
) -> list[tuple[Any, ...]]:
    """The rows that the rule selects; or, for one that changes rows, a row with their number."""
    text = statement(rule, table, **(terms or {}))
    return db.execute(text, {name: values[name] for name in re.findall(r"\$(\w+)", text)}).fetchall()
