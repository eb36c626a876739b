"""A warehouse in memory whose records a test sets directly, for models that need no file to be read."""

from datetime import date, datetime
from functools import cache

from fleetram_pipeline import models
from fleetram_pipeline.view import View
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect, insert, plan_lightly_if_small, rows
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings
from tests.pipeline.models.cases import DEFAULTS, PARTS, parse

SHIP = "ALPHA"
BASICS = {
    "ships": "ship_id\nALPHA",
    "parts": PARTS,
    "operating_hours": "first_day,last_day,hours\n2011-01-01,2011-01-31,310",
}
_DEFAULTS = DEFAULTS | {
    "aliases": {},
    "targets": {},
    "phrases": {},
    "supply_ledger": {"requester_id": "@", "requisition_id": "R1", "part_id": "PUMP"},
    "work_orders": {"ship_id": "@", "kind": "emergency"},
    "yard_periods": {"ship_id": "@", "kind": "upk"},
    "reported_failures": {"ship_id": "@", "equipment_id": "DE", "level": "ship", "restoration_known": "true"},
}


@cache
def _database():
    db = connect(None, read_only=False)
    migrations.create(db)
    plan_lightly_if_small(db)
    models.prepare(db, Settings(), None, None, date(2020, 1, 1))
    db.execute("BEGIN")
    return db


class Bare:
    """Rows are CSV, as in `cases`. A table left out is as in BASICS. Only the latest of these can be used."""

    def __init__(self, settings=None, to_day=None, from_day=None, **tables):
        self.db = _database()
        self.db.execute("ROLLBACK; BEGIN")
        for name, text in (BASICS | tables).items():
            for number, row in enumerate(parse(text), 2):
                insert(self.db, f"records.{name}", _filled(name, row, number))
        models.prepare(self.db, Settings(**(settings or {})), from_day, to_day, date(2020, 1, 1))

    def rows(self, query):
        models.build_for(self.db, query)
        return rows(self.db, query)

    def view(self):
        insert(self.db, "audit.runs", {"run_id": 1, "started_at": datetime(2020, 1, 1), "settings": "{}"})
        return View(self.db)

    def one(self, query):
        [row] = self.rows(query)
        return row

    def lines(self, query):
        """Each row as text, with a blank for null and no midnight or trailing zero."""
        return [",".join(map(_shown, row.values())) for row in self.rows(query)]


def _filled(name, row, number):
    table = INPUTS[name]
    cells = {column.name: column.default for column in table.columns if column.default is not None}
    cells |= {"file": f"{name}.csv", "row_number": number, "delivery": 1}
    if table.numbers_repeats and not row.get(table.optional_id):
        cells["repeat"] = 1
    given = _DEFAULTS.get(name, {"ship_id": "@"}) | row
    return cells | {column: cell.replace("@", SHIP) or None for column, cell in given.items()}


def _shown(cell):
    if cell is None:
        return ""
    return f"{cell:g}" if isinstance(cell, float) else str(cell).removesuffix(" 00:00:00")
