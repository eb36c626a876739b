"""What the reader of a drafted mission should know: all that was assumed, and where each rate came from."""

import polars as pl

from fleetram_pipeline.mission.study import Row
from fleetram_schemas.message import Message

NO_RECORD = Message(
    "In her last twelve months she ran too little for one such mission, so there is no record to show beside it",
    "최근 12개월의 운용시간이 임무 1회에 못 미쳐, 결과와 비교할 기록이 없습니다",
)
_RATE_BASES = {
    "no_failure": Message(
        "no failure in the class: the rate that can be claimed with 50% confidence",
        "함형에 고장이 없어 신뢰수준 50%의 고장률",
    ),
    "class": Message("the class's rate", "함형의 고장률"),
    "own": Message("her rate, drawn towards the class's", "함형 쪽으로 보정한 이 함정의 고장률"),
}


def of_a_rate(equipment: Row, all_failures: bool) -> list[Message]:
    failures, basis = equipment["failures"], _RATE_BASES[equipment["rate_basis"]]
    if factor := equipment["trend_factor"]:
        basis = Message(
            f"{basis}, × {factor:.2f} for the trend at her age", f"{basis.korean}, 현재 함령의 추세 × {factor:.2f}"
        )
    if all_failures:
        f3 = equipment["f3_failures"]
        return [
            Message(f"failures in the class: {failures}, of which F3: {f3}", f"함형의 고장 {failures}건 중 F3 {f3}건"),
            basis,
        ]
    stops, share, own = equipment["stops"], equipment["stopping_share"], equipment["ship_factor"]
    return [
        Message(
            f"failures in the class: {failures}, of which ship failures: {stops}",
            f"함형의 고장 {failures}건 중 함 고장 {stops}건",
        ),
        basis,
        Message(
            f"× {share:.3g} that stop a ship, × {own:.2f} for her own ship failures",
            f"함 고장 비율 × {share:.3g}, 이 함정의 함 고장 실적 × {own:.2f}",
        ),
    ]


def of_the_draft(fitted: pl.DataFrame, mission_hours: int, all_failures: bool) -> list[Message]:
    notes = [
        Message(
            f"The one task lasts {mission_hours} operating hours and needs every item; edit tasks to fit the mission",
            f"과업은 운용시간 {mission_hours}시간짜리 하나이며 모든 품목이 필요합니다. "
            "임무에 맞게 과업 표를 고치십시오",
        ),
        _what_fails(fitted, all_failures),
        Message(
            "The delays hold the shortages of spares as they were; teams and preventive work are left out",
            "지연시간에는 실제 있었던 수리부속 부족이 반영되어 있으며, 정비팀과 예방정비는 넣지 않았습니다",
        ),
    ]
    if fitted["fleet_mttr_hours"].has_nulls():
        notes.append(
            Message(
                "The records hold no repair time, so replace_hours is blank; fill it in",
                "기록에 수리시간이 없어 교환시간이 비어 있습니다. 값을 입력하십시오",
            )
        )
    return notes


def _what_fails(fitted: pl.DataFrame, all_failures: bool) -> Message:
    if all_failures:
        return Message(
            "Every failure takes a unit down, even one with no effect on the mission (F3), so success is on the low "
            "side until what the mission can do without is taken out of needs",
            "임무와 무관한 고장(F3)까지 모든 고장이 장비를 멈추므로, 임무에 필요 없는 장비를 필요기능에서 빼기 "
            "전에는 성공률이 낮게 나옵니다",
        )
    stopping, equipment = f"{fitted['stop_rate'].count():,}", f"{fitted.height:,}"
    return Message(
        f"The items are the {stopping} of her {equipment} equipment that have stopped a ship of her class, each at "
        "its rate of ship failures; for questions of redundancy, draft with --all-failures",
        f"장비 {equipment}종 중 같은 함형에서 함 고장을 일으킨 {stopping}종만, 함 고장이 난 빈도대로 넣었습니다. "
        "중복 구성을 검토하려면 --all-failures 옵션으로 초안을 만드십시오",
    )
