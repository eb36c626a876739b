"""One job: its lines, the rating that decided it, and where its repair time and its delay come from."""

from collections.abc import Iterator
from datetime import timedelta

from fleetram_pipeline.explain.explanation import Explanation, Row, amount, place, sql, tabled
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.warehouse.connection import Database, rows, value
from fleetram_pipeline.warehouse.history import last_settings

_KEY = ("ship_id", "source", "job_id", "equipment_id")
_OF_JOB = "ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ?"


def explain_jobs(db: Database, ship: str, equipment: str | None, job: str) -> list[Explanation]:
    """Every job with that number: one number can serve several sources and equipment."""
    what = f"a job of {equipment} on {ship}" if equipment else f"a job of {ship}"
    db.execute(f"CREATE TEMP VIEW reports AS {sql('reports')}")
    job = spelled(db, job, what, f"SELECT job_id FROM ({sql('known_jobs')})", ship, equipment)
    explanations = []
    for known in rows(db, f"FROM ({sql('known_jobs')}) WHERE job_id = $3 ORDER BY ALL", ship, equipment, job):
        key = (ship, known["source"], job, known["equipment_id"])
        title = f"Job {job} of {ship}: {known['source']}, {known['equipment_id']}"
        explanations += [Explanation(title, tuple(_story(db, key))), *tabled(db, "Its lines", "job_lines", *key)]
    return explanations


def _story(db: Database, key: tuple[str, ...]) -> Iterator[str]:
    job, report, override = (
        next(iter(rows(db, f"FROM {table} WHERE {_OF_JOB}", *key)), None)
        for table in ("jobs", "temp.reports", "records.overrides")
    )
    if report:
        exists = report["failed_at"].date() <= report["last_day"]
    else:
        exists = bool(_counted(db, dict(zip(_KEY, key, strict=True))))
    if job:
        impact = f", impact {job['impact']}" if job["impact"] else ""
        yield f"Occurred at {job['occurred_at']:%Y-%m-%d %H:%M}: {job['outcome']}{impact}"
    elif not exists:
        yield "It is no job: it comes after the window" if report else "It is no job: it has no counted line"
    elif override and override["outcome"] == "ignored":
        yield "It is left out of every figure"
    else:
        yield "It failed before the window, so it is no job; only its hours within the window count"
    if override:
        change = f"to {override['outcome']} in {place(override)}: {override['reason']}"
        yield f"Overridden {change}" if exists else f"Nothing is changed by the override {change}"
    if report:
        yield from _report(report, job)
    elif job:
        yield from (_decision(db, job), f"Repair: {_repair(db, job)}", f"Delay: {_delay(db, job)}", _outage(db, job))


def _report(report: Row, job: Row | None) -> Iterator[str]:
    if report["restored_at"]:
        end = f"restored at {report['restored_at']:%Y-%m-%d %H:%M}"
    elif report["repair_hours"] is not None:
        end = "with no time of restoring, it is down for its repair alone"
    elif report["restoration_known"]:
        end = "not yet restored, so it is down to the window's end"
    else:
        end = "its file has no restored_at column, so it has no length"
    start = f"failed at {report['failed_at']:%Y-%m-%d %H:%M}"
    yield f"Reported as {report['level']}_failure in {place(report)}: {start}; {end}"
    if job:
        hours = job["repair_hours"]
        yield "Repair: not reported" if hours is None else f"Repair: {amount(hours)} h, as reported"
        yield f"Delay: {amount(job['delay_hours'])} h, the rest of the outage"


def _outage(db: Database, job: Row) -> str:
    waits = job["outcome"] != "preventive" or last_settings(db).preventive_waits
    starts_at = job["occurred_at"] - timedelta(hours=job["delay_hours"] if waits else 0)
    ends_at = job["occurred_at"] + timedelta(hours=job["repair_hours"] or 0)
    span = f"Outage: {starts_at:%Y-%m-%d %H:%M} to {ends_at:%Y-%m-%d %H:%M}"
    if job["outcome"] != "ship_failure":
        return f"{span}, of one unit; the ship stays up"
    periods = rows(db, sql("covering_periods"), job["ship_id"], job["occurred_at"])
    if job["source"] == "yard" and periods:
        return f"{span}, of one unit; it adds nothing to the ship's, as a yard period covers it ({place(periods[0])})"
    return f"{span}, of the ship, as far as it lies in her window"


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
        why = f"part {part}{name} is rated {rating['criticality']} in {place(rating)}"
    if job["source"] == "yard":
        order = _record(db, job)
        why += f", under an order of kind {order['kind']} ({place(order)})"
        if order["kind"] != "emergency":
            why += "; planned yard work is never a failure of the ship"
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
            return f"{hours} h, recorded in {place(record)}{shared}"
        case "survey":
            ratings = [rating for line in _counted(db, job) if (rating := _rating(db, job, line["part_id"]))]
            longest = max(ratings, key=lambda rating: -1 if rating["repair_hours"] is None else rating["repair_hours"])
            return f"{hours} h, the survey's longest among its parts: {longest['part_id']} in {place(longest)}"
        case "imputed":
            return (
                f"{hours} h, imputed, as no record or part gives a time: the fleet's mean for timed jobs of this "
                "source and equipment (with none, of this source, else of all)"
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
            own = rows(db, sql("own_requisitions"), job["ship_id"], job["job_id"], part, day)[0]
            why = (
                f"its own requisition {own['requisition_id']}, {own['requested_at']} to {own['received_at']} "
                f"({place(own)})"
            )
        case "stocked":
            holder = _record(db, job)["facility_id"] if echelon == "yard" else job["ship_id"]
            why = f"on the stock list of {holder} ({place(rows(db, sql('stock_rows'), holder, part, day)[0])})"
        case "part_mean":
            count = value(db, "SELECT requisitions FROM lead_times WHERE echelon = ? AND part_id = ?", echelon, part)
            why = f"not stocked; the mean of its {count:,} received requisitions at {echelon} level"
        case "echelon_mean":
            count = value(db, "SELECT sum(requisitions) FROM lead_times WHERE echelon = ?", echelon)
            why = f"not stocked and never received; the mean of all {count:,} received requisitions at {echelon} level"
        case _:
            why = f"not stocked, and no requisition was received at {echelon} level"
    shortest = " (the minimum)" if job["delay_hours"] == last_settings(db).minimum_delay_hours else ""
    return f"{amount(job['delay_hours'])} h{shortest}, for its slowest part {part}: {why}"
