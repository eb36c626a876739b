"""A small synthetic fleet whose records all join, in a warehouse in memory, to be spoilt one way at a time."""

from collections import defaultdict
from datetime import date, datetime, timedelta
from functools import cache
from random import Random

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.results import findings
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect, plan_lightly_if_small, rows
from fleetram_schemas.catalog import RESULTS, ddl
from fleetram_schemas.findings import FINDINGS
from fleetram_schemas.settings import Settings

SHIPS = ("ALPHA", "BRAVO", "CHARLIE", "DELTA")
YARDS = ("NORTH", "SOUTH")
EQUIPMENT = ("ENGINE", "RADAR", "WINCH")
PARTS = {f"P{100 + number}": ("ship", "ship", "equipment", "routine")[number % 4] for number in range(16)}
START = datetime(2010, 1, 1)
DAY = timedelta(1)


class _Clerk(Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.tables = defaultdict(list)

    def add(self, table, **row):
        self.tables[table].append(row | {"file": f"{table}.csv", "row_number": len(self.tables[table]) + 2})

    def registers(self):
        for equipment in EQUIPMENT:
            self.add("equipment", ship_class="FF", equipment_id=equipment, units_installed=1)
        for part, criticality in PARTS.items():
            self.add(
                "parts", part_id=part, equipment_id=None, criticality=criticality, repair_hours=self.randint(2, 30)
            )
        for part in ("P103", "P107", "P111"):
            self.add("parts", part_id=part, equipment_id="RADAR", criticality="ship", repair_hours=5)
        self.stock = {holder: self.sample(sorted(PARTS), 8) for holder in (*SHIPS, *YARDS)}
        for holder, parts in self.stock.items():
            for part in parts:
                self.add("stock_lists", holder_id=holder, part_id=part, quantity=2)

    def hours(self, ship):
        """DELTA's come from a meter."""
        meter = 5000
        for month in range(24):
            first, last = (date(2010 + n // 12, n % 12 + 1, 1) for n in (month, month + 1))
            hours = self.randint(100, 200)
            if ship != "DELTA":
                self.add("operating_hours", ship_id=ship, first_day=first, last_day=last - DAY, hours=hours)
                continue
            if not month:
                self.add("meter_readings", ship_id=ship, read_on=first - DAY, meter_hours=meter)
            meter += hours
            self.add("meter_readings", ship_id=ship, read_on=last - DAY, meter_hours=meter)

    def job(self, ship, number, source, day):
        job, equipment, part = f"{ship[0]}{number}", self.choice(EQUIPMENT), self.choice(sorted(PARTS))
        holder = self.choice(YARDS) if source == "yard" else ship
        own = {"ship_id": ship, "equipment_id": equipment}
        if source == "yard":
            kind, hours = self.choice(("emergency", "emergency", "rav")), self.randint(20, 90)
            self.add("work_orders", **own, order_id=job, kind=kind, facility_id=holder, repair_hours=hours)
        if source == "pms":
            self.add("pms_records", **own, pms_id=job, repair_hours=1)
        line = {"source": source, "job_id": job, "part_id": part, "quantity": 1, "status": "complete"}
        self.add("consumption", **own, **line, line_id=job, consumed_at=day)
        if part not in self.stock[holder]:
            self.requisition(holder, ship, job, part, day)

    def requisition(self, holder, ship, job, part, day):
        """CHARLIE's are in a ledger."""
        asked = {"requester_id": holder, "requisition_id": f"R{job}", "part_id": part, "job_id": job, "ship_id": ship}
        asked_at = day - DAY * self.randint(1, 25)
        if holder != "CHARLIE":
            self.add("requisitions", **asked, requested_at=asked_at, received_at=day)
            return
        self.add("supply_ledger", **asked, event="requested", occurred_at=asked_at, repeat=1)
        self.add("supply_ledger", **asked, event="received", occurred_at=day, repeat=1)

    def ship(self, ship):
        self.add("ships", ship_id=ship, ship_class="FF", in_service_on=START.date())
        self.hours(ship)
        for number in range(60):
            source = ("non_pms", "yard", "non_pms", "pms")[number % 4]
            self.job(ship, 1000 + number, source, START + DAY * (12 * number + self.randrange(12)))
        for number in range(8):
            entered, failed = (START + DAY * (90 * number + self.randrange(70)) for _ in range(2))
            self.add("yard_periods", ship_id=ship, kind="upk", entered_at=entered, left_at=entered + DAY * 9)
            report = {"report_id": f"F{number}", "equipment_id": "SOFTWARE", "level": "ship", "repair_hours": 4}
            times = {"failed_at": failed, "restored_at": failed + DAY * 3, "restoration_known": True}
            self.add("reported_failures", ship_id=ship, **report, **times)


@cache
def _warehouse(seed):
    clerk = _Clerk(seed)
    clerk.registers()
    clerk.add("equipment", ship_class="FF", equipment_id="SOFTWARE", units_installed=1)
    for ship in SHIPS:
        clerk.ship(ship)
    db = connect(None, read_only=False)
    migrations.create(db)
    for name, records in clerk.tables.items():
        db.register("given", pl.DataFrame(records).to_arrow())
        db.execute(f"INSERT INTO records.{name} BY NAME SELECT *, 1 AS delivery FROM given")
    db.unregister("given")
    plan_lightly_if_small(db)
    models.prepare(db, Settings(), None, None, date(2020, 1, 1))
    db.execute("BEGIN")
    return db


class SoundFleet:
    """The fleet after some statements on its `records`. Of those with one seed, only the latest can be used."""

    def __init__(self, seed=0, statements=""):
        self.db = _warehouse(seed)
        self.db.execute(f"ROLLBACK; BEGIN; {statements}")

    def figures(self):
        models.build(self.db, ["ship_ram"])
        found = self.db.execute("SELECT ship_id, mtbf_hours, ao FROM ship_ram").fetchall()
        return {ship: (mtbf, ao) for ship, mtbf, ao in found}

    def findings(self, codes):
        return findings.found_of(self.db, [kind for kind in FINDINGS.values() if kind.code in codes.split()])

    def audit(self, table):
        self.db.execute(ddl(RESULTS["verified_ram"]))
        findings.find(self.db, 1)
        # Her hours are drawn with no regard to her outages.
        return [row for row in rows(self.db, f"FROM audit.{table}") if row.get("code") != "sailed_while_down"]
