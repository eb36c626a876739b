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
from fleetram_pipeline.mission.runs import Effort, play
from fleetram_pipeline.mission.scenario import NO_LIMIT, Scenario
from fleetram_pipeline.mission.study import MOST_EVENTS
from fleetram_pipeline.studies.reading import id_key
from fleetram_schemas.message import Message
from fleetram_schemas.mission import MISSION_INPUTS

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


def variants(scenario: Scenario, vary: Mapping[str, Sequence[float]]) -> list[Variant]:
    knobs = [_knob(scenario, name, values) for name, values in vary.items()]
    names = [knob.name for knob in knobs]
    if twice := [name for name in names if names.count(name) > 1]:
        raise FleetramError(Message("--vary names {twice} twice. Give all its values at once.", twice=twice[0]))
    if (count := math.prod(len(knob.values) for knob in knobs)) > MOST_VARIANTS:
        raise FleetramError(
            Message(
                "--vary gives {count:,} combinations, and the most is {most_variants:,}. Give fewer values.",
                count=count,
                most_variants=MOST_VARIANTS,
            )
        )
    return [
        _variant(scenario.world, list(zip(knobs, values, strict=True)))
        for values in itertools.product(*(knob.values for knob in knobs))
    ]


def doubts_of(scenario: Scenario, vary: Mapping[str, Sequence[float]]) -> list[str]:
    """Where a sweep would seem to say that spares or quicker supply do not help."""
    knobs, items = [_knob(scenario, name, values) for name, values in vary.items()], scenario.world.items
    doubts: list[str] = []
    if any(knob.kind == "stock" and (items["quantity"][knob.rows] == NO_LIMIT).any() for knob in knobs):
        doubts.append(
            Message(
                "An item with no row in spares has unlimited spares as given, so any stock can only look worse than "
                "that; compare the variants with each other"
            )
        )
    if items["long_delay_share"].any() and any(knob.kind in ("stock", "delay") for knob in knobs):
        doubts.append(
            Message(
                "Neither stock nor delay changes the waits in long_delay_hours; to see what better supply would gain, "
                "lower long_delay_share in a copy of the study, and use --compare"
            )
        )
    return doubts


def variant_news(number: int, count: int, name: object) -> Message:
    return Message("Variant {number:,} of {count:,}: {name}", number=number, count=count, name=name)


def try_variant(variant: Variant, effort: Effort, progress: Progress, threads: int | None = None) -> SweepRow:
    moments = play([variant.given, variant.varied], effort, progress, threads).moments
    row: SweepRow = {"variant": variant.name, "failures_per_run": estimate(moments, "failures_per_run", 1).value}
    for figure in ("success", "ao"):
        found = {figure: estimate(moments, figure, 1), f"{figure}_change": difference(moments, figure)}
        for name, (value, lower, upper) in found.items():
            row |= {name: value, f"{name}_lower": lower, f"{name}_upper": upper}
    return row


def _knob(scenario: Scenario, typed: str, values: Sequence[float]) -> _Knob:
    kind, _, target = (part.strip() for part in typed.partition(":"))
    kind = kind.lower()
    if kind not in _KNOBS:
        cure = nearest(kind, _KNOBS)
        raise FleetramError(Message("--vary cannot change {kind!r}; {cure}", kind=kind, cure=cure))
    table = _KNOBS[kind][0]
    ids = [row[f"{table[:-1]}_id"] for row in scenario.study.rows(table)]
    if not ids:
        raise FleetramError(Message("--vary {typed} needs echelons, and the study has none. Add them.", typed=typed))
    rows = [number for number, name in enumerate(ids) if not target or id_key(name) == id_key(target)]
    if not rows:
        cure = nearest(target, ids)
        raise FleetramError(
            Message(
                "--vary {typed}: {target!r} is not in {table}; {cure}",
                typed=typed,
                target=target,
                table=MISSION_INPUTS[table].named,
                cure=cure,
            )
        )
    _check_values(scenario, typed, kind, rows, values)
    name = f"{kind}:{ids[rows[0]]}" if target else kind
    if kind == "stock" and (holder := scenario.world.items["holder"][rows[0]]) != rows[0] and target:
        raise FleetramError(
            Message("--vary {typed}: it shares the spares of {ids}. Vary stock:{ids}.", typed=typed, ids=ids[holder])
        )
    return _Knob(name, kind, rows, list(dict.fromkeys(map(float, values))))


def _check_values(scenario: Scenario, typed: str, kind: str, rows: list[int], values: Sequence[float]) -> None:
    if not len(values):
        raise FleetramError(Message("--vary {typed} has no values. Write it like {typed}=1,2.", typed=typed))
    for value in values:
        said = f"--vary {typed}={value:g}"
        if not math.isfinite(value) or value < 0:
            raise FleetramError(Message("{said} must be a number, and not negative.", said=said))
        if kind in ("stock", "teams") and value % 1:
            raise FleetramError(Message("{said} must be a whole number: it is a count, not a factor.", said=said))
        if kind == "rate":
            lives = scenario.world.clock["end_hours"][0] / scenario.world.items["scale"][rows]
            if not 0 < value * lives.max() <= MOST_EVENTS:
                raise FleetramError(
                    Message("{said} is out of range. It multiplies the failure rate: try 0.5 or 2.", said=said)
                )


def _variant(given: World, settings: list[tuple[_Knob, float]]) -> Variant:
    varied = given._replace(items=given.items.copy(), echelons=given.echelons.copy())
    # What is said of one item or echelon wins over what is said of all.
    for knob, value in sorted(settings, key=lambda setting: ":" in setting[0].name):
        table, field = _KNOBS[knob.kind]
        column: np.ndarray = getattr(varied, table)[field]
        column[knob.rows] = given.items[field][knob.rows] / value if knob.kind == "rate" else value
    return Variant(" ".join(f"{knob.name}={value:.15g}" for knob, value in settings), given, varied)
