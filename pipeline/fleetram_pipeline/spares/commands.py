"""Plan a study, evaluate its stock, or size its human-error spares."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares import stages
from fleetram_pipeline.spares.curve import curve
from fleetram_pipeline.spares.field_data import with_field_data
from fleetram_pipeline.spares.human_error import human_error_spares
from fleetram_pipeline.spares.network import Network, build_network, demand, ordered_sites, own_pipeline
from fleetram_pipeline.spares.planning import Plan, as_held, plan_for_budget, plan_for_target
from fleetram_pipeline.spares.record import add_record
from fleetram_pipeline.spares.sensitivity import check_variations, sensitivity
from fleetram_pipeline.spares.study import read_spares
from fleetram_pipeline.spares.tables import add_tables
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.reading import Study, and_more
from fleetram_schemas import spares_results as results
from fleetram_schemas.message import Message

Vary = Mapping[str, Sequence[float]]
_LARGEST_PIPELINE = 1e6


def evaluate(path: Path, preventive: bool, vary: Vary) -> Answer:
    check_variations(vary)
    study, network = _open(path, preventive)
    return _answer(study, as_held(network), vary, as_held)


def plan(
    path: Path,
    budget: float | None,
    target_ao: float | None,
    equipment_cost: float | None,
    preventive: bool,
    vary: Vary,
) -> Answer:
    _check_goal(budget, target_ao, equipment_cost)
    check_variations(vary)
    study, network = _open(path, preventive)
    needs = _human_error_needs(study, network) if equipment_cost else {}

    def plan_of(network: Network) -> tuple[Plan, pl.DataFrame | None]:
        money, set_aside = math.inf if budget is None else budget, 0.0
        if equipment_cost:
            set_aside = network.of_items("unit_price") @ stages.fund_human_error(network.items, needs, equipment_cost)
            money = min(money, (stages.FIRST_SHARE + stages.LAST_SHARE) * equipment_cost)
        made = plan_for_target(network, target_ao) if target_ao else plan_for_budget(network, money, set_aside)
        return stages.stage(made, needs, equipment_cost) if equipment_cost else (made, None)

    made, staged = plan_of(network)
    answer = _answer(study, made, vary, lambda varied: plan_of(varied)[0])
    answer.figures |= {"gap": made.gap, "budget": budget, "target_ao": target_ao, "equipment_cost": equipment_cost}
    if network.weighs_stops:
        answer.figures["other_parts_cost"] = made.other_parts_cost
    elif not target_ao:
        _warn_of_sets(study, network)
    if made.optimum:
        answer.add(results.CURVE, curve(made, made.optimum.weights))
    if staged is not None:
        _add_stages(study, answer, made, staged)
    return answer


def human_error(path: Path, fleet: int) -> Answer:
    if fleet < 1:
        raise FleetramError(
            Message(
                "--fleet is the number of systems to provide for. Give 1 or more.",
                "--fleet 값은 지원할 체계의 대수입니다. 1 이상을 입력하십시오.",
            )
        )
    study = read_spares(path, ("errors", "functions", "effects"))
    answer = Answer(path.resolve().name, study.settings, {"fleet": fleet}, study.warnings)
    answer.add(results.HUMAN_ERROR, human_error_spares(study, fleet))
    return answer


def _check_goal(budget: float | None, target_ao: float | None, equipment_cost: float | None) -> None:
    if budget is not None and target_ao is not None:
        raise FleetramError(
            Message(
                "A plan has a budget or a target, not both. Leave out --budget or --target-ao.",
                "예산과 목표는 함께 지정할 수 없습니다. --budget, --target-ao 중 하나를 빼십시오.",
            )
        )
    if budget is None and target_ao is None and equipment_cost is None:
        raise FleetramError(
            Message(
                "A plan needs a goal. Give --budget, --target-ao or --equipment-cost.",
                "산정 기준이 필요합니다. --budget, --target-ao, --equipment-cost 중 하나를 지정하십시오.",
            )
        )
    if budget is not None and not 0 <= budget < math.inf:
        raise FleetramError(
            Message(
                f"--budget cannot be {budget:g}. Give 0 or more.",
                f"--budget 값이 잘못되었습니다: {budget:g}. 0 이상을 입력하십시오.",
            )
        )
    if target_ao is not None and not 0 < target_ao < 1:
        raise FleetramError(
            Message(
                f"--target-ao cannot be {target_ao:g}. Give a share above 0 and below 1, such as 0.9.",
                f"--target-ao 값이 잘못되었습니다: {target_ao:g}. 0.9처럼 0보다 크고 1보다 작은 값을 입력하십시오.",
            )
        )
    if equipment_cost is not None and not 0 < equipment_cost < math.inf:
        raise FleetramError(
            Message(
                f"--equipment-cost cannot be {equipment_cost:g}. Give more than 0.",
                f"--equipment-cost 값이 잘못되었습니다: {equipment_cost:g}. 0보다 큰 값을 입력하십시오.",
            )
        )


def _open(path: Path, preventive: bool) -> tuple[Study, Network]:
    study = read_spares(path)
    network = build_network(study, with_field_data(study), preventive)
    longest = own_pipeline(network, demand(network).total).max(axis=(1, 2))
    for item in network.items.filter(~(longest <= _LARGEST_PIPELINE)).iter_rows(named=True):
        study.fault(
            item,
            "mtbf_hours",
            Message(
                "over a million units would be in repair or on order; check it, and the days",
                "수리 중이거나 청구 중인 수량이 100만 개를 넘게 됩니다. 이 값과 각 기간을 확인하십시오",
            ),
        )
    study.refuse_if_faulty()
    # A blank time would make any stock look needless.
    if (instant := network.items.filter((longest == 0) & (network.of_items("installed") > 0))).height:
        items = and_more(instant["item_id"][0], instant.height)
        study.warn(
            instant.row(0, named=True),
            Message(
                f"{items} can be repaired or replaced in no time; check repair_days, order_ship_days and purchase_days",
                f"수리나 보충에 시간이 들지 않는 품목이 있습니다({items.korean}). "
                "수리기간, 청구수송일수, 조달기간을 확인하십시오",
            ),
        )
    if odd := int((network.held % network.of_items("replace_quantity")[:, None]).sum()):
        study.warnings.append(
            Message(
                f"held units that make no whole set of replace_quantity are not counted on: {odd:,}",
                f"교체수량 한 세트를 채우지 못하는 보유 수량 {odd:,}개는 계산에 넣지 않습니다",
            )
        )
    return study, network


def _warn_of_sets(study: Study, network: Network) -> None:
    in_sets = int((network.of_items("replace_quantity") > 1).sum())
    if in_sets and network.items.height > 1:
        study.warnings.append(
            Message(
                "backorders count units, "
                f"so the items changed in sets ({in_sets:,}) weigh more in this plan than in Ao; "
                "--target-ao may give a higher Ao for the same money",
                f"재고부족량을 낱개로 세므로, 세트로 교체하는 품목({in_sets:,}종)의 비중이 Ao에서보다 큽니다. "
                "--target-ao 옵션을 쓰면 같은 비용으로 Ao가 더 높아질 수 있습니다",
            )
        )


def _human_error_needs(study: Study, network: Network) -> dict[str, int]:
    if not network.items["criticality_number"].count():
        study.warnings.append(
            Message(
                "no item has a criticality_number, so the stages follow the order of the items table",
                "치명도가 입력된 품목이 없어 품목 표의 순서대로 단계를 배정합니다",
            )
        )
    if "errors" not in study.tables:
        return {}
    needs = human_error_spares(study, int(np.max(network.systems.sum(axis=0))))
    return dict(needs.select("item_id", "quantity").iter_rows())


def _answer(study: Study, made: Plan, vary: Vary, plan_anew: Callable[[Network], Plan]) -> Answer:
    figures = {**made.headline, "planned_cost": made.planned_cost}
    answer = Answer(study.path.resolve().name, study.settings, figures, study.warnings)
    add_tables(answer, made)
    if study.tables["sites"]["recorded_ao"].count():
        # The record holds the preventive hours, even where the plan leaves them out.
        study.warnings += add_record(answer, replace(made.network, sites=ordered_sites(study)))
    if vary:
        schema = {name: pl.String if name in ("input", "note") else pl.Float64 for name in results.SENSITIVITY.names}
        rows = list(sensitivity(made, vary, plan_anew))
        answer.korean = {row["note"]: row["note"].korean for row in rows if row["note"]}
        answer.add(results.SENSITIVITY, pl.DataFrame(rows, schema))
    return answer


def _add_stages(study: Study, answer: Answer, made: Plan, staged: pl.DataFrame) -> None:
    answer.add(results.STAGES, staged)
    answer.figures["human_error_cost"] = made.human_error_cost
    if unfunded := staged.filter(stage="unfunded")["cost"].sum():
        study.warnings.append(
            Message(
                f"spares worth {unfunded:,.10g} do not fit the 2% and the 1%; the figures are those without them, "
                "and with any other spares that their money buys",
                f"{unfunded:,.10g} 상당의 수리부속이 2%와 1% 한도에 들지 않습니다. "
                "결과 수치는 이를 빼고 그 금액으로 살 수 있는 다른 수리부속을 넣은 값입니다",
            )
        )
