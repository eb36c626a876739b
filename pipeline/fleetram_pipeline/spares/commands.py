"""Plan a study, evaluate its stock, or size its human-error spares."""

import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import numpy as np
import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares import stages
from fleetram_pipeline.spares.curve import curve
from fleetram_pipeline.spares.field_data import with_field_data
from fleetram_pipeline.spares.human_error import human_error_spares
from fleetram_pipeline.spares.network import Network, build_network, demand, own_pipeline
from fleetram_pipeline.spares.planning import Plan, as_held, plan_for_budget, plan_for_target
from fleetram_pipeline.spares.sensitivity import check_variations, sensitivity
from fleetram_pipeline.spares.study import read_spares
from fleetram_pipeline.spares.tables import add_tables
from fleetram_pipeline.studies.outcome import Outcome
from fleetram_pipeline.studies.reading import PLACE, Study
from fleetram_schemas import spares_results as results

Vary = Mapping[str, Sequence[float]]
_LARGEST_PIPELINE = 1e6


def evaluate(path: Path, preventive: bool, vary: Vary) -> Outcome:
    check_variations(vary)
    study, network = _open(path, preventive)
    return _outcome(study, as_held(network), vary, as_held)


def plan(
    path: Path,
    budget: float | None,
    target_ao: float | None,
    equipment_cost: float | None,
    preventive: bool,
    vary: Vary,
) -> Outcome:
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

    made, deliveries = plan_of(network)
    outcome = _outcome(study, made, vary, lambda varied: plan_of(varied)[0])
    outcome.figures |= {"gap": made.gap, "budget": budget, "target_ao": target_ao, "equipment_cost": equipment_cost}
    if not target_ao:
        _warn_of_sets(study, network)
    if made.optimum:
        outcome.add(results.CURVE, curve(made, made.optimum.weights))
    if deliveries is not None:
        _add_stages(study, outcome, made, deliveries)
    return outcome


def human_error(path: Path, fleet: int) -> Outcome:
    if fleet < 1:
        raise FleetramError("--fleet is the number of systems to provide for. Give 1 or more.")
    study = read_spares(path, ("errors", "functions", "effects"))
    outcome = Outcome(path.resolve().name, study.settings, {"fleet": fleet}, study.warnings)
    outcome.add(results.HUMAN_ERROR, human_error_spares(study, fleet))
    return outcome


def _check_goal(budget: float | None, target_ao: float | None, equipment_cost: float | None) -> None:
    if budget is not None and target_ao is not None:
        raise FleetramError("A plan has a budget or a target, not both. Leave out --budget or --target-ao.")
    if budget is None and target_ao is None and equipment_cost is None:
        raise FleetramError("A plan needs a goal. Give --budget, --target-ao or --equipment-cost.")
    if budget is not None and not 0 <= budget < math.inf:
        raise FleetramError(f"--budget cannot be {budget:g}. Give 0 or more.")
    if target_ao is not None and not 0 < target_ao < 1:
        raise FleetramError(f"--target-ao cannot be {target_ao:g}. Give a share above 0 and below 1, such as 0.9.")
    if equipment_cost is not None and not 0 < equipment_cost < math.inf:
        raise FleetramError(f"--equipment-cost cannot be {equipment_cost:g}. Give more than 0.")


def _open(path: Path, preventive: bool) -> tuple[Study, Network]:
    study = read_spares(path)
    network = build_network(study, with_field_data(study), preventive)
    longest = own_pipeline(network, demand(network).total).max(axis=(1, 2))
    for item in network.items.filter(~(longest <= _LARGEST_PIPELINE)).iter_rows(named=True):
        study.fault(item, "mtbf_hours", "over a million units would be in repair or on order; check it, and the days")
    study.refuse_if_faulty()
    # A blank time would make any stock look needless.
    if (instant := network.items.filter((longest == 0) & (network.of_items("installed") > 0))).height:
        study.warnings.append(
            f"{instant[PLACE][0]}: "
            f"{instant['item_id'][0]}{f' and {instant.height - 1:,} more' * (instant.height > 1)} "
            "can be repaired or replaced in no time; check repair_days, order_ship_days and purchase_days"
        )
    if odd := int((network.held % network.of_items("replace_quantity")[:, None]).sum()):
        study.warnings.append(f"held units that make no whole set of replace_quantity are not counted on: {odd:,}")
    return study, network


def _warn_of_sets(study: Study, network: Network) -> None:
    in_sets = int((network.of_items("replace_quantity") > 1).sum())
    if in_sets and network.items.height > 1:
        study.warnings.append(
            f"backorders count units, so the items changed in sets ({in_sets:,}) weigh more in this plan than in Ao; "
            "--target-ao may give a higher Ao for the same money"
        )


def _human_error_needs(study: Study, network: Network) -> dict[str, int]:
    if not network.items["criticality_number"].count():
        study.warnings.append("no item has a criticality_number, so deliveries follow the order of the items table")
    if "errors" not in study.tables:
        return {}
    needs = human_error_spares(study, int(np.max(network.systems.sum(axis=0))))
    return dict(needs.select("item_id", "quantity").iter_rows())


def _outcome(study: Study, made: Plan, vary: Vary, plan_anew: Callable[[Network], Plan]) -> Outcome:
    figures = {**made.headline, "planned_cost": made.planned_cost}
    outcome = Outcome(study.path.resolve().name, study.settings, figures, study.warnings)
    add_tables(outcome, made)
    if vary:
        schema = {name: pl.String if name in ("input", "note") else pl.Float64 for name in results.SENSITIVITY.names}
        outcome.add(results.SENSITIVITY, pl.DataFrame(list(sensitivity(made, vary, plan_anew)), schema))
    return outcome


def _add_stages(study: Study, outcome: Outcome, made: Plan, deliveries: pl.DataFrame) -> None:
    outcome.add(results.STAGES, deliveries)
    outcome.figures["human_error_cost"] = made.human_error_cost
    if unfunded := deliveries.filter(stage="unfunded")["cost"].sum():
        study.warnings.append(
            f"spares worth {unfunded:,.10g} do not fit the 2% and the 1%; the figures are those without them, "
            "and with any other spares that their money buys"
        )
