"""The simulation's frames as input tables: identifiers for positions, and dates for minutes."""

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import CLASSES, CONSUMABLE, CRITICALITY, EQUIPMENT_IDS, IMPACT, Catalogue
from fleetram_pipeline.synthetic.clock import date, instant
from fleetram_pipeline.synthetic.names import MACHINES
from fleetram_pipeline.synthetic.ships import SimulatedShip
from fleetram_pipeline.synthetic.tree import equipment_tree

_MODES = {"patrol": 0.55, "transit": 0.25, "exercise": 0.2}
_EQUIPMENT_ID = pl.lit(EQUIPMENT_IDS).gather(pl.col("equipment")).alias("equipment_id")


def _part_id(catalogue: Catalogue) -> pl.Expr:
    return pl.lit(catalogue.parts["part_id"]).gather(pl.col("part")).alias("part_id")


def _serial(prefix: str) -> pl.Expr:
    return prefix + pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(6)


def equipment() -> pl.DataFrame:
    return pl.DataFrame({"ship_class": CLASSES}).join(equipment_tree(), how="cross", maintain_order="left_right")


def duty_cycles() -> pl.DataFrame:
    """Vital equipment runs nearly all day, the rest for part of it, and everything longer on exercise."""
    usual = np.where([machine.vital for machine in MACHINES], 20, 6 + np.arange(len(MACHINES)) % 5 * 3)
    kinds = pl.DataFrame({"equipment_id": EQUIPMENT_IDS, "usual": usual})
    modes = pl.DataFrame({"mode": list(_MODES), "more": [0, -2, 4]})
    rows = pl.DataFrame({"ship_class": CLASSES})
    for frame in (kinds, modes):
        rows = rows.join(frame, how="cross", maintain_order="left_right")
    return rows.select("ship_class", "equipment_id", "mode", hours_per_day=pl.col("usual") + pl.col("more"))


def parts(catalogue: Catalogue) -> pl.DataFrame:
    fitted = catalogue.parts[catalogue.fits["part"]].with_columns(catalogue.fits["equipment"]).filter("rated")
    return fitted.select(
        "part_id",
        pl.when(pl.col("grade") != CONSUMABLE).then(_EQUIPMENT_ID),
        "name",
        "name_ko",
        CRITICALITY.gather(fitted["grade"]).alias("criticality"),
        IMPACT.gather(fitted["grade"]).alias("impact"),
        "repair_hours",
        "unit_price",
    )


def stock_list(catalogue: Catalogue, holder_id: str, stock: pl.DataFrame) -> pl.DataFrame:
    return stock.select(pl.lit(holder_id).alias("holder_id"), _part_id(catalogue), "quantity")


def ship_row(ship: SimulatedShip) -> pl.DataFrame:
    names = ("ship_class", "in_service_on", "prior_hours", "hull_number", "squadron")
    return pl.DataFrame({name: getattr(ship, name) for name in names})


def _dated(legs: pl.DataFrame) -> pl.DataFrame:
    legs = legs.with_columns(last_day=pl.col("first_day") + pl.col("days") - 1)
    return legs.select(date("first_day"), date("last_day"), "hours")


def operating_hours(rng: np.random.Generator, legs: pl.DataFrame) -> pl.DataFrame:
    """Each leg's hours by engine. She runs on the turbine or on the diesels, and one diesel sometimes rests."""
    hours = legs["hours"].to_numpy()
    turbine = (hours * rng.uniform(0, 0.3, len(legs))).astype(int)
    port, starboard = ((hours - turbine) * rng.permuted(np.tile([[1], [0.9]], len(legs)), axis=0)).astype(int)
    engines = [("diesel", "DE1", port), ("diesel", "DE2", starboard), ("gas turbine", "GT1", turbine)]
    dated = _dated(legs)
    rows = [dated.with_columns(hours=run, plant=pl.lit(plant), engine_id=pl.lit(name)) for plant, name, run in engines]
    return pl.concat(rows).sort("first_day", maintain_order=True)


def operations(rng: np.random.Generator, ship: SimulatedShip, legs: pl.DataFrame) -> pl.DataFrame:
    """Each voyage as its operation report has it, which is close to the engine log but not the same."""
    voyages = _dated(legs).filter(pl.col("hours") > 0)
    reported = pl.when(pl.col("first_day").dt.year() == (ship.underreported_year or 0)).then(0.86).otherwise(1.0)
    return voyages.with_columns(
        hours=(pl.col("hours") * reported * pl.Series(rng.uniform(0.97, 1.03, len(voyages)))).round(1),
        mode=pl.Series(rng.choice(list(_MODES), len(voyages), p=list(_MODES.values()))),
    )


def yard_periods(periods: pl.DataFrame) -> pl.DataFrame:
    return periods.select("kind", instant("entered_at"), instant("left_at"), instant("planned_left_at"))


def work_orders(orders: pl.DataFrame) -> pl.DataFrame:
    return orders.select(
        pl.col("job_id").alias("order_id"),
        "kind",
        "facility_id",
        _EQUIPMENT_ID,
        instant("opened_at"),
        instant("closed_at"),
        "repair_hours",
        "description",
        "labour_hours",
        "labour_cost",
    )


def pms_records(checks: pl.DataFrame) -> pl.DataFrame:
    performed_at = instant("at").alias("performed_at")
    return checks.select(
        pl.col("job_id").alias("pms_id"), _EQUIPMENT_ID, performed_at, "repair_hours", "description", "task_id"
    )


def consumption(catalogue: Catalogue, lines: pl.DataFrame) -> pl.DataFrame:
    return lines.sort("at", maintain_order=True).select(
        _serial("L").alias("line_id"),
        "source",
        "job_id",
        _EQUIPMENT_ID,
        _part_id(catalogue),
        "quantity",
        instant("at").alias("consumed_at"),
        "status",
    )


def requisitions(catalogue: Catalogue, block: int, requests: pl.DataFrame) -> pl.DataFrame:
    # Every block of ships shares the same yards, so the block goes into the number.
    return requests.sort("requested_at", maintain_order=True).select(
        "requester_id",
        _serial(f"R{block + 1}-").alias("requisition_id"),
        _part_id(catalogue),
        "quantity",
        instant("requested_at"),
        instant("received_at"),
        "job_id",
        "ship_id",
    )


def reported_failures(reports: pl.DataFrame) -> pl.DataFrame:
    return reports.select(
        "report_id",
        _EQUIPMENT_ID,
        instant("failed_at"),
        instant("restored_at"),
        "repair_hours",
        "level",
        "impact",
        "origin",
        "cause",
        "description",
    )


def true_failures(jobs: pl.DataFrame, reports: pl.DataFrame) -> pl.DataFrame:
    """The failures that the records show, under the numbers of their paperwork, and which were only precautions."""
    failed = jobs.filter(pl.col("stops_ship").is_not_null())
    reported = reports.select(
        "equipment",
        "impact",
        source=pl.lit("reported"),
        job_id="report_id",
        at="failed_at",
        stops_ship=pl.col("level") == "ship",
        precaution=False,
    )
    return pl.concat([failed.with_columns(impact=IMPACT.gather(failed["grade"])), reported], how="diagonal").select(
        "source",
        "job_id",
        _EQUIPMENT_ID,
        instant("at").alias("occurred_at"),
        pl.when("stops_ship").then(pl.lit("ship_failure")).otherwise(pl.lit("equipment_failure")).alias("outcome"),
        "impact",
        "precaution",
    )
