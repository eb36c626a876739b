"""A traced job: the rating that decided it, and where its repair time and its delay come from."""

from collections.abc import Iterator
from datetime import timedelta

from fleetram_pipeline.explain.explanation import Row, amount, found, named, place
from fleetram_pipeline.view import View
from fleetram_schemas import fields
from fleetram_schemas.logs import WORK_ORDERS
from fleetram_schemas.message import Message, joined
from fleetram_schemas.results import ECHELON, LINES


def story(view: View, job: Row, lines: list[Row]) -> Iterator[Message]:
    """`lines` are its counted lines, the slowest first."""
    outcome = fields.OUTCOME.word(job["traced_outcome"])
    yield Message("Traced as {outcome}: {why}", outcome=outcome, why=decision(view, job))
    yield from times(view, job, lines)


def times(view: View, job: Row, lines: list[Row]) -> Iterator[Message]:
    yield Message("Repair: {repair}", repair=repair(view, job, lines))
    is_shortest = job["delay_hours"] == view.settings.minimum_delay_hours
    yield Message(
        "Delay: {hours} h{shortest}, for its slowest part {part}: {why}",
        hours=amount(job["delay_hours"]),
        shortest=Message(" (the minimum)") if is_shortest else "",
        part=job["delay_part_id"],
        why=_delay(view, job, lines),
    )
    yield _outage(view, job)


def _record(view: View, job: Row) -> Row:
    """The job's work order or PMS record. Empty if it has none."""
    kinds = ("pms_record", "work_order") if job["source"] == "pms" else ("work_order",)
    return next((record for kind in kinds for record in found(view, kind, job["ship_id"], job["job_id"])), {})


def _rating(view: View, job: Row, part: str) -> Row | None:
    return next(iter(found(view, "ratings", part, job["equipment_id"])), None)


def decision(view: View, job: Row) -> Message:
    if job["source"] == "pms" or _record(view, job).get("purpose") == "preventive":
        return Message("work under PMS is preventive, whatever the part")
    part = job["deciding_part_id"]
    why = [Message("part {part} is unrated, and so counts as routine", part=part)]
    if rating := _rating(view, job, part):
        why[0] = Message(
            "part {part}{name} is rated {criticality} in {place}",
            part=part,
            name=Message(" ({name})", context="aside", name=named(rating)) if named(rating) else "",
            criticality=LINES["criticality"].word(rating["criticality"]),
            place=place(rating),
        )
    order = _record(view, job)
    if job["source"] == "yard" and order.get("kind"):
        told = {"kind": WORK_ORDERS["kind"].word(order["kind"]), "place": place(order)}
        why.append(Message(", under an order of kind {kind} ({place})", **told))
        if order["kind"] not in ("emergency", "crew"):
            why.append(Message("; planned yard work is never a failure of the ship"))
    return joined("", why)


def repair(view: View, job: Row, lines: list[Row]) -> Message:
    hours = amount(job["repair_hours"])
    match job["repair_basis"]:
        case "recorded":
            return _recorded_repair(view, job)
        case "survey":
            ratings = [rating for line in lines if (rating := _rating(view, job, line["part_id"]))]
            longest = max(ratings, key=lambda rating: -1 if rating["repair_hours"] is None else rating["repair_hours"])
            return Message(
                "{hours} h, the survey's longest among its parts: {part} in {place}",
                hours=hours,
                part=longest["part_id"],
                place=place(longest),
            )
        case "imputed":
            return Message(
                "{hours} h, imputed, as no record or part gives a time: "
                "the fleet's mean for timed jobs of this source and equipment (with none, of this source, else of all)",
                hours=hours,
            )
    return Message("unknown, as no job in the fleet has a repair time")


def _recorded_repair(view: View, job: Row) -> Message:
    record = _record(view, job)
    [sharing] = found(view, "jobs_sharing", job["ship_id"], job["source"], job["job_id"])
    told = {"hours": amount(job["repair_hours"]), "place": place(record), "whole": amount(record["repair_hours"])}
    if "order_id" in record:
        for labour in found(
            view, "order_labour", *(record[name] for name in ("file", "sheet", "row_number", "order_id"))
        ):
            told["place"] = _from_labour(record, labour)
    if sharing["jobs"] == 1:
        return Message("{hours} h, recorded in {place}", **told)
    return Message("{hours} h, recorded in {place} as {whole} h, shared among {jobs} jobs", **told | sharing)


def _from_labour(order: Row, labour: Row) -> Message:
    if labour["crew"] is None:
        return Message("{place} (the lesser of its labour and the time from opening to closing)", place=place(order))
    hours, crew = amount(labour["labour_hours"]), amount(labour["crew"])
    return Message("{place} ({hours} M/H for a crew of {crew})", place=place(order), hours=hours, crew=crew)


def _delay(view: View, job: Row, lines: list[Row]) -> Message:
    part, basis = job["delay_part_id"], job["delay_basis"]
    order = _record(view, job) if job["source"] == "yard" else {}
    by_yard = order.get("kind") not in (None, "crew") or order.get("in_docking") or order.get("purpose") == "docking"
    echelon = ECHELON.word("yard" if by_yard else "ship")
    day = next(line for line in lines if (line["part_id"], line["delay_basis"]) == (part, basis))["consumed_at"].date()
    match basis:
        case "requisition":
            own = found(view, "own_requisitions", job["ship_id"], job["job_id"], part, day)[0]
            return Message(
                "its own requisition {requisition_id}, {requested_at} to {received_at} ({place})",
                **own | {"place": _requisition_rows(view, own)},
            )
        case "stocked":
            holder = order["facility_id"] if by_yard else job["ship_id"]
            told = {"holder": holder, "place": place(found(view, "stock_rows", holder, part, day)[0])}
            return Message("on the stock list of {holder} ({place})", **told)
        case "part_mean":
            query = "SELECT requisitions FROM lead_times WHERE echelon = ? AND part_id = ?"
            return Message(
                "not stocked; the mean of its {count} received requisitions at {echelon} level",
                count=amount(view.value(query, str(echelon), part)),
                echelon=echelon,
            )
        case "echelon_mean":
            return Message(
                "not stocked and never received; the mean of all {count} received requisitions at {echelon} level",
                count=amount(view.value("SELECT sum(requisitions) FROM lead_times WHERE echelon = ?", str(echelon))),
                echelon=echelon,
            )
    return Message("not stocked, and no requisition was received at {echelon} level", echelon=echelon)


def _requisition_rows(view: View, requisition: Row) -> str:
    """A ledger has one row for the request, and another for the receipt."""
    key = (requisition[name] for name in ("requester_id", "requisition_id", "part_id", "received_at"))
    return joined("; ", map(place, (requisition, *found(view, "ledger_receipt", *key))))


def _outage(view: View, job: Row) -> Message:
    waits = job["outcome"] != "preventive" or view.settings.preventive_waits
    starts_at = job["occurred_at"] - timedelta(hours=job["delay_hours"] if waits else 0)
    ends_at = job["occurred_at"] + timedelta(hours=job["repair_hours"] or 0)
    if job["outcome"] != "ship_failure":
        whose = Message("of one unit; the ship stays up")
    elif job["source"] == "yard" and (periods := found(view, "covering_periods", job["ship_id"], job["occurred_at"])):
        whose = Message(
            "of one unit; it adds nothing to the ship's, as a yard period covers it ({place})", place=place(periods[0])
        )
    else:
        whose = Message("of the ship, as far as it lies in her window")
    return Message(
        "Outage: {starts_at:%Y-%m-%d %H:%M} to {ends_at:%Y-%m-%d %H:%M}, {whose}",
        starts_at=starts_at,
        ends_at=ends_at,
        whose=whose,
    )
