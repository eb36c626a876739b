"""Draft a study from a class's records, or give a predicted study the class's failures as field data."""

from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spares.network import DAYS_A_YEAR, HOURS_A_YEAR
from fleetram_pipeline.spares.predicted import field_data
from fleetram_pipeline.spares.study import read_spares
from fleetram_pipeline.spares.unseen import mtbf_hours, share
from fleetram_pipeline.studies.drafts import clock_notes, prepare, query, require_levels, write_draft
from fleetram_pipeline.studies.reading import PLACE
from fleetram_pipeline.view import opened
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings

_SEVERITIES = {"F1": "A", "F2": "B", "F3": "X"}
_YEARS = pl.col("total_hours") / HOURS_A_YEAR
Tables = dict[str, pl.DataFrame]
ALL_FAILURES = Message("here a failure of any equipment stops the ship, so Ao is lower than in the warehouse")


def draft(
    warehouse: Path, folder: Path, ship_class: str, predicted: Path | None, all_failures: bool
) -> tuple[list[Path], list[str]]:
    """The files written, and what their reader should know."""
    with opened(warehouse) as view:
        what = Message("a class with results")
        ship_class = view.spelled(ship_class, what, "SELECT ship_class FROM class_ram")
        day = view.value("SELECT max(last_day) FROM windows WHERE ship_class = ?", ship_class)
        settings = prepare(view, ship_class=ship_class, day=day)
        if not predicted and not all_failures:
            require_levels(view, drafting=True)
        crews, _, shelves, parts = (query(view, __package__, name) for name in ("crews", "uses", "shelves", "demands"))
        if not predicted and not all_failures:
            crews = crews.join(query(view, __package__, "other_downtime"), on="ship_id", maintain_order="left")
        assumed = query(view, __package__, "assumed").row(0, named=True)
    if not crews["operating_hours"].sum():
        raise FleetramError(
            Message(
                "Class {ship_class} has no operating hours, and so no rates. Load its operating_hours.",
                ship_class=ship_class,
            )
        )
    notes: list[str] = [*clock_notes(settings)]
    if predicted:
        study = read_spares(predicted)
        tables = {name: rows.drop(PLACE) for name, rows in study.tables.items()}
        tables["field_data"] = field_data(study, crews, parts, shelves, settings)
        settings = settings.model_copy(update={"synthetic": settings.synthetic or study.settings.synthetic})
        notes += study.warnings
    else:
        parts = _used_or_listed(parts, ship_class)
        tables = _from_records(crews, parts, shelves, settings, all_failures, notes)
        notes += of_orders(assumed, all_failures)
    heading = Message("Drafted from the records of class {ship_class} up to {day}.", ship_class=ship_class, day=day)
    return write_draft(folder, tables, settings, [heading, *notes]), notes


def _used_or_listed(parts: pl.DataFrame, ship_class: str) -> pl.DataFrame:
    used = pl.sum_horizontal("failures", "errors", "planned_units") > 0
    if parts.filter(used).is_empty():
        raise FleetramError(
            Message(
                "Class {ship_class} has used no part in a failure or in PMS. Rate its parts in `parts`.",
                ship_class=ship_class,
            )
        )
    return parts.filter(used | pl.col("listed"))


def _from_records(
    crews: pl.DataFrame,
    parts: pl.DataFrame,
    shelves: pl.DataFrame,
    settings: Settings,
    all_failures: bool,
    notes: list[str],
) -> Tables:
    ships = crews.filter("serving") if crews["serving"].any() else crews
    depot = "DEPOT"
    while depot in ships["ship_id"].str.to_uppercase():
        depot += "_"
    items, stock = _items(crews, parts, settings), _stock(ships, parts, shelves, depot)
    notes += of_any_draft(ships, parts, _usual_price(parts), depot if depot in stock["site_id"] else None)
    if all_failures:
        notes.append(ALL_FAILURES)
    else:
        items = items.with_columns(_what_stops_a_ship(parts))
        short = (pl.col("site_id") != depot) & (pl.col("quantity") < pl.col("replace_quantity"))
        notes += of_stops(parts, stock.filter(short).height, depot)
        stock = stock.with_columns(quantity=pl.when(short).then("replace_quantity").otherwise("quantity"))
    return {
        "sites": _sites(ships, depot, settings),
        "items": items,
        "stock": stock.drop("replace_quantity"),
        **_errors(crews, parts),
    }


def _sites(ships: pl.DataFrame, depot: str, settings: Settings) -> pl.DataFrame:
    other = {"other_hours": pl.col("other_hours") / _YEARS} if "other_hours" in ships else {}
    sites = ships.select(
        site_id="ship_id",
        parent_id=pl.lit(depot),
        systems=pl.lit(1, pl.Int64),
        hours_per_year=pl.col("operating_hours") / _YEARS,
        order_ship_days=pl.col("lead_hours") / 24,
        admin_hours=settings.minimum_delay_hours,
        preventive_hours=pl.col("planned_yard_hours") / _YEARS,
        **other,
        recorded_ao="ao_screened",
    )
    return pl.concat([pl.DataFrame({"site_id": [depot]}), sites], how="diagonal")


def _stock(ships: pl.DataFrame, parts: pl.DataFrame, shelves: pl.DataFrame, depot: str) -> pl.DataFrame:
    held = shelves.filter(~pl.col("aboard") | pl.col("holder_id").is_in(ships["ship_id"].implode()))
    units = pl.col("quantity").fill_null(pl.col("replace_quantity")).sum().floor().cast(pl.Int64)
    return (
        held.join(parts, on="part_id")
        .group_by(item_id="part_id", site_id=pl.when("aboard").then("holder_id").otherwise(pl.lit(depot)))
        .agg(units, pl.first("replace_quantity"))
        .sort("item_id", "site_id")
    )


def _usual_price(parts: pl.DataFrame) -> float:
    return float(parts.select(pl.col("unit_price").median().fill_null(1)).item())


def _items(crews: pl.DataFrame, parts: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    name = pl.coalesce("name_ko", "name") if settings.lang == "ko" else pl.coalesce("name", "name_ko")
    with_equipment = pl.concat_str(name, pl.format("[{}]", "equipment_ids"), separator=" ", ignore_nulls=True)
    return parts.select(
        item_id="part_id",
        name=with_equipment.replace("", None),
        mtbf_hours=mtbf_hours(pl.lit(crews["operating_hours"].sum()), pl.col("failures"), pl.col("listed")),
        unit_price=pl.col("unit_price").fill_null(_usual_price(parts)),
        replace_quantity="replace_quantity",
        replace_hours="replace_hours",
        purchase_days=pl.col("purchase_hours") / 24,
        planned_per_year=pl.col("planned_units") * HOURS_A_YEAR / crews["total_hours"].sum(),
    )


def _what_stops_a_ship(parts: pl.DataFrame) -> pl.DataFrame:
    failures, in_yards = pl.col("failures"), pl.col("yard_failures")
    return parts.select(
        replace_hours=pl.coalesce("stop_hours", "replace_hours"),
        stopping_share=share(pl.col("stops"), failures - in_yards),
        depot_share=share(in_yards, failures),
        resupply_days=pl.col("resupply_hours") / 24,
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


def of_any_draft(
    ships: pl.DataFrame, parts: pl.DataFrame, usual_price: float, stocked_depot: str | None
) -> list[Message]:
    notes = []
    if unpriced := parts["unit_price"].null_count():
        price = f"{usual_price:,.10g}"
        notes.append(
            Message(
                "{unpriced:,} of the {parts:,} parts have no price, and are given {price}; correct them",
                unpriced=unpriced,
                parts=parts.height,
                price=price,
            )
        )
    if unseen := parts.filter("listed", failures=0).height:
        notes.append(
            Message(
                "{unseen:,} listed parts have not failed yet, and share the rate of those that failed once",
                unseen=unseen,
            )
        )
    if stocked_depot:
        notes.append(
            Message(
                "{stocked_depot} holds the stock of every yard, which other classes may draw on too",
                stocked_depot=stocked_depot,
            )
        )
    all_as_seen = parts.filter(pl.col("failures") > 0)["waits_as_seen"].all() and parts["waits_as_seen"].any()
    if (ships["lead_hours"].has_nulls() and not all_as_seen) or parts["purchase_hours"].has_nulls():
        notes.append(
            Message("with no received requisition to go by, order_ship_days or purchase_days is blank; fill it in")
        )
    return notes


def of_stops(parts: pl.DataFrame, raised: int, depot: str) -> list[Message]:
    """`raised` is the number of rows of the ships' lists that held less than a set."""
    failures, stops, in_yards = (f"{parts[name].sum():,}" for name in ("failures", "stops", "yard_failures"))
    notes = [
        Message(
            "of {failures} failures of parts, {stops} were in crews' ship failures, and only those stop a ship "
            "(stopping_share); {in_yards} were mended by yards, and draw on {depot} (depot_share)",
            failures=failures,
            stops=stops,
            in_yards=in_yards,
            depot=depot,
        )
    ]
    if parts["resupply_hours"].count():
        notes.append(
            Message(
                "a ship waits each part's resupply_days, whatever {depot} holds; "
                "her order_ship_days counts only for an item whose resupply_days is blank",
                depot=depot,
            )
        )
    if seen := parts["waits_as_seen"].sum():
        notes.append(
            Message(
                "no ship has requisitioned {seen:,} of the parts, so their resupply_days are the mean waits of their "
                "orders' own requisitions, 0 where there was none; {at_hand:,} were always at hand, and a plan buys "
                "none of those",
                seen=seen,
                at_hand=parts.filter("waits_as_seen", resupply_hours=0).height,
            )
        )
    if raised:
        notes.append(
            Message(
                "{raised:,} rows of the ships' lists hold less than one job takes, and count as one set; "
                "the warehouse too supposes that a listed part is there",
                raised=raised,
            )
        )
    return notes


def of_orders(assumed: dict[str, Any], all_failures: bool) -> list[Message]:
    """`assumed` is the row of `assumed.sql`."""
    notes = []
    if uses := assumed["stated_uses"]:
        notes.append(
            Message(
                "{uses:,} uses of parts count as failures because their order or report says that something failed; "
                "rate rags and gaskets consumable in `parts` to leave them out",
                uses=uses,
            )
        )
    if (stops := assumed["other_stops"]) and not all_failures:
        notes.append(
            Message(
                "{stops:,} ship failures were deferred, or drew no part from the ship; their hours are in other_hours",
                stops=stops,
            )
        )
    if (hours := round(assumed["unexplained_hours"])) and not all_failures:
        notes.append(
            Message(
                "no lead time explains {hours:,} h of the recorded delays; they are in other_hours, and no spare "
                "shortens them. Load the requisitions with their orders' numbers",
                hours=hours,
            )
        )
    if equipment := assumed["unlike_equipment"]:
        notes.append(
            Message(
                "the ships differ in how many they carry of {equipment:,} equipment, yet all are given the class's "
                "rates; to plan them apart, give them classes of their own",
                equipment=equipment,
            )
        )
    return notes
