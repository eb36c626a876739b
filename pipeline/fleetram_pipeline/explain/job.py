"""One job: whether it counts, what overrode it, and its lines. `traced` and `stated` tell the rest."""

from collections.abc import Iterator
from dataclasses import replace

from fleetram_pipeline.explain import stated, traced
from fleetram_pipeline.explain.explanation import Explanation, Row, amount, found, place, sql, tabled
from fleetram_pipeline.view import View
from fleetram_schemas import fields, words
from fleetram_schemas.message import Message
from fleetram_schemas.registers import OVERRIDES
from fleetram_schemas.results import LINES

_RATING = LINES["criticality"].but(words={**words.CRITICALITIES, "unrated": ("미평가",)})
_LINES = replace(LINES, columns=tuple(_RATING if c.name == _RATING.name else c for c in LINES.columns))


def explain_jobs(view: View, ship: str, equipment: str | None, job: str) -> list[Explanation]:
    """Every job with that number: one number can serve several sources and equipment."""
    if equipment:
        what = Message("a job of {equipment} on {ship}", ship=ship, equipment=equipment)
    else:
        what = Message("a job of {ship}", ship=ship)
    view.db.execute(f"CREATE TEMP VIEW reports AS {sql(view, 'reports')}")
    known = sql(view, "known_jobs")
    job = view.spelled(job, what, f"SELECT job_id FROM ({known})", ship, equipment)
    explanations = []
    for row in view.rows(f"FROM ({known}) WHERE job_id = $3 ORDER BY ALL", ship, equipment, job):
        key = (ship, row["source"], job, row["equipment_id"])
        title = Message(
            "Job {job_id} of {ship}: {source}, {equipment_id}",
            **row | {"ship": ship, "source": fields.SOURCE.word(row["source"])},
        )
        explanations.append(Explanation(title, tuple(_story(view, key))))
        explanations += tabled(view, Message("Its lines"), "job_lines", _LINES, *key)
    return explanations


def _story(view: View, key: tuple[str, ...]) -> Iterator[Message]:
    def of_job(table: str) -> Row | None:
        query = f"FROM {table} WHERE ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ?"
        return next(iter(view.rows(query, *key)), None)

    ship, source, number, _ = key
    job, report, lines = of_job("jobs"), of_job("temp.reports"), found(view, "counted_lines", *key)
    orders, reports = (
        found(view, "work_order", ship, number),
        view.rows("FROM temp.reports WHERE ship_id = ? AND job_id = ?", ship, number),
    )
    # Tracing again takes time, so it is left for the jobs that need it.
    is_plain = not view.value(sql(view, "is_stated"), ship, source, number)
    override = of_job("resolved_overrides" if is_plain else "(FROM applied_overrides WHERE stands)")
    if is_plain:
        exists = report["failed_at"].date() <= report["last_day"] if report else bool(lines)
    else:
        exists = of_job("found_jobs") is not None
    if job:
        yield _occurrence(job)
    elif not exists:
        yield _why_no_job(next(iter(orders), None), report)
    elif override and override["outcome"] == "ignored":
        yield Message("It is left out of every figure")
    else:
        yield Message("It failed before the window, so it is no job; only its hours within the window count")
    if override:
        yield _override(override, exists)
    judged = None if is_plain else of_job("judged_jobs")
    if judged and (
        judged["said_failed"] or judged["phrase"] or judged["deferred"] or judged["outcome_basis"] == "order"
    ):
        yield from stated.story(view, judged, lines, orders, reports[0] if reports and judged["is_reported"] else None)
    elif report:
        yield from _report(report, job)
    elif job:
        yield from traced.story(view, job, lines)


def _why_no_job(order: Row | None, report: Row | None) -> Message:
    if (record := report or order) and record["status"] == "cancelled":
        return Message("It is no job: {place} says that it was cancelled", place=place(record))
    if order and order["root_id"] != order["order_id"]:
        return Message("It is no job of its own, but a part of order {order}", order=order["root_id"])
    if report or (order and order["purpose"] == "corrective" and (order["reported_at"] or order["opened_at"])):
        return Message("It is no job: it comes after the window")
    return Message("It is no job: it has no counted line")


def _occurrence(job: Row) -> Message:
    impact: str = ""
    if job["impact"]:
        impact = Message(", impact {impact}", impact=fields.IMPACT.word(job["impact"]))
    return Message(
        "Occurred at {at}: {outcome}{impact}",
        at=f"{job['occurred_at']:%Y-%m-%d %H:%M}",
        outcome=fields.OUTCOME.word(job["outcome"]),
        impact=impact,
    )


def _override(override: Row, applies: bool) -> Message:
    told = override | {"outcome": OVERRIDES["outcome"].word(override["outcome"]), "place": place(override)}
    if applies:
        return Message("Overridden to {outcome} in {place}: {reason}", **told)
    return Message("Nothing is changed by the override to {outcome} in {place}: {reason}", **told)


def _report(report: Row, job: Row | None) -> Iterator[Message]:
    yield Message(
        "Reported as {outcome} in {place}: failed at {at}; {end}",
        outcome=fields.OUTCOME.word(f"{report['level']}_failure"),
        place=place(report),
        at=f"{report['failed_at']:%Y-%m-%d %H:%M}",
        end=_end_of(report),
    )
    if not job:
        return
    if job["repair_hours"] is None:
        yield Message("Repair: not reported")
    else:
        yield Message("Repair: {hours} h, as reported", hours=amount(job["repair_hours"]))
    if job["delay_hours"] is None:
        yield Message("Delay: unknown")
        return
    yield Message("Delay: {hours} h, the rest of the outage", hours=amount(job["delay_hours"]))


def _end_of(report: Row) -> Message:
    if report["restored_at"]:
        return Message("restored at {at}", at=f"{report['restored_at']:%Y-%m-%d %H:%M}")
    if report["repair_hours"] is not None:
        return Message("with no time of restoring, it is down for its repair alone")
    if report["restoration_known"]:
        return Message("not yet restored, so it is down to the window's end")
    return Message("its file has no restored_at column, so it has no length")
