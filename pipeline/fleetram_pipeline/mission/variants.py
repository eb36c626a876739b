"""A sweep: every combination of the values that `--vary` gives, each against the study as given."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.mission.engine.world import World
from fleetram_pipeline.mission.estimates import difference, estimate
from fleetram_pipeline.mission.model import NO_LIMIT, Model
from fleetram_pipeline.mission.runs import Effort, play
from fleetram_pipeline.mission.study import MOST_EVENTS
from fleetram_pipeline.studies.reading import id_key

MOST_VARIANTS = 1000
_KNOBS = {
    "stock": ("items", "quantity"),
    "teams": ("echelons", "teams"),
    "rate": ("items", "scale"),
    "delay": ("echelons", "delay_hours"),
}
SweepRow = dict[str, str | float]


@dataclass(frozen=True)
class Variant:
    name: str
    given: World
    varied: World


@dataclass(frozen=True)
class _Knob:
    name: str
    kind: str
    rows: list[int]
    values: list[float]


def variants(model: Model, vary: Mapping[str, Sequence[float]]) -> list[Variant]:
    knobs = [_knob(model, name, values) for name, values in vary.items()]
    names = [knob.name for knob in knobs]
    if twice := [name for name in names if names.count(name) > 1]:
        raise FleetramError(f"--vary names {twice[0]} twice. Give all its values at once.")
    if (count := math.prod(len(knob.values) for knob in knobs)) > MOST_VARIANTS:
        raise FleetramError(
            f"--vary gives {count:,} combinations, and the most is {MOST_VARIANTS:,}. Give fewer values."
        )
    return [
        _variant(model.world, list(zip(knobs, values, strict=True)))
        for values in itertools.product(*(knob.values for knob in knobs))
    ]


def doubts_of(model: Model, vary: Mapping[str, Sequence[float]]) -> list[str]:
    """Where a sweep would seem to say that spares or quicker supply do not help."""
    knobs, items = [_knob(model, name, values) for name, values in vary.items()], model.world.items
    doubts = []
    if any(knob.kind == "stock" and (items["quantity"][knob.rows] == NO_LIMIT).any() for knob in knobs):
        doubts.append(
            "An item with no row in spares has unlimited spares as given, so any stock can only look worse than that; "
            "compare the variants with each other"
        )
    if items["long_delay_share"].any() and any(knob.kind in ("stock", "delay") for knob in knobs):
        doubts.append(
            "Neither stock nor delay changes the waits in long_delay_hours; to see what better supply would gain, "
            "lower long_delay_share in a copy of the study, and use --compare"
        )
    return doubts


def try_variant(variant: Variant, effort: Effort, progress: Progress, threads: int | None = None) -> SweepRow:
    moments = play([variant.given, variant.varied], effort, progress, threads).moments
    row: SweepRow = {"variant": variant.name, "failures_per_run": estimate(moments, "failures_per_run", 1).value}
    for figure in ("success", "ao"):
        found = {figure: estimate(moments, figure, 1), f"{figure}_change": difference(moments, figure)}
        for name, (value, lower, upper) in found.items():
            row |= {name: value, f"{name}_lower": lower, f"{name}_upper": upper}
    return row


def _knob(model: Model, typed: str, values: Sequence[float]) -> _Knob:
    kind, _, target = (part.strip() for part in typed.partition(":"))
    kind = kind.lower()
    if kind not in _KNOBS:
        raise FleetramError(f"--vary cannot change {kind!r}; {nearest(kind, _KNOBS)}")
    table = _KNOBS[kind][0]
    ids = [row[f"{table[:-1]}_id"] for row in model.study.rows(table)]
    if not ids:
        raise FleetramError(f"--vary {typed} needs echelons, and the study has none. Add them.")
    rows = [number for number, name in enumerate(ids) if not target or id_key(name) == id_key(target)]
    if not rows:
        raise FleetramError(f"--vary {typed}: {target!r} is not in {table}; {nearest(target, ids)}")
    _check_values(model, typed, kind, rows, values)
    name = f"{kind}:{ids[rows[0]]}" if target else kind
    if kind == "stock" and (holder := model.world.items["holder"][rows[0]]) != rows[0] and target:
        raise FleetramError(f"--vary {typed}: it shares the spares of {ids[holder]}. Vary stock:{ids[holder]}.")
    return _Knob(name, kind, rows, list(dict.fromkeys(map(float, values))))


def _check_values(model: Model, typed: str, kind: str, rows: list[int], values: Sequence[float]) -> None:
    if not len(values):
        raise FleetramError(f"--vary {typed} has no values. Write it like {typed}=1,2.")
    for value in values:
        said = f"--vary {typed}={value:g}"
        if not math.isfinite(value) or value < 0:
            raise FleetramError(f"{said} must be a number, and not negative.")
        if kind in ("stock", "teams") and value % 1:
            raise FleetramError(f"{said} must be a whole number: it is a count, not a factor.")
        if kind == "rate":
            lives = model.world.clock["end_hours"][0] / model.world.items["scale"][rows]
            if not 0 < value * lives.max() <= MOST_EVENTS:
                raise FleetramError(f"{said} is out of range. It multiplies the failure rate: try 0.5 or 2.")


def _variant(given: World, settings: list[tuple[_Knob, float]]) -> Variant:
    varied = given._replace(items=given.items.copy(), echelons=given.echelons.copy())
    # What is said of one item or echelon wins over what is said of all.
    for knob, value in sorted(settings, key=lambda setting: ":" in setting[0].name):
        table, field = _KNOBS[knob.kind]
        column: np.ndarray = getattr(varied, table)[field]
        column[knob.rows] = given.items[field][knob.rows] / value if knob.kind == "rate" else value
    return Variant(" ".join(f"{knob.name}={value:.15g}" for knob, value in settings), given, varied)
