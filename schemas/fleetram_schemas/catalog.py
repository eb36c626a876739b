"""Every table of the warehouse, and the DDL that makes it."""

from fleetram_schemas.answers import ANSWERS
from fleetram_schemas.audit import AUDIT, replaced, stored
from fleetram_schemas.declare import Column, Kind, Table
from fleetram_schemas.economy import ECONOMY
from fleetram_schemas.insights import INSIGHTS
from fleetram_schemas.records import INPUTS
from fleetram_schemas.results import RAM
from fleetram_schemas.statistics import STATISTICS
from fleetram_schemas.verification import VERIFICATION

RESULTS: dict[str, Table] = {
    table.name: table for table in (*RAM, *INSIGHTS, *STATISTICS, *VERIFICATION, *ANSWERS, *ECONOMY)
}
KEPT: tuple[Table, ...] = (*map(stored, INPUTS.values()), *AUDIT, *map(replaced, INPUTS.values()))
"""The tables that last from run to run."""

_SQL_TYPES = {
    Kind.COUNT: "BIGINT",
    Kind.NUMBER: "DOUBLE",
    Kind.HOURS: "DOUBLE",
    Kind.DAYS: "DOUBLE",
    Kind.RATIO: "DOUBLE",
    Kind.DAY: "DATE",
    Kind.INSTANT: "TIMESTAMP",
    Kind.FLAG: "BOOLEAN",
}


def sql_type(column: Column) -> str:
    return _SQL_TYPES.get(column.kind, "VARCHAR")


def literal(text: str) -> str:
    """Text as a SQL string, for the few statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


def describe(column: Column) -> str:
    return f"{column.meaning} One of: {', '.join(column.words)}." if column.words else column.meaning


def ddl(table: Table) -> str:
    """Statements that create the table, empty, with its comments."""
    columns = ", ".join(f'"{column.name}" {sql_type(column)}' for column in table.columns)
    statements = [
        f"CREATE OR REPLACE TABLE {table.path} ({columns})",
        f"COMMENT ON TABLE {table.path} IS {literal(table.meaning)}",
        *column_comments(table),
    ]
    return ";\n".join(statements)


def column_comments(table: Table) -> list[str]:
    return [f'COMMENT ON COLUMN {table.path}."{c.name}" IS {literal(describe(c))}' for c in table.columns]
