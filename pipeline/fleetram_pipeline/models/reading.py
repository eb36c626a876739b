"""Which tables a query reads, as DuckDB's own parser sees it."""

import json
from collections.abc import Iterator
from typing import Any

import duckdb

_READ: dict[str, frozenset[str]] = {}


def tables_read(db: duckdb.DuckDBPyConnection, query: str) -> frozenset[str]:
    """Those of the main schema. A step of the query's own WITH clause is none, even if it has a table's name."""
    if query not in _READ:
        _READ[query] = frozenset(_tables(_parsed(db, query), frozenset()))
    return _READ[query]


def _parsed(db: duckdb.DuckDBPyConnection, query: str) -> Any:
    [(text,)] = db.execute("SELECT json_serialize_sql(?::VARCHAR, skip_empty := true)", [query]).fetchall()
    tree = json.loads(text)
    if tree["error"]:
        raise duckdb.ParserException(tree["error_message"])
    return tree


def _tables(node: Any, steps: frozenset[str]) -> Iterator[str]:
    if isinstance(node, list):
        for item in node:
            yield from _tables(item, steps)
    elif isinstance(node, dict):
        if node.get("type") == "BASE_TABLE" and node.get("schema_name", "main") == "main":
            yield from {node["table_name"].lower()} - steps
        for step in node.get("cte_map", {}).get("map", []):
            yield from _tables(step["value"], steps)
            steps |= {step["key"].lower()}
        if node.get("type") == "RECURSIVE_CTE_NODE":
            steps |= {node["cte_name"].lower()}
        yield from _tables([part for name, part in node.items() if name != "cte_map"], steps)
