"""The rules of merging, one SQL statement to a file. `old` is a stored row, and `new` a delivered one.

A term in braces depends on the table alone, such as `{same_key}`. A `$name` is a value. Within one merge:

- `delivered` has the file's good rows, each with its `position`;
- `idle` has the positions of those that lose to another row;
- `incoming` has the others, less those that the file has delivered before.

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


@cache
def _terms(table: Input) -> dict[str, str]:
    return {
        "name": table.name,
        "records": table.path,
        "past": replaced(table).path,
        "columns": ", ".join(f'"{name}"' for name in stored(table).names),
        "old_key": ", ".join(keys.key_of(table, "old")),
        "same_key": keys.same_key(table),
        "same_content": keys.same_content(table),
        "dated_by": table.dated_by or "",
        "is_answered": f"old.{table.answer} IS NOT NULL" if table.answer else "true",
        "answers_first": f"if(old.{table.answer} IS NULL, 0, 1::BIGINT << 40) + " if table.answer else "",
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
