"""The table `verified_ram`: each class's failures and MTBF, as the crews' verdicts correct them."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.results.estimates.verdicts import Corrected, Row, corrected
from fleetram_pipeline.stats.sampling import with_chance
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.catalog import ddl
from fleetram_schemas.settings import Settings
from fleetram_schemas.verification import VERIFIED_RAM

_SUMMED = ("jobs", "operating_hours", "traced_ship_failures", "traced_equipment_failures")


def fill_verified(db: Database, settings: Settings) -> None:
    """The table is left empty unless a form asks about some job of the window."""
    models.build(db, ["sampled_jobs"])
    sample = rows(db, "FROM sampled_jobs")
    if not sample:
        db.execute(ddl(VERIFIED_RAM))
        return
    models.build(db, ["class_frames"])
    table = verified_rows(rows(db, "FROM class_frames ORDER BY ship_class"), sample, settings.confidence)
    models.store(db, VERIFIED_RAM.name, pl.DataFrame(table, infer_schema_length=None))


def verified_rows(classes: Sequence[Row], sample: Sequence[Row], confidence: float) -> list[dict[str, Any]]:
    """From the rows of `class_frames` and `sampled_jobs`: a row for each class, then the fleet's."""
    found = [
        corrected(frame, [job for job in sample if job["ship_class"] == frame["ship_class"]], confidence)
        for frame in classes
    ]
    fleet = {name: sum(frame[name] for frame in classes) for name in _SUMMED} | {"ship_class": None}
    pairs = zip([*classes, fleet], [*found, sum(found[1:], found[0])], strict=True)
    return [_row(traced, verified, confidence) for traced, verified in pairs]


def _row(traced: Row, verified: Corrected, confidence: float) -> dict[str, Any]:
    row = {name: traced[name] for name in ("ship_class", *_SUMMED)}
    row |= {name: getattr(verified, name) for name in ("drawn_jobs", "verified_jobs", "later_jobs", "reason")}
    for name in ("ship_failures", "equipment_failures"):
        count = verified.counts[name]
        row |= {name: count.value, f"{name}_lower": count.lower, f"{name}_upper": count.upper}

    # A stratum with no answer is taken as traced, which would pass for perfect tracing.
    found = verified.counts["found"].value
    for share, name in {"precision": "traced", "recall": "ship_failures"}.items():
        whole = verified.counts[name].value
        row[share] = min(found / whole, 1.0) if whole and not verified.unanswered else None

    hours = traced["operating_hours"]
    expected = with_chance(verified.counts["ship_failures"], confidence)
    divisors = {
        "traced_mtbf_hours": traced["traced_ship_failures"],
        "mtbf_hours": expected.value,
        "mtbf_lower_hours": expected.upper,
        "mtbf_upper_hours": expected.lower,
    }
    return row | {name: hours / failures if hours and failures > 0 else None for name, failures in divisors.items()}
