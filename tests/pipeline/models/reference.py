"""The method once more, by brute force and with no SQL: from records to windows, lines and jobs (rules 1 to 5 and 9).

A row is a dict with every column, blanks as None. ``reference_ram`` goes on to the figures.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from statistics import fmean

DAY = timedelta(days=1)
HOUR = timedelta(hours=1)
JOB_KEY = ("ship_id", "source", "job_id", "equipment_id")
FAILED = ("equipment_failure", "ship_failure")
REMOVED = ("unknown_ship", "outside_window", "not_completed", "no_order", "returned")
COUNTED = ("maintenance", "failure")
DELAY_BASES = ("requisition", "stocked", "part_mean", "echelon_mean", "no_data")
UNRATED = {"criticality": "routine", "impact": None, "repair_hours": None}


def where(rows: list[dict], **values: object) -> list[dict]:
    return [row for row in rows if all(row[column] == value for column, value in values.items())]


def first(rows: list[dict], **values: object) -> dict:
    return next(iter(where(rows, **values)), {})


def pick(row: dict, columns: tuple[str, ...]) -> dict:
    return {column: row[column] for column in columns}


def grouped(rows: list[dict], *columns: str) -> list[list[dict]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return list(groups.values())


def known(rows: list[dict], column: str) -> list:
    return [row[column] for row in rows if row[column] is not None]


def midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def days(first_day: date, last_day: date) -> list[date]:
    return [first_day + DAY * n for n in range((last_day - first_day).days + 1)]


def daily_rate(row: dict) -> float:
    return row["hours"] / ((row["last_day"] - row["first_day"]).days + 1)


def lead_hours(requisition: dict) -> float:
    return (requisition["received_at"] - requisition["requested_at"]) / HOUR


@dataclass
class Trace:
    """A fleet's records and settings, and what follows from them."""

    tables: dict[str, list[dict]]
    first_day: date | None = None
    last_day: date | None = None
    preventive_waits: bool = True
    minimum_delay_hours: float = 0.5
    long_emergency_days: int = 60
    windows: dict[str, list[date]] = field(init=False)
    lines: list[dict] = field(init=False)
    outages: list[dict] = field(init=False)  # The jobs, and the reports from before the window.
    jobs: list[dict] = field(init=False)

    def __post_init__(self) -> None:
        self.windows = {ship["ship_id"]: span for ship in self.tables["ships"] if (span := self.window(ship))}
        self.lines = [self.completed(line) for line in self.tables["consumption"]]
        for line in self.lines:
            line["fate"] = self.fate(line)
        counted = [line for line in self.lines if line["fate"] in COUNTED]
        traced = self.timed([self.job(lines) for lines in grouped(counted, *JOB_KEY)])
        reported = [self.report(row) for row in self.tables["reported_failures"] if row["ship_id"] in self.windows]
        self.outages = [job for job in map(self.overridden, traced + reported) if job["outcome"] != "ignored"]
        self.jobs = [job for job in self.outages if job["occurred_at"].date() in self.windows[job["ship_id"]]]

    def window(self, ship: dict) -> list[date]:
        rows = where(self.tables["operating_hours"], ship_id=ship["ship_id"])
        start = min(known(rows, "first_day"), default=None)
        end = min(max(known(rows, "last_day")), date.today()) if rows else None
        if rows and (years := [line["consumed_at"].year for line in self.tables["consumption"]]):
            start, end = max(start, date(min(years), 1, 1)), min(end, date(max(years), 12, 31))
        start, end = self.first_day or start, self.last_day or end
        if start is None or end is None:
            return []
        return days(max(start, ship["in_service_on"]), min(end, ship["retired_on"] or date.max))

    def window_end(self, ship_id: str) -> datetime:
        return midnight(self.windows[ship_id][-1] + DAY)

    def hours_on(self, ship_id: str, day: date) -> float:
        def engine_rate(rows: list[dict]) -> float:
            return daily_rate(min(rows, key=lambda row: (row["last_day"] - row["first_day"], day - row["first_day"])))

        rows = where(self.tables["operating_hours"], ship_id=ship_id)
        plants = grouped([row for row in rows if row["first_day"] <= day <= row["last_day"]], "plant")
        return min(24, sum(max(map(engine_rate, grouped(plant, "engine_id"))) for plant in plants))

    def completed(self, line: dict) -> dict:
        """The line with its job number, equipment, work order or PMS record, and rating."""
        ship_id, job_id = line["ship_id"], line["job_id"] or line["consumed_at"].date().isoformat()
        record = {
            "yard": first(self.tables["work_orders"], ship_id=ship_id, order_id=job_id),
            "pms": first(self.tables["pms_records"], ship_id=ship_id, pms_id=job_id),
            "non_pms": self.crews_order(line, job_id),
        }[line["source"]]
        equipment_id = line["equipment_id"] or record.get("equipment_id") or "unassigned"
        ratings = where(self.tables["parts"], part_id=line["part_id"])
        rating = first(ratings, equipment_id=equipment_id) or first(ratings, equipment_id=None) or UNRATED
        return line | {"job_id": job_id, "equipment_id": equipment_id, "record": record} | pick(rating, tuple(UNRATED))

    def crews_order(self, line: dict, job_id: str) -> dict:
        order = first(self.tables["work_orders"], ship_id=line["ship_id"], order_id=job_id)
        kinds = {line["equipment_id"], order.get("equipment_id")} - {None}
        opened, closed = order.get("opened_at") or order.get("closed_at"), order.get("closed_at")
        is_far = (opened and opened - line["consumed_at"] > 30 * DAY) or (
            closed and line["consumed_at"] - closed > 30 * DAY
        )
        return {} if len(kinds) > 1 or is_far else order

    def net_quantity(self, line: dict) -> float:
        return sum(known(where(self.lines, status="complete", **pick(line, (*JOB_KEY, "part_id"))), "quantity"))

    def fate(self, line: dict) -> str:
        fits = [
            ("unknown_ship", not where(self.tables["ships"], ship_id=line["ship_id"])),
            ("outside_window", line["consumed_at"].date() not in self.windows.get(line["ship_id"], [])),
            ("not_completed", line["status"] != "complete"),
            ("no_order", line["source"] == "yard" and not line["record"]),
            ("returned", line["quantity"] <= 0 or self.net_quantity(line) <= 0),
            ("maintenance", line["source"] == "pms"),
            ("consumable", line["criticality"] == "consumable"),
            ("maintenance", line["criticality"] == "routine"),
        ]
        return next((fate for fate, fit in fits if fit), "failure")

    def job(self, lines: list[dict]) -> dict:
        source, record = lines[0]["source"], lines[0]["record"]
        planned = source == "pms" or (source == "yard" and record["kind"] != "emergency")
        failed = where(lines, fate="failure")
        if not failed:
            outcome = "preventive" if planned else "unscheduled"
        else:
            outcome = "ship_failure" if where(failed, criticality="ship") and not planned else "equipment_failure"
        waits = [(*self.wait(line), line["part_id"]) for line in lines]
        delay, basis, part_id = min(waits, key=lambda wait: (-wait[0], wait[2], DELAY_BASES.index(wait[1])))
        occurred_at = min(known(lines, "consumed_at"))
        return pick(lines[0], JOB_KEY) | {
            "occurred_at": occurred_at,
            "repair_from": occurred_at,
            "outcome": outcome,
            "impact": min(known(failed, "impact"), default=None),
            "delay_hours": delay,
            "delay_basis": basis,
            "delay_part_id": part_id,
            "record_hours": record.get("repair_hours"),
            "survey_hours": max(known(lines, "repair_hours"), default=None),
        }

    def timed(self, jobs: list[dict]) -> list[dict]:
        for job in jobs:
            if job["record_hours"] is not None:
                sharing = [
                    other
                    for other in where(jobs, **pick(job, ("ship_id", "job_id")))
                    if other["record_hours"] is not None and (other["source"] == "pms") == (job["source"] == "pms")
                ]
                job |= {"repair_hours": job["record_hours"] / len(sharing), "repair_basis": "recorded"}
            else:
                basis = "none" if job["survey_hours"] is None else "survey"
                job |= {"repair_hours": job["survey_hours"], "repair_basis": basis}
        timed = [job for job in jobs if job["repair_basis"] != "none"]
        for job in where(jobs, repair_basis="none"):
            same_source = where(timed, source=job["source"])
            if peers := where(same_source, equipment_id=job["equipment_id"]) or same_source or timed:
                job |= {"repair_hours": fmean(known(peers, "repair_hours")), "repair_basis": "imputed"}
        return jobs

    def received(self) -> list[dict]:
        return [
            row | {"echelon": "ship" if where(self.tables["ships"], ship_id=row["requester_id"]) else "yard"}
            for row in self.tables["requisitions"]
            if row["received_at"]
        ]

    def wait(self, line: dict) -> tuple[float, str]:
        day, in_yard = line["consumed_at"].date(), line["source"] == "yard"
        own = [
            row
            for row in where(self.received(), job_id=line["job_id"], part_id=line["part_id"])
            if (row["ship_id"] or row["requester_id"]) == line["ship_id"] and row["received_at"].date() <= day
        ]
        holder_id = line["record"]["facility_id"] if in_yard else line["ship_id"]
        listed = where(self.tables["stock_lists"], holder_id=holder_id, part_id=line["part_id"])
        echelon = where(self.received(), echelon="yard" if in_yard else "ship")
        if own:
            hours, basis = max(map(lead_hours, own)), "requisition"
        elif any((row["from_on"] or day) <= day <= (row["to_on"] or day) for row in listed):
            hours, basis = 0, "stocked"
        elif same_part := where(echelon, part_id=line["part_id"]):
            hours, basis = fmean(map(lead_hours, same_part)), "part_mean"
        elif echelon:
            hours, basis = fmean(map(lead_hours, echelon)), "echelon_mean"
        else:
            hours, basis = 0, "no_data"
        return max(hours, self.minimum_delay_hours), basis

    def report(self, row: dict) -> dict:
        failed_at, repair = row["failed_at"], HOUR * (row["repair_hours"] or 0)
        still_down = row["restored_at"] is None and row["repair_hours"] is None
        restored_at = self.window_end(row["ship_id"]) if still_down else row["restored_at"] or failed_at
        repair_from = max(failed_at, restored_at - repair)
        return pick(row, ("ship_id", "equipment_id", "impact", "repair_hours")) | {
            "source": "reported",
            "job_id": row["report_id"],
            "occurred_at": failed_at,
            "repair_from": repair_from,
            "outcome": f"{row['level']}_failure",
            "repair_basis": "none" if row["repair_hours"] is None else "recorded",
            "delay_hours": (repair_from - failed_at) / HOUR,
            "delay_basis": "reported",
            "delay_part_id": None,
        }

    def overridden(self, job: dict) -> dict:
        override = first(self.tables["overrides"], **pick(job, JOB_KEY)) or job
        impact = (override["impact"] or job["impact"]) if override["outcome"] in FAILED else None
        return job | {"outcome": override["outcome"], "impact": impact}
