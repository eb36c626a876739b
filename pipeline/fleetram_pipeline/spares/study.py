"""Read a spares study, and refuse one that makes no sense."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import polars as pl

from fleetram_pipeline.studies.reading import PLACE, Study, and_more, place, read_study
from fleetram_schemas.message import Message, joined
from fleetram_schemas.spares import ITEMS, TABLES

_SHARED_BY_A_COMMON_ITEM = [name for name in ITEMS.names if name not in (*ITEMS.key, "quantity", "name")]
_UNDER = Message(" is under ")


def read_spares(path: Path, needed: Sequence[str] = ("sites", "items")) -> Study:
    study = read_study(path, TABLES, needed)
    for owner, column in (("sites", "site_id"), ("items", "item_id"), ("functions", "function_id")):
        if owner in study.tables:
            for table in TABLES.values():
                for name in (column, {"sites": "parent_id", "items": "parent_item_id"}.get(owner)):
                    if name and name in table.names:
                        study.link_to(table.name, name, owner, column)
    study.refuse_if_faulty()
    _note_cycle(study, "sites", "site_id", "parent_id")
    _note_cycle(study, "items", "item_id", "parent_item_id")
    _check_sites(study)
    _check_common_items(study)
    _check_repairs(study)
    _check_shares(study)
    study.refuse_if_faulty()
    return study


def _note_cycle(study: Study, table: str, column: str, parent_column: str) -> None:
    rows = {(row[column], row[parent_column]): row for row in study.rows(table) if row[parent_column]}
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for child, parent in rows:
        sorter.add(parent, child)
    try:
        sorter.prepare()
    except CycleError as error:
        cycle = error.args[1]
        study.fault(
            rows[cycle[0], cycle[1]],
            parent_column,
            Message("{cycle}, which is a cycle; break it", cycle=joined(_UNDER, cycle)),
        )


def _check_sites(study: Study) -> None:
    sites, deployment = study.rows("sites"), study.rows("deployment")
    deployed = {row["site_id"] for row in deployment}
    operating = {row["site_id"] for row in deployment if row["systems"]}
    operating |= {site["site_id"] for site in sites if site["systems"] and site["site_id"] not in deployed}
    if sites and not operating:
        study.fault(sites[0], "systems", Message("no site operates a system; give at least one its number of systems"))
    for site in sites:
        if site["site_id"] in operating and site["hours_per_year"] is None:
            study.fault(site, "hours_per_year", Message("is blank, but the site operates systems; fill it in"))
        if site["hours_per_year"] and site["site_id"] not in operating | deployed:
            study.warn(site, Message("{site_id} has hours but no systems, so it has no Ao", site_id=site["site_id"]))
        if site["order_ship_days"] and not site["parent_id"]:
            study.warn(
                site,
                Message(
                    "order_ship_days is not used, as {site_id} has no parent and buys in purchase_days",
                    site_id=site["site_id"],
                ),
            )


def _check_repairs(study: Study) -> None:
    if instant := [row for row in study.rows("repairs") if row["repair_fraction"] and not row["repair_days"]]:
        rows = and_more(place(instant[0]), len(instant))
        study.warnings.append(Message("{rows}: with no repair_days, a repair takes no time", rows=rows))


def _check_shares(study: Study) -> None:
    items = study.rows("items")
    lrus = {item["item_id"] for item in items if not item["parent_item_id"]}
    for item in items:
        if item["item_id"] not in lrus and (item["stopping_share"] not in (None, 1) or item["depot_share"]):
            study.warn(
                item,
                Message(
                    "stopping_share and depot_share count for an LRU only; give them to the item that this is part of"
                ),
            )


def _check_common_items(study: Study) -> None:
    if "items" not in study.tables:
        return
    first = pl.col(PLACE).first().over("item_id").alias("first")
    for name in _SHARED_BY_A_COMMON_ITEM:
        differing = (
            study.tables["items"]
            .with_columns(first)
            .filter(pl.col(name).ne_missing(pl.col(name).first().over("item_id")))
        )
        for row in differing.iter_rows(named=True):
            other = place({PLACE: row["first"]})
            study.fault(
                row, name, Message("differs from {other}, which is the same item; make them agree", other=other)
            )
