"""The brief's opening: the state of the fleet in a few sentences, and its three main figures."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import percent
from fleetram_pipeline.reports.blocks import Cell, Row, Tile
from fleetram_pipeline.reports.brief.exhibits import reasons_of
from fleetram_pipeline.reports.brief.figures import BriefFigures
from fleetram_pipeline.reports.brief.words import SHIP_CELLS, amount, clipped, marked
from fleetram_pipeline.view.comparison import ao_change

_MOST_NAMED = 2
_MOSTLY = 0.9


def verdict(b: BriefFigures) -> str:
    t, ao = b.t, b.fleet["ao"]
    if b.f.view.nothing_rated:
        return t("Nothing can be said yet: the crews have not rated which parts matter, so failures cannot be counted.")
    if not b.f.view.levels_known:
        return t("Availability is unknown: the records do not say which failures stopped a ship.")
    if ao is None:
        return t("Availability is unknown: the records do not say how long failures lasted.")
    share = marked(percent(ao), b.doubt(b.fleet, "ao"))
    who = clipped(b.ships[0]["scope_id"], SHIP_CELLS) if len(b.ships) == 1 else None
    state = t("The ships were available {share} of the time.", share=share)
    if who:
        state = t("{who} was available {share} of the time.", who=who, share=share)
    return f"{state} {_against_target(b)}"


def _against_target(b: BriefFigures) -> str:
    t, target = b.t, b.target(b.fleet)
    if target is None:
        if any(b.target(ship) is not None for ship in b.ships):
            return t("No one target covers them all.")
        return t("No target has been set.")
    aim, judged = percent(target), b.verdict(b.fleet)
    if judged == "met":
        return t("The target of {aim} is met.", aim=aim)
    if judged == "missed":
        return t("The target of {aim} is missed.", aim=aim)
    if b.fleet["ao"] < target:
        return t("That is short of the target of {aim}, though it may be bad luck.", aim=aim)
    return t("That reaches the target of {aim}, though it may be luck.", aim=aim)


def reasons(b: BriefFigures, equipment: Sequence[Row]) -> list[str]:
    """What has changed, and where the time went. `equipment` has the rows of that exhibit."""
    if b.fleet["ao"] is None:
        return []
    return list(filter(None, [_change(b), _lost(b), _costliest(b, equipment), _worst(b)]))


def _change(b: BriefFigures) -> str:
    t, before = b.t, b.comparison.before
    if not before or before.fleet["ao"] is None:
        return t("There is no earlier period to compare with.")
    was, when = marked(percent(before.fleet["ao"]), b.doubt(before.fleet, "ao")), before.period.name(t)
    change = ao_change(b.fleet, before.fleet)
    if change == "better":
        return t("It has risen from {was} in {when}, by more than chance explains.", was=was, when=when)
    if change == "worse":
        return t("It has fallen from {was} in {when}, by more than chance explains.", was=was, when=when)
    if b.fleet["ao"] == before.fleet["ao"]:
        return t("It was the same in {when}.", when=when)
    return t("It was {was} in {when}. Chance alone could make that difference.", was=was, when=when)


def _lost(b: BriefFigures) -> str:
    t, fleet = b.t, b.fleet
    if not fleet["down_hours"]:
        return t("No time is recorded as lost.")
    ranked = sorted((one for one in reasons_of(b) if fleet[one.name]), key=lambda reason: -fleet[reason.name])
    shares = ", ".join(
        f"{t.title(reason).lower()} {percent(fleet[reason.name] / fleet['down_hours'], digits=0)}" for reason in ranked
    )
    days = amount(fleet["down_hours"] / 24)
    return t("{days} days were lost: {shares}.", days=days, shares=shares)


def _costliest(b: BriefFigures, equipment: Sequence[Row]) -> str:
    if not equipment:
        return ""
    t, worst = b.t, equipment[0]
    name, ship_class = clipped(worst["name"]), clipped(worst["ship_class"], SHIP_CELLS)
    days = marked(amount(worst["days_lost"]), b.equipment_doubt(worst, "days_lost"))
    reason = t.title(max(reasons_of(b)[1:], key=lambda reason: worst[reason.name])).lower()
    return t(
        "The worst equipment is {name} on class {ship_class}: {days} days, chiefly {reason}.",
        name=name,
        ship_class=ship_class,
        days=days,
        reason=reason,
    )


def _worst(b: BriefFigures) -> str:
    t = b.t
    worst = [ship for ship in b.worst_first[:-1][:_MOST_NAMED] if ship["ao"] < 1]
    named = ", ".join(
        t(
            "{scope_id} ({ao})",
            context="aside",
            scope_id=clipped(ship["scope_id"], SHIP_CELLS),
            ao=marked(percent(ship["ao"]), b.doubt(ship, "ao")),
        )
        for ship in worst
    )
    return named and t("Least available: {named}.", named=named)


def tiles(b: BriefFigures) -> list[Tile]:
    if b.f.view.nothing_rated or not b.f.view.levels_known:
        return []
    return [_available(b), _between_failures(b), _each_failure(b)]


def _available(b: BriefFigures) -> Tile:
    t, doubt = b.t, b.doubt(b.fleet, "ao")
    if len(b.ships) == 1 or not b.readiness:
        label = t("Share of the time available (Ao)")
        return Tile(label, Cell(percent(b.fleet["ao"]), doubt=doubt), t("ready to sail, or at sea"))
    # The mean of a count is the sum of its chances of reaching each number.
    usual, count = f"{sum(level['share'] for level in b.readiness):.1f}", len(b.ships)
    mostly = sum(level["share"] >= _MOSTLY for level in b.readiness)
    note = t("at least {mostly} for nine tenths of the time", mostly=mostly)
    value = Cell(t("{usual} of {count}", usual=usual, count=count), doubt=doubt)
    return Tile(t("Ships available on an average day"), value, note if mostly else "")


def _between_failures(b: BriefFigures) -> Tile:
    t, fleet = b.t, b.fleet
    label = t("A failure stops a ship every")
    if fleet["mtbf_hours"] is None:
        count = int(fleet["ship_failures"])
        return Tile(t("Failures that stopped a ship"), Cell(t("{count:,}", context="failures", count=count)))
    is_calendar = b.f.settings.clock == "calendar"
    note = t("on the calendar (MTBF)") if is_calendar else t("of running (MTBF)")
    if judged := b.verdict(fleet, "mtbf_hours"):
        aim = amount(b.target(fleet, "mtbf_hours"))
        said = {"met": t("met"), "missed": t("missed"), "unclear": t("unclear")}
        note += t("; target {aim}: {said}", aim=aim, said=said[judged])
    hours = amount(fleet["mtbf_hours"])
    return Tile(label, Cell(t("{hours} hours", hours=hours), doubt=b.doubt(fleet, "mtbf_hours")), note)


def _each_failure(b: BriefFigures) -> Tile:
    t, fleet = b.t, b.fleet
    label = t("Each failure waits for its repair") if b.f.has_recorded_waits else t("Each failure waits for parts")
    if fleet["mldt_hours"] is None:
        return Tile(label, Cell(amount(None)))
    wait, work = amount(fleet["mldt_hours"]), amount(fleet["mttr_hours"])
    note = t("on average; the repair takes {work} hours", work=work)
    value = Cell(t("{wait} hours", wait=wait), doubt=b.doubt(fleet, "mldt_hours"))
    return Tile(label, value, "" if fleet["mttr_hours"] is None else note)
