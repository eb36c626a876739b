"""What to do, in plain words."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import money, percent
from fleetram_pipeline.reports.blocks import Row
from fleetram_pipeline.reports.brief.figures import BriefFigures
from fleetram_pipeline.reports.brief.words import SHIP_CELLS, amount, clipped, ships_named
from fleetram_pipeline.view.marks import DOUBT_MARK
from fleetram_pipeline.whatif.actions import Action

_MOST_ACTIONS = 3
_WORTH_A_LOOK = 0.1
"""Emergency yard work's share of the days lost, from which its chief cause is named."""


def orders(b: BriefFigures, equipment: Sequence[Row]) -> list[str]:
    """`equipment` has the rows of that exhibit."""
    t = b.t
    if b.f.view.nothing_rated:
        return [t("Have the crews rate the parts that they use. The full report lists those to rate first.")]
    if not b.f.view.levels_known:
        return [
            t("Have it recorded whether each failure stopped the ship, or which equipment she cannot sail without.")
        ]
    if b.fleet["ao"] is None:
        return [t("Have it recorded when each failure was put right.")]
    actions = [_action(b, action) for action in b.f.advice.actions[:_MOST_ACTIONS]]
    return list(filter(None, [_check_dates(b), _look_into(b, equipment), *(actions or [_ask_why(b, equipment)])]))


def worth(b: BriefFigures) -> str:
    """What the parts and overhauls come to, and how such a choice did on time that it had not seen."""
    t = b.t
    if b.fleet["ao"] is None:
        return ""
    advice = b.f.advice
    if not advice.actions and b.f.has_recorded_waits:
        return t("No spare part is advised: too few of the waits can be put down to any one part.")
    if not advice.actions:
        return t("No spare part would have shortened enough failures to be worth advising.")
    when = b.f.view.window.name(t)
    basis = t("Yearly gains are worked out from the failures of {when}, and add up.", when=when)
    if not (test := advice.hindsight):
        return basis + t(" They are untested: expect less.")
    kept = percent(test.won_yearly_hours / test.promised_yearly_hours, digits=0)
    return basis + t(
        " In a test, parts chosen this way on the earlier records later won {kept} of what they promised.", kept=kept
    )


def _check_dates(b: BriefFigures) -> str:
    if not b.mistyped:
        return ""
    names, would_be = ships_named(b.t, b.mistyped), percent(b.fleet["ao_screened"])
    return b.t(
        "Have the emergency yard dates of {names} checked ({doubt_mark}): "
        "some stays are so long that they may be mistyped. At a usual length, availability would be {would_be}.",
        names=names,
        doubt_mark=DOUBT_MARK,
        would_be=would_be,
    )


def _look_into(b: BriefFigures, equipment: Sequence[Row]) -> str:
    """Ships whose dates are in doubt may owe their days in the yard to a slip of the pen, and are passed over."""
    sound = [row for row in equipment if row["emergency_yard_hours"] and not b.equipment_doubt(row, "days_lost")]
    if not sound or b.fleet["emergency_yard_hours"] < _WORTH_A_LOOK * b.fleet["down_hours"]:
        return ""
    worst = max(sound, key=lambda row: row["emergency_yard_hours"])
    name, days = clipped(worst["name"]), amount(worst["emergency_yard_hours"])
    where = ships_named(b.t, worst["ship_ids"])
    return b.t(
        "Find out why {name} fails on {where}: it cost {days} days of emergency yard work.",
        name=name,
        where=where,
        days=days,
    )


def _ask_why(b: BriefFigures, equipment: Sequence[Row]) -> str:
    """An order says how long its repair waited, but not for what."""
    if not (b.f.has_recorded_waits and equipment):
        return ""
    worst = max(equipment, key=lambda row: row["logistics_hours"])
    if 24 * worst["logistics_hours"] <= _WORTH_A_LOOK * b.fleet["down_hours"]:
        return ""
    name, days = clipped(worst["name"]), amount(worst["logistics_hours"])
    return b.t("Find out what repairs of {name} wait for: the waits cost {days} days.", name=name, days=days)


def _action(b: BriefFigures, action: Action) -> str:
    t, facts, days = b.t, action.option.facts, amount(action.yearly_hours / 24)
    if action.option.lever.kind != "stock":
        name, ship_class = clipped(t.name(facts) or facts["equipment_id"]), clipped(facts["ship_class"], SHIP_CELLS)
        every = amount(float(f"{facts['overhaul_hours']:.2g}"))
        return t(
            "Overhaul {name} on class {ship_class} every {every} operating hours: "
            "about {days} days won a year, less the time that the overhauls take.",
            name=name,
            ship_class=ship_class,
            every=every,
            days=days,
        )
    number = clipped(facts["part_id"], SHIP_CELLS + 2)
    part = f"{clipped(name)} ({number})" if (name := t.name(facts)) else number
    where, cost = ships_named(t, list(action.failures)), t("Its price is unknown.")
    if facts["unit_price"] is not None:
        price = money(action.quantity * facts["unit_price"], b.f.settings.currency)
        cost = t("Cost: {price}.", price=price)
    return t(
        "Carry {part} aboard {where}: up to {days} days won a year. {cost}",
        part=part,
        where=where,
        days=days,
        cost=cost,
    )
