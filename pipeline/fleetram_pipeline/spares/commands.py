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
        raise FleetramError(Message("--fleet is the number of systems to provide for. Give 1 or more."))
    study = read_spares(path, ("errors", "functions", "effects"))
    answer = Answer(path.resolve().name, study.settings, {"fleet": fleet}, study.warnings)
    answer.add(results.HUMAN_ERROR, human_error_spares(study, fleet))
    return answer


def _check_goal(budget: float | None, target_ao: float | None, equipment_cost: float | None) -> None:
    if budget is not None and target_ao is not None:
        raise FleetramError(Message("A plan has a budget or a target, not both. Leave out --budget or --target-ao."))
    if budget is None and target_ao is None and equipment_cost is None:
        raise FleetramError(Message("A plan needs a goal. Give --budget, --target-ao or --equipment-cost."))
    if budget is not None and not 0 <= budget < math.inf:
        raise FleetramError(Message("--budget cannot be {budget:g}. Give 0 or more.", budget=budget))
    if target_ao is not None and not 0 < target_ao < 1:
        raise FleetramError(
            Message(
                "--target-ao cannot be {target_ao:g}. Give a share above 0 and below 1, such as 0.9.",
                target_ao=target_ao,
            )
        )
    if equipment_cost is not None and not 0 < equipment_cost < math.inf:
        raise FleetramError(
            Message("--equipment-cost cannot be {equipment_cost:g}. Give more than 0.", equipment_cost=equipment_cost)
        )


def _open(path: Path, preventive: bool) -> tuple[Study, Network]:
    study = read_spares(path)
    network = build_network(study, with_field_data(study), preventive)
    longest = own_pipeline(network, demand(network).total).max(axis=(1, 2))
    for item in network.items.filter(~(longest <= _LARGEST_PIPELINE)).iter_rows(named=True):
        study.fault(
            item, "mtbf_hours", Message("over a million units would be in repair or on order; check it, and the days")
        )
    study.refuse_if_faulty()
    # A blank time would make any stock look needless.
    if (instant := network.items.filter((longest == 0) & (network.of_items("installed") > 0))).height:
        items = and_more(instant["item_id"][0], instant.height)
        study.warn(
            instant.row(0, named=True),
            Message(
                "{items} can be repaired or replaced in no time; check repair_days, order_ship_days and purchase_days",
                items=items,
            ),
        )
    if odd := int((network.held % network.of_items("replace_quantity")[:, None]).sum()):
        study.warnings.append(
            Message("held units that make no whole set of replace_quantity are not counted on: {odd:,}", odd=odd)
        )
    return study, network


def _warn_of_sets(study: Study, network: Network) -> None:
    in_sets = int((network.of_items("replace_quantity") > 1).sum())
    if in_sets and network.items.height > 1:
        study.warnings.append(
            Message(
                "backorders count units, so the items changed in sets ({in_sets:,}) weigh more in this plan than in "
                "Ao; --target-ao may give a higher Ao for the same money",
                in_sets=in_sets,
            )
        )


def _human_error_needs(study: Study, network: Network) -> dict[str, int]:
    if not network.items["criticality_number"].count():
        study.warnings.append(
            Message("no item has a criticality_number, so the stages follow the order of the items table")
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
                "spares worth {unfunded:,.10g} do not fit the 2% and the 1%; "
                "the figures are those without them, and with any other spares that their money buys",
                unfunded=unfunded,
            )
        )
