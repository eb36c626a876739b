"""What a spares result says in sentences, in the terminal and on its page."""

from collections.abc import Mapping
from typing import Any

from fleetram_pipeline.messages.display import figure
from fleetram_schemas.message import Message

Figures = Mapping[str, Any]


def about_the_plan(figures: Figures) -> list[Message]:
    """What its cost is for, and how near it comes to the best."""
    said = []
    if figures["planned_cost"]:
        cost = figure(figures["planned_cost"])
        said.append(Message(f"Of the cost, {cost} is for planned changes.", f"비용 중 계획교체분은 {cost}입니다."))
    if "gap" in figures:
        said.append(_how_good(figures["gap"], figures["target_ao"]))
    return said


def human_error_total(fleet: int, quantity: int) -> Message:
    return Message(
        f"Spares for human error in {fleet:,} systems: {quantity:,}.",
        f"체계 {fleet:,}대의 인적오류 대비 추가 수리부속은 {quantity:,}개입니다.",
    )


def _how_good(gap: float | None, target_ao: float | None) -> Message:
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
    if gap <= 1e-9:
        return Message("No plan is better.", "이보다 나은 계획은 없습니다.")
    if target_ao:
        return Message(
            f"That cost is at most {gap:.2%} above the least that gives every site {target_ao:.12g}.",
            f"모든 부대의 Ao {target_ao:.12g} 달성에 필요한 최소 비용과의 차이는 {gap:.2%} 이하입니다.",
        )
    return Message(
        f"Its backorders are at most {gap:.2%} above the least that the money can buy.",
        f"같은 예산으로 가능한 최소 재고부족량과의 차이는 {gap:.2%} 이하입니다.",
    )
