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
class Question:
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


def answer(q: Question) -> dict[str, Any]:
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


def _mtbf_needed(q: Question, unit_ao: float, outages: Sequence[float]) -> float | None:
    room = 1 - unit_ao - q.preventive_share
    return float(f"{q.operating_share * outages[0] / room:.9g}") if len(set(outages)) == 1 and room > 1e-12 else None


def _doubts(q: Question, needed: float | None, outages: Sequence[float], mtbfs: Sequence[float]) -> list[str]:
    doubts: list[str] = []
    if mtbfs and not outages:
        doubts.append(
            Message(
                "With no --mttr or --delay, there is no Ao and no MTBF with repair",
                "--mttr, --delay 값이 없어 Ao와 수리를 고려한 MTBF는 구하지 않습니다",
            )
        )
    if needed and q.preventive_share >= 1 - needed - 1e-12 and q.preventive_share:
        doubts.append(
            Message(
                "Preventive work alone leaves a unit short of the Ao that it needs, whatever its MTBF",
                "MTBF가 아무리 길어도 예방정비만으로 장비의 Ao가 필요한 값에 못 미칩니다",
            )
        )
    if mtbfs and outages and max(o * q.operating_share / m for o, m in zip(outages, mtbfs, strict=True)) > 0.1:
        doubts.append(
            Message(
                "Outages are over a tenth of the MTBF. A unit that is down does not operate, so Ao is understated "
                "unless --operating-share allows for that",
                "비가동시간이 MTBF의 10분의 1을 넘습니다. 비가동 중인 장비는 운용되지 않으므로, "
                "--operating-share 값에 이를 반영하지 않으면 Ao가 낮게 나옵니다",
            )
        )
    return doubts


def _check_ranges(q: Question) -> None:
    share = Message("a share from 0 to 1, such as 0.95", "0.95처럼 0 이상 1 이하의 비율")
    small_share = Message("a share from 0 to 1, such as 0.02", "0.02처럼 0 이상 1 이하의 비율")
    some_share = Message("a share above 0, up to 1", "0보다 크고 1 이하인 비율")
    inner_share = Message("a share above 0 and below 1", "0보다 크고 1보다 작은 비율")
    hours = Message("a number of hours, 0 or more", "0 이상의 시간")
    some_hours = Message("a number of hours above 0", "0보다 큰 시간")
    count = Message(f"a number from 1 to {MOST_UNITS:,}", f"1 이상 {MOST_UNITS:,} 이하의 수")
    of_the_units = Message("a number from 1 to that of the units", "1 이상 설치 대수 이하의 수")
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
                    Message(
                        f"--{flag} is {value:.12g}. Give {what}.",
                        f"--{flag} 값이 {value:.12g}입니다. {what.korean} 값을 입력하십시오.",
                    )
                )


def _check_company(q: Question) -> None:
    """No option may be passed over in silence."""
    timed, shares = bool(q.mttr or q.delay), q.operating_share != 1 or q.preventive_share != 0
    if q.unit_ao and (q.mtbf or timed or shares):
        raise FleetramError(
            Message(
                "--unit-ao already says how a unit does. Give either that, or --mtbf with its times and shares.",
                "--unit-ao 옵션은 --mtbf 및 그에 딸린 시간, 비율 옵션과 함께 쓸 수 없습니다. 한쪽만 지정하십시오.",
            )
        )
    if not (q.unit_ao or q.mtbf or q.target_ao):
        raise FleetramError(
            Message(
                "Describe a unit with --unit-ao, or with --mtbf, --mttr and --delay; or give --target-ao.",
                "--unit-ao 옵션이나 --mtbf, --mttr, --delay 옵션으로 장비를 설명하거나, --target-ao 값을 지정하십시오.",
            )
        )
    if not q.standby and (q.switch_success != 1 or q.switch_hours):
        raise FleetramError(
            Message(
                "Only cold units have a switch. Add --standby.",
                "절체는 비작동 예비 장비에만 있습니다. --standby 옵션을 추가하십시오.",
            )
        )
    if not timed and (shares or q.switch_hours):
        raise FleetramError(
            Message(
                "--switch-hours and the shares need the length of an outage. Give --mtbf, --mttr and --delay.",
                "--switch-hours 옵션과 비율 옵션에는 비가동시간이 필요합니다. --mtbf, --mttr, "
                "--delay 값을 지정하십시오.",
            )
        )


def _count(q: Question) -> int:
    lists = {"unit-ao": q.unit_ao, "mtbf": q.mtbf, "mttr": q.mttr, "delay": q.delay}
    count = q.units or max(1, *map(len, lists.values()))
    for flag, values in lists.items():
        if len(values) not in (0, 1, count):
            raise FleetramError(
                Message(
                    f"--{flag} is given {len(values)} times for {count} units. Give it once, or once for each.",
                    f"장비는 {count}대인데 --{flag} 옵션은 {len(values)}번 지정했습니다. "
                    "한 번만 또는 장비마다 한 번씩 지정하십시오.",
                )
            )
    if q.required > count:
        raise FleetramError(
            Message(
                f"--required is {q.required}, but the units number {count}. Lower it, or raise --units.",
                f"--required 값은 {q.required}인데 장비는 {count}대입니다. 값을 낮추거나 --units 값을 높이십시오.",
            )
        )
    return count


def _check_units(q: Question, aos: Sequence[float], mtbfs: Sequence[float], outages: Sequence[float]) -> None:
    if outages and min(outages) < _SHORTEST:
        raise FleetramError(
            Message(
                "--mttr and --delay add up to 0, so a unit is never down. Give the hours that an outage lasts.",
                "--mttr, --delay 값의 합이 0이어서 장비가 비가동되지 않습니다. 고장 1건의 비가동시간을 입력하십시오.",
            )
        )
    if aos and min(aos) < 0:
        raise FleetramError(
            Message(
                "A unit would be down for more than all its hours. Check that --mtbf, "
                "--mttr and --delay are all in hours, "
                "or lower --operating-share.",
                "비가동시간이 전체 시간을 넘게 됩니다. --mtbf, --mttr, --delay 값이 모두 시간 단위인지 확인하거나 "
                "--operating-share 값을 낮추십시오.",
            )
        )
    if q.standby and any(len(set(values)) > 1 for values in (aos, mtbfs, outages)):
        raise FleetramError(
            Message(
                "--standby needs like units. For unlike ones, use `fleetram simulate` with a block's running.",
                "--standby 옵션은 같은 장비끼리만 쓸 수 있습니다. "
                "서로 다른 장비는 블록의 동시운용수량을 정해 `fleetram simulate` 명령을 쓰십시오.",
            )
        )
