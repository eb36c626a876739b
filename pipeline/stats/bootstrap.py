"""How far an availability would move if the same sort of months came in another mix."""

import numpy as np

from pipeline.stats.arrays import Floats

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
    # Blocks vary about the sample's own mean, which hides one block's worth of their variance.
    mean = down_share.mean()
    widened = mean + (resampled - mean) / np.sqrt(1 - block / days)
    lower, upper = np.clip(1 - np.quantile(widened, [(1 + confidence) / 2, (1 - confidence) / 2]), 0, 1)
    return float(lower), float(upper)
