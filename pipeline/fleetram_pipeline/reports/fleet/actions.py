"""The actions that would gain most, and how far to trust them, in sentences for a page or a sheet."""

from fleetram_pipeline.messages.display import figure, money
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Listing, listing
from fleetram_pipeline.whatif.actions import FEWEST_FAILURES, Action, Advice
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.fields import SHIP_ID
from fleetram_schemas.measures import count, number
from fleetram_schemas.settings import Settings

_MOST_NAMED = 3
_BY_SHIP = (
    Column("action", Kind.TEXT, "조치", "Its number on the first screen, and its part or equipment."),
    SHIP_ID,
    count("failures", "근거 고장", "Her failures whose downtime it cuts."),
    number("yearly_hours", "연간 단축 시간", "The downtime that it saves her.", "Hours won a year"),
    number("quantity", "적재 수량", "The most that one of those failures took.", "Quantity to stock"),
)


def action_sentences(t: Voice, advice: Advice, settings: Settings) -> list[str]:
    return [
        _stock(t, action, settings) if action.option.lever.kind == "stock" else _overhaul(t, action, settings)
        for action in advice.actions
    ]


def action_notes(t: Voice, advice: Advice) -> list[str]:
    """What they come to together, how the choice did on time that it had not seen, and what is left out."""
    notes = [_total(t, advice)]
    if advice.actions:
        notes.append(_hindsight(t, advice))
    if advice.actions and (days := advice.window_days) < 365:
        notes.append(t("These yearly hours are scaled up from a window of {days} days.", days=days))
    if any(action.option.lever.kind == "cure" for action in advice.actions):
        notes.append(t("An overhaul is untested, taken to renew the equipment, and not charged its own time."))
    if advice.overhauls_unpriced:
        notes.append(t("Some equipment is wearing out: set overhaul_cost_ratio to have its overhaul weighed too."))
    return notes


def actions_by_ship(t: Voice, advice: Advice) -> Listing | None:
    """The first screen has room for a few ships' names. Whoever is to act needs them all."""
    rows = [
        {
            "action": f"{rank}. {t.name(action.option.facts) or action.option.lever.target}",
            "ship_id": ship_id,
            "failures": len(failures),
            "yearly_hours": action.ships_yearly_hours[ship_id],
            "quantity": action.quantity_for(ship_id) if action.option.lever.kind == "stock" else None,
        }
        for rank, action in enumerate(advice.actions, 1)
        for ship_id, failures in action.failures.items()
    ]
    return listing(t, t("The first screen's actions, ship by ship"), _BY_SHIP, rows)


def _stock(t: Voice, action: Action, settings: Settings) -> str:
    facts, ships = action.option.facts, list(action.failures)
    part = f"{name} ({facts['part_id']})" if (name := t.name(facts)) else facts["part_id"]
    where = ", ".join(ships[:_MOST_NAMED])
    if (more := len(ships) - _MOST_NAMED) > 0:
        where += t(" and {more} more", more=more)
    quantity = figure(action.quantity)
    if facts["unit_price"] is None:
        cost = t("Cost unknown (quantity {quantity}, no price).", quantity=quantity)
    else:
        price = money(action.quantity * facts["unit_price"], settings.currency)
        cost = t("Cost: {price} (quantity {quantity}).", price=price, quantity=quantity)
    hours, failures = _hours(action.yearly_hours), action.failure_count
    return t(
        "Stock {part} on {where}: up to {hours} h less downtime a year, from {failures:,} failures. {cost}",
        part=part,
        where=where,
        hours=hours,
        failures=failures,
        cost=cost,
    )


def _overhaul(t: Voice, action: Action, settings: Settings) -> str:
    facts = action.option.facts
    name, ship_class = t.name(facts) or facts["equipment_id"], facts["ship_class"]
    every = _roughly(facts["overhaul_hours"])
    repairs = _roughly(facts["yearly_overhauls"] * settings.overhaul_repairs)
    hours, failures = _hours(action.yearly_hours), action.failure_count
    return t(
        "Overhaul {name} on class {ship_class} every {every} operating hours: "
        "about {hours} h less downtime a year, from {failures:,} failures. Cost: that of {repairs} repairs a year.",
        name=name,
        ship_class=ship_class,
        every=every,
        hours=hours,
        failures=failures,
        repairs=repairs,
    )


def _total(t: Voice, advice: Advice) -> str:
    if not advice.actions:
        return t(
            "No action would have shortened {fewest_failures} or more of the recorded failures, so none is advised.",
            fewest_failures=FEWEST_FAILURES,
        )
    hours = _hours(sum(_rounded(action.yearly_hours) for action in advice.actions))
    return t("Each is valued after those above it, so they add up: {hours} h a year.", hours=hours)


def _hindsight(t: Voice, advice: Advice) -> str:
    if not (test := advice.hindsight):
        return t("Untested: the window's first two thirds give no part to try on the last. Expect less.")
    promised, won = _hours(test.promised_yearly_hours), _hours(test.won_yearly_hours)
    return t(
        "Hindsight test: parts chosen on the first two thirds of the window promised {promised} h a year, and would "
        "have won {won} h a year in the last third, from {tested_from}.",
        promised=promised,
        won=won,
        tested_from=test.tested_from,
    )


def _hours(hours: float) -> str:
    return figure(_rounded(hours))


def _rounded(hours: float) -> float:
    """The total is that of the figures as printed, so that a reader's own sum agrees with it."""
    return round(hours) if hours >= 10 else round(hours, 1)


def _roughly(value: float) -> str:
    return figure(float(f"{value:.2g}"))
