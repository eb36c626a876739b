"""Random numbers without a state: each is a hash of the seed, the run, the item, its purpose and its count.

So no thread or worker can change a result, and an item's third life in run 7 is the same in two studies however much
else differs between them. That is what makes a comparison sharp.
"""

import math

import numpy as np

from fleetram_pipeline.mission.engine import step
from fleetram_pipeline.mission.engine.world import EXPONENTIAL, LOGNORMAL, WEIBULL, Record

_PURPOSES = 4
_LIFE, _DELAY, _REPLACEMENT, _REPAIR = range(_PURPOSES)
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


@step
def mix(key: np.uint64, count: int) -> np.uint64:
    """The number at `count` in the SplitMix64 sequence that starts at `key` (Steele, Lea and Flood)."""
    bits = key + np.uint64(count + 1) * _GOLDEN
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@step
def _uniform(bits: np.uint64) -> float:
    """Never 0 or 1."""
    return (float(bits >> np.uint64(12)) + 0.5) / 2.0**52


@step
def _bits(clock: Record, item: Record, purpose: int, count: int) -> np.uint64:
    return mix(mix(clock.key ^ item.stream, 0), _PURPOSES * count + purpose)


@step
def _draw(bits: np.uint64, law: int, shape: float, scale: float) -> float:
    exponential = -math.log(_uniform(bits))
    if law == EXPONENTIAL:
        return scale * exponential
    if law == WEIBULL:
        return scale * exponential ** (1 / shape)
    if law == LOGNORMAL:
        # Box and Muller.
        normal = math.sqrt(2 * exponential) * math.cos(2 * math.pi * _uniform(mix(bits, 0)))
        return scale * math.exp(shape * normal)
    return scale


@step
def life(clock: Record, item: Record) -> float:
    return _draw(_bits(clock, item, _LIFE, item.lives), item.failure_law, item.shape, item.scale)


@step
def waits_long(clock: Record, item: Record) -> bool:
    return _uniform(_bits(clock, item, _DELAY, item.failures)) < item.long_delay_share


@step
def replacement_hours(clock: Record, item: Record) -> float:
    bits = _bits(clock, item, _REPLACEMENT, item.failures)
    return _draw(bits, item.repair_law, item.repair_shape, item.replace_scale)


@step
def repair_hours(clock: Record, item: Record) -> float:
    return _draw(_bits(clock, item, _REPAIR, item.failures), item.repair_law, item.repair_shape, item.repair_scale)
