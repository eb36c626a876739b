"""What a spares result says in sentences, in the terminal and on its page."""

from collections.abc import Mapping, Sequence
from typing import Any

from fleetram_pipeline.messages.display import figure, shown
from fleetram_schemas.message import Message
from fleetram_schemas.spares_results import AO

Figures = Mapping[str, Any]
RECORD_TITLE = Message("Recorded beside modelled, with the stock as held", "기록과 모델 비교 (보유 재고 기준)")


def about_the_plan(figures: Figures) -> list[Message]:
    """What its cost is for, how near it comes to the best, and how near the model comes to the record."""
    said = []
    if figures["planned_cost"]:
        cost = figure(figures["planned_cost"])
        said.append(Message(f"Of the cost, {cost} is for planned changes.", f"비용 중 계획교체분은 {cost}입니다."))
    if "gap" in figures:
        said.append(_how_good(figures["gap"], figures["target_ao"], "other_parts_cost" in figures))
    if figures.get("other_parts_cost"):
        cost = figure(figures["other_parts_cost"])
        said.append(
            Message(
                f"Beyond what the target needs, the cost includes {cost} for failures that stop no system.",
                f"비용에는 목표 달성에 필요한 금액 외에, 체계를 멈추지 않는 고장에 대비한 {cost}도 들어 있습니다.",
            )
        )
    if "recorded_ao" in figures:
        recorded, modelled = (shown(figures[name], AO) for name in ("recorded_ao", "modelled_ao"))
        said.append(
            Message(
                f"With the stock as held, the model gives an Ao of {modelled}, and the record shows {recorded}.",
                f"보유 재고 기준으로 모델 Ao는 {modelled}, 기록상 Ao는 {recorded}입니다.",
            )
        )
    return said


def beside_the_replay(recorded_ao: float, lists: Sequence[Figures]) -> Message:
    recorded = shown(recorded_ao, AO)
    replayed = shown(next(row["ao"] for row in lists if row["list"] == "actual"), AO)
    return Message(
        f"The replay of the actual lists gives an Ao of {replayed}, and the record of those days shows {recorded}.",
        f"실제 목록을 재현한 Ao는 {replayed}, 같은 기간의 기록상 Ao는 {recorded}입니다.",
    )


def human_error_total(fleet: int, quantity: int) -> Message:
    return Message(
        f"Spares for human error in {fleet:,} systems: {quantity:,}.",
        f"체계 {fleet:,}대의 인적오류 대비 추가 수리부속은 {quantity:,}개입니다.",
    )


def _how_good(gap: float | None, target_ao: float | None, weighs_stops: bool) -> Message:
    if gap is None and not target_ao:
        return Message(
            "Part of the best plan fits no stage, so how near this one comes to the best is not known.",
            "최적 계획의 일부가 단계별 한도에 맞지 않아, 최적과의 차이는 알 수 없습니다.",
        )
    if gap is None:
        return Message(
            f"The stages cannot pay for the cheapest plan that reaches the target Ao of {target_ao:.12g}.",
            f"목표 Ao {target_ao:.12g}에 도달하는 최소 비용 계획은 단계별 한도 안에서 구매할 수 없습니다.",
        )
    if gap <= 1e-9 and target_ao and weighs_stops:
        return Message("The target cannot be reached for less.", "이보다 적은 비용으로는 목표에 이를 수 없습니다.")
    if gap <= 1e-9:
        return Message("No plan is better.", "이보다 나은 계획은 없습니다.")
    if target_ao:
        return Message(
            f"What it spends on the target is at most {gap:.2%} above the least "
            f"that gives every site {target_ao:.12g}.",
            f"모든 부대의 Ao {target_ao:.12g} 달성에 필요한 최소 비용과의 차이는 {gap:.2%} 이하입니다.",
        )
    if weighs_stops:
        return Message(
            f"Its backorders are at most {gap:.2%} above the least that the money can buy, "
            "counted in sets, and at a tenth where they stop no system.",
            f"같은 예산으로 가능한 최소 재고부족량과의 차이는 {gap:.2%} 이하입니다"
            "(세트 기준이며, 체계를 멈추지 않는 부족은 10분의 1로 셉니다).",
        )
    return Message(
        f"Its backorders are at most {gap:.2%} above the least that the money can buy.",
        f"같은 예산으로 가능한 최소 재고부족량과의 차이는 {gap:.2%} 이하입니다.",
    )
