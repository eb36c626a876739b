"""An equipment's figures on one ship: each formula with its numbers, and its longest jobs."""

from collections.abc import Iterator

from fleetram_pipeline.explain import doubts
from fleetram_pipeline.explain.explanation import Explanation, Row, amount, found, named, phrase, tabled
from fleetram_pipeline.explain.formulas import amounts, fates, reliability
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message, joined
from fleetram_schemas.results import JOBS


def explain_equipment(db: Database, ship: str, equipment: str) -> list[Explanation]:
    title = phrase("{equipment} on {ship}", "{ship}의 {equipment}", ship=ship, equipment=equipment)
    figures = rows(db, "FROM equipment_ram WHERE ship_id = ? AND equipment_id = ?", ship, equipment)
    if not figures:
        unlisted = Message(
            "It has no figures: it is not listed for her class, and none of its lines is in a job.",
            "이 함형의 장비 목록에 없고 정비로 집계된 소비도 없어 수치가 없습니다.",
        )
        return [Explanation(title, (unlisted, *fates(db, ship, equipment)))]
    [row] = figures
    findings = found(db, "findings", ship, equipment)
    formulas = (*doubts.warning(findings), *fates(db, ship, equipment), *_formulas(db, row))
    return [
        Explanation(joined(": ", filter(None, (title, named(row)))), formulas),
        *doubts.listed(findings, equipment),
        *_longest_jobs(db, ship, equipment),
    ]


def _formulas(db: Database, row: Row) -> Iterator[Message]:
    n = amounts(row) | {"ship_hours": amount(row["unit_hours"] / row["units_running"])}
    yield phrase(
        "Unit hours = ship's operating hours x units running = {ship_hours} x {units_running} = {unit_hours} h",
        "함 기준 운용시간 = 함정 운용시간 x 동시운용대수 = {ship_hours} x {units_running} = {unit_hours}시간",
        **n,
    )
    yield phrase(
        "Running hours = unit hours x duty ratio = {unit_hours} x {duty_ratio} = {running_hours} h",
        "장비 작동시간 = 함 기준 운용시간 x 운용비율 = {unit_hours} x {duty_ratio} = {running_hours}시간",
        **n,
    )
    yield from reliability(db, row)
    if row["mtbf_ship_hours"] is not None:
        yield phrase(
            "MTBF in ship hours = unit hours / failures = {unit_hours} / {failures} = {mtbf_ship_hours} h",
            "함 기준 MTBF = 함 기준 운용시간 / 고장건수 = {unit_hours} / {failures} = {mtbf_ship_hours}시간",
            **n,
        )
    yield phrase(
        "Ao = 1 - down unit-hours / (total hours x units installed) = "
        "1 - {down_hours} / ({total_hours} x {units_installed}) = {ao}",
        "Ao = 1 - 대별 비가동시간의 합 / (총시간 x 탑재대수) = "
        "1 - {down_hours} / ({total_hours} x {units_installed}) = {ao}",
        **n,
    )
    yield phrase(
        "Function Ao = the share of hours with at least {units_required} of {units_installed} up = {function_ao}",
        "기능 가용도 = {units_installed}대 중 {units_required}대 이상이 가동한 시간의 비율 = {function_ao}",
        **n,
    )


def _longest_jobs(db: Database, ship: str, equipment: str) -> list[Explanation]:
    waits = last_settings(db).preventive_waits
    title = Message("Longest outages (--job shows one)", "가장 긴 비가동 기간(건별 내역은 --job)")
    note = Message(
        "The delay of a preventive job is no downtime, as preventive_waits is false.",
        "preventive_waits 설정이 false이므로 예방정비의 군수지연은 비가동시간이 아닙니다.",
    )
    return tabled(db, title, "longest_jobs", JOBS, ship, equipment, waits, note="" if waits else note)
