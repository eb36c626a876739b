"""The brief's opening: the state of the fleet in a few sentences, and its three main figures."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import percent
from fleetram_pipeline.reports.blocks import Cell, Row, Tile
from fleetram_pipeline.reports.brief.exhibits import REASONS
from fleetram_pipeline.reports.brief.facts import Facts
from fleetram_pipeline.reports.brief.words import SHIP_CELLS, amount, clipped, marked
from fleetram_pipeline.reports.comparison import ao_change

_MOST_NAMED = 2
_MOSTLY = 0.9


def verdict(b: Facts) -> str:
    t, ao = b.t, b.fleet["ao"]
    if b.f.nothing_rated:
        return t(
            "Nothing can be said yet: the crews have not rated which parts matter, so failures cannot be counted.",
            "아직 판단할 수 없습니다. 부품의 긴요도가 평가되지 않아 고장을 집계할 수 없습니다.",
        )
    if ao is None:
        return t(
            "Availability is unknown: the records do not say how long failures lasted.",
            "고장이 얼마나 지속되었는지 기록이 없어 운용가용도를 알 수 없습니다.",
        )
    share = marked(percent(ao), b.doubt(b.fleet, "ao"))
    who = clipped(b.ships[0]["scope_id"], SHIP_CELLS) if len(b.ships) == 1 else None
    state = t(
        f"{f'{who} was' if who else 'The ships were'} available {share} of the time.",
        f"{who or '함정'}의 운용가용도는 {share}입니다.",
    )
    return f"{state} {_against_target(b)}"


def _against_target(b: Facts) -> str:
    t, target = b.t, b.target(b.fleet)
    if target is None:
        if any(b.target(ship) is not None for ship in b.ships):
            return t("No one target covers them all.", "전체에 공통으로 적용되는 목표는 없습니다.")
        return t("No target has been set.", "설정된 목표는 없습니다.")
    aim, judged = percent(target), b.verdict(b.fleet)
    if judged == "met":
        return t(f"The target of {aim} is met.", f"목표 {aim}를 달성했습니다.")
    if judged == "missed":
        return t(f"The target of {aim} is missed.", f"목표 {aim}에 미달합니다.")
    if b.fleet["ao"] < target:
        return t(
            f"That is short of the target of {aim}, though it may be bad luck.",
            f"목표 {aim}보다 낮지만, 우연일 수도 있습니다.",
        )
    return t(
        f"That reaches the target of {aim}, though it may be luck.", f"목표 {aim} 이상이지만, 우연일 수도 있습니다."
    )


def reasons(b: Facts, equipment: Sequence[Row]) -> list[str]:
    """What has changed, and where the time went. `equipment` has the rows of that exhibit."""
    if b.fleet["ao"] is None:
        return []
    return list(filter(None, [_change(b), _lost(b), _costliest(b, equipment), _worst(b)]))


def _change(b: Facts) -> str:
    t, before = b.t, b.comparison.before
    if not before or before.fleet["ao"] is None:
        return t("There is no earlier period to compare with.", "비교할 직전 기간의 수치가 없습니다.")
    was, when = marked(percent(before.fleet["ao"]), b.doubt(before.fleet, "ao")), before.period.name(t)
    change = ao_change(b.fleet, before.fleet)
    if change == "better":
        return t(
            f"It has risen from {was} in {when}, by more than chance explains.",
            f"직전 기간({when})의 {was}보다 높아졌으며, 우연으로 보기 어려운 차이입니다.",
        )
    if change == "worse":
        return t(
            f"It has fallen from {was} in {when}, by more than chance explains.",
            f"직전 기간({when})의 {was}보다 낮아졌으며, 우연으로 보기 어려운 차이입니다.",
        )
    if b.fleet["ao"] == before.fleet["ao"]:
        return t(f"It was the same in {when}.", f"직전 기간({when})과 같습니다.")
    return t(
        f"It was {was} in {when}. Chance alone could make that difference.",
        f"직전 기간({when})에는 {was}였습니다. 우연으로도 생길 수 있는 차이입니다.",
    )


def _lost(b: Facts) -> str:
    t, fleet = b.t, b.fleet
    if not fleet["down_hours"]:
        return t("No time is recorded as lost.", "기록된 비가동시간이 없습니다.")
    ranked = sorted((reason for reason in REASONS if fleet[reason.name]), key=lambda reason: -fleet[reason.name])
    shares = ", ".join(
        f"{t.title(reason).lower()} {percent(fleet[reason.name] / fleet['down_hours'], digits=0)}" for reason in ranked
    )
    days = amount(fleet["down_hours"] / 24)
    return t(f"{days} days were lost: {shares}.", f"비가동은 모두 {days}일이며, 원인은 {shares}입니다.")


def _costliest(b: Facts, equipment: Sequence[Row]) -> str:
    if not equipment:
        return ""
    t, worst = b.t, equipment[0]
    name, ship_class = clipped(worst["name"]), clipped(worst["ship_class"], SHIP_CELLS)
    days = marked(amount(worst["days_lost"]), b.equipment_doubt(worst, "days_lost"))
    reason = t.title(max(REASONS[1:], key=lambda reason: worst[reason.name])).lower()
    return t(
        f"The worst equipment is {name} on class {ship_class}: {days} days, chiefly {reason}.",
        f"가장 문제가 된 장비는 {ship_class} 함형의 {name}입니다. 비가동 {days}일의 주된 사유는 {reason}입니다.",
    )


def _worst(b: Facts) -> str:
    t = b.t
    worst = [ship for ship in b.worst_first[:-1][:_MOST_NAMED] if ship["ao"] < 1]
    named = ", ".join(
        f"{clipped(ship['scope_id'], SHIP_CELLS)}{t(' ', '')}({marked(percent(ship['ao']), b.doubt(ship, 'ao'))})"
        for ship in worst
    )
    return named and t(f"Least available: {named}.", f"가용도가 가장 낮은 함정은 {named}입니다.")


def tiles(b: Facts) -> list[Tile]:
    return [] if b.f.nothing_rated else [_available(b), _between_failures(b), _each_failure(b)]


def _available(b: Facts) -> Tile:
    t, doubt = b.t, b.doubt(b.fleet, "ao")
    if len(b.ships) == 1 or not b.readiness:
        label = t("Share of the time available (Ao)", "운용가용도(Ao)")
        return Tile(label, Cell(percent(b.fleet["ao"]), doubt=doubt), t("ready to sail, or at sea", "운용 또는 대기"))
    # The mean of a count is the sum of its chances of reaching each number.
    usual, count = f"{sum(level['share'] for level in b.readiness):.1f}", len(b.ships)
    mostly = sum(level["share"] >= _MOSTLY for level in b.readiness)
    note = t(f"at least {mostly} for nine tenths of the time", f"기간의 90% 동안 {mostly}척 이상")
    value = Cell(t(f"{usual} of {count}", f"{count}척 중 {usual}척"), doubt=doubt)
    return Tile(t("Ships available on an average day", "하루 평균 가동 척수"), value, note if mostly else "")


def _between_failures(b: Facts) -> Tile:
    t, fleet = b.t, b.fleet
    label = t("A failure stops a ship every", "함 고장 1건당 운용시간")
    if fleet["mtbf_hours"] is None:
        count = fleet["ship_failures"]
        return Tile(t("Failures that stopped a ship", "함 고장"), Cell(t(f"{count:,}", f"{count:,}건")))
    is_calendar = b.f.settings.clock == "calendar"
    note = t("on the calendar (MTBF)", "달력시간 MTBF") if is_calendar else t("of running (MTBF)", "MTBF")
    if judged := b.verdict(fleet, "mtbf_hours"):
        aim = amount(b.target(fleet, "mtbf_hours"))
        said = {"met": t("met", "달성"), "missed": t("missed", "미달"), "unclear": t("unclear", "판단 보류")}
        note += t(f"; target {aim}: {said[judged]}", f", 목표 {aim}시간 {said[judged]}")
    hours = amount(fleet["mtbf_hours"])
    return Tile(label, Cell(t(f"{hours} hours", f"{hours}시간"), doubt=b.doubt(fleet, "mtbf_hours")), note)


def _each_failure(b: Facts) -> Tile:
    t, fleet = b.t, b.fleet
    label = t("Each failure waits for parts", "고장 1건당 부품 조달 지연")
    if fleet["mldt_hours"] is None:
        return Tile(label, Cell(amount(None)))
    wait, work = amount(fleet["mldt_hours"]), amount(fleet["mttr_hours"])
    note = t(f"on average; the repair takes {work} hours", f"평균값, 수리 자체는 {work}시간")
    value = Cell(t(f"{wait} hours", f"{wait}시간"), doubt=b.doubt(fleet, "mldt_hours"))
    return Tile(label, value, "" if fleet["mttr_hours"] is None else note)
