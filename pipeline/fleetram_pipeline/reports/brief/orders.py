"""What to do, in plain words."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import money, percent
from fleetram_pipeline.reports.blocks import DOUBT_MARK, Row
from fleetram_pipeline.reports.brief.facts import Facts
from fleetram_pipeline.reports.brief.words import SHIP_CELLS, amount, clipped, ships_named
from fleetram_pipeline.whatif.actions import Action

_MOST_ACTIONS = 3
_WORTH_A_LOOK = 0.1
"""Emergency yard work's share of the days lost, from which its chief cause is named."""


def orders(b: Facts, equipment: Sequence[Row]) -> list[str]:
    """`equipment` has the rows of that exhibit."""
    t = b.t
    if b.f.nothing_rated:
        return [
            t(
                "Have the crews rate the parts that they use. The full report lists those to rate first.",
                "승조원에게 부품의 긴요도 평가를 받으십시오. 먼저 평가할 품목은 전체 보고서에 있습니다.",
            )
        ]
    if b.fleet["ao"] is None:
        return [t("Have it recorded when each failure was put right.", "고장마다 복구 시각을 기록하게 하십시오.")]
    actions = [_action(b, action) for action in b.f.advice.actions[:_MOST_ACTIONS]]
    return list(filter(None, [_check_dates(b), _look_into(b, equipment), *actions]))


def worth(b: Facts) -> str:
    """What the parts and overhauls come to, and how such a choice did on time that it had not seen."""
    t = b.t
    if b.fleet["ao"] is None:
        return ""
    advice = b.f.advice
    if not advice.actions:
        return t(
            "No spare part would have shortened enough failures to be worth advising.",
            "적재를 권고할 만큼 여러 고장의 비가동시간을 줄여 주는 부품은 없습니다.",
        )
    when = b.f.window.name(t)
    basis = t(
        f"Yearly gains are worked out from the failures of {when}, and add up.",
        f"연간 효과는 {when}의 고장 기록으로 계산했으며, 서로 합산할 수 있습니다.",
    )
    if not (test := advice.hindsight):
        return basis + t(" They are untested: expect less.", " 검증하지 못했으므로 실제 효과는 더 작을 수 있습니다.")
    kept = percent(test.won_yearly_hours / test.promised_yearly_hours, digits=0)
    return basis + t(
        f" In a test, parts chosen this way on the earlier records later won {kept} of what they promised.",
        f" 같은 방법으로 앞선 기록에서 고른 부품은 그 뒤 기간에 기대 효과의 {kept}를 냈습니다.",
    )


def _check_dates(b: Facts) -> str:
    if not b.mistyped:
        return ""
    names, would_be = ships_named(b.t, b.mistyped), percent(b.fleet["ao_screened"])
    return b.t(
        f"Have the emergency yard dates of {names} checked ({DOUBT_MARK}): some stays are so long that "
        f"they may be mistyped. At a usual length, availability would be {would_be}.",
        f"{names}의 긴급정비 입창 일자({DOUBT_MARK})를 확인하십시오. 기간이 지나치게 길어 오기가 의심되며, "
        f"통상적인 기간이었다면 운용가용도는 {would_be}입니다.",
    )


def _look_into(b: Facts, equipment: Sequence[Row]) -> str:
    """Ships whose dates are in doubt may owe their days in the yard to a slip of the pen, and are passed over."""
    sound = [row for row in equipment if row["emergency_yard_hours"] and not b.equipment_doubt(row, "days_lost")]
    if not sound or b.fleet["emergency_yard_hours"] < _WORTH_A_LOOK * b.fleet["down_hours"]:
        return ""
    worst = max(sound, key=lambda row: row["emergency_yard_hours"])
    name, days = clipped(worst["name"]), amount(worst["emergency_yard_hours"])
    where = ships_named(b.t, worst["ship_ids"])
    return b.t(
        f"Find out why {name} fails on {where}: it cost {days} days of emergency yard work.",
        f"{where}의 {name} 고장 원인을 조사하십시오. 이 장비로 인한 긴급정비 입창이 {days}일입니다.",
    )


def _action(b: Facts, action: Action) -> str:
    t, facts, days = b.t, action.option.facts, amount(action.yearly_hours / 24)
    if action.option.lever.kind != "stock":
        name, ship_class = clipped(t.name(facts) or facts["equipment_id"]), clipped(facts["ship_class"], SHIP_CELLS)
        every = amount(float(f"{facts['overhaul_hours']:.2g}"))
        return t(
            f"Overhaul {name} on class {ship_class} every {every} operating hours: about {days} days won a year, "
            "less the time that the overhauls take.",
            f"{ship_class} 함형의 {name} 창정비를 운용 {every}시간마다 하십시오. 비가동이 연간 약 {days}일 줄어듭니다"
            "(창정비 소요시간 제외).",
        )
    number = clipped(facts["part_id"], SHIP_CELLS + 2)
    part = f"{clipped(name)} ({number})" if (name := t.name(facts)) else number
    where, cost = ships_named(t, list(action.failures)), t("Its price is unknown.", "단가 자료는 없습니다.")
    if facts["unit_price"] is not None:
        price = money(action.quantity * facts["unit_price"], b.f.settings.currency)
        cost = t(f"Cost:\u00a0{price}.", f"비용은 {price}입니다.")
    return t(
        f"Carry {part} aboard {where}: up to {days} days won a year. {cost}",
        f"{where}에 {part} 품목을 적재하십시오. 비가동이 연간 최대 {days}일 줄어듭니다. {cost}",
    )
