"""What must hold before a run is published."""

from collections.abc import Iterable, Iterator

from fleetram_pipeline.loading.keys import key_of
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Input, Kind
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS

# Each query counts what is wrong.
_SUMS = {
    "every consumption line has one fate": """
        SELECT abs((SELECT count(*) FROM resolved_consumption) - (SELECT count(*) FROM lines))
             + (SELECT count(*) FROM lines WHERE fate IS NULL)""",
    "the funnel narrows": """
        SELECT count(*) FROM funnel
        WHERE NOT (lines_received >= lines_cleaned AND lines_cleaned >= lines_counted
            AND lines_counted >= lines_failure AND lines_counted >= jobs AND jobs >= failures)""",
    "the funnel adds up to the lines and the jobs": """
        SELECT abs(coalesce(sum(lines_received), 0) - (SELECT count(*) FROM lines SEMI JOIN windows USING (ship_id)))
             + abs(coalesce(sum(jobs), 0) - (SELECT count(*) FROM jobs WHERE deciding_part_id IS NOT NULL))
        FROM funnel""",
    "ships and equipment count every job": """
        SELECT abs((SELECT count(*) FROM jobs) - (SELECT coalesce(sum(jobs), 0) FROM ship_ram))
             + abs((SELECT count(*) FROM jobs) - (SELECT coalesce(sum(jobs), 0) FROM equipment_ram))""",
    "a ship's down hours add up, and fit her window": """
        SELECT count(*) FROM ship_ram
        WHERE down_hours + pending_hours > total_hours + 1e-6
            OR abs(planned_yard_hours + emergency_yard_hours + repair_hours + logistics_hours - down_hours) > 1e-6""",
    "every row read is accounted for": """
        SELECT count(*) FROM audit.files
        WHERE rows_read <> rows_stored + rows_rejected + rows_filtered + rows_skipped + rows_duplicate""",
}


def _queries() -> Iterator[tuple[str, str]]:
    for table in RESULTS.values():
        if table.key:
            repeated = f"SELECT 1 FROM {table.path} GROUP BY {', '.join(table.key)} HAVING count(*) > 1"
            yield f"the keys of {table.name} are unique", f"SELECT count(*) FROM ({repeated})"
        if outside := [f"{c.name} NOT BETWEEN 0 AND 1" for c in table.columns if c.kind is Kind.RATIO]:
            query = f"SELECT count(*) FROM {table.path} WHERE {' OR '.join(outside)}"
            yield f"the ratios of {table.name} lie between 0 and 1", query
    yield from _SUMS.items()


def _repeats_a_key(db: Database, table: Input) -> bool:
    """Sorting hashes is far quicker than grouping millions of keys, and nearly always shows that all differ."""
    key = ", ".join(key_of(table, "r"))
    hashes = db.sql(f"SELECT hash({key}) FROM {table.path} AS r").pl().to_series().sort()
    if not (hashes == hashes.shift()).any():
        return False
    return bool(value(db, f"SELECT 1 FROM {table.path} AS r GROUP BY {key} HAVING count(*) > 1 LIMIT 1"))


def check_results(db: Database, records: Iterable[Input] = INPUTS.values()) -> None:
    """`records` are the tables of records whose keys could have come to repeat."""
    broken = [f"the keys of {table.path} are unique" for table in records if _repeats_a_key(db, table)]
    broken += [rule for rule, query in _queries() if value(db, query)]
    if broken:
        rules = "; ".join(broken)
        raise FleetramError(
            Message(
                "Nothing was published, because these checks failed: {rules}. "
                "Unless `records` was edited by hand, this is a fault in fleetram: please report it.",
                rules=rules,
            )
        )
