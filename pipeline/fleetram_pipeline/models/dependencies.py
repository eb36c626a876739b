"""Which tables a query reads. DuckDB's parser takes ten times as long to say, and a test holds this scan to it."""

import re
from collections.abc import Iterator
from functools import cache

_TOKEN = re.compile(r"""--.*|'[^']*'|("[^"]*"|[\w.]+\(?|[][(){},*])""")
_CLAUSES = {"with", "recursive", "select", "from", "where", "group", "having", "window", "qualify", "order", "union"}


@cache
def tables_read(query: str) -> frozenset[str]:
    """Those of the main schema. A step of the query's own WITH clause is none, even if it has a table's name."""
    return frozenset(_tables(filter(None, _TOKEN.findall(query.lower())), set()))


def _tables(tokens: Iterator[str], steps: set[str]) -> Iterator[str]:
    """Up to the bracket that closes this level."""
    clause = before = step = ""
    for token in tokens:
        if token in ")]}":
            return
        if token[-1] in "([{":
            yield from _tables(tokens, {*steps, step} if clause == "recursive" else set(steps))
            if before in ("as", "materialized"):
                steps.add(step)
        elif token in _CLAUSES and before != "distinct":
            clause = token
        elif clause in ("with", "recursive") and before in (clause, ","):
            step = token
        elif clause == "from" and before in ("from", "join", ",") and token not in (*steps, "lateral"):
            yield from re.findall(r'^(?:main\.)?"?(\w+)"?$', token)
        before = token
