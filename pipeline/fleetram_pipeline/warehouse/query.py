"""Run an analyst's query."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, reading
from fleetram_schemas.message import Message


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
                raise FleetramError(
                    Message(
                        "Only one statement that reads can be run here, such as SELECT or DESCRIBE.",
                        "여기서는 SELECT, DESCRIBE 같은 읽기 문장 하나만 실행할 수 있습니다.",
                    )
                )
            yield db
        except duckdb.PermissionException:
            raise FleetramError(
                Message(
                    "A query here can read only the warehouse. Use a DuckDB client for other files.",
                    "여기서는 웨어하우스만 읽을 수 있습니다. 다른 파일은 DuckDB 클라이언트로 읽으십시오.",
                )
            ) from None
        except duckdb.Error as error:
            raise FleetramError(Message(f"The query failed: {error}", f"쿼리가 실패했습니다: {error}")) from None
