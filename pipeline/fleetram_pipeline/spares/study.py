"""Read a spares study, and refuse one that makes no sense."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import polars as pl

from fleetram_pipeline.studies.reading import PLACE, Study, read_study
from fleetram_schemas.spares import ITEMS, TABLES

_SHARED_BY_A_COMMON_ITEM = [name for name in ITEMS.names if name not in (*ITEMS.key, "quantity", "name")]


def read_spares(path: Path, needed: Sequence[str] = ("sites", "items")) -> Study:
    study = read_study(path, TABLES, needed)
    for owner, column in (("sites", "site_id"), ("items", "item_id"), ("functions", "function_id")):
        if owner in study.tables:
            known = study.tables[owner][column]
            for table in TABLES.values():
                for name in (column, {"sites": "parent_id", "items": "parent_item_id"}.get(owner)):
                    if name and name in table.names:
                        study.link(table.name, name, known, f"in {owner}")
    study.refuse_if_faulty()
    _note_cycle(study, "sites", "site_id", "parent_id")
    _note_cycle(study, "items", "item_id", "parent_item_id")
    _check_sites(study)
    _check_common_items(study)
    _check_repairs(study)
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
        study.fault(rows[cycle[0], cycle[1]], parent_column, f"{' is under '.join(cycle)}, which is a cycle; break it")


def _check_sites(study: Study) -> None:
    sites, deployment = study.rows("sites"), study.rows("deployment")
    deployed = {row["site_id"] for row in deployment}
    operating = {row["site_id"] for row in deployment if row["systems"]}
    operating |= {site["site_id"] for site in sites if site["systems"] and site["site_id"] not in deployed}
    if sites and not operating:
        study.fault(sites[0], "systems", "no site operates a system; give at least one its number of systems")
    for site in sites:
        if site["site_id"] in operating and site["hours_per_year"] is None:
            study.fault(site, "hours_per_year", "is blank, but the site operates systems; fill it in")
        if site["hours_per_year"] and site["site_id"] not in operating | deployed:
            study.warnings.append(f"{site[PLACE]}: {site['site_id']} has hours but no systems, so it has no Ao")
        if site["order_ship_days"] and not site["parent_id"]:
            study.warnings.append(
                f"{site[PLACE]}: order_ship_days is not used, as {site['site_id']} has no parent and buys in "
                "purchase_days"
            )


def _check_repairs(study: Study) -> None:
    if instant := [row for row in study.rows("repairs") if row["repair_fraction"] and not row["repair_days"]]:
        more = f" and {len(instant) - 1:,} more" * (len(instant) > 1)
        study.warnings.append(f"{instant[0][PLACE]}{more}: with no repair_days, a repair takes no time")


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
            study.fault(row, name, f"differs from {row['first']}, which is the same item; make them agree")
