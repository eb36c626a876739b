"""What the explanations of a ship and of an equipment share: the fates of lines, and the formulas of reliability."""

from collections.abc import Iterator

from fleetram_pipeline.explain.explanation import Row, amount, found, phrase, worded
from fleetram_pipeline.results.findings import nothing_rated
from fleetram_pipeline.results.findings_told import NOTHING_RATED
from fleetram_pipeline.warehouse.connection import Database
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message, joined
from fleetram_schemas.results import LINES


def amounts(row: Row) -> dict[str, str]:
    return {name: amount(value) for name, value in row.items() if value is None or isinstance(value, int | float)}


def fates(db: Database, ship: str, equipment: str | None) -> Iterator[Message]:
    counts = [
        phrase(
            "{lines} {fate}", "{fate} {lines}건", lines=amount(row["lines"]), fate=worded(row["fate"], LINES["fate"])
        )
        for row in found(db, "fates", ship, equipment)
    ]
    if counts:
        yield phrase(
            "Consumption lines by fate: {counts}", "자재소비실적의 처리 결과: {counts}", counts=joined(", ", counts)
        )


def reliability(db: Database, row: Row) -> Iterator[Message]:
    """MTBF, MTTR, Ai, MLDT and MTBM, of a row of ship_ram or of equipment_ram."""
    if nothing_rated(db):
        yield NOTHING_RATED
        return
    equipment = row.get("equipment_id")
    if equipment:
        hours, failures = row["running_hours"], row["failures"]
        names = {
            "hours_are": Message("running hours", "장비 작동시간"),
            "failures_are": Message("failures", "고장건수"),
        }
    else:
        hours, failures = row["operating_hours"], row["ship_failures"]
        names = {
            "hours_are": Message("operating hours", "운용시간"),
            "failures_are": Message("ship failures", "함 고장"),
        }
    [sums] = found(db, "failure_sums", row["ship_id"], equipment)
    n = {**amounts(row), **amounts(sums), **names, "hours": amount(hours), "failures": amount(failures)}
    n["confidence"] = f"{last_settings(db).confidence:.0%}"
    yield _mtbf(hours, failures, n)
    if sums["timed"]:
        yield phrase(
            "MTTR = repair hours / timed failures = {repair} / {timed} = {mttr_hours} h",
            "MTTR = 정비시간 / 정비시간을 아는 고장건수 = {repair} / {timed} = {mttr_hours}시간",
            **n,
        )
        if hours:
            formula = "Ai = MTBF / (MTBF + MTTR) = {mtbf_hours} / ({mtbf_hours} + {mttr_hours}) = {ai}"
            yield phrase(formula, formula, **n)
    elif failures:
        yield Message(
            "MTTR and Ai: none, as no failure has a known repair time",
            "MTTR과 Ai: 정비시간을 아는 고장이 없어 산출하지 않습니다",
        )
    if sums["waits"]:
        yield phrase(
            "MLDT = delay hours / failures = {delay} / {waits} = {mldt_hours} h",
            "MLDT = 군수지연시간 / 고장건수 = {delay} / {waits} = {mldt_hours}시간",
            **n,
        )
    if sums["waits"] < failures:
        yield phrase(
            "Failures left out of MLDT, as their file has no restored_at column: {count}",
            "파일에 복구일자 열이 없어 MLDT에서 뺀 고장: {count}건",
            count=amount(failures - sums["waits"]),
        )
    if row["mtbm_hours"]:
        yield phrase(
            "MTBM = {hours_are} / jobs = {hours} / {jobs} = {mtbm_hours} h",
            "MTBM = {hours_are} / 정비건수 = {hours} / {jobs} = {mtbm_hours}시간",
            **n,
        )


def _mtbf(hours: float, failures: int, n: Row) -> Message:
    if not hours:
        return phrase(
            "MTBF = {hours_are} / {failures_are}: none, as there are no hours; nor is there an Ai",
            "MTBF = {hours_are} / {failures_are}: 시간이 0이어서 MTBF와 Ai를 산출하지 않습니다",
            **n,
        )
    if not failures:
        return phrase(
            "MTBF = {hours_are} / {failures_are}: none, as there is no failure in {hours} h "
            "(lower {confidence} bound {mtbf_lower_hours} h); Ai = 1",
            "MTBF = {hours_are} / {failures_are}: {hours}시간 동안 고장이 없어 산출하지 않습니다"
            "({confidence} 신뢰하한 {mtbf_lower_hours}시간). Ai = 1",
            **n,
        )
    return phrase(
        "MTBF = {hours_are} / {failures_are} = {hours} / {failures} = {mtbf_hours} h "
        "({confidence} bounds {mtbf_lower_hours} to {mtbf_upper_hours})",
        "MTBF = {hours_are} / {failures_are} = {hours} / {failures} = {mtbf_hours}시간 "
        "({confidence} 신뢰구간 {mtbf_lower_hours} ~ {mtbf_upper_hours})",
        **n,
    )
