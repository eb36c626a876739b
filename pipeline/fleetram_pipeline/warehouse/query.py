"""Run an analyst's query."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, reading


def _only_reads(db: Database, query: str) -> bool:
    kinds = [statement.type.name for statement in db.extract_statements(query)]
    # A statement with a PIVOT is parsed into several, whatever it does: its first word tells.
    opens_as_query = re.match(r"\s*(PIVOT|SELECT|FROM|WITH)\b", query, re.IGNORECASE) is not None
    return kinds == ["SELECT"] or (kinds == ["MULTI"] and opens_as_query)


@contextmanager
def querying(warehouse: Path, query: str) -> Iterator[Database]:
    """A connection on which to run `query`, once that is known to be one statement that only reads."""
    with reading(warehouse) as db:
        try:
            if not _only_reads(db, query):
                raise FleetramError("Only one statement that reads can be run here, such as SELECT or DESCRIBE.")
            yield db
        except duckdb.PermissionException:
            raise FleetramError(
                "A query here can read only the warehouse. Use a DuckDB client for other files."
            ) from None
        except duckdb.Error as error:
            raise FleetramError(f"The query failed: {error}") from None
