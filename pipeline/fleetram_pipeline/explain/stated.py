"""A job of which a record says something: what the evidence was, and where its times come from."""

from collections.abc import Iterator

from fleetram_pipeline.explain import traced
from fleetram_pipeline.explain.explanation import Row, amount, found, place
from fleetram_pipeline.view import View
from fleetram_schemas import fields
from fleetram_schemas.message import Message, joined
from fleetram_schemas.registers import PHRASES


def story(view: View, job: Row, lines: list[Row], orders: list[Row], report: Row | None) -> Iterator[Message]:
    """`job` is its row of `judged_jobs`. Of `orders`, the first is its own and the others are its children."""
    order = orders[0] if orders and job["stated_by"] == "order" else None
    outcome = fields.OUTCOME.word(job["traced_outcome"])
    yield Message("Found to be {outcome}: {why}", outcome=outcome, why=_evidence(view, job, order, report))
    if job["traced_outcome"].endswith("failure"):
        yield Message("Its level: {why}", why=_level(view, job, order, report))
    if order and report:
        yield Message("The report in {place} has the same number, and is the same job", place=place(report))
    if children := [child["order_id"] for child in orders[1:] if child["status"] != "cancelled"]:
        yield Message("Child orders that are part of it: {orders}", orders=", ".join(children))
    if job["parts_outcome"] not in (None, job["traced_outcome"]):
        yield Message("Its parts alone would make it {outcome}", outcome=fields.OUTCOME.word(job["parts_outcome"]))
    if job["paperwork"]:
        yield Message("The order's dates are taken for paperwork, so it is timed from its parts")
    if job["by_parts"]:
        yield from traced.times(view, job, lines)
    else:
        yield from _recorded_times(view, job, lines, order, report)
    if job["deferred"]:
        yield Message(
            "It was deferred{why}: only the repair can stop the ship", why=_phrase(view, job["deferring_phrase"])
        )


def _evidence(view: View, job: Row, order: Row | None, report: Row | None) -> Message:
    if job["phrase"]:
        [accepted] = found(view, "phrase", job["phrase"])
        return Message(
            "its description says {phrase!r}, which {place} accepts as {means}",
            phrase=job["phrase"],
            place=place(accepted),
            means=PHRASES["means"].word(accepted["means"]),
        )
    if order and order["purpose"] == "corrective":
        said = Message("its order is corrective ({place})", place=place(order))
        routine = Message(", but states no level, and all its parts are rated routine")
        return joined("", (said, routine if job["traced_outcome"] == "unscheduled" else ""))
    if report:
        return Message("it is reported in {place}", place=place(report))
    return traced.decision(view, job)


def _phrase(view: View, phrase: str | None) -> str:
    if phrase is None:
        return ""
    return Message(", by the phrase {phrase!r} ({place})", phrase=phrase, place=place(found(view, "phrase", phrase)[0]))


def _level(view: View, job: Row, order: Row | None, report: Row | None) -> Message:
    if order and order["level"]:
        return Message("{level}, as {place} states", level=fields.LEVEL.word(order["level"]), place=place(order))
    if report and report["level_known"] is not False:
        return Message("{level}, as {place} states", level=fields.LEVEL.word(report["level"]), place=place(report))
    if order and order["impact"]:
        return Message("from the impact {impact} in {place}", impact=order["impact"], place=place(order))
    if (job["parts_outcome"] or "").endswith("failure"):
        return traced.decision(view, job)
    for asset in found(view, "asset", job["ship_id"], job["asset_id"]):
        return Message("from the impact {impact} in {place}", impact=asset["impact"], place=place(asset))
    return Message("nothing states one, so it counts for the equipment alone")


def _recorded_times(view: View, job: Row, lines: list[Row], order: Row | None, report: Row | None) -> Iterator[Message]:
    if job["repair_basis"] == "none":
        yield Message("Repair: not reported")
    elif job["repair_basis"] == "recorded" and report and report["repair_hours"] is not None:
        yield Message("Repair: {hours} h, as reported", hours=amount(job["repair_hours"]))
    else:
        yield Message("Repair: {repair}", repair=traced.repair(view, job, lines))
    if job["overdue"]:
        yield Message(
            "It is still open, but she has sailed since or it is very old: its hours count only in ao_provisional"
        )
        return
    if job["delay_hours"] is None:
        yield Message("Delay: unknown")
    else:
        yield Message("Delay: {hours} h, the rest of the outage", hours=amount(job["delay_hours"]))
    if job["still_down"]:
        end = Message("not yet restored, so it is down to the window's end")
    elif job["recorded_end"] is None:
        end = Message("no end is recorded, so it is down for its repair alone")
    else:
        end = Message("as recorded in {place}", place=joined("; ", map(place, filter(None, (report, order)))))
    yield Message(
        "Outage: {starts_at:%Y-%m-%d %H:%M} to {ends_at:%Y-%m-%d %H:%M}, {whose}",
        starts_at=job["failed_at"],
        ends_at=job["up_at"],
        whose=end,
    )
