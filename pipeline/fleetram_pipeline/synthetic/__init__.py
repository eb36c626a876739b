"""The demo fleet: failures are simulated first and the records derived from them, so the right answers are known.

Its size and character follow the nine warships that Sohn, Chang and Won studied from 2006 to 2011.
"""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from fleetram_pipeline.synthetic.catalogue import EQUIPMENT_IDS, HABIT, POSITION, build_catalogue
from fleetram_pipeline.synthetic.failures import BETAS
from fleetram_pipeline.synthetic.fleet import shared_tables, simulate_block
from fleetram_pipeline.synthetic.ships import block_of_ships
from fleetram_pipeline.synthetic.supply import Supply
from fleetram_pipeline.synthetic.verdicts import Sample
from fleetram_pipeline.synthetic.writing import InboxWriter

__all__ = ["Truth", "write_inbox"]


@dataclass(frozen=True)
class Truth:
    """What an analysis of the demo fleet should find."""

    failures: pl.DataFrame  # ship_id, source, job_id, equipment_id, occurred_at, outcome, impact; reported ones too
    precautions: pl.DataFrame  # those of `failures` in which nothing had failed, as only the crews know
    trends: pl.DataFrame  # ship_class, equipment_id, beta; all other equipment has a beta of 1
    mistyped_ships: tuple[str, ...]  # those with emergency periods that were closed months late
    scheduled_parts: tuple[str, ...]  # changed by the calendar but rated as failures, so among `failures`


def write_inbox(inbox: Path, scale: int = 1, seed: int = 0) -> Truth:
    """Write the records of 9 × `scale` ships into `inbox`, replacing files of the same names.

    The same scale and seed give the same bytes. Only nine ships' records are in memory at a time.
    """
    if scale < 1:
        raise ValueError(f"scale must be 1 or more, not {scale}")
    if seed < 0:
        raise ValueError(f"seed must be 0 or more, not {seed}")
    catalogue = build_catalogue()
    supply = Supply(catalogue)
    writer = InboxWriter(inbox, scale, seed)
    writer.append(shared_tables(catalogue, supply))
    failures, sample = [], Sample()
    for block in range(scale):
        records = simulate_block(catalogue, supply, block, seed)
        failures.append(records.pop("truth"))
        sample.add(records.pop("judged_work"))
        writer.append(records)
    writer.append({"verifications": sample.form()})
    traced = pl.concat(failures)
    trends = [(ship_class, EQUIPMENT_IDS[POSITION[name]], beta) for (ship_class, name), beta in BETAS.items()]
    return Truth(
        failures=traced.drop("precaution"),
        precautions=traced.filter("precaution").drop("precaution"),
        trends=pl.DataFrame(trends, schema=["ship_class", "equipment_id", "beta"], orient="row"),
        mistyped_ships=tuple(ship.ship_id for block in range(scale) for ship in block_of_ships(block) if ship.mistyped),
        scheduled_parts=tuple(catalogue.parts.filter(pl.col("grade") >= HABIT)["part_id"]),
    )
