"""A fleet's true events are written as orders, assets, parts and reports in any mix, and must be found again.

Times are whole hours from the first of January, so the true downtime is a set of hours.
"""

from collections import Counter, defaultdict
from datetime import date, datetime, timedelta
from random import Random

import pytest

from tests.pipeline.models.cases import Including, as_csv

START, HOURS = datetime(2023, 1, 1), 181 * 24
LAST_MONTH = 151 * 24
PHRASES = "phrase,means\nas a precaution,precaution\nno fault found,no_fault\n정비이월,deferred"
PARTS = "part_id,criticality\nSTOPPER,ship\nFAILER,equipment\nFILTER,routine"
KINDS = {"Main engine": ("#1", "#2"), "발전기": ("1호기", "2호기", "3호기"), "Radar": ("",)}


def at(hour):
    return "" if hour is None else f"{START + timedelta(hours=hour):%Y-%m-%d %H:%M}"


class Simulation:
    def __init__(self, seed):
        self.dice = Random(seed)
        self.rows = defaultdict(list)
        """Each table's rows, with the hour at which each is first exported."""
        self.failures, self.stops, self.down = Counter(), Counter(), defaultdict(set)
        self.sign, self.number = self.dice.choice((1, -1)), 0
        for ship in ("A", "B", "C"):
            self.ship(ship)

    def chance(self, share):
        return self.dice.random() < share

    def add(self, table, hour, **cells):
        self.rows[table].append((hour, cells))

    def next_number(self):
        self.number += 1
        return f"W{self.number}"

    def ship(self, ship):
        self.add("assets", 0, asset_id=ship)
        self.add("assets", 0, asset_id=f"{ship}-SYS", parent_id=ship, name="Machinery")
        units = [(f"{ship}{kind[:2]}{n}", kind, mark) for kind, marks in KINDS.items() for n, mark in enumerate(marks)]
        for asset, kind, mark in units:
            self.add("assets", 0, asset_id=asset, parent_id=f"{ship}-SYS", name=f"{kind} {mark}")
        for month in range(1, 7):
            last = date(2023, month + 1, 1) - timedelta(days=1)
            self.add("operating_hours", 0, ship_id=ship, first_day=date(2023, month, 1), last_day=last, hours=100)
        entered = self.dice.randrange(HOURS - 300)
        self.down[ship] |= set(range(entered, entered + 240))
        if self.chance(0.5):
            self.add("yard_periods", 0, ship_id=ship, kind="rav", entered_at=at(entered), left_at=at(entered + 240))
        self.order(ship, entered, entered, entered + 240, purpose="docking")
        for _ in range(25):
            asset, kind, _ = self.dice.choice(units)
            event = self.dice.choices((self.failure, self.no_failure), (3, 2))[0]
            event(ship, asset, kind, self.dice.randrange(HOURS - 200))
        if self.chance(0.7):
            asset, kind, _ = self.dice.choice(units)
            hour = self.dice.randrange(LAST_MONTH, HOURS)
            self.order(asset, hour, None, None, purpose="corrective", level="ship")
            self.count(ship, asset, kind, True, range(hour, HOURS))

    def count(self, ship, asset, kind, stops, down):
        self.failures[ship, kind, asset] += 1
        self.stops[ship] += stops
        self.down[ship] |= set(down if stops else ())

    def order(self, asset, reported, opened, closed, number=None, status="complete", **cells):
        """It is exported as open when it is reported, and again when it is closed."""
        cells |= {"order_id": number or self.next_number(), "equipment_id": asset, "reported_at": at(reported)}
        self.add("work_orders", reported, **cells, status="open")
        if closed is not None or status == "cancelled":
            ended = {"opened_at": at(opened), "closed_at": at(closed), "status": status}
            self.add("work_orders", closed or reported, **cells, **ended)
        return cells["order_id"]

    def line(self, job, asset, part, hour, movement="issue", **cells):
        sign = self.sign * (1 if movement == "issue" else -1)
        named = asset if cells or self.chance(0.5) else ""
        cells |= {"line_id": self.next_number(), "job_id": job, "equipment_id": named, "part_id": part}
        self.add("consumption", hour, **cells, quantity=sign, movement=movement, consumed_at=at(hour))

    def failure(self, ship, asset, kind, failed):
        stops, deferred, number = self.chance(0.5), self.chance(0.2), self.next_number()
        opened = failed + self.dice.randint(1, 150)
        closed = opened + self.dice.randint(1, 20)
        level, part = ("ship", "STOPPER") if stops else ("equipment", "FAILER")
        shape = self.dice.choice(
            ("order", "order parts", "order parts child", "report", "report parts", "order report parts", "parts")
        )
        deferral = (
            self.dice.choice(({"deferred": "yes"}, {"description": "부속 미도착, 정비 이월함"})) if deferred else {}
        )
        if "order" in shape:
            stated = self.dice.choice(({"level": level}, {"impact": "F1" if stops else "F2"}))
            stated = {} if "parts" in shape and self.chance(0.3) else stated
            said = {"description": "Seized, and not changed as a precaution."} | deferral
            self.order(
                asset,
                failed,
                opened,
                closed,
                number,
                purpose="corrective",
                labour_hours=3 * (closed - opened),
                **stated,
                **said,
            )
        if "report" in shape:
            times = {"failed_at": at(failed), "restored_at": at(closed), "repair_hours": closed - opened}
            self.add(
                "reported_failures", closed, report_id=number, equipment_id=asset, level=level, **times, **deferral
            )
        if "child" in shape:
            number = self.order(
                "", opened, opened, closed, parent_id=number, purpose=self.dice.choice(("", "corrective"))
            )
        if "parts" in shape:
            self.line(number, asset, part, opened, **({} if "order" in shape else {"source": "non_pms"}))
        if shape == "parts":
            self.order(asset, opened, opened, closed, number, repair_hours=closed - opened, **deferral)
            waited = {"requested_at": at(failed), "received_at": at(opened)}
            self.add(
                "requisitions", opened, requester_id=ship, requisition_id=number, part_id=part, job_id=number, **waited
            )
        self.count(ship, asset, kind, stops, range(opened if deferred else failed, closed))

    def no_failure(self, ship, asset, kind, hour):
        corrective = {"purpose": "corrective", "level": "ship"}
        match self.dice.choice(("cancelled", "precaution", "no fault", "preventive", "returned", "moved", "report")):
            case "cancelled":
                self.line(self.order(asset, hour, None, None, status="cancelled", **corrective), asset, "STOPPER", hour)
            case "precaution":
                job = self.order(asset, hour, hour, hour + 5, description="Changed AS A  precaution", **corrective)
                self.line(job, asset, "STOPPER", hour)
            case "no fault":
                self.order(asset, hour, hour, hour + 5, description="Tested: no fault found.", **corrective)
            case "preventive":
                self.line(self.order(asset, hour, hour, hour + 2, purpose="preventive"), asset, "STOPPER", hour)
            case "returned":
                job = self.order(asset, hour, hour, hour + 2, purpose="other")
                self.line(job, asset, "STOPPER", hour)
                self.line(job, asset, "STOPPER", hour + 30, "return")
            case "moved":
                self.line("", asset, "STOPPER", hour, "other", source="non_pms")
            case "report":
                cells = {"report_id": self.next_number(), "equipment_id": asset, "level": "ship", "status": "cancelled"}
                self.add("reported_failures", hour, **cells, failed_at=at(hour), restored_at=at(hour + 9))

    def export(self, since, until):
        """What changed in those hours. Of an order's states, the latest."""
        for table, rows in self.rows.items():
            changed = [cells for hour, cells in sorted(rows, key=lambda row: row[0]) if since <= hour < until]
            if table == "work_orders":
                changed = list({cells["order_id"]: cells for cells in changed}.values())
            if changed:
                yield table, as_csv(changed)


@pytest.mark.parametrize("seed", range(6))
def test_the_true_counts_and_downtime_are_found(lazy_fleet, seed):
    true = Simulation(seed)
    nights = [0, *sorted(true.dice.sample(range(1, HOURS), seed % 3)), HOURS + 100]
    lazy_fleet.write(phrases=PHRASES, parts=PARTS)
    for night, until in enumerate(nights[1:]):
        # A night's export has either what changed, under a new name, or everything so far.
        for table, text in true.export(nights[night] if seed % 2 else 0, until):
            lazy_fleet.write_file(f"{table}_{night}.csv" if seed % 2 else f"{table}.csv", text)
        lazy_fleet.load()
    fleet = lazy_fleet.run()
    for ship in fleet.rows("FROM ship_ram"):
        failures = sum(count for key, count in true.failures.items() if key[0] == ship["ship_id"])
        stops, down = true.stops[ship["ship_id"]], len(true.down[ship["ship_id"]])
        assert ship == Including(equipment_failures=failures, ship_failures=stops, down_hours=down, pending_hours=0)
    units = fleet.sql("SELECT ship_id, equipment_id, asset_id, failures FROM asset_ram WHERE failures > 0")
    assert {row[:3]: row[3] for row in units.rows()} == true.failures
    assert fleet.value("SELECT running_hours FROM class_equipment_ram WHERE equipment_id = '발전기'") == 3 * 3 * 600
