"""Keep a row from counting twice when a new release reads it better.

Such a row has another key: its time is joined to its date, say, or its job number is read at last. When a cumulative
export brings it again, it must replace the row that the old reading made of it.
"""

from collections.abc import Sequence

from fleetram_pipeline.ingest.entries import reader_hash
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.loading import rules
from fleetram_pipeline.loading.keys import repeat_of
from fleetram_pipeline.loading.versions import retire, that_may_count
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.audit import replaced
from fleetram_schemas.catalog import literal, sql_type
from fleetram_schemas.declare import IDENTIFIERS, Column, Input, Kind
from fleetram_schemas.logs import METER_READINGS, OPERATING_HOURS
from fleetram_schemas.records import content

_EARLIER_DELIVERIES = """
    CREATE OR REPLACE TEMP TABLE earlier_deliveries AS
    SELECT DISTINCT delivery FROM audit.files
    WHERE status = 'loaded' AND table_name = ? AND reader IS DISTINCT FROM ?"""

_UNESCAPED = """
    CASE WHEN contains(CELL, '_x') THEN array_to_string(list_transform(
        regexp_extract_all(CELL, '(?s)_x(?:[0-9A-CEFa-cef][0-9A-Fa-f]|[Dd][0-7])[0-9A-Fa-f]{2}_|.'),
        lambda piece: CASE WHEN length(piece) = 7 THEN chr(('0x' || piece[3:6])::INTEGER) ELSE piece END
    ), '') ELSE CELL END"""
"""A workbook's `_xC6B8_` as its letter. Half of a surrogate pair is none."""


def replace(db: Database, table: Input, layouts: Sequence[Layout], number: int) -> None:
    """Call while delivery `number` is being merged. `layouts` are how its sheets were read."""
    if not layouts:
        return
    newly = {name for layout in layouts for name in layout.newly_read}
    lately = {name for layout in layouts for name in layout.lately_read}
    timed = {name for layout in layouts for name in layout.clocks}
    if table is METER_READINGS:
        _replace(db, table, OPERATING_HOURS, {}, number)
    else:
        _replace(db, table, table, _terms(table, newly, timed), number)
    # Format 2 read more than format 1, so its rows have other keys again.
    if not lately.isdisjoint((*table.key, *table.fallback_key)):
        _replace(db, table, table, _terms(table, lately, timed & lately), number)


def _replace(db: Database, table: Input, once: Input, terms: dict[str, str], number: int) -> None:
    """`once` is the table that the rows were read into."""
    if not value(db, _EARLIER_DELIVERIES, once.name, reader_hash()):
        return
    rule = "find_earlier_readings" if once is table else "find_meters_read_as_hours"
    current, past = that_may_count(once, "old")
    rules.apply(db, rule, once, terms | current | {"found": "earlier_readings"})
    rules.apply(db, rule, once, terms | past | {"found": "earlier_versions"})
    if once is table:
        rules.apply(db, "yield_to_later_readings", table, delivery=number)
        db.execute(f"INSERT INTO idle BY NAME SELECT position FROM earlier_readings WHERE delivery > {number}")
        for found in ("earlier_readings", "earlier_versions"):
            db.execute(f"DELETE FROM {found} WHERE delivery > {number}")
    db.execute(
        f"UPDATE {replaced(once).path} SET why = 'reread', dropped_by = {number} "
        "WHERE rowid IN (SELECT stored_row FROM earlier_versions)"
    )
    db.execute("CREATE OR REPLACE TEMP TABLE leaving AS SELECT stored_row FROM earlier_readings")
    retire(db, once, "leaving", "reread", number)


def _terms(table: Input, unread: set[str], untimed: set[str]) -> dict[str, str]:
    def as_once_read(column: Column) -> str:
        if column.name in unread and not column.required:
            default = "NULL" if column.default is None else literal(str(column.default))
            return f"{default}::{sql_type(column)}"
        return f"date_trunc('day', {column.name})" if column.name in untimed else column.name

    def same(name: str) -> str:
        return f"{_roughly(table[name], 'old')} IS NOT DISTINCT FROM {_roughly(table[name], 'new')}"

    conditions = [same(name) for name in table.key]
    if table.optional_id:
        # An id tells a row by itself. Written as equalities, the join stays a quick one.
        for name in table.fallback_key:
            old, new = (
                f"if({a}.{table.optional_id} IS NULL, {_roughly(table[name], a)}, NULL)" for a in ("old", "new")
            )
            conditions.append(f"{old} IS NOT DISTINCT FROM {new}")
        conditions.append("old.repeat IS NOT DISTINCT FROM new.repeat_once")
    return {
        "as_once_read": ", ".join(f"{as_once_read(table[n])} AS {n}" for n in (*table.key, *table.fallback_key)),
        "repeat": repeat_of(table, "new") if table.optional_id else "NULL",
        "same_key_once": " AND ".join(conditions),
    }


def _roughly(column: Column, alias: str) -> str:
    """Without what releases have read differently in a cell: escapes, invisible characters, zeros and rounding."""
    cell = f"{alias}.{column.name}"
    if column.kind in IDENTIFIERS:
        cell = _UNESCAPED.replace("CELL", cell)
        if column.kind is Kind.PART:
            cell = rf"regexp_replace({cell}, '^0+[1-9]\d{{3}}(\d{{9}})$', '\1')"
        return rf"ltrim(upper(trim(regexp_replace({cell}, '\p{{Cf}}', '', 'g'))), '0')"
    if column.kind is Kind.INSTANT:
        return f"round(epoch({cell}))"
    return cell


def discard_same_readings(db: Database, table: Input, number: int) -> None:
    """Call once delivery `number` has been read again by a new release."""
    cells = (f'"{column.name}"' for column in content(table))
    nothing_lost = " AND ".join(f"(old.{cell} IS NULL OR old.{cell} = new.{cell})" for cell in cells)
    rules.apply(db, "discard_same_readings", table, {"nothing_lost": nothing_lost}, delivery=number)
