"""Estimates as people read them, in the terminal and on the page: with the digits that their intervals bear out."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from fleetram_pipeline.messages.display import NOTHING, figure
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import Message, in_language
from fleetram_schemas.mission_results import AO, FIGURES, SUCCESS

Row = Mapping[str, Any]
COLUMNS = {column.name: column for column in FIGURES}


def nines(ao: float) -> str:
    """Six decimals, or as many as it takes to show what is missing from 1."""
    decimals = max(6, 1 - math.floor(math.log10(1 - ao))) if ao < 1 else 0
    return f"{ao:.{decimals}f}".rstrip("0").rstrip(".") if 0 < ao < 1 else f"{ao:.0f}"


def beside_the_record(figures: Row) -> list[Message]:
    if "recorded_success" not in figures:
        return []
    hours, modelled, recorded = (
        figure(figures["recorded_stretch_hours"]),
        figures["success"],
        figures["recorded_success"],
    )
    lower, upper = figures["recorded_success_interval"]
    return [
        Message(
            "In service, {recorded:.1%} of her {hours} h stretches had no ship failure (95% interval {lower:.0%} to "
            "{upper:.0%}); the model gives {modelled:.1%}.",
            recorded=recorded,
            hours=hours,
            lower=lower,
            upper=upper,
            modelled=modelled,
        )
    ]


def about_redundancy(figures: Row) -> list[Message]:
    required, units = f"{figures['required']:,}", f"{figures['units']:,}"
    rest = Message("all running")
    if figures["standby"]:
        rest = Message("the rest in cold standby")
    said = [Message("Units: {required} required of {units}, {rest}.", required=required, units=units, rest=rest)]
    if figures["ao"] is not None:
        each, system = ", ".join(map(nines, dict.fromkeys(figures["given_unit_aos"]))), nines(figures["ao"])
        said.append(Message("Each unit's Ao: {each}", each=each))
        said.append(Message("System Ao: {system}", system=system))
    for name, kind in (("mtbf_hours", Message("without repair")), ("mtbf_with_repair_hours", Message("with repair"))):
        if figures[name] is not None:
            hours = figure(figures[name]) if figures[name] < 1e12 else f"{figures[name]:.3g}"
            said.append(Message("System MTBF {kind}: {hours} h", kind=kind, hours=hours))
    if figures["target_ao"]:
        said.append(
            _each_unit_needs(nines(figures["target_ao"]), nines(figures["unit_ao"]), figures["unit_mtbf_hours"])
        )
    return said


def _each_unit_needs(target: str, ao: str, mtbf_hours: float | None) -> Message:
    life = Message("")
    if mtbf_hours:
        life = Message(", which takes an MTBF of {mtbf_hours} h", mtbf_hours=figure(mtbf_hours))
    return Message("For a system Ao of {target}, each unit needs {ao}{life}.", target=target, ao=ao, life=life)


def with_interval(
    column: Column, value: float | None, lower: float | None, upper: float | None, lang: str, change: bool = False
) -> tuple[str, str]:
    """The value, and its interval. A share is a percentage, and its change is in points."""
    if value is None:
        return NOTHING, NOTHING
    scale, unit = 1, ""
    if column.kind is Kind.RATIO:
        scale, unit = 100, in_language(Message(" pt"), lang) if change else "%"
    width = 0 if lower is None or upper is None else upper - lower
    # With no interval to go by: three digits of the value, or of what a share lacks of 1.
    grain = scale * (width if width > 1e-11 else (min(value, 1 - value) if unit == "%" else abs(value)) / 10)
    decimals = min(max(1 - math.floor(math.log10(grain)), 1), 7) if grain > 1e-9 else 1

    def said(number: float) -> str:
        rounded = round(number * scale, decimals) + 0.0
        if unit == "%" and number < 1:
            # Never round up to a perfect 100%.
            rounded = min(rounded, 100 - 10**-decimals)
        return f"{rounded:{'+' if change and rounded else ''},.{decimals}f}"

    if lower is None or upper is None:
        return said(value) + unit, NOTHING
    return said(value) + unit, f"{said(lower)} {'~' if lang == 'ko' else 'to'} {said(upper)}{unit}"


def estimate_rows(estimates: Sequence[Row], lang: str) -> list[list[str]]:
    return [
        [column.title(lang), *with_interval(column, row["estimate"], row["lower"], row["upper"], lang)]
        for row in estimates
        for column in [COLUMNS[row["figure"]]]
    ]


def comparison_rows(comparison: Sequence[Row], lang: str) -> list[list[str]]:
    return [
        [
            column.title(lang),
            *(with_interval(column, row[study], None, None, lang)[0] for study in ("study", "other")),
            *with_interval(column, row["difference"], row["lower"], row["upper"], lang, change=True),
        ]
        for row in comparison
        for column in [COLUMNS[row["figure"]]]
    ]


def sweep_rows(sweep: Sequence[Row], lang: str) -> list[list[str]]:
    def cells(row: Row, column: Column) -> tuple[str, ...]:
        level, change = (
            [row[f"{name}{end}"] for end in ("", "_lower", "_upper")] for name in (column.name, f"{column.name}_change")
        )
        return (
            with_interval(column, level[0], level[1], level[2], lang)[0],
            *with_interval(column, change[0], change[1], change[2], lang, change=True),
        )

    return [[row["variant"], *cells(row, SUCCESS), *cells(row, AO)] for row in sweep]
