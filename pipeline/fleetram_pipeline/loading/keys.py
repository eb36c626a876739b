"""When two rows are the same record, and when they say the same. Ids match whatever their case."""

import numpy as np
import polars as pl

from fleetram_schemas.declare import IDENTIFIERS, Column, Input
from fleetram_schemas.records import ANSWERS, content


def _cell(column: Column, alias: str, fold: bool = True) -> str:
    cell = f'{alias}."{column.name}"'
    return f"upper({cell})" if fold and column.kind in IDENTIFIERS else cell


def key_of(table: Input, alias: str) -> list[str]:
    """The key as SQL."""
    key = [_cell(table[name], alias) for name in table.key]
    fallback = [f"if({alias}.{table.optional_id} IS NULL, {_cell(table[n], alias)}, NULL)" for n in table.fallback_key]
    return [*key, *fallback, *([f"{alias}.repeat"] if table.numbers_repeats else [])]


def same_content(table: Input) -> str:
    """A log's ids have been respelt to suit the registers, so only in a register is a change of case a change."""
    fold = not table.register
    return " AND ".join(f"{_cell(c, 'old', fold)} IS NOT DISTINCT FROM {_cell(c, 'new', fold)}" for c in content(table))


def same_key(table: Input) -> str:
    pairs = zip(key_of(table, "old"), key_of(table, "new"), strict=True)
    return " AND ".join(f"{old} IS NOT DISTINCT FROM {new}" for old, new in pairs)


def same_answer(table: Input) -> str:
    columns = [table[name] for name in ANSWERS.get(table.name, ())]
    return " AND ".join(f"{_cell(c, 'old')} IS NOT DISTINCT FROM {_cell(c, 'new')}" for c in columns)


def same_but_ship(table: Input) -> str:
    """For a log with numbers, whose key starts with the ship. Empty for any other table."""
    if table.dated_by is None:
        return ""
    number = next(table[name] for name in table.key[1:] if table[name].kind in IDENTIFIERS)
    rest = [table[name] for name in (*table.key[1:], *table.fallback_key, table.dated_by)]
    same = (f"{_cell(c, 'old')} IS NOT DISTINCT FROM {_cell(c, 'new')}" for c in rest)
    return " AND ".join([f"{_cell(number, 'old')} = {_cell(number, 'new')}", *same])


def key_hashes(table: Input, rows: pl.DataFrame) -> np.ndarray:
    """A number for each row that has a whole key. Rows with one key get one number."""
    keys = rows.select(table.key).drop_nulls(table.optional_id) if table.optional_id else rows.select(table.key)
    folded = (_capitals(keys[name]) if table[name].kind in IDENTIFIERS else keys[name] for name in table.key)
    return np.bitwise_xor.reduce([cells.hash(seed).to_numpy() for seed, cells in enumerate(folded)])


def _capitals(ids: pl.Series) -> pl.Series:
    """Most ids are in capitals already, and one long text is tried far sooner than many short ones."""
    joined = ids.str.join()
    return ids if joined.equals(joined.str.to_uppercase()) else ids.str.to_uppercase()


def repeat_of(table: Input, alias: str) -> str:
    """Numbers the equal rows that have no id, in the order of their `position`, so that each has a key of its own."""
    equal = ", ".join(_cell(table[name], alias) for name in (*table.key, *table.fallback_key))
    number = f"row_number() OVER (PARTITION BY {equal} ORDER BY position)"
    return f"if({alias}.{table.optional_id} IS NULL, {number}, NULL)" if table.optional_id else number
