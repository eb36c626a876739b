"""Time a plan for 13 sites in three echelons, on synthetic items.

python benchmarks/spares.py [--items 2500 5000 10000] [--indentures]
"""

import argparse
import json
import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from measure import measured

SITES = [("DEPOT", None, 0, 0)]
SITES += [(f"BASE{base}", "DEPOT", 0, 10) for base in range(3)]
SITES += [(f"UNIT{unit}", f"BASE{unit % 3}", 12 + 2 * unit, 3) for unit in range(9)]


def write_study(folder: Path, count: int, indentures: bool) -> None:
    """With `indentures`, each LRU has three parts of its own, which cause its failures."""
    rng = np.random.default_rng(0)
    index = np.arange(count)
    child = (index % 4 > 0) & indentures
    items = pl.DataFrame(
        {
            "item_id": [f"I{n}" for n in index],
            "parent_item_id": [f"I{n - n % 4}" if child[n] else None for n in index],
            "mtbf_hours": rng.lognormal(11.5, 1.2, count) * np.where(child, 3, 1),
            "unit_price": (rng.lognormal(6, 1.3, count) / np.where(child, 4, 1)).round() + 1,
            "purchase_days": rng.integers(60, 365, count),
        }
    )
    sites = pl.DataFrame(SITES, ["site_id", "parent_id", "systems", "order_ship_days"], orient="row")
    repairs = items.select("item_id").join(sites.select("site_id"), how="cross")
    repairs = repairs.with_columns(
        repair_fraction=rng.choice([0, 0.3, 0.6, 0.9], repairs.height), repair_days=rng.integers(3, 40, repairs.height)
    )
    folder.mkdir()
    for name, rows in {"items": items, "sites": sites.with_columns(hours_per_year=2000), "repairs": repairs}.items():
        rows.write_csv(folder / f"{name}.csv")


def plan(study: Path, *goal: str) -> dict:
    run = measured(sys.executable, "-m", "fleetram", "spares", "plan", study, *goal, "--json")
    result = json.loads(run.output)
    print(f"{study.name} items, {' '.join(goal)}: {run}, gap {result['gap']:.3%}, Ao {result['min_site_ao']:.3f}")
    return result


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--items", type=int, nargs="+", default=[2500, 5000, 10_000])
    parser.add_argument("--indentures", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        # The first and smallest also pays for compilation, if that is still to do.
        for count in [100, *options.items]:
            study = Path(scratch, str(count))
            write_study(study, count, options.indentures)
            cost = plan(study, "--target-ao", "0.9")["cost"]
            plan(study, "--budget", f"{cost:.0f}")
