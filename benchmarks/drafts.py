"""Hold drafted studies against the record, on synthetic demo fleets. Exits with 1 if a mean is past its limit.

python benchmarks/drafts.py [--seeds 101 102 103] [--all-failures]

Each fleet is run twice: whole, and up to the end of 2010. The second run's drafts have seen no job of 2011.
"""

import argparse
import sys
import tempfile
from datetime import date
from pathlib import Path

import polars as pl

import fleetram
from fleetram_pipeline.synthetic import write_inbox

LIMITS = {"spares Ao": 0.05, "mission success": 0.06, "mission success, fitted to 2010": 0.06}


def spares(warehouse: Path, all_failures: bool) -> pl.DataFrame:
    ships = fleetram.sql("SELECT ship_id, ship_class, ao_screened AS recorded FROM ship_ram", warehouse=warehouse)
    modelled = []
    for ship_class in ships["ship_class"].unique():
        study = warehouse.with_name(f"spares-{ship_class}")
        fleetram.spares_draft(study, ship_class=ship_class, warehouse=warehouse, all_failures=all_failures)
        modelled.append(fleetram.spares_evaluate(study).tables["sites"].select(ship_id="site_id", modelled="ao"))
    return ships.join(pl.concat(modelled), on="ship_id")


def missions(warehouse: Path, all_failures: bool) -> pl.DataFrame:
    rows = []
    for ship in fleetram.sql("SELECT ship_id FROM ship_ram", warehouse=warehouse)["ship_id"]:
        study = warehouse.with_name(f"{warehouse.stem}-{ship}")
        fleetram.simulate_draft(study, ship=ship, warehouse=warehouse, all_failures=all_failures)
        result = fleetram.simulate(study)
        rows.append({"ship_id": ship, "modelled": result["success"], "recorded": result.get("recorded_success")})
    return pl.DataFrame(rows).drop_nulls()


def compare(folder: Path, seed: int, all_failures: bool) -> dict[str, pl.DataFrame]:
    inbox, whole, earlier = folder / "inbox", folder / "whole.duckdb", folder / "earlier.duckdb"
    inbox.mkdir()
    write_inbox(inbox, seed=seed)
    fleetram.run(inbox, warehouse=whole, direct=True)
    fleetram.run(inbox, warehouse=earlier, to_day=date(2010, 12, 31), direct=True)
    last_year = missions(whole, all_failures)
    foreseen = missions(earlier, all_failures).drop("recorded").join(last_year.drop("modelled"), on="ship_id")
    return dict(zip(LIMITS, (spares(whole, all_failures), last_year, foreseen), strict=True))


def report(seed: int, name: str, ships: pl.DataFrame) -> bool:
    """Whether the means over ships are within the limit."""
    recorded, modelled = ships.select("recorded", "modelled").mean().row(0)
    distances = (ships["modelled"] - ships["recorded"]).abs().to_numpy()
    within = abs(modelled - recorded) <= LIMITS[name]
    print(
        f"seed {seed}, {name}, {ships.height} ships: recorded {recorded:.3f}, modelled {modelled:.3f}, "
        f"{modelled - recorded:+.3f} ({'within' if within else 'PAST'} {LIMITS[name]}); "
        f"one ship is off by {distances.mean():.3f} on average and {distances.max():.3f} at most",
        flush=True,
    )
    return within


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[101, 102, 103])
    parser.add_argument("--all-failures", action="store_true")
    options = parser.parse_args()
    verdicts = []
    for seed in options.seeds:
        with tempfile.TemporaryDirectory() as scratch:
            found = compare(Path(scratch), seed, options.all_failures)
        verdicts += [report(seed, name, ships) for name, ships in found.items()]
    sys.exit(0 if all(verdicts) else 1)
