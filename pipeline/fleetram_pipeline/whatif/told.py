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
            f"Ao would have been {before}, as recorded from {first} to {last}.",
            f"Ao는 실적과 같은 {before}입니다({first} ~ {last}).",
        )
    change = t("less", "감소") if figures["gain_hours"] > 0 else t("more", "증가")
    return t(
        f"Ao would have been {after}, against the recorded {before}: {hours} h {change} downtime, {first} to {last}.",
        f"조치 시 Ao는 {after}입니다(실적 {before}). {first} ~ {last}의 비가동시간이 {hours}시간 {change}합니다.",
    )


def shares_note(t: Voice) -> str:
    return t(
        "The gains are shares that add up to the whole. Alone, levers may win more than that, or less.",
        "단축 시간은 전체 효과를 조치별로 나눈 몫이므로 합산할 수 있습니다. 단독 효과는 합산할 수 없습니다.",
    )


def labelled(t: Voice, lever: Row) -> Row:
    """A row of `levers`, with what LEVER_COLUMNS needs."""
    target, value = lever["target"], f"{lever['value'] or 0:g}"
    named = f"{name} ({target})" if (name := t.name(lever)) else target
    match lever["lever"]:
        case "stock":
            label = t(f"Stock {named}", f"{named} 적재")
        case "cure":
            label = t(f"Cure {named}", f"{named} 고장 제거")
        case "yard":
            kind = word(target, YARD_KIND, t.lang)
            label = t(f"Yard periods ({kind}) × {value}", f"입창기간({kind}) × {value}")
        case _:
            days = "1 day" if lever["value"] == 1 else f"{value} days"
            label = t(f"No wait over {days}", f"군수지연 최대 {value}일")
    return {**lever, "label": label}
