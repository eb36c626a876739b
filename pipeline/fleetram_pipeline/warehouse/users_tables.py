"""Keep a user's own table or view when one of our results takes its name."""

from collections.abc import Iterator
from itertools import count

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, rows, sql_file
from fleetram_schemas.catalog import RESULTS, describe
from fleetram_schemas.declare import Table
from fleetram_schemas.message import Message


def move_aside(db: Database) -> Iterator[Message]:
    """Rename each that has the name of a result, and say so."""
    present = {found["name"].lower(): found for found in rows(db, sql_file(__package__, "main_tables"))}
    for name, table in RESULTS.items():
        found = present.get(name)
        if found is None or (found["kind"] == "TABLE" and _is_ours(table, found["comment"], found["column_comments"])):
            continue
        candidates = (f"{name}_yours{number if number > 1 else ''}" for number in count(1))
        new_name = next(candidate for candidate in candidates if candidate not in present)
        try:
            db.execute(f"ALTER {found['kind']} main.{name} RENAME TO {new_name}")
        except duckdb.DependencyException:
            raise FleetramError(
                Message(
                    "Your table {name} has the name of a result, and an index or a key keeps it from being renamed. "
                    "Give it another name, and run again.",
                    name=name,
                )
            ) from None
        yield Message(
            "your own {name} has the name of a result, and was renamed {new_name}; change the queries that read it",
            name=name,
            new_name=new_name,
        )


def _is_ours(table: Table, comment: str | None, column_comments: list[str | None]) -> bool:
    """Ours carry our comments. Another release may have worded some of them differently, but not most."""
    meanings = {describe(column) for column in table.columns}
    known = sum(text in meanings for text in column_comments)
    return comment == table.meaning or (comment is not None and known > len(column_comments) / 2)
