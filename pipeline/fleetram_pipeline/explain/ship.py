"""A ship's figures: each formula with its numbers, and what lies behind the downtime."""

from collections.abc import Iterator

from fleetram_pipeline.explain import doubts
from fleetram_pipeline.explain.explanation import Explanation, Row, amount, found, phrase, place, tabled
from fleetram_pipeline.explain.formulas import amounts, fates, reliability
from fleetram_pipeline.results.findings import nothing_rated
from fleetram_pipeline.results.findings_told import NOTHING_RATED
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.insights import DOWNTIME_DRIVERS, OUTAGES, STOCKING_GAINS
from fleetram_schemas.message import Message, joined
from fleetram_schemas.results import JOBS


def explain_ship(db: Database, ship: str) -> list[Explanation]:
    [row] = rows(db, "FROM ship_ram JOIN windows USING (ship_id, ship_class) WHERE ship_id = ?", ship)
    findings = found(db, "findings", ship, None)
    title = phrase("{ship_id}, class {ship_class}", "{ship_id}, 함형 {ship_class}", **row)
    records = (*doubts.warning(findings), *_hours(row), *fates(db, ship, None))
    if nothing_rated(db):
        return [Explanation(title, (*records, NOTHING_RATED)), *doubts.listed(findings, None)]
    sources = tuple(_sources(db, ship))
    return [
        Explanation(title, (*records, *reliability(db, row), *_uptime(row))),
        *doubts.listed(findings, None),
        Explanation(Message("How far the survey matters", "설문 결과에 따른 변동"), tuple(_suppositions(db, ship))),
        *([Explanation(Message("Her hours and names", "운용시간의 출처와 다른 이름"), sources)] if sources else []),
        *_tables(db, ship),
    ]


def _hours(row: Row) -> Iterator[Message]:
    yield phrase(
        "Window: {first_day} to {last_day}, {total_hours} h, of which she operated {operating_hours} h",
        "분석기간: {first_day} ~ {last_day}, 총 {total_hours}시간 중 운용 {operating_hours}시간",
        **(row | amounts(row)),
    )


def _sources(db: Database, ship: str) -> Iterator[Message]:
    for row in found(db, "hour_sources", ship):
        ends = dict.fromkeys(map(place, (row["first_place"], row["last_place"])))
        told = {"rows": amount(row["rows"]), "places": joined(" … ", ends)}
        if row["name"] == "meter_readings":
            yield phrase(
                "Meter readings that give hours, each less the one before: {rows} ({places})",
                "직전 검침값과의 차이로 운용시간을 구한 누적운전시간 기록: {rows}건({places})",
                **told,
            )
        else:
            yield phrase("Rows of operating hours: {rows} ({places})", "운용시간 기록: {rows}건({places})", **told)
    if names := [row["alias"] for row in found(db, "other_names", ship)]:
        yield phrase(
            "Records that name {names} are hers too", "이 함정으로 집계하는 다른 이름: {names}", names=", ".join(names)
        )


def _uptime(row: Row) -> Iterator[Message]:
    n = amounts(row) | {"up": amount(row["total_hours"] - row["down_hours"])}
    if row["ao"] is None:
        yield Message(
            "Ao and Aa: none, as her ship failures were all reported with no length, and she has no yard period",
            "Ao와 Aa: 함 고장이 모두 비가동 기간 없이 보고되었고 입퇴창 기록도 없어 산출하지 않습니다",
        )
        return
    overlap = phrase(
        " ({overlap_hours} h of overlap are not counted again)", "(중복 {overlap_hours}시간은 한 번만 계산)", **n
    )
    yield phrase(
        "Down = {planned_yard_hours} planned yard + {emergency_yard_hours} emergency yard + {repair_hours} repair + "
        "{logistics_hours} logistics = {down_hours} h{overlap}",
        "비가동시간 = 계획정비 입창 {planned_yard_hours} + 긴급정비 입창 {emergency_yard_hours} + "
        "고장정비 {repair_hours} + 군수지연 {logistics_hours} = {down_hours}시간{overlap}",
        overlap=overlap if row["overlap_hours"] else "",
        **n,
    )
    yield phrase(
        "Ao = 1 - down / total = 1 - {down_hours} / {total_hours} = {ao}",
        "Ao = 1 - 비가동시간 / 총시간 = 1 - {down_hours} / {total_hours} = {ao}",
        **n,
    )
    if row["aa"] is None:
        yield Message(
            "Aa: none, as she waited for parts throughout", "Aa: 분석기간 전체가 군수지연이어서 산출하지 않습니다"
        )
    else:
        yield phrase(
            "Aa = up / (total - logistics) = {up} / ({total_hours} - {logistics_hours}) = {aa}",
            "Aa = 가동시간 / (총시간 - 군수지연시간) = {up} / ({total_hours} - {logistics_hours}) = {aa}",
            **n,
        )
    if n["ao_screened"] != n["ao"]:
        yield phrase(
            "With her long emergency periods cut to a usual length, Ao would be {ao_screened}",
            "지나치게 긴 긴급정비를 통상 기간으로 줄이면 Ao는 {ao_screened}입니다",
            **n,
        )


def _suppositions(db: Database, ship: str) -> Iterator[Message]:
    [row] = rows(db, "FROM survey_sensitivity WHERE ship_id = ?", ship)
    for case, supposition in (
        ("unrated", Message("If every unrated part were ship-critical", "미평가 품목이 모두 함고장 품목이라면")),
        ("scheduled", Message("If regular replacements were no failures", "주기적인 교체를 고장에서 뺀다면")),
    ):
        failures, mtbf = row[f"failures_if_{case}"], row[f"mtbf_if_{case}_hours"]
        if failures == row["ship_failures"]:
            yield phrase("{supposition}: no change", "{supposition}: 변동 없음", supposition=supposition)
            continue
        between = phrase("MTBF {hours} h", "MTBF {hours}시간", hours=amount(mtbf))
        yield phrase(
            "{supposition}: ship failures {failures}, {between}, Ao {ao}",
            "{supposition}: 함 고장 {failures}건, {between}, Ao {ao}",
            supposition=supposition,
            failures=amount(failures),
            between=Message("no MTBF", "MTBF 없음") if mtbf is None else between,
            ao=amount(row[f"ao_if_{case}"]),
        )


def _tables(db: Database, ship: str) -> Iterator[Explanation]:
    yield from tabled(db, Message("Longest outages", "가장 긴 비가동 기간"), "longest_outages", OUTAGES, ship)
    title = Message("Longest ship failures (--job shows one)", "가장 오래 걸린 함 고장(건별 내역은 --job)")
    note = Message(
        "Hours that overlap a yard period or another failure, or lie outside the window, add no downtime.",
        "입창 기간이나 다른 고장과 겹치는 시간, 분석기간 밖의 시간은 비가동시간에 더하지 않습니다.",
    )
    yield from tabled(db, title, "longest_jobs", JOBS, ship, None, True, note=note)
    title = Message("What drives her repair and logistics hours", "고장정비시간과 군수지연시간의 주요 원인")
    yield from tabled(db, title, "drivers", DOWNTIME_DRIVERS, ship)
    title = Message("What stocking one more part would have won", "품목 하나를 더 적재했을 때의 효과")
    note = Message(
        "The potential gain includes waits on jobs' own requisitions. Gains of several parts do not add up.",
        "최대 단축 시간에는 해당 정비의 청구로 생긴 군수지연도 포함됩니다. 여러 품목의 효과는 합산할 수 없습니다.",
    )
    yield from tabled(db, title, "gains", STOCKING_GAINS, ship, note=note)
