"""One job: whether it counts, what overrode it, and its lines. `traced` tells the rest of a traced one."""

from collections.abc import Iterator
from dataclasses import replace

from fleetram_pipeline.explain import traced
from fleetram_pipeline.explain.explanation import Explanation, Row, amount, found, phrase, place, sql, tabled, worded
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas import fields, words
from fleetram_schemas.message import Message
from fleetram_schemas.registers import OVERRIDES
from fleetram_schemas.results import LINES

_RATING = LINES["criticality"].but(words={**words.CRITICALITIES, "unrated": ("미평가",)})
_LINES = replace(LINES, columns=tuple(_RATING if c.name == _RATING.name else c for c in LINES.columns))


def explain_jobs(db: Database, ship: str, equipment: str | None, job: str) -> list[Explanation]:
    """Every job with that number: one number can serve several sources and equipment."""
    if equipment:
        what = phrase(
            "a job of {equipment} on {ship}", "{ship} {equipment} 장비의 작업", ship=ship, equipment=equipment
        )
    else:
        what = phrase("a job of {ship}", "{ship}의 작업", ship=ship)
    db.execute(f"CREATE TEMP VIEW reports AS {sql(db, 'reports')}")
    known = sql(db, "known_jobs")
    job = spelled(db, job, what, f"SELECT job_id FROM ({known})", ship, equipment)
    explanations = []
    for row in rows(db, f"FROM ({known}) WHERE job_id = $3 ORDER BY ALL", ship, equipment, job):
        key = (ship, row["source"], job, row["equipment_id"])
        title = phrase(
            "Job {job_id} of {ship}: {source}, {equipment_id}",
            "{ship}의 작업 {job_id}: {source}, {equipment_id}",
            **row | {"ship": ship, "source": worded(row["source"], fields.SOURCE)},
        )
        explanations.append(Explanation(title, tuple(_story(db, key))))
        explanations += tabled(db, Message("Its lines", "소비 내역"), "job_lines", _LINES, *key)
    return explanations


def _story(db: Database, key: tuple[str, ...]) -> Iterator[Message]:
    of_job = "ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ?"
    job, report, override = (
        next(iter(rows(db, f"FROM {table} WHERE {of_job}", *key)), None)
        for table in ("jobs", "temp.reports", "resolved_overrides")
    )
    lines = found(db, "counted_lines", *key)
    exists = report["failed_at"].date() <= report["last_day"] if report else bool(lines)
    if job:
        yield _occurrence(job)
    elif not exists and report:
        yield Message("It is no job: it comes after the window", "분석기간 이후의 일이어서 정비로 집계하지 않습니다")
    elif not exists:
        yield Message("It is no job: it has no counted line", "집계 대상인 소비가 없어 정비로 집계하지 않습니다")
    elif override and override["outcome"] == "ignored":
        yield Message("It is left out of every figure", "모든 수치에서 제외됩니다")
    else:
        yield Message(
            "It failed before the window, so it is no job; only its hours within the window count",
            "분석기간 전의 고장이어서 정비로 집계하지 않고, 분석기간 안의 비가동시간만 반영합니다",
        )
    if override:
        yield _override(override, exists)
    if report:
        yield from _report(report, job)
    elif job:
        yield from traced.story(db, job, lines)


def _occurrence(job: Row) -> Message:
    impact: str = ""
    if job["impact"]:
        impact = phrase(", impact {impact}", ", 임무영향도 {impact}", impact=worded(job["impact"], fields.IMPACT))
    return phrase(
        "Occurred at {at}: {outcome}{impact}",
        "{at} 발생: {outcome}{impact}",
        at=f"{job['occurred_at']:%Y-%m-%d %H:%M}",
        outcome=worded(job["outcome"], fields.OUTCOME),
        impact=impact,
    )


def _override(override: Row, applies: bool) -> Message:
    told = override | {"outcome": worded(override["outcome"], OVERRIDES["outcome"]), "place": place(override)}
    if applies:
        return phrase(
            "Overridden to {outcome} in {place}: {reason}", "판정수정: {outcome}({place}). 사유: {reason}", **told
        )
    return phrase(
        "Nothing is changed by the override to {outcome} in {place}: {reason}",
        "반영되지 않은 판정수정: {outcome}({place}). 사유: {reason}",
        **told,
    )


def _report(report: Row, job: Row | None) -> Iterator[Message]:
    yield phrase(
        "Reported as {outcome} in {place}: failed at {at}; {end}",
        "{outcome}으로 보고됨({place}): {at} 고장, {end}",
        outcome=worded(f"{report['level']}_failure", fields.OUTCOME),
        place=place(report),
        at=f"{report['failed_at']:%Y-%m-%d %H:%M}",
        end=_end_of(report),
    )
    if not job:
        return
    if job["repair_hours"] is None:
        yield Message("Repair: not reported", "정비시간: 보고되지 않음")
    else:
        yield phrase(
            "Repair: {hours} h, as reported", "정비시간: {hours}시간(보고된 값)", hours=amount(job["repair_hours"])
        )
    if job["delay_hours"] is None:
        yield Message("Delay: unknown", "군수지연: 알 수 없음")
        return
    yield phrase(
        "Delay: {hours} h, the rest of the outage",
        "군수지연: {hours}시간(비가동 기간에서 정비시간을 뺀 나머지)",
        hours=amount(job["delay_hours"]),
    )


def _end_of(report: Row) -> Message:
    if report["restored_at"]:
        return phrase("restored at {at}", "{at} 복구", at=f"{report['restored_at']:%Y-%m-%d %H:%M}")
    if report["repair_hours"] is not None:
        return Message(
            "with no time of restoring, it is down for its repair alone", "복구일자가 없어 정비시간만 비가동으로 봅니다"
        )
    if report["restoration_known"]:
        return Message(
            "not yet restored, so it is down to the window's end",
            "아직 복구되지 않아 분석기간 끝까지 비가동으로 봅니다",
        )
    return Message(
        "its file has no restored_at column, so it has no length", "파일에 복구일자 열이 없어 비가동 기간이 없습니다"
    )
