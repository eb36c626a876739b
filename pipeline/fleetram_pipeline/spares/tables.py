"""A plan as tables, in the study's own order and in units."""

import numpy as np
import polars as pl

from fleetram_pipeline.spares.availability import availability
from fleetram_pipeline.spares.network import demand, maintenance_hours
from fleetram_pipeline.spares.planning import Plan
from fleetram_pipeline.studies.answer import Answer
from fleetram_schemas import spares_results as results


def add_tables(answer: Answer, plan: Plan) -> None:
    network, items = plan.network, plan.network.items
    found = availability(network, plan.model, plan.stock)
    batch, price = network.of_items("replace_quantity"), pl.col("unit_price")
    bought = (plan.stock - plan.model.held[..., None]) * batch[:, None, None]

    site, year = np.nonzero(network.systems)
    sites = network.sites[site].with_columns(
        year=year + 1,
        systems=network.systems[site, year],
        backorders=found.backorders.sum(axis=0)[site, year],
        supply_availability=found.supply[site, year],
        ao=found.ao[site, year],
        **{name: hours[site] for name, hours in maintenance_hours(network).items()},
    )
    answer.add(results.SITES, sites)

    flows = demand(network)
    removals = (flows.operated + flows.at_depot).sum(axis=1).mean(axis=1)
    removals += np.bincount(network.of_links("child"), flows.by_link.sum(axis=1).mean(axis=1), items.height)
    totals = items.with_columns(
        demand_per_year=removals * batch,
        held=network.held.sum(axis=1),
        bought=bought[..., -1].sum(axis=1),
        planned=plan.planned.sum(axis=1),
        backorders=found.backorders.sum(axis=1).mean(axis=1),
    )
    answer.add(results.ITEMS, totals.with_columns(cost=price * (pl.col("bought") + pl.col("planned"))).sort("order"))

    item, site = np.nonzero(network.held + bought[..., -1])
    stock = items[item].with_columns(
        site_id=network.sites["site_id"].gather(site), held=network.held[item, site], bought=bought[item, site, -1]
    )
    stock = stock.with_columns(quantity=pl.col("held") + pl.col("bought"), cost=price * pl.col("bought"))
    answer.add(results.STOCK, stock.sort("order", maintain_order=True))

    spares = np.diff(bought.sum(axis=1), prepend=0)
    item, year = np.nonzero(spares + plan.planned)
    purchases = items[item].with_columns(year=year + 1, bought=spares[item, year], planned=plan.planned[item, year])
    purchases = purchases.with_columns(quantity=pl.col("bought") + pl.col("planned"))
    answer.add(results.PURCHASES, purchases.with_columns(cost=price * pl.col("quantity")).sort("year", "order"))
