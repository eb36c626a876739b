"""Run an analyst's query."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from pipeline.errors import FleetramError
from pipeline.warehouse.connection import Database, reading


@contextmanager
def querying(warehouse: Path, query: str) -> Iterator[Database]:
    """A connection on which to run `query`, once that is known to be one statement that only reads."""
    with reading(warehouse) as db:
        try:
            statements = db.extract_statements(query)
            if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
                raise FleetramError("Only one statement that reads can be run here, such as SELECT or DESCRIBE.")
            yield db
        except duckdb.PermissionException:
            raise FleetramError(
                "A query here can read only the warehouse. Use a DuckDB client for other files."
            ) from None
        except duckdb.Error as error:
            raise FleetramError(f"The query failed: {error}") from None
