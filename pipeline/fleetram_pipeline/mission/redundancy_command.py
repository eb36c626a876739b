"""Check a question about redundancy, and answer it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.mission.redundancy import (
    Standby,
    active_availability,
    active_mtbf,
    least_unit_ao,
    unit_availability,
)
from fleetram_schemas.message import Message

MOST_UNITS = 1000
_SHORTEST, _LONGEST = 1e-6, 1e12


@dataclass(frozen=True)
class Arrangement:
    """Each list is empty, or has one value for all units, or one for each."""

    unit_ao: Sequence[float]
    mtbf: Sequence[float]
    mttr: Sequence[float]
    delay: Sequence[float]
    operating_share: float
    preventive_share: float
    units: int | None
    required: int
    target_ao: float | None
    standby: bool
    switch_success: float
    switch_hours: float


def answer(q: Arrangement) -> dict[str, Any]:
    _check_ranges(q)
    _check_company(q)
    count = _count(q)
    mtbfs, mttrs, delays, aos = (
        list(v) * count if len(v) == 1 else list(v) for v in (q.mtbf, q.mttr, q.delay, q.unit_ao)
    )
    outages = [sum(hours) for hours in zip(*filter(None, (mttrs, delays)), strict=True)]
    if mtbfs and outages:
        aos = [
            unit_availability(*unit, q.operating_share, q.preventive_share) for unit in zip(mtbfs, outages, strict=True)
        ]
    _check_units(q, aos, mtbfs, outages)
    standby = Standby(count, q.required, q.switch_success) if q.standby else None

    def availability(unit_aos: Sequence[float]) -> float:
        if standby:
            return standby.availability(unit_aos[0], q.switch_hours and q.switch_hours / outages[0])
        return active_availability(unit_aos, q.required)

    def mtbf(outage_hours: Sequence[float]) -> float | None:
        if not (mtbfs and outage_hours):
            return None
        # An MTBF counts operating hours, and only that share of an outage is such.
        units = [(life, hours * q.operating_share) for life, hours in zip(mtbfs, outage_hours, strict=True)]
        found = standby.mtbf(*units[0]) if standby else active_mtbf(units, q.required)
        return _rounded(found) if math.isfinite(found) else None

    needed = q.target_ao and least_unit_ao(lambda ao: availability([ao] * count), q.target_ao)
    return {
        "units": count,
        "required": q.required,
        "standby": q.standby,
        "given_unit_aos": [*map(_rounded, aos)],
        "ao": _rounded(availability(aos)) if aos else None,
        "mtbf_hours": mtbf([math.inf] * count),
        "mtbf_with_repair_hours": mtbf(outages),
        "target_ao": q.target_ao,
        "unit_ao": needed or (_rounded(aos[0]) if len(set(aos)) == 1 else None),
        "unit_mtbf_hours": _mtbf_needed(q, needed, outages) if needed else None,
        "warnings": _doubts(q, needed, outages, mtbfs),
    }


def _rounded(value: float) -> float:
    return float(f"{value:.14g}")


def _mtbf_needed(q: Arrangement, unit_ao: float, outages: Sequence[float]) -> float | None:
    room = 1 - unit_ao - q.preventive_share
    return float(f"{q.operating_share * outages[0] / room:.9g}") if len(set(outages)) == 1 and room > 1e-12 else None


def _doubts(q: Arrangement, needed: float | None, outages: Sequence[float], mtbfs: Sequence[float]) -> list[str]:
    doubts: list[str] = []
    if mtbfs and not outages:
        doubts.append(Message("With no --mttr or --delay, there is no Ao and no MTBF with repair"))
    if needed and q.preventive_share >= 1 - needed - 1e-12 and q.preventive_share:
        doubts.append(Message("Preventive work alone leaves a unit short of the Ao that it needs, whatever its MTBF"))
    if mtbfs and outages and max(o * q.operating_share / m for o, m in zip(outages, mtbfs, strict=True)) > 0.1:
        doubts.append(
            Message(
                "Outages are over a tenth of the MTBF. "
                "A unit that is down does not operate, so Ao is understated unless --operating-share allows for that"
            )
        )
    return doubts


def _check_ranges(q: Arrangement) -> None:
    share = Message("a share from 0 to 1, such as 0.95")
    small_share = Message("a share from 0 to 1, such as 0.02")
    some_share = Message("a share above 0, up to 1")
    inner_share = Message("a share above 0 and below 1")
    hours = Message("a number of hours, 0 or more")
    some_hours = Message("a number of hours above 0")
    count = Message("a number from 1 to {most_units:,}", most_units=MOST_UNITS)
    of_the_units = Message("a number from 1 to that of the units")
    for flag, values, low, high, what in (
        ("unit-ao", q.unit_ao, 0, 1, share),
        ("mtbf", q.mtbf, _SHORTEST, _LONGEST, some_hours),
        ("mttr", q.mttr, 0, _LONGEST, hours),
        ("delay", q.delay, 0, _LONGEST, hours),
        ("operating-share", [q.operating_share], 1e-9, 1, some_share),
        ("preventive-share", [q.preventive_share], 0, 1, small_share),
        ("target-ao", [] if q.target_ao is None else [q.target_ao], 1e-9, 1 - 1e-10, inner_share),
        ("switch-success", [q.switch_success], 0, 1, share),
        ("switch-hours", [q.switch_hours] if q.switch_hours else [], _SHORTEST, _LONGEST, hours),
        ("units", [] if q.units is None else [q.units], 1, MOST_UNITS, count),
        ("required", [q.required], 1, MOST_UNITS, of_the_units),
    ):
        for value in values:
            if not low <= value <= high:
                raise FleetramError(
                    Message("--{flag} is {value:.12g}. Give {what}.", flag=flag, value=value, what=what)
                )


def _check_company(q: Arrangement) -> None:
    """No option may be passed over in silence."""
    timed, shares = bool(q.mttr or q.delay), q.operating_share != 1 or q.preventive_share != 0
    if q.unit_ao and (q.mtbf or timed or shares):
        raise FleetramError(
            Message("--unit-ao already says how a unit does. Give either that, or --mtbf with its times and shares.")
        )
    if not (q.unit_ao or q.mtbf or q.target_ao):
        raise FleetramError(
            Message("Describe a unit with --unit-ao, or with --mtbf, --mttr and --delay; or give --target-ao.")
        )
    if not q.standby and (q.switch_success != 1 or q.switch_hours):
        raise FleetramError(Message("Only cold units have a switch. Add --standby."))
    if not timed and (shares or q.switch_hours):
        raise FleetramError(
            Message("--switch-hours and the shares need the length of an outage. Give --mtbf, --mttr and --delay.")
        )


def _count(q: Arrangement) -> int:
    lists = {"unit-ao": q.unit_ao, "mtbf": q.mtbf, "mttr": q.mttr, "delay": q.delay}
    count = q.units or max(1, *map(len, lists.values()))
    for flag, values in lists.items():
        if len(values) not in (0, 1, count):
            raise FleetramError(
                Message(
                    "--{flag} is given {values} times for {count} units. Give it once, or once for each.",
                    flag=flag,
                    values=len(values),
                    count=count,
                )
            )
    if q.required > count:
        raise FleetramError(
            Message(
                "--required is {required}, but the units number {count}. Lower it, or raise --units.",
                required=q.required,
                count=count,
            )
        )
    return count


def _check_units(q: Arrangement, aos: Sequence[float], mtbfs: Sequence[float], outages: Sequence[float]) -> None:
    if outages and min(outages) < _SHORTEST:
        raise FleetramError(
            Message("--mttr and --delay add up to 0, so a unit is never down. Give the hours that an outage lasts.")
        )
    if aos and min(aos) < 0:
        raise FleetramError(
            Message(
                "A unit would be down for more than all its hours. "
                "Check that --mtbf, --mttr and --delay are all in hours, or lower --operating-share."
            )
        )
    if q.standby and any(len(set(values)) > 1 for values in (aos, mtbfs, outages)):
        raise FleetramError(
            Message("--standby needs like units. For unlike ones, use `fleetram simulate` with a block's running.")
        )
