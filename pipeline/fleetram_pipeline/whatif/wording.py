"""A what-if in words, for the terminal and the page alike."""

from collections.abc import Mapping
from typing import Any

from fleetram_pipeline.messages.display import figure, shown, word
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.fields import YARD_KIND
from fleetram_schemas.measures import AO
from fleetram_schemas.whatif_results import LEVERS

Row = Mapping[str, Any]
LEVER_COLUMNS = (
    Column("label", Kind.TEXT, "조치", "The lever, in words.", label="Lever"),
    *(LEVERS[name] for name in ("gain_hours", "ao_gain", "alone_hours")),
)


def headline(t: Voice, figures: Row) -> str:
    before, after = shown(figures["ao_before"], AO), shown(figures["ao"], AO)
    first, last, hours = figures["first_day"], figures["last_day"], figure(abs(figures["gain_hours"]))
    if not figures["gain_hours"]:
        return t(
            "Ao would have been {before}, as recorded from {first} to {last}.", before=before, first=first, last=last
        )
    change = t("less") if figures["gain_hours"] > 0 else t("more")
    return t(
        "Ao would have been {after}, against the recorded {before}: {hours} h {change} downtime, {first} to {last}.",
        after=after,
        before=before,
        hours=hours,
        change=change,
        first=first,
        last=last,
    )


def shares_note(t: Voice) -> str:
    return t("The gains are shares that add up to the whole. Alone, levers may win more than that, or less.")


def labelled(t: Voice, lever: Row) -> Row:
    """A row of `levers`, with what LEVER_COLUMNS needs."""
    target, value = lever["target"], f"{lever['value'] or 0:g}"
    named = f"{name} ({target})" if (name := t.name(lever)) else target
    match lever["lever"]:
        case "stock":
            label = t("Stock {named}", named=named)
        case "cure":
            label = t("Cure {named}", named=named)
        case "yard":
            kind = word(target, YARD_KIND, t.lang)
            label = t("Yard periods ({kind}) × {value}", kind=kind, value=value)
        case _:
            one = lever["value"] == 1
            label = t("No wait over 1 day") if one else t("No wait over {value} days", value=value)
    return {**lever, "label": label}
