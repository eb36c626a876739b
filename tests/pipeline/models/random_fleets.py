"""Small random fleets, crowded into ten weeks around a new year so that spans, keys and ties collide."""

from datetime import date, datetime, timedelta
from random import Random

from tests.pipeline.models.reference import DAY, HOUR, JOB_KEY, Trace, grouped, midnight, pick

START = date(2010, 11, 27)
SHIPS = ("A", "B", "C", "D")
CLASSES = ("FF", "PC")
LISTED = ("DE", "GEN")
EQUIPMENT = (*LISTED, "WINCH")
PARTS = ("P1", "P2", "P3", "P4", "P5", "P6")
JOBS = ("J1", "J2", "J3", "J4", "J5")
YARDS = ("Y1", "Y2")
MODES = ("deployed", "training", "transit")
KINDS = ("emergency", "emergency", "emergency", "rav", "upk", "other", "overhaul")
IMPACTS = (None, "F1", "F2", "F3")
REPAIR_HOURS = (None, None, 0, 0.25, 3, 10, 70)
OUTCOMES = ("ignored", "preventive", "unscheduled", "equipment_failure", "ship_failure")


class Dice(Random):
    def day(self) -> date:
        return START + DAY * self.randrange(70)

    def instant(self) -> datetime:
        return midnight(self.day()) + HOUR * self.choice((0, 0, 6, 12, 23.5))

    def maybe(self, value: object, chance: float = 0.5) -> object:
        return value if self.random() < chance else None

    def rows(self, most: int, key_length: int, **columns: object) -> list[dict]:
        """Up to ``most`` rows, unique in their first columns. A column is a tuple to choose from, or a function."""
        rows = []
        for number in range(self.randint(most // 2, most)):
            row = {}
            for name, source in columns.items():
                row[name] = self.choice(source) if isinstance(source, tuple) else source(row | {"number": number})
            rows.append(row)
        return [same[0] for same in grouped(rows, *list(columns)[:key_length])]

    def days_and_hours(self) -> dict:
        return {
            "first_day": lambda _: self.day(),
            "last_day": lambda row: row["first_day"] + DAY * self.choice((0, 9, 9, 30)),
            "hours": lambda row: ((row["last_day"] - row["first_day"]).days + 1) * self.choice((0, 3, 7.5, 16, 24)),
        }

    def later(self, column: str, *hours: float):
        return lambda row: self.maybe(row[column] + timedelta(hours=self.choice(hours)), 0.85)


def registers(dice: Dice) -> dict[str, list[dict]]:
    def equipment(ship_class: str, equipment_id: str) -> dict:
        installed = dice.randint(1, 3)
        return {
            "ship_class": ship_class,
            "equipment_id": equipment_id,
            "units_installed": installed,
            "units_running": dice.maybe(dice.randint(1, installed)),
            "units_required": dice.maybe(dice.randint(1, installed)),
        }

    ships = [
        {
            "ship_id": ship_id,
            "ship_class": dice.choice(CLASSES),
            "in_service_on": dice.maybe(START + DAY * dice.randrange(30), 0.2) or date(2005, 1, 1),
            "retired_on": dice.maybe(START + DAY * dice.randrange(30, 70), 0.2),
        }
        for ship_id in SHIPS
    ]
    return {
        "ships": ships,
        "equipment": [equipment(ship_class, equipment_id) for ship_class in CLASSES for equipment_id in LISTED],
        "duty_cycles": dice.rows(
            8, 3, ship_class=CLASSES, equipment_id=EQUIPMENT, mode=MODES, hours_per_day=(0, 5, 24)
        ),
        "stock_lists": dice.rows(
            14,
            3,
            holder_id=SHIPS + YARDS,
            part_id=PARTS,
            from_on=lambda _: dice.maybe(dice.day()),
            to_on=lambda row: dice.maybe((row["from_on"] or START) + DAY * 20),
        ),
        "yard_periods": dice.rows(
            12,
            2,
            ship_id=SHIPS,
            entered_at=lambda _: dice.instant(),
            left_at=dice.later("entered_at", 0, 6, 48, 120, 240, 500),
            kind=KINDS,
        ),
    }


def logs(dice: Dice) -> dict[str, list[dict]]:
    return {
        "parts": dice.rows(
            16,
            2,
            part_id=PARTS,
            equipment_id=(None, None, None, *LISTED),
            criticality=("consumable", "routine", "equipment", "ship", "ship"),
            impact=IMPACTS,
            repair_hours=REPAIR_HOURS,
        ),
        "operating_hours": dice.rows(
            30, 5, ship_id=SHIPS, plant=(None, "diesel"), engine_id=(None, "E1"), **dice.days_and_hours()
        ),
        "operations": dice.rows(12, 4, ship_id=SHIPS, mode=MODES, **dice.days_and_hours()),
        "work_orders": dice.rows(
            30,
            2,
            ship_id=SHIPS,
            order_id=JOBS,
            kind=KINDS,
            facility_id=(None, *YARDS),
            equipment_id=(None, *EQUIPMENT),
            repair_hours=REPAIR_HOURS,
        ),
        "pms_records": dice.rows(
            14, 2, ship_id=SHIPS, pms_id=JOBS, equipment_id=(None, *EQUIPMENT), repair_hours=REPAIR_HOURS
        ),
        "consumption": dice.rows(
            160,
            1,
            line_id=lambda row: f"L{row['number']}",
            ship_id=(*SHIPS * 8, "STRANGER"),
            source=("pms", "non_pms", "non_pms", "yard", "yard"),
            job_id=(None, *JOBS),
            equipment_id=(None, "DE", *EQUIPMENT),
            part_id=PARTS,
            quantity=(1, 1, 1, 1, 1, 2, 3, 0),
            consumed_at=lambda _: dice.instant(),
            status=(*["complete"] * 12, "open", "cancelled"),
        ),
        "requisitions": dice.rows(
            dice.choice((2, 50, 50)),
            1,
            requisition_id=lambda row: f"R{row['number']}",
            requester_id=SHIPS + YARDS,
            part_id=PARTS[1:],
            requested_at=lambda _: dice.instant(),
            received_at=dice.later("requested_at", 0, 0.25, 7, 24, 24, 100),
            job_id=(None, *JOBS),
            ship_id=(None, None, None, *SHIPS),
        ),
        "reported_failures": dice.rows(
            10,
            1,
            report_id=lambda row: f"F{row['number']}",
            ship_id=SHIPS,
            equipment_id=LISTED,
            failed_at=lambda _: dice.instant(),
            restored_at=dice.later("failed_at", 0, 2, 30, 300),
            repair_hours=REPAIR_HOURS,
            level=("equipment", "ship"),
            impact=IMPACTS,
        ),
    }


def random_fleet(seed: int) -> Trace:
    dice = Dice(seed)
    tables = registers(dice) | logs(dice) | {"overrides": []}
    tables["consumption"] += [
        line | {"line_id": f"{line['line_id']}R", "quantity": -1, "consumed_at": dice.instant()}
        for line in dice.sample(tables["consumption"], 15)
    ]
    options = {
        "first_day": dice.maybe(START + DAY * dice.randrange(-10, 30), 0.3),
        "last_day": dice.maybe(START + DAY * dice.randrange(30, 90), 0.3),
        "preventive_waits": dice.choice((True, False)),
        "minimum_delay_hours": dice.choice((0.5, 0.5, 8)),
        "long_emergency_days": dice.choice((5, 10, 60)),
    }
    outages = Trace(tables, **options).outages
    tables["overrides"] = [
        pick(job, JOB_KEY) | {"outcome": dice.choice(OUTCOMES), "impact": dice.choice(IMPACTS), "reason": "Checked"}
        for job in dice.sample(outages, len(outages) // 6)
    ]
    return Trace(tables, **options)
