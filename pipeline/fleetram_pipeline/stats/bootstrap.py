"""How far an availability would move if the same sort of months came in another mix."""

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats

_RESAMPLES = 2000


def availability_interval(down_share: Floats, block: int, confidence: float, seed: int) -> tuple[float, float]:
    """Percentile bounds on 1 − mean(down_share), by a circular bootstrap of `block` days at a time.

    Blocks keep an outage's days together; resampling single days would give bounds far too narrow.
    """
    days = len(down_share)
    running = np.append(0, np.cumsum(np.tile(down_share, 2)))
    lengths = np.diff([*range(0, days, block), days])
    starts = np.random.default_rng(seed).integers(days, size=(_RESAMPLES, len(lengths)))
    resampled = (running[starts + lengths] - running[starts]).sum(axis=1) / days
    # Blocks vary about the sample's own mean, which hides one block's worth of their variance. And a few blocks give
    # only a rough idea of it, which Student's quantile allows for.
    mean, level = down_share.mean(), (1 + confidence) / 2
    widening = special.stdtrit(days / block - 1, level) / special.ndtri(level) / np.sqrt(1 - block / days)
    lower, upper = np.clip(1 - mean - widening * (np.quantile(resampled, [level, 1 - level]) - mean), 0, 1)
    return float(lower), float(upper)
