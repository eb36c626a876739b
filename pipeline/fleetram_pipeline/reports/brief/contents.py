"""Everything that the brief says, for its page and its workbook alike."""

from collections.abc import Sequence
from dataclasses import dataclass

from fleetram_pipeline.reports.blocks import DOUBT_MARK, Front, Tile
from fleetram_pipeline.reports.brief import doubts, exhibits, headline, orders
from fleetram_pipeline.reports.brief.facts import Facts
from fleetram_pipeline.reports.brief.words import clipped
from fleetram_pipeline.reports.fleet.front import SYNTHETIC
from fleetram_pipeline.reports.periods import Period, last_year_of
from fleetram_pipeline.reports.workbook import Summary


@dataclass(frozen=True)
class Contents:
    front: Front
    period: Period
    verdict: str
    reasons: Sequence[str]
    tiles: Sequence[Tile]
    orders: Sequence[str]
    orders_note: str
    doubts: Sequence[str]
    doubts_note: str
    terms: str
    periods: Summary
    months: Summary
    readiness: Summary
    groups: Summary
    ships: Summary
    equipment: Summary


def contents(b: Facts, chosen: Sequence[str]) -> Contents:
    """`chosen` has the names of the ships, classes and squadrons that were asked for."""
    equipment = exhibits.equipment(b)
    return Contents(
        front=_front(b, chosen),
        period=b.period,
        verdict=headline.verdict(b),
        reasons=headline.reasons(b, equipment.rows),
        tiles=headline.tiles(b),
        orders=orders.orders(b, equipment.rows),
        orders_note=orders.worth(b),
        doubts=doubts.doubts(b),
        doubts_note=doubts.pointer(b),
        terms=_terms(b),
        periods=exhibits.periods(b),
        months=exhibits.months(b),
        readiness=exhibits.readiness(b),
        groups=exhibits.groups(b),
        ships=exhibits.ships(b),
        equipment=equipment,
    )


def _front(b: Facts, chosen: Sequence[str]) -> Front:
    t, count, warnings = b.t, len(b.ships), []
    title = t("Fleet availability brief", "함정 가용도 요약 보고")
    if b.f.settings.synthetic:
        title += t(" (synthetic)", " (합성 자료)")
        warnings.append(t.say(SYNTHETIC))
    if b.f.inbox_run["configuration"] == "gone":
        warnings.append(
            t(
                "The usual settings were missing: the figures may be off.",
                "평소의 설정 파일이 없어 수치가 다를 수 있습니다.",
            )
        )
    days = t(f"{b.period.first_day} to {b.period.last_day}", f"{b.period.first_day} ~ {b.period.last_day}")
    if b.period == last_year_of(b.f.window) != b.f.window:
        days = t(f"The last 12 months on record: {days}", f"최근 12개월의 기록: {days}")
    if b.period != b.comparison.asked:
        asked = b.comparison.asked.name(t)
        warnings.append(t(f"The records cover only part of {asked}.", f"{asked} 중 일부 기간의 기록만 있습니다."))
    ships = t("1 ship" if count == 1 else f"{count} ships", f"{count}척")
    if chosen:
        names = clipped(", ".join(chosen))
        ships = t(f"{names} only: {ships}", f"{names}({ships})만 포함")
    loaded = f"{b.f.run['finished_at']:%Y-%m-%d}"
    subtitle = " · ".join([days, ships, t(f"worked out on {loaded}", f"{loaded} 산출")])
    return Front(title, subtitle, t, b.f.marking, warnings, doubts.grave(b))


def _terms(b: Facts) -> str:
    t = b.t
    return t(
        "A ship is available (Ao) unless she is in a yard, or stopped by a failure. A day lost is one ship down for "
        f"one day. Targets and changes are judged with {b.f.confidence} confidence. "
        f"{DOUBT_MARK} marks a figure that rests on yard dates which may be mistyped.",
        "운용가용도(Ao)는 입창이나 함 고장으로 멈추지 않은 시간의 비율이고, 비가동일은 함정별로 멈춘 날수의 합입니다. "
        f"목표 달성 여부와 변화는 신뢰수준 {b.f.confidence}로 판정했습니다. "
        f"{DOUBT_MARK} 표시는 입창 일자 오기가 의심되는 수치입니다.",
    )
