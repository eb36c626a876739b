"""A study as arrays, and the demand that flows through it. Axes are item, site, year, in that order.

Demand counts failures. An item that is changed several at once is stocked in sets of that many.
"""

from dataclasses import dataclass
from graphlib import TopologicalSorter

import numpy as np
import polars as pl
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fleetram_pipeline.studies.reading import Study

DAYS_A_YEAR, HOURS_A_YEAR = 365, 8760


@dataclass(frozen=True)
class Network:
    sites: pl.DataFrame
    """Each is followed by those below it, up to the row before its `end`. `parent` is -1 at the top."""
    items: pl.DataFrame
    """Family by family, children before parents. `installed` is its quantity as an LRU, and `order` the user's."""
    links: pl.DataFrame
    """Each `child` in each `parent`, by row of `items`, sorted by parent."""
    systems: np.ndarray
    repair_fraction: np.ndarray
    repair_days: np.ndarray
    held: np.ndarray
    """In units."""

    @property
    def weighs_stops(self) -> bool:
        """Whether the study says which failures stop a system."""
        return bool(self.items["stopping_share"].count())

    def shares(self, name: str, blank: float) -> np.ndarray:
        return self.items[name].cast(pl.Float64).fill_null(blank).to_numpy()

    @property
    def stopping_share(self) -> np.ndarray:
        return self.shares("stopping_share", 1)

    def of_items(self, name: str) -> np.ndarray:
        return self.items[name].to_numpy()

    def of_sites(self, name: str) -> np.ndarray:
        return self.sites[name].to_numpy()

    def of_links(self, name: str) -> np.ndarray:
        return self.links[name].to_numpy()


@dataclass(frozen=True)
class Demand:
    """Failures a year."""

    operated: np.ndarray
    """From the systems at the site itself, and mended there."""
    at_depot: np.ndarray
    """What a top site mends, from its own stock, on the systems under it."""
    total: np.ndarray
    """With those from repairs of its parents, and those that lower sites pass up."""
    by_link: np.ndarray
    """What a parent's repairs ask of its child; the first axis is the link."""


def build_network(study: Study, item_rows: pl.DataFrame, preventive: bool) -> Network:
    sites = ordered_sites(study)
    sites = sites if preventive else sites.with_columns(preventive_hours=pl.lit(0.0))
    items = _ordered_items(item_rows)
    places = {name: index for index, name in enumerate(items["item_id"])}
    links = item_rows.drop_nulls("parent_item_id").select(
        "quantity",
        parent=pl.col("parent_item_id").replace_strict(places, return_dtype=pl.Int64),
        child=pl.col("item_id").replace_strict(places, return_dtype=pl.Int64),
    )

    def spread(table: str, column: str) -> np.ndarray:
        values = np.zeros((items.height, sites.height))
        if table in study.tables:
            rows = study.tables[table]
            site = rows["site_id"].replace_strict(sites["site_id"], range(sites.height))
            values[rows["item_id"].replace_strict(places).to_numpy(), site.to_numpy()] = rows[column].to_numpy()
        return values

    return Network(
        sites,
        items,
        links.sort("parent", "child"),
        _systems(study, sites),
        spread("repairs", "repair_fraction"),
        spread("repairs", "repair_days"),
        spread("stock", "quantity").astype(np.int64),
    )


def ordered_sites(study: Study) -> pl.DataFrame:
    sites = study.tables["sites"].with_columns(pl.col("hours_per_year").fill_null(0))
    below: dict[str | None, list[int]] = {}
    for row, parent_id in enumerate(sites["parent_id"]):
        below.setdefault(parent_id, []).append(row)
    rows: list[int] = []
    parents: list[int] = []
    waiting = [(row, -1) for row in reversed(below[None])]
    while waiting:
        row, parent = waiting.pop()
        waiting += [(child, len(rows)) for child in reversed(below.get(sites["site_id"][row], []))]
        rows.append(row)
        parents.append(parent)
    ends = list(range(1, len(rows) + 1))
    for site, parent in reversed(list(enumerate(parents))):
        if parent >= 0:
            ends[parent] = max(ends[parent], ends[site])
    return sites[rows].with_columns(parent=pl.Series(parents), end=pl.Series(ends))


def _ordered_items(rows: pl.DataFrame) -> pl.DataFrame:
    installed = pl.col("quantity").filter(pl.col("parent_item_id").is_null()).sum().over("item_id")
    items = rows.with_columns(installed=installed, name=pl.col("name").drop_nulls().first().over("item_id"))
    items = items.unique("item_id", keep="first", maintain_order=True).with_row_index("order")
    places = {name: index for index, name in enumerate(items["item_id"])}
    pairs = [(places[c], places[p]) for c, p in rows.select("item_id", "parent_item_id").drop_nulls().iter_rows()]
    parents: dict[int, list[int]] = {}
    for child, parent in pairs:
        parents.setdefault(child, []).append(parent)
    depth = np.zeros(items.height, int)
    for item in TopologicalSorter(parents).static_order():
        depth[item] = max((depth[parent] + 1 for parent in parents.get(item, ())), default=0)
    graph = coo_array((np.ones(len(pairs)), np.array(pairs, int).reshape(-1, 2).T), shape=(items.height,) * 2)
    family = connected_components(graph, directed=False)[1]
    return items.with_columns(depth=depth, family=family).sort("family", -pl.col("depth"), "order")


def _systems(study: Study, sites: pl.DataFrame) -> np.ndarray:
    deployment = sorted(study.rows("deployment"), key=lambda row: row["year"])
    years = deployment[-1]["year"] if deployment else 1
    systems = np.repeat(sites["systems"].to_numpy()[:, None], years, axis=1)
    places = {name: index for index, name in enumerate(sites["site_id"])}
    systems[[places[row["site_id"]] for row in deployment]] = 0
    for row in deployment:
        systems[places[row["site_id"]], row["year"] - 1 :] = row["systems"]
    return systems


def demand(network: Network) -> Demand:
    rate, depth = 1 / network.of_items("mtbf_hours"), network.of_items("depth")
    parent, child = network.of_links("parent"), network.of_links("child")
    chance = network.of_links("quantity") * rate[child] / rate[parent]
    chance /= np.maximum(1, np.bincount(parent, chance, len(rate)))[parent]
    fleet_hours = network.systems * network.of_sites("hours_per_year")[:, None]
    failures = (network.of_items("installed") * rate)[:, None, None] * fleet_hours
    depot_share = network.shares("depot_share", 0)[:, None, None]
    operated, at_depot = failures * (1 - depot_share), np.zeros(failures.shape)
    for top in np.flatnonzero(network.of_sites("parent") < 0):
        under = slice(top, network.of_sites("end")[top])
        at_depot[:, top] = (failures[:, under] * depot_share).sum(axis=1)
    repaired = network.repair_fraction[..., None]
    total, by_link = operated + at_depot, np.zeros((len(parent), *fleet_hours.shape))
    for level in range(depth.max() + 1):
        items, links = depth == level, depth[parent] == level
        for site, above in reversed(list(enumerate(network.of_sites("parent")))):
            if above >= 0:
                total[items, above] += total[items, site] * (1 - repaired[items, site])
        by_link[links] = chance[links, None, None] * total[parent[links]] * repaired[parent[links]]
        np.add.at(total, child[links], by_link[links])
    return Demand(operated, at_depot, total, by_link)


def own_pipeline(network: Network, total: np.ndarray) -> np.ndarray:
    """The mean number in repair or on order if no supplier ever ran short."""
    at_top, repaired = network.of_sites("parent") < 0, network.repair_fraction
    own_days = network.items["resupply_days"].cast(pl.Float64).to_numpy()[:, None]
    from_parent = np.where(np.isnan(own_days), network.of_sites("order_ship_days"), own_days)
    resupply_days = np.where(at_top, network.of_items("purchase_days")[:, None], from_parent)
    return total * (repaired * network.repair_days + (1 - repaired) * resupply_days)[..., None] / DAYS_A_YEAR


def maintenance_hours(network: Network) -> dict[str, np.ndarray]:
    """For each site, the hours a year that one system is down however many spares there are."""
    per_hour = network.of_items("installed") / network.of_items("mtbf_hours")
    per_hour = per_hour * (1 - network.shares("depot_share", 0)) * network.stopping_share
    hours = network.of_sites("hours_per_year")
    down = {
        "corrective_hours": hours * (per_hour @ network.of_items("replace_hours")),
        "admin_hours": hours * per_hour.sum() * network.of_sites("admin_hours"),
        "preventive_hours": network.of_sites("preventive_hours"),
    }
    if network.sites["other_hours"].count():
        down["other_hours"] = network.sites["other_hours"].fill_null(0).to_numpy()
    return down


def used_by_year(network: Network) -> np.ndarray:
    """Whether a site has had a use for an item by each year. With none ever, from the first."""
    used = np.logical_or.accumulate(demand(network).total > 0, axis=2)
    return used | ~used[..., -1:]


def planned_units(network: Network) -> np.ndarray:
    """By item and year. The running total is rounded up, so half a change a year is one unit in two years."""
    so_far = np.outer(network.of_items("planned_per_year"), network.systems.sum(axis=0).cumsum())
    return np.diff(np.ceil(so_far.round(6)), prepend=0).astype(np.int64)
