"""The worked example gives every value in its ``expected`` folder."""

from collections import defaultdict
from datetime import date, datetime
from pathlib import Path

import pytest

from tests.pipeline.models.cases import Including, parse
from tests.pipeline.models.reference import Trace
from tests.pipeline.models.reference_ram import results

TINY = Path(__file__).parents[3] / "data" / "tiny-fleet"
KEYS = {
    "class_equipment_ram": "ship_class, equipment_id",
    "class_ram": "ship_class",
    "equipment_ram": "ship_id, equipment_id",
    "equipment_ram_yearly": "ship_id, equipment_id, year",
    "funnel": "ship_id, source",
    "jobs": "ship_id, source, job_id, equipment_id",
    "lead_times": "echelon, part_id",
    "lines": "ship_id, line_id",
    "ship_ram": "ship_id",
    "ship_ram_yearly": "ship_id, year",
    "top_parts": "ship_class, equipment_id, part_id",
}
WORDS = (
    "_id",
    "_basis",
    "ship_class",
    "source",
    "outcome",
    "impact",
    "echelon",
    "fate",
    "kind",
    "mode",
    "name",
    "status",
    "criticality",
)


def typed(column: str, cell: str) -> object:
    if not cell:
        return None
    if column.endswith("_at"):
        return datetime.fromisoformat(cell)
    if column.endswith(("_on", "_day")) and column != "hours_per_day":
        return date.fromisoformat(cell)
    return cell if column.endswith(WORDS) else float(cell)


def read(file: Path) -> list[dict]:
    """Typed rows, in which a column that the file lacks is None."""
    rows = parse(file.read_text(encoding="utf-8"))
    return [defaultdict(lambda: None, {column: typed(column, cell) for column, cell in row.items()}) for row in rows]


def assert_expected(table: str, rows: list[dict]) -> None:
    rows = sorted(rows, key=lambda row: [row[column] for column in KEYS[table].split(", ")])
    for row, expected in zip(rows, read(TINY / "expected" / f"{table}.csv"), strict=True):
        assert row == Including(**expected)


def test_every_expected_file_is_compared():
    assert {file.stem for file in (TINY / "expected").iterdir()} == set(KEYS)


@pytest.mark.parametrize("table", KEYS)
def test_every_expected_value_is_given(tiny, table):
    assert_expected(table, tiny.rows(f"SELECT * FROM {table}"))


@pytest.mark.parametrize("table", KEYS)
def test_the_reference_gives_them_too(table):
    inbox = defaultdict(list, {file.stem: read(file) for file in (TINY / "inbox").iterdir()})
    assert_expected(table, results(Trace(inbox))[table])


def test_failures_are_the_failed_jobs(tiny):
    columns = "ship_id, source, job_id, equipment_id, occurred_at, outcome, impact, repair_hours, delay_hours"
    failures = tiny.rows(f"SELECT {columns} FROM failures ORDER BY ALL")
    assert len(failures) == 8
    assert failures == tiny.rows(f"SELECT {columns} FROM jobs WHERE outcome LIKE '%failure' ORDER BY ALL")


def test_the_one_unrated_part_is_listed(tiny):
    assert tiny.rows("SELECT * FROM unrated_parts") == [Including(part_id="999999999", lines=1, jobs=1)]


def test_each_requester_has_its_mean_lead_time(tiny):
    assert tiny.rows("SELECT * FROM requester_lead_times ORDER BY requester_id") == [
        Including(requester_id="ALPHA", open_requisitions=1, mean_hours=(48 + 24) / 2),
        Including(requester_id="BRAVO", requisitions=1, open_requisitions=0, mean_hours=96),
        Including(requester_id="YARD1", requisitions=2, open_requisitions=0, mean_hours=(120 + 24) / 2),
    ]
