"""One job: its lines, the rating that decided it, and where its repair time and its delay come from."""

from typing import Any

from pipeline.explain.sections import Section, amount, tabled
from pipeline.lookup import spelled
from pipeline.warehouse.connection import Database, rows, value
from pipeline.warehouse.history import last_settings

Row = dict[str, Any]
_KEY = ("ship_id", "source", "job_id", "equipment_id")
_OF_JOB = "ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ?"
_KNOWN = """
    SELECT DISTINCT source, job_id, equipment_id
    FROM (SELECT ship_id, source, job_id, equipment_id FROM lines UNION ALL
        SELECT ship_id, source, job_id, equipment_id FROM jobs UNION ALL
        SELECT ship_id, source, job_id, equipment_id FROM records.overrides)
    WHERE ship_id = $1 AND coalesce($2, equipment_id) = equipment_id
"""
_LINES = f"""
    SELECT part_id, quantity, consumed_at, criticality, fate, delay_hours, delay_basis, file, sheet, row_number
    FROM lines WHERE {_OF_JOB} ORDER BY consumed_at, file, row_number
"""


def explain_jobs(db: Database, ship: str, equipment: str | None, job: str) -> list[Section]:
    """Every job with that number: one number can serve several sources and equipment."""
    job = spelled(db, job, f"a job of {ship}", f"SELECT job_id FROM ({_KNOWN})", ship, equipment)
    sections = []
    for known in rows(db, f"FROM ({_KNOWN}) WHERE job_id = $3 ORDER BY ALL", ship, equipment, job):
        key = (ship, known["source"], job, known["equipment_id"])
        found = rows(db, f"FROM jobs WHERE {_OF_JOB}", *key)
        lines = _story(db, found[0]) if found else ["It is no job of the window."]
        for override in rows(db, f"FROM records.overrides WHERE {_OF_JOB}", *key):
            lines.append(f"Overridden to {override['outcome']} by {_place(override)}: {override['reason']}")
        sections.append(Section(f"Job {job} of {ship}: {known['source']}, {known['equipment_id']}", tuple(lines)))
        sections += tabled(db, "Its lines", _LINES, *key)
    return sections


def _place(row: Row) -> str:
    return f"{row['file']}{', sheet ' + row['sheet'] if row['sheet'] else ''}, row {row['row_number']}"


def _story(db: Database, job: Row) -> list[str]:
    impact = f", impact {job['impact']}" if job["impact"] else ""
    opening = f"Occurred at {job['occurred_at']:%Y-%m-%d %H:%M}: {job['outcome']}{impact}"
    if job["source"] == "reported":
        query = """FROM records.reported_failures WHERE ship_id = $1 AND equipment_id = $3
            AND (report_id = $2 OR report_id IS NULL AND failed_at = $4 AND ends_with($2, '#' || repeat))"""
        report = rows(db, query, job["ship_id"], job["job_id"], job["equipment_id"], job["occurred_at"])[0]
        return [
            opening,
            f"Reported in {_place(report)}; restored at {report['restored_at'] or 'no time given'}",
            f"Repair: {amount(job['repair_hours'])} h, as reported"
            if job["repair_hours"] is not None
            else "Repair: not reported",
            f"Delay: {amount(job['delay_hours'])} h, the rest of the outage",
        ]
    return [opening, _decision(db, job), f"Repair: {_repair(db, job)}", f"Delay: {_delay(db, job)}"]


def _record(db: Database, job: Row) -> Row:
    """The job's work order or PMS record."""
    table, number = ("work_orders", "order_id") if job["source"] == "yard" else ("pms_records", "pms_id")
    return rows(db, f"FROM records.{table} WHERE ship_id = ? AND {number} = ?", job["ship_id"], job["job_id"])[0]


def _rating(db: Database, job: Row, part: str) -> Row | None:
    query = "FROM records.parts WHERE part_id = $1 AND coalesce(equipment_id, $2) = $2 ORDER BY equipment_id NULLS LAST"
    return next(iter(rows(db, query, part, job["equipment_id"])), None)


def _counted(db: Database, job: Row) -> list[Row]:
    query = f"FROM lines WHERE {_OF_JOB} AND delay_basis IS NOT NULL ORDER BY delay_hours DESC, part_id"
    return rows(db, query, *(job[name] for name in _KEY))


def _decision(db: Database, job: Row) -> str:
    traced, part = f"Traced as {job['traced_outcome']}", job["deciding_part_id"]
    if job["source"] == "pms":
        return f"{traced}: work under PMS is preventive, whatever the part"
    rating = _rating(db, job, part)
    why = f"part {part} is unrated, and so counts as routine"
    if rating:
        name = f" ({rating['name']})" if rating["name"] else ""
        why = f"part {part}{name} is rated {rating['criticality']} in {_place(rating)}"
    if job["source"] == "yard":
        order = _record(db, job)
        why += f", under an order of kind {order['kind']} ({_place(order)})"
    return f"{traced}: {why}"


def _repair(db: Database, job: Row) -> str:
    hours = amount(job["repair_hours"])
    match job["repair_basis"]:
        case "recorded":
            record = _record(db, job)
            query = (
                "SELECT count(DISTINCT equipment_id) FROM lines WHERE ship_id = ? AND source = ? AND job_id = ? "
                "AND delay_basis IS NOT NULL"
            )
            jobs = value(db, query, job["ship_id"], job["source"], job["job_id"])
            shared = f" as {amount(record['repair_hours'])} h, shared among {jobs} jobs" if jobs > 1 else ""
            return f"{hours} h, recorded in {_place(record)}{shared}"
        case "survey":
            ratings = [rating for line in _counted(db, job) if (rating := _rating(db, job, line["part_id"]))]
            longest = max(ratings, key=lambda rating: -1 if rating["repair_hours"] is None else rating["repair_hours"])
            return f"{hours} h, the survey's longest among its parts: {longest['part_id']} in {_place(longest)}"
        case "imputed":
            return (
                f"{hours} h, imputed: the fleet's mean for timed jobs of this source and equipment (with none, of "
                f"this source, else of all)"
            )
    return "unknown, as no job in the fleet has a repair time"


def _delay(db: Database, job: Row) -> str:
    part, echelon = job["delay_part_id"], "yard" if job["source"] == "yard" else "ship"
    line = next(
        line for line in _counted(db, job) if (line["part_id"], line["delay_basis"]) == (part, job["delay_basis"])
    )
    day = line["consumed_at"].date()
    match job["delay_basis"]:
        case "requisition":
            query = """FROM records.requisitions WHERE coalesce(ship_id, requester_id) = ? AND job_id = ? AND part_id = ?
                AND received_at::DATE <= ? ORDER BY received_at - requested_at DESC"""
            own = rows(db, query, job["ship_id"], job["job_id"], part, day)[0]
            why = (
                f"its own requisition {own['requisition_id']}, {own['requested_at']} to {own['received_at']} "
                f"({_place(own)})"
            )
        case "stocked":
            holder = _record(db, job)["facility_id"] if echelon == "yard" else job["ship_id"]
            query = (
                "FROM records.stock_lists WHERE holder_id = $1 AND part_id = $2 AND $3 BETWEEN coalesce(from_on, "
                "$3) AND coalesce(to_on, $3)"
            )
            why = f"on the stock list of {holder} ({_place(rows(db, query, holder, part, day)[0])})"
        case "part_mean":
            count = value(db, "SELECT requisitions FROM lead_times WHERE echelon = ? AND part_id = ?", echelon, part)
            why = f"not stocked; the mean of its {count:,} received requisitions at {echelon} level"
        case "echelon_mean":
            count = value(db, "SELECT sum(requisitions) FROM lead_times WHERE echelon = ?", echelon)
            why = f"not stocked and never received; the mean of all {count:,} received requisitions at {echelon} level"
        case _:
            why = f"not stocked, and no requisition was received at {echelon} level"
    shortest = ", the shortest wait there is" if job["delay_hours"] == last_settings(db).minimum_delay_hours else ""
    return f"{amount(job['delay_hours'])} h{shortest}, for its slowest part {part}: {why}"
