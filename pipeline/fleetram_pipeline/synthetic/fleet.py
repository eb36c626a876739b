"""Puts the simulation together, nine ships at a time."""

from collections import defaultdict

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic import jobs, lines, planning, tables, verdicts
from fleetram_pipeline.synthetic.catalogue import Catalogue
from fleetram_pipeline.synthetic.failures import draw_failures, draw_reported
from fleetram_pipeline.synthetic.ships import FACILITIES, SimulatedShip, block_of_ships, draw_schedule, mistype
from fleetram_pipeline.synthetic.supply import Supply

Tables = dict[str, pl.DataFrame]


def shared_tables(catalogue: Catalogue, supply: Supply) -> Tables:
    """The rows that do not grow with the fleet."""
    return {
        "equipment": tables.equipment(),
        "targets": planning.targets(),
        "duty_cycles": tables.duty_cycles(),
        "parts": tables.parts(catalogue),
        "stock_lists": pl.concat([tables.stock_list(catalogue, name, supply.stock_list(name)) for name in FACILITIES]),
    }


def simulate_block(catalogue: Catalogue, supply: Supply, block: int, seed: int) -> Tables:
    """Nine ships' input tables, `truth` and `judged_work`. They do not depend on how many blocks there are."""
    # What only the crews know is drawn apart, so that it moves no record.
    rng, crews = np.random.default_rng([seed, block]), np.random.default_rng([seed, block, 1])
    plans = np.random.default_rng([seed, block, 2])
    pieces = defaultdict(list)
    for ship in block_of_ships(block):
        for name, frame in _simulate_ship(rng, crews, plans, catalogue, supply, ship).items():
            pieces[name].append(frame)
    pieces["requisitions"].append(supply.facility_requisitions(rng))
    records = {name: pl.concat(frames, how="diagonal") for name, frames in pieces.items()}
    records["requisitions"] = tables.requisitions(catalogue, block, records["requisitions"])
    return records


def _simulate_ship(
    rng: np.random.Generator,
    crews: np.random.Generator,
    plans: np.random.Generator,
    catalogue: Catalogue,
    supply: Supply,
    ship: SimulatedShip,
) -> Tables:
    legs, periods = draw_schedule(rng, ship)
    failures = draw_failures(rng, catalogue, ship, legs, periods)
    reports = draw_reported(rng, ship)

    orders = jobs.yard_jobs(rng, catalogue, ship, failures, periods)
    checks = jobs.pms_jobs(rng, catalogue, ship)
    work = pl.concat([jobs.crew_jobs(rng, catalogue, ship, failures), orders, checks], how="diagonal")
    work = work.select("source", "job_id", "equipment", "grade", "at", "facility_id", "stops_ship").drop_nulls("grade")
    used = lines.used_lines(rng, catalogue, work)
    booked = [used.select(lines.COLUMNS), lines.partial_returns(rng, used), lines.stray_lines(rng, catalogue, ship)]
    work = verdicts.with_precautions(crews, work)
    # An emergency opening that no failure called for was just a stay in port.
    visited = planning.with_plans(plans, periods[orders["period"].unique().sort()])
    planted = planning.planted_tasks(plans, ship, legs, failures)

    own = {
        "ships": tables.ship_row(ship),
        "operating_hours": tables.operating_hours(rng, legs),
        "operations": tables.operations(rng, ship, legs),
        "yard_periods": tables.yard_periods(mistype(rng, visited) if ship.mistyped else visited),
        "work_orders": tables.work_orders(planning.with_labour(plans, orders)),
        "pms_records": tables.pms_records(pl.concat([checks, planted], how="diagonal")),
        "consumption": tables.consumption(catalogue, pl.concat(booked)),
        "reported_failures": tables.reported_failures(reports),
        "truth": tables.true_failures(work, reports),
        "judged_work": verdicts.judged_work(crews, ship, work, orders),
    }
    # Her operation reports know her only by her hull number.
    called = dict.fromkeys(own, ship.ship_id) | {"operations": ship.hull_number}
    return {name: frame.select(pl.lit(called[name]).alias("ship_id"), pl.all()) for name, frame in own.items()} | {
        "stock_lists": tables.stock_list(catalogue, ship.ship_id, supply.stock_list(ship.ship_class)),
        "requisitions": supply.ship_requisitions(rng, ship, used),
    }
