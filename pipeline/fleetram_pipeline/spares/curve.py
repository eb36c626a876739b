"""The cost–availability curve: what the items would choose at other prices on their losses."""

from dataclasses import replace

import numpy as np
import polars as pl

from fleetram_pipeline.spares.availability import availability, maintenance_share
from fleetram_pipeline.spares.model import losses
from fleetram_pipeline.spares.planning import Plan
from fleetram_pipeline.spares.pricing import best_stock

_SWEEP, _REFINEMENTS = 12, 14


def curve(plan: Plan, weights: np.ndarray) -> pl.DataFrame:
    network, model = plan.network, plan.model
    # A row that needs no stock at this target has no price yet, but will need some further up the curve.
    weights = np.maximum(weights, max(weights.max(), model.items["price"].min()) / 100)
    best_ao = np.average(np.maximum(0, 1 - maintenance_share(network)), weights=network.systems.sum(axis=1))
    points: dict[float, dict[str, float]] = {}

    def add(power: float) -> dict[str, float]:
        priced = best_stock(network, model, weights * 4.0**power)
        found = availability(network, model, priced.stock).headline
        points[power] = {"cost": plan.planned_cost + priced.cost, **found, "loss": float(priced.loss.sum())}
        return points[power]

    least = add(-60)["cost"]
    for power in range(_SWEEP):
        if add(power)["ao"] > best_ao - 0.005 and power:
            break
    span = max(point["cost"] for point in points.values()) - least
    for power in range(1, _SWEEP):
        if add(-power)["cost"] - least <= 0.03 * span:
            break
    for _ in range(_REFINEMENTS):
        powers = np.array(sorted(points)[1:])
        cost, ao = (np.diff([points[power][name] for power in powers]) for name in ("cost", "ao"))
        # A jump that stays as its two prices close in has no plan inside it.
        widest = int(np.argmax(np.hypot(cost / (span or 1), ao) * np.minimum(1, 4 * np.diff(powers))))
        add(powers[widest : widest + 2].mean())
    own = replace(plan, human_error_cost=0).headline | {"loss": float(losses(model, plan.stock[..., -1]).sum())}
    own["cost"] -= plan.other_parts_cost
    rows = pl.DataFrame([own, *points.values()]).with_row_index()
    shortfall = pl.col("loss" if network.weighs_stops else "backorders")
    merit = pl.col("min_site_ao").round(9) if model.nodes["positions"].any() else -shortfall.round(9)
    gains = merit > merit.cum_max().shift(fill_value=-np.inf)
    return (
        rows.sort("cost", "index")
        .filter(gains | ((pl.col("index") == 0) & (plan.goal is not None)))
        .unique("cost", keep="first", maintain_order=True)
    )
