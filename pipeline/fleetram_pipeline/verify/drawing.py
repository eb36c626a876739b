"""Which jobs a form asks about."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.stats.arrays import Floats
from fleetram_pipeline.stats.sampling import choose
from fleetram_schemas.check_codes import JOB_COLUMNS, STRATA, Drawn, seal
from fleetram_schemas.message import Message

# By traced outcome, in the order of STRATA. The MTBF rests on the ship failures.
_SHARES = np.array([0.6, 0.2, 0.2])


def draw(
    candidates: pl.DataFrame, frames: Sequence[Mapping[str, Any]], asked: int, jobs: int, seed: int
) -> pl.DataFrame:
    """The `candidates` that bring a sample of `asked` jobs up to `jobs`, each with its check code.

    `frames` are the rows of `class_frames`.
    """
    ship_class = candidates["ship_class"].rank("dense").cast(pl.Int64).to_numpy() - 1
    stratum = ship_class * len(STRATA) + candidates["stratum"].to_numpy()
    _require_enough(len(np.unique(stratum)), asked, jobs)
    sizes = np.bincount(stratum, minlength=(ship_class.max() + 1) * len(STRATA))
    chosen = candidates[choose(candidates["number"].to_numpy(), stratum, _claims(sizes), jobs - asked, seed)]

    classes = {row["ship_class"]: (tuple(row["sizes"]), row["work"], max(row["days"])) for row in frames if row["days"]}
    codes = [
        seal(Drawn(job["fingerprint"], job["stratum"], *classes[job["ship_class"]]), [job[n] for n in JOB_COLUMNS])
        for job in chosen.iter_rows(named=True)
    ]
    return chosen.with_columns(check_code=pl.Series(codes))


def _claims(sizes: np.ndarray) -> Floats:
    """Classes share by the roots of their sizes: midway between what is best for each class and for the fleet."""
    roots = np.sqrt(sizes.reshape(-1, len(STRATA)))
    return np.ravel(_SHARES * roots / np.maximum(roots.sum(axis=0), 1))


def _require_enough(strata: int, asked: int, jobs: int) -> None:
    if not strata and asked:
        raise FleetramError(
            Message("Every traced job is on a form already ({asked:,}). There is nothing more to draw.", asked=asked)
        )
    if not strata:
        raise FleetramError(
            Message("There is no traced job to verify: reported and overridden jobs are known. Load consumption first.")
        )
    least = asked + strata
    if jobs < least and asked:
        raise FleetramError(
            Message(
                "The sample has {asked:,} jobs already, and --jobs counts those too. "
                "To extend it, ask for {least:,} or more.",
                asked=asked,
                least=least,
            )
        )
    if jobs < least:
        raise FleetramError(
            Message(
                "Each class and traced outcome needs a job in the sample. Set --jobs to {least:,} or more.", least=least
            )
        )
