"""The actions that would gain most, and how far to trust them, in sentences for a page or a sheet."""

from fleetram_pipeline.messages.display import figure, money
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Listing, listing
from fleetram_pipeline.whatif.actions import FEWEST_FAILURES, Action, Advice
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.fields import SHIP_ID
from fleetram_schemas.measures import count, number
from fleetram_schemas.settings import Settings

_MOST_NAMED = 3
_BY_SHIP = (
    Column("action", Kind.TEXT, "조치", "Its number on the first screen, and its part or equipment."),
    SHIP_ID,
    count("failures", "근거 고장", "Her failures whose downtime it cuts."),
    number("yearly_hours", "연간 단축 시간", "The downtime that it saves her.", "Hours won a year"),
    number("quantity", "적재 수량", "The most that one of those failures took.", "Quantity to stock"),
)


def action_sentences(t: Voice, advice: Advice, settings: Settings) -> list[str]:
    return [
        _stock(t, action, settings) if action.option.lever.kind == "stock" else _overhaul(t, action, settings)
        for action in advice.actions
    ]


def action_notes(t: Voice, advice: Advice) -> list[str]:
    """What they come to together, how the choice did on time that it had not seen, and what is left out."""
    notes = [_total(t, advice)]
    if advice.actions:
        notes.append(_hindsight(t, advice))
    if advice.actions and (days := advice.window_days) < 365:
        notes.append(
            t(
                f"These yearly hours are scaled up from a window of {days} days.",
                f"연간 수치는 분석기간 {days}일의 실적을 1년으로 환산한 것입니다.",
            )
        )
    if any(action.option.lever.kind == "cure" for action in advice.actions):
        notes.append(
            t(
                "An overhaul is untested, taken to renew the equipment, and not charged its own time.",
                "창정비는 검증하지 않았으며, 신품과 같아진다고 보고 소요시간은 빼지 않았습니다.",
            )
        )
    if advice.overhauls_unpriced:
        notes.append(
            t(
                "Some equipment is wearing out: set overhaul_cost_ratio to have its overhaul weighed too.",
                "노후화 중인 장비가 있습니다. overhaul_cost_ratio 설정을 지정하면 창정비도 함께 비교합니다.",
            )
        )
    return notes


def actions_by_ship(t: Voice, advice: Advice) -> Listing | None:
    """The first screen has room for a few ships' names. Whoever is to act needs them all."""
    rows = [
        {
            "action": f"{rank}. {t.name(action.option.facts) or action.option.lever.target}",
            "ship_id": ship_id,
            "failures": len(failures),
            "yearly_hours": action.ships_yearly_hours[ship_id],
            "quantity": action.quantity_for(ship_id) if action.option.lever.kind == "stock" else None,
        }
        for rank, action in enumerate(advice.actions, 1)
        for ship_id, failures in action.failures.items()
    ]
    return listing(t, t("The first screen's actions, ship by ship", "효과가 큰 조치의 함정별 내역"), _BY_SHIP, rows)


def _stock(t: Voice, action: Action, settings: Settings) -> str:
    facts, ships = action.option.facts, list(action.failures)
    part = f"{name} ({facts['part_id']})" if (name := t.name(facts)) else facts["part_id"]
    where = ", ".join(ships[:_MOST_NAMED])
    if (more := len(ships) - _MOST_NAMED) > 0:
        where += t(f" and {more} more", f" 외 {more}척")
    quantity = figure(action.quantity)
    if facts["unit_price"] is None:
        cost = t(f"Cost unknown (quantity {quantity}, no price).", f"{quantity}개가 필요하나 단가 자료가 없습니다.")
    else:
        price = money(action.quantity * facts["unit_price"], settings.currency)
        cost = t(f"Cost: {price} (quantity {quantity}).", f"비용은 {quantity}개에 {price}입니다.")
    hours, failures = _hours(action.yearly_hours), action.failure_count
    return t(
        f"Stock {part} on {where}: up to {hours} h less downtime a year, from {failures:,} failures. {cost}",
        f"{where}에 {part} 적재: 비가동 연간 최대 {hours}시간 감소(근거 고장 {failures:,}건). {cost}",
    )


def _overhaul(t: Voice, action: Action, settings: Settings) -> str:
    facts = action.option.facts
    name, ship_class = t.name(facts) or facts["equipment_id"], facts["ship_class"]
    every = _roughly(facts["overhaul_hours"])
    repairs = _roughly(facts["yearly_overhauls"] * settings.overhaul_repairs)
    hours, failures = _hours(action.yearly_hours), action.failure_count
    return t(
        f"Overhaul {name} on class {ship_class} every {every} operating hours: about {hours} h less downtime a year, "
        f"from {failures:,} failures. Cost: that of {repairs} repairs a year.",
        f"{ship_class} 함형 {name}, 운용 {every}시간마다 창정비: 비가동 연간 약 {hours}시간 감소"
        f"(근거 고장 {failures:,}건). 비용은 연간 고장정비 {repairs}건에 해당합니다.",
    )


def _total(t: Voice, advice: Advice) -> str:
    if not advice.actions:
        return t(
            f"No action would have shortened {FEWEST_FAILURES} or more of the recorded failures, so none is advised.",
            f"기록된 고장 {FEWEST_FAILURES}건 이상의 비가동시간을 줄일 수 있는 조치가 없어 권고하지 않습니다.",
        )
    hours = _hours(sum(_rounded(action.yearly_hours) for action in advice.actions))
    return t(
        f"Each is valued after those above it, so they add up: {hours} h a year.",
        f"각 조치는 앞선 조치를 반영한 뒤의 효과이므로 합산할 수 있으며, 합계는 연간 {hours}시간입니다.",
    )


def _hindsight(t: Voice, advice: Advice) -> str:
    if not (test := advice.hindsight):
        return t(
            "Untested: the window's first two thirds give no part to try on the last. Expect less.",
            "분석기간의 앞 3분의 2에서는 고를 품목이 없어 검증하지 못했습니다. 실제 효과는 더 작을 수 있습니다.",
        )
    promised, won = _hours(test.promised_yearly_hours), _hours(test.won_yearly_hours)
    return t(
        f"Hindsight test: parts chosen on the first two thirds of the window promised {promised} h a year, and would "
        f"have won {won} h a year in the last third, from {test.tested_from}.",
        f"사후 검증: 분석기간의 앞 3분의 2로 고른 품목의 기대 효과는 연간 {promised}시간이었고, "
        f"뒤 3분의 1({test.tested_from} 이후)에 적용한 효과는 연간 {won}시간입니다.",
    )


def _hours(hours: float) -> str:
    return figure(_rounded(hours))


def _rounded(hours: float) -> float:
    """The total is that of the figures as printed, so that a reader's own sum agrees with it."""
    return round(hours) if hours >= 10 else round(hours, 1)


def _roughly(value: float) -> str:
    return figure(float(f"{value:.2g}"))
