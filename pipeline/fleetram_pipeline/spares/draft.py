"""Draft a study from a class's records, or give a predicted study the class's failures as field data."""

from graphlib import TopologicalSorter
from pathlib import Path

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.ingest.text import parse_ids
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.lookup import spelled
from fleetram_pipeline.spares.network import DAYS_A_YEAR, HOURS_A_YEAR
from fleetram_pipeline.spares.study import read_spares
from fleetram_pipeline.spares.unseen import mtbf_hours
from fleetram_pipeline.studies.drafts import prepare, query, write_draft
from fleetram_pipeline.studies.reading import PLACE, Study
from fleetram_pipeline.warehouse.connection import reading, value
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings

_SEVERITIES = {"F1": "A", "F2": "B", "F3": "X"}
Tables = dict[str, pl.DataFrame]


def draft(warehouse: Path, folder: Path, ship_class: str, predicted: Path | None) -> tuple[list[Path], list[str]]:
    """The files written, and what their reader should know."""
    with reading(warehouse) as db:
        ship_class = spelled(db, ship_class, "a class with results", "SELECT ship_class FROM class_ram")
        day = value(db, "SELECT max(last_day) FROM windows WHERE ship_class = ?", ship_class)
        settings = prepare(db, ship_class=ship_class, day=day)
        models.build(db, ["part_names"])
        crews, _, shelves, parts = (query(db, __package__, name) for name in ("crews", "uses", "shelves", "demands"))
    if not crews["operating_hours"].sum():
        raise FleetramError(f"Class {ship_class} has no operating hours, and so no rates. Load its operating_hours.")
    notes: list[str] = []
    if predicted:
        study = read_spares(predicted)
        tables = {name: rows.drop(PLACE) for name, rows in study.tables.items()}
        tables["field_data"] = _field_data(study, crews, parts, shelves, settings)
        settings = settings.model_copy(update={"synthetic": settings.synthetic or study.settings.synthetic})
        notes += study.warnings
    else:
        tables = _from_records(ship_class, crews, parts, shelves, settings, notes)
    heading = f"Drafted from the records of class {ship_class} up to {day}."
    return write_draft(folder, tables, settings, [heading, *notes]), notes


def _from_records(
    ship_class: str,
    crews: pl.DataFrame,
    parts: pl.DataFrame,
    shelves: pl.DataFrame,
    settings: Settings,
    notes: list[str],
) -> Tables:
    used = pl.sum_horizontal("failures", "errors", "planned_units") > 0
    parts = parts.filter(used | pl.col("listed"))
    ships = crews.filter("serving") if crews["serving"].any() else crews
    if parts.filter(used).is_empty():
        raise FleetramError(f"Class {ship_class} has used no part in a failure or in PMS. Rate its parts in `parts`.")
    depot = next(
        name for n in range(ships.height + 1) if (name := "DEPOT" + "_" * n) not in ships["ship_id"].str.to_uppercase()
    )
    years = pl.col("total_hours") / HOURS_A_YEAR
    sites = ships.select(
        site_id="ship_id",
        parent_id=pl.lit(depot),
        systems=pl.lit(1, pl.Int64),
        hours_per_year=pl.col("operating_hours") / years,
        order_ship_days=pl.col("lead_hours") / 24,
        admin_hours=settings.minimum_delay_hours,
        preventive_hours=pl.col("planned_yard_hours") / years,
    )
    items = _items(crews, parts, settings, notes)
    held = shelves.filter(~pl.col("aboard") | pl.col("holder_id").is_in(ships["ship_id"].implode()))
    stock = (
        held.join(parts, on="part_id")
        .group_by(item_id="part_id", site_id=pl.when("aboard").then("holder_id").otherwise(pl.lit(depot)))
        .agg(pl.col("quantity").fill_null(pl.col("replace_quantity")).sum().floor().cast(pl.Int64))
        .sort("item_id", "site_id")
    )
    if (stock["site_id"] == depot).any():
        notes.append(f"{depot} holds the stock of every yard, which other classes may draw on too")
    if ships["lead_hours"].has_nulls() or parts["purchase_hours"].has_nulls():
        notes.append("with no received requisition to go by, order_ship_days or purchase_days is blank; fill it in")
    top = pl.DataFrame({"site_id": [depot]})
    return {"sites": pl.concat([top, sites], how="diagonal"), "items": items, "stock": stock, **_errors(crews, parts)}


def _items(crews: pl.DataFrame, parts: pl.DataFrame, settings: Settings, notes: list[str]) -> pl.DataFrame:
    price = pl.when(pl.col("unit_price") > 0).then("unit_price")
    usual = parts.select(price.median().fill_null(1)).item()
    if unpriced := parts.select(price.null_count()).item():
        notes.append(
            f"{unpriced:,} of the {parts.height:,} parts have no price, and are given {usual:,.10g}; correct them"
        )
    if unseen := parts.filter("listed", failures=0).height:
        notes.append(f"{unseen:,} listed parts have not failed yet, and share the rate of those that failed once")
    notes.append("here a failure of any equipment stops the ship, so Ao is lower than in the warehouse")
    name = pl.coalesce("name_ko", "name") if settings.lang == "ko" else pl.coalesce("name", "name_ko")
    return parts.select(
        item_id="part_id",
        name=pl.concat_str(name, pl.format("[{}]", "equipment_ids"), separator=" ", ignore_nulls=True).replace(
            "", None
        ),
        mtbf_hours=mtbf_hours(pl.lit(crews["operating_hours"].sum()), pl.col("failures"), pl.col("listed")),
        unit_price=price.fill_null(usual),
        replace_quantity="replace_quantity",
        replace_hours="replace_hours",
        purchase_days=pl.col("purchase_hours") / 24,
        planned_per_year=pl.col("planned_units") * HOURS_A_YEAR / crews["total_hours"].sum(),
    )


def _errors(crews: pl.DataFrame, parts: pl.DataFrame) -> Tables:
    """Every job on a part's equipment counts as a task, and the one function is the mission."""
    broken = parts.filter(pl.col("errors") > 0)
    ship_days = float(crews["total_hours"].sum()) * DAYS_A_YEAR / HOURS_A_YEAR
    errors = broken.select(
        item_id="part_id",
        errors="errors",
        systems=crews.height,
        days=ship_days / crews.height,
        # Rounded up, so that the tasks that this gives back are never fewer than the errors.
        tasks_per_day=(pl.col("tasks") / ship_days * 1e6 + 1).floor() / 1e6,
        task_minutes=pl.when(pl.col("replace_hours") > 0).then(pl.col("replace_hours") * 60).otherwise(60),
    )
    severity = pl.col("error_impact").replace_strict(_SEVERITIES, default="C")
    effects = broken.select(item_id="part_id", function_id=pl.lit("MISSION"), severity=severity)
    functions = pl.DataFrame({"function_id": ["MISSION"], "weight": [1]})
    return {"errors": errors, "effects": effects, "functions": functions} if broken.height else {}


def _field_data(
    study: Study, crews: pl.DataFrame, parts: pl.DataFrame, shelves: pl.DataFrame, settings: Settings
) -> pl.DataFrame:
    """A part that the class lists but never used has run all those hours with no failure."""
    listed = shelves.filter(pl.col("holder_id").is_in(crews["ship_id"].implode())).select("part_id")
    known = parts.select("part_id", "failures").join(listed.unique(), on="part_id", how="full", coalesce=True)
    known = known.select(key=pl.col("part_id").str.to_uppercase(), failures=pl.col("failures").fill_null(0))
    units = _units_in_a_system(study)
    items = pl.DataFrame({"item_id": list(units), "units": list(units.values())})
    items = items.with_columns(part_id=parse_ids(items["item_id"], settings.part_ids == "niin", repair=False))
    items = items.with_columns(adjustment=1.0, environment=1.0)
    if "similar_items" in study.tables:
        study.link(
            "similar_items",
            "part_id",
            known["key"],
            Message("a part that the class has used or listed", "함형이 사용했거나 적재한 부품"),
        )
        study.refuse_if_faulty()
        items = items.update(study.tables["similar_items"], on="item_id")
    matched = items.with_columns(key=pl.col("part_id").str.to_uppercase()).join(known, on="key", maintain_order="left")
    if unmatched := items.join(matched, on="item_id", how="anti")["item_id"].to_list():
        study.warnings.append(
            f"{len(unmatched):,} of {items.height:,} items match no part of the class, such as {unmatched[0]}; "
            "see similar_items"
        )
    if matched.height:
        study.warnings.append(
            "the records do not say how many of a part a ship has fitted, so the hours in field_data take it to be "
            "as many as in the predicted system; correct them where it is not"
        )
    hours = pl.col("units") * float(crews["operating_hours"].sum())
    found = matched.select("item_id", "failures", hours.alias("hours"), "adjustment", "environment")
    if "field_data" not in study.tables:
        return found
    study.warnings.append("the predicted study's own field_data is kept, and wins over the class's records")
    return pl.concat([study.tables["field_data"].drop(PLACE), found]).unique(
        "item_id", keep="first", maintain_order=True
    )


def _units_in_a_system(study: Study) -> dict[str, int]:
    places: dict[str, dict[str | None, int]] = {}
    for row in study.rows("items"):
        places.setdefault(row["item_id"], {})[row["parent_item_id"]] = row["quantity"]
    units: dict[str | None, int] = {None: 1}
    for item in filter(None, TopologicalSorter[str | None](places).static_order()):
        units[item] = sum(units[parent] * quantity for parent, quantity in places[item].items())
    return {item: units[item] for item in places}
