"""A synthetic fleet in which tracing errs both ways, and crews that know what each job really was."""

import csv
from datetime import date, timedelta

import numpy as np
import polars as pl

import fleetram

OUTCOMES = ("ship_failure", "equipment_failure", "unscheduled", "preventive")
# Each part's rating, its share of the jobs, and the chance of each of OUTCOMES.
PARTS = {
    "SHAFT": ("ship", 0.2, (0.9, 0.1, 0, 0)),
    "INJECTOR": ("ship", 0.15, (0.4, 0, 0, 0.6)),  # often changed as a precaution
    "LAMP": ("ship", 0.1, (0, 1, 0, 0)),  # rated too high
    "VALVE": ("equipment", 0.25, (0.03, 0.87, 0, 0.1)),
    "GOVERNOR": ("equipment", 0.05, (0.9, 0.1, 0, 0)),  # rated too low
    "BELT": ("routine", 0.15, (0.1, 0.1, 0.8, 0)),
    "RAG": ("consumable", 0.1, (0, 0, 1, 0)),
}
CLASSES = {"A1": "A", "A2": "A", "B1": "B"}
HOURS = 4000


def true_jobs(count, seed=0, prefix="J", first_day=date(2020, 1, 1), days=180):
    rng = np.random.default_rng(seed)
    parts = rng.choice(list(PARTS), count, p=[share for _, share, _ in PARTS.values()])
    return pl.DataFrame(
        {
            "ship_id": rng.choice(list(CLASSES), count),
            "source": "non_pms",
            "job_id": [f"{prefix}{number}" for number in range(count)],
            "equipment_id": "ENGINE",
            "part_id": parts,
            "consumed_at": [first_day + timedelta(int(day)) for day in rng.integers(days, size=count)],
            "truth": [rng.choice(OUTCOMES, p=PARTS[part][2]) for part in parts],
        }
    )


def ratings(**changed):
    rated = {part: rating for part, (rating, _, _) in PARTS.items()} | changed
    return "part_id,criticality,repair_hours\n" + "\n".join(f"{part},{rating},2" for part, rating in rated.items())


def load(fleet, jobs):
    fleet.write(
        ships="ship_id,ship_class,in_service_on\n" + "\n".join(f"{s},{c},2020-01-01" for s, c in CLASSES.items()),
        operating_hours="ship_id,first_day,last_day,hours\n"
        + "\n".join(f"{ship},2020-01-01,2020-12-31,{HOURS}" for ship in CLASSES),
        parts=ratings(),
        consumption=jobs.drop("truth").write_csv(),
    )
    return fleet.run()


def blank_form(fleet, name, **options):
    """Its rows, drawn beside the inbox."""
    file = fleet.inbox.parent / f"{name}.csv"
    fleetram.verify(file, warehouse=fleet.warehouse, **options)
    with file.open(encoding="utf-8-sig", newline="") as text:
        return pl.DataFrame(list(csv.DictReader(text)))


def answered(form, jobs):
    return form.with_columns(verdict=pl.col("job_id").replace_strict(jobs["job_id"], jobs["truth"]))


def fleet_row(fleet):
    return fleet.one("FROM verified_ram WHERE ship_class IS NULL")


def findings(fleet):
    codes = "'tracing_off', 'few_verdicts', 'stale_sample', 'unmatched_verdicts'"
    return dict(fleet.sql(f"SELECT code, message FROM audit.findings WHERE code IN ({codes}) ORDER BY ALL DESC").rows())
