"""Tests of a few rows that share one run: each test declares a ship of its own with ``@records``.

Unless the test says otherwise, she is alone in her class and operates 310 of the 744 hours of January 2011.
"""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass
from textwrap import dedent

import pytest

from tests.harness import Fleet

Tables = dict[str, list[dict]]

PARTS = """
    part_id,equipment_id,criticality,impact,repair_hours
    RAG,,consumable,,
    FILTER,,routine,,1
    LAMP,,equipment,F3,2
    PUMP,,ship,F1,6
"""
JANUARY = "first_day,last_day,hours\n2011-01-01,2011-01-31,310"
DEFAULTS = {
    "ships": {"ship_id": "@", "ship_class": "@", "in_service_on": "2005-01-01"},
    "parts": {},
    "equipment": {"ship_class": "@"},
    "duty_cycles": {"ship_class": "@"},
    "stock_lists": {"holder_id": "@"},
    "requisitions": {"requester_id": "@"},
    "consumption": {"ship_id": "@", "source": "non_pms", "job_id": "J1", "equipment_id": "DE"},
    "overrides": {"ship_id": "@", "source": "non_pms", "job_id": "J1", "equipment_id": "DE", "reason": "Checked"},
    "reported_failures": {"ship_id": "@", "equipment_id": "DE"},
}
# Her two rags keep the years 2010 to 2012 in every window, whatever lines the other ships have.
TENDER = {"consumption": "part_id,consumed_at\nRAG,2010-01-01\nRAG,2012-12-31", "parts": PARTS}


def records(**tables: str) -> Callable:
    """Give the test's ``ship`` these rows, as CSV. A column left out is taken from DEFAULTS; ``@`` is her id."""

    def declare(test: Callable) -> Callable:
        test.records = tables
        return test

    return declare


def parse(text: str) -> list[dict]:
    return list(csv.DictReader(io.StringIO(dedent(text).strip())))


def as_csv(rows: list[dict]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, list({column: None for row in rows for column in row}), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def write_ships(fleet: Fleet, **ships: dict[str, str]) -> Fleet:
    """Write each ship's tables, and the tender's, into the fleet's inbox."""
    tables: Tables = {}
    for ship_id, own in {"TENDER": TENDER, **ships}.items():
        for table, text in {"ships": "ship_id\n@", "operating_hours": JANUARY, **own}.items():
            for row in parse(text):
                cells = DEFAULTS.get(table, {"ship_id": "@"}) | row
                tables.setdefault(table, []).append({key: cell.replace("@", ship_id) for key, cell in cells.items()})
    return fleet.write(**{table: as_csv(rows) for table, rows in tables.items()})


@dataclass
class Ship:
    """One ship's rows in the results."""

    fleet: Fleet
    ship_id: str

    def rows(self, table: str, order: str = "ALL", **where: object) -> list[dict]:
        owner = "ship_class" if table.startswith(("class_", "top_")) else "ship_id"
        rows = self.fleet.rows(f"SELECT * FROM {table} WHERE {owner} = '{self.ship_id}' ORDER BY {order}")
        return [row for row in rows if all(row[column] == value for column, value in where.items())]

    def one(self, table: str, **where: object) -> dict:
        (row,) = self.rows(table, **where)
        return row

    def ram(self) -> dict:
        return self.one("ship_ram")

    def equipment(self, equipment_id: str = "DE") -> dict:
        return self.one("equipment_ram", equipment_id=equipment_id)

    def job(self, job_id: str = "J1", **where: object) -> dict:
        return self.one("jobs", job_id=job_id, **where)

    def fates(self) -> list[str]:
        return [line["fate"] for line in self.rows("lines", "consumed_at")]


class Including:
    """Equal to any row that has these values, numbers to within rounding."""

    def __init__(self, **expected: object) -> None:
        self.expected = expected

    def differences(self, row: dict) -> list[str]:
        return [
            f"{column} is {row[column]!r}, expected {value!r}"
            for column, value in self.expected.items()
            if row[column] != (pytest.approx(value, rel=1e-8, abs=1e-7) if isinstance(value, int | float) else value)
        ]

    def __eq__(self, row: object) -> bool:
        return isinstance(row, dict) and not self.differences(row)

    def __repr__(self) -> str:
        return f"Including({self.expected})"
