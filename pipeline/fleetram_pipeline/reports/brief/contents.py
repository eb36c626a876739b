"""Everything that the brief says, for its page and its workbook alike."""

from collections.abc import Sequence
from dataclasses import dataclass

from fleetram_pipeline.messages.display import ships_counted
from fleetram_pipeline.reports.blocks import Front, Tile
from fleetram_pipeline.reports.brief import actions, doubts, exhibits, headline
from fleetram_pipeline.reports.brief.figures import BriefFigures
from fleetram_pipeline.reports.brief.words import clipped
from fleetram_pipeline.reports.fleet.front import SYNTHETIC
from fleetram_pipeline.reports.workbook import Summary
from fleetram_pipeline.view.marks import DOUBT_MARK
from fleetram_pipeline.view.periods import Period, last_year_of


@dataclass(frozen=True)
class Brief:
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


def contents(b: BriefFigures, chosen: Sequence[str]) -> Brief:
    """`chosen` has the names of the ships, classes and squadrons that were asked for."""
    equipment = exhibits.equipment(b)
    return Brief(
        front=_front(b, chosen),
        period=b.period,
        verdict=headline.verdict(b),
        reasons=headline.reasons(b, equipment.rows),
        tiles=headline.tiles(b),
        orders=actions.orders(b, equipment.rows),
        orders_note=actions.worth(b),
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


def _front(b: BriefFigures, chosen: Sequence[str]) -> Front:
    t, count, warnings = b.t, len(b.ships), []
    title = t("Fleet availability brief")
    if b.f.settings.synthetic:
        title += t(" (synthetic)")
        warnings.append(t.say(SYNTHETIC))
    if b.f.inbox_run["configuration"] == "gone":
        warnings.append(t("The usual settings were missing: the figures may be off."))
    days = t("{first_day} to {last_day}", first_day=b.period.first_day, last_day=b.period.last_day)
    if b.period == last_year_of(b.f.view.window) != b.f.view.window:
        days = t("The last 12 months on record: {days}", days=days)
    if b.period != b.comparison.asked:
        asked = b.comparison.asked.name(t)
        warnings.append(t("The records cover only part of {asked}.", asked=asked))
    ships = t.say(ships_counted(count))
    if chosen:
        names = clipped(", ".join(chosen))
        ships = t("{names} only: {ships}", names=names, ships=ships)
    loaded = f"{b.f.run['finished_at']:%Y-%m-%d}"
    subtitle = " · ".join([days, ships, t("worked out on {loaded}", loaded=loaded)])
    return Front(title, subtitle, t, b.f.marking, warnings, doubts.grave(b))


def _terms(b: BriefFigures) -> str:
    t = b.t
    return t(
        "A ship is available (Ao) unless she is in a yard, or stopped by a failure. A day lost is one ship down for "
        "one day. Targets and changes are judged with {confidence} confidence. "
        "{doubt_mark} marks a figure that rests on yard dates which may be mistyped.",
        confidence=b.f.confidence,
        doubt_mark=DOUBT_MARK,
    )
