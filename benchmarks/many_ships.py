"""Time the reports of fleets with many ships and few records each: `python benchmarks/many_ships.py 500 2000`."""

import argparse
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path
from random import Random

from measure import measured

FLEETRAM = (sys.executable, "-m", "fleetram")


def write_inbox(inbox: Path, ships: int) -> None:
    """Synthetic: two years of hours, and a dozen parts used on each ship."""
    dice = Random(0)
    tables = {
        "ships": ["ship_id,ship_class,in_service_on"],
        "parts": ["part_id,criticality,repair_hours", *(f"{part},ship,3" for part in range(1, 40))],
        "operating_hours": ["ship_id,month,hours"],
        "consumption": ["ship_id,source,equipment_id,part_id,consumed_at"],
        "requisitions": ["requester_id,requisition_id,part_id,requested_at,received_at"],
    }
    for ship in (f"S{number:05}" for number in range(ships)):
        tables["ships"].append(f"{ship},C{dice.randrange(4)},2015-01-01")
        months = (f"{year}-{month:02}" for year in (2023, 2024) for month in range(1, 13))
        tables["operating_hours"] += (f"{ship},{month},{dice.randint(100, 400)}" for month in months)
        for number in range(12):
            day, part = date(2023, 2, 1) + timedelta(dice.randrange(690)), dice.randint(1, 42)
            tables["consumption"].append(f"{ship},non_pms,E{part % 5},{part},{day}")
            tables["requisitions"].append(f"{ship},R{number},{part},{day - timedelta(dice.randint(1, 20))},{day}")
    inbox.mkdir()
    for name, lines in tables.items():
        (inbox / f"{name}.csv").write_text("\n".join(lines), encoding="utf-8")
    (inbox / "fleetram.toml").write_text("synthetic = true", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ships", type=int, nargs="*", default=[500, 2000])
    for ships in parser.parse_args().ships:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            write_inbox(folder / "inbox", ships)
            warehouse = ("--warehouse", folder / "fleet.duckdb")
            run = measured(*FLEETRAM, "run", folder / "inbox", "--direct", *warehouse)
            report = measured(*FLEETRAM, "report", folder / "reports", *warehouse)
            print(f"{ships:>6,} ships  run {run}  report {report}", flush=True)


if __name__ == "__main__":
    main()
