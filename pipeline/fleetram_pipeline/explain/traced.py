"""A traced job: the rating that decided it, and where its repair time and its delay come from."""

from collections.abc import Iterator
from datetime import timedelta

from fleetram_pipeline.explain.explanation import Row, amount, found, named, phrase, place, worded
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas import fields
from fleetram_schemas.message import Message, joined
from fleetram_schemas.results import ECHELON, LINES


def story(db: Database, job: Row, lines: list[Row]) -> Iterator[Message]:
    """`lines` are its counted lines, the slowest first."""
    outcome = worded(job["traced_outcome"], fields.OUTCOME)
    yield phrase(
        "Traced as {outcome}: {why}", "추적 판정은 {outcome}입니다. {why}", outcome=outcome, why=_decision(db, job)
    )
    yield phrase("Repair: {repair}", "정비시간: {repair}", repair=_repair(db, job, lines))
    is_shortest = job["delay_hours"] == last_settings(db).minimum_delay_hours
    yield phrase(
        "Delay: {hours} h{shortest}, for its slowest part {part}: {why}",
        "군수지연: {hours}시간{shortest}. 가장 늦은 품목 {part}: {why}",
        hours=amount(job["delay_hours"]),
        shortest=Message(" (the minimum)", "(최소 지연시간)") if is_shortest else "",
        part=job["delay_part_id"],
        why=_delay(db, job, lines),
    )
    yield _outage(db, job)


def _record(db: Database, job: Row) -> Row:
    """The job's work order or PMS record."""
    return found(db, "work_order" if job["source"] == "yard" else "pms_record", job["ship_id"], job["job_id"])[0]


def _rating(db: Database, job: Row, part: str) -> Row | None:
    return next(iter(found(db, "ratings", part, job["equipment_id"])), None)


def _decision(db: Database, job: Row) -> Message:
    if job["source"] == "pms":
        return Message("work under PMS is preventive, whatever the part", "PMS 작업은 품목과 관계없이 예방정비입니다")
    part = job["deciding_part_id"]
    why = [
        phrase(
            "part {part} is unrated, and so counts as routine", "{part} 품목은 미평가여서 일반정비로 봅니다", part=part
        )
    ]
    if rating := _rating(db, job, part):
        why[0] = phrase(
            "part {part}{name} is rated {criticality} in {place}",
            "{part}{name} 품목의 긴요도가 {criticality}입니다({place})",
            part=part,
            name=phrase(" ({name})", "({name})", name=named(rating)) if named(rating) else "",
            criticality=worded(rating["criticality"], LINES["criticality"]),
            place=place(rating),
        )
    if job["source"] == "yard":
        order = _record(db, job)
        told = {"kind": worded(order["kind"], fields.YARD_KIND), "place": place(order)}
        why.append(
            phrase(
                ", under an order of kind {kind} ({place})", ". 공사명령서의 정비종류는 {kind}입니다({place})", **told
            )
        )
        if order["kind"] != "emergency":
            why.append(
                Message("; planned yard work is never a failure of the ship", ". 계획정비는 함고장으로 보지 않습니다")
            )
    return joined("", why)


def _repair(db: Database, job: Row, lines: list[Row]) -> Message:
    hours = amount(job["repair_hours"])
    match job["repair_basis"]:
        case "recorded":
            return _recorded_repair(db, job)
        case "survey":
            ratings = [rating for line in lines if (rating := _rating(db, job, line["part_id"]))]
            longest = max(ratings, key=lambda rating: -1 if rating["repair_hours"] is None else rating["repair_hours"])
            return phrase(
                "{hours} h, the survey's longest among its parts: {part} in {place}",
                "{hours}시간. 사용 품목 중 설문값이 가장 긴 {part}의 값입니다({place})",
                hours=hours,
                part=longest["part_id"],
                place=place(longest),
            )
        case "imputed":
            return Message(
                f"{hours} h, imputed, as no record or part gives a time: the fleet's mean for timed jobs of this "
                "source and equipment (with none, of this source, else of all)",
                f"{hours}시간. 기록에도 설문에도 시간이 없어, 정비구분과 장비가 같은 정비의 평균으로 대체했습니다"
                "(그런 정비가 없으면 같은 정비구분, 그것도 없으면 전체의 평균)",
            )
    return Message(
        "unknown, as no job in the fleet has a repair time", "정비시간을 아는 정비가 하나도 없어 알 수 없습니다"
    )


def _recorded_repair(db: Database, job: Row) -> Message:
    record = _record(db, job)
    [sharing] = found(db, "jobs_sharing", job["ship_id"], job["source"], job["job_id"])
    told = {"hours": amount(job["repair_hours"]), "place": place(record), "whole": amount(record["repair_hours"])}
    if job["source"] == "yard":
        for labour in found(
            db, "order_labour", *(record[name] for name in ("file", "sheet", "row_number", "order_id"))
        ):
            told["place"] = phrase(
                "{place} ({hours} M/H for a crew of {crew})",
                "{place}, 공수 {hours} M/H ÷ 인원 {crew}명",
                place=place(record),
                hours=amount(labour["labour_hours"]),
                crew=amount(labour["crew"]),
            )
    if sharing["jobs"] == 1:
        return phrase("{hours} h, recorded in {place}", "{hours}시간. 기록된 값입니다({place})", **told)
    return phrase(
        "{hours} h, recorded in {place} as {whole} h, shared among {jobs} jobs",
        "{hours}시간. 기록된 {whole}시간({place})을 정비 {jobs}건에 나눈 값입니다",
        **told | sharing,
    )


def _delay(db: Database, job: Row, lines: list[Row]) -> Message:
    part, basis = job["delay_part_id"], job["delay_basis"]
    echelon = worded("yard" if job["source"] == "yard" else "ship", ECHELON)
    day = next(line for line in lines if (line["part_id"], line["delay_basis"]) == (part, basis))["consumed_at"].date()
    match basis:
        case "requisition":
            own = found(db, "own_requisitions", job["ship_id"], job["job_id"], part, day)[0]
            return phrase(
                "its own requisition {requisition_id}, {requested_at} to {received_at} ({place})",
                "이 정비의 청구 {requisition_id}, {requested_at} ~ {received_at}({place})",
                **own | {"place": _requisition_rows(db, own)},
            )
        case "stocked":
            holder = _record(db, job)["facility_id"] if echelon == "yard" else job["ship_id"]
            told = {"holder": holder, "place": place(found(db, "stock_rows", holder, part, day)[0])}
            return phrase("on the stock list of {holder} ({place})", "{holder}의 적재목록에 있습니다({place})", **told)
        case "part_mean":
            query = "SELECT requisitions FROM lead_times WHERE echelon = ? AND part_id = ?"
            return phrase(
                "not stocked; the mean of its {count} received requisitions at {echelon} level",
                "미적재 품목이어서, {echelon}에서 수령한 이 품목의 청구 {count}건의 평균을 적용했습니다",
                count=amount(value(db, query, str(echelon), part)),
                echelon=echelon,
            )
        case "echelon_mean":
            return phrase(
                "not stocked and never received; the mean of all {count} received requisitions at {echelon} level",
                "미적재 품목이고 수령 실적도 없어, {echelon}에서 수령한 전체 청구 {count}건의 평균을 적용했습니다",
                count=amount(value(db, "SELECT sum(requisitions) FROM lead_times WHERE echelon = ?", str(echelon))),
                echelon=echelon,
            )
    return phrase(
        "not stocked, and no requisition was received at {echelon} level",
        "미적재 품목이고, {echelon}에서 수령한 청구가 없습니다",
        echelon=echelon,
    )


def _requisition_rows(db: Database, requisition: Row) -> str:
    """A ledger has one row for the request, and another for the receipt."""
    key = (requisition[name] for name in ("requester_id", "requisition_id", "part_id", "received_at"))
    return joined("; ", map(place, (requisition, *found(db, "ledger_receipt", *key))))


def _outage(db: Database, job: Row) -> Message:
    waits = job["outcome"] != "preventive" or last_settings(db).preventive_waits
    starts_at = job["occurred_at"] - timedelta(hours=job["delay_hours"] if waits else 0)
    ends_at = job["occurred_at"] + timedelta(hours=job["repair_hours"] or 0)
    if job["outcome"] != "ship_failure":
        whose = Message("of one unit; the ship stays up", "장비 1대만 비가동이고 함정은 가동 상태입니다")
    elif job["source"] == "yard" and (periods := found(db, "covering_periods", job["ship_id"], job["occurred_at"])):
        whose = phrase(
            "of one unit; it adds nothing to the ship's, as a yard period covers it ({place})",
            "장비 1대의 비가동입니다. 입창 기간({place}) 중의 정비여서 함정의 비가동시간에는 더하지 않습니다",
            place=place(periods[0]),
        )
    else:
        whose = Message("of the ship, as far as it lies in her window", "분석기간에 드는 만큼 함정의 비가동시간입니다")
    return Message(
        f"Outage: {starts_at:%Y-%m-%d %H:%M} to {ends_at:%Y-%m-%d %H:%M}, {whose}",
        f"비가동 기간: {starts_at:%Y-%m-%d %H:%M} ~ {ends_at:%Y-%m-%d %H:%M}. {whose.korean}",
    )
