"""The first screen: how available the fleet is, who is worst, where the hours went, what moved, and what to do."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import figure, percent, shown
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Chart, Items, Row, Section, SideBySide, Text
from fleetram_pipeline.reports.fleet import changes, evidence, provisional, verified
from fleetram_pipeline.reports.fleet.actions import action_notes, action_sentences
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS, down_names
from fleetram_pipeline.reports.fleet.tiles import tiles
from fleetram_pipeline.view.marks import DOUBT_MARK, GRAVE_MARK, DoubtOf
from fleetram_schemas.results import SHIP_RAM

_MOST_SHIPS, _MOST_NAMED = 12, 3
_VISIBLE = 0.0005
"""The least difference that an Ao's three decimals show."""


def section(f: Figures) -> Section:
    t = f.t
    since = changes.on_the_first_screen(f)
    return Section(
        "overview",
        t("Overview"),
        [
            tiles(f, f.fleet, verified.tile(f)),
            *map(Text, verdict(f)),
            SideBySide([[time_split(f, f.least_available), _key_to_marks(f)], [*_actions(f), since]]),
        ],
    )


def verdict(f: Figures) -> list[str]:
    """The fleet's state, and how far to trust it, in a few short paragraphs."""
    pending = provisional.sentence(f, f.fleet, f.years[None])
    return list(filter(None, [*_availability(f), pending, evidence.sentence(f), verified.sentence(f)]))


def _availability(f: Figures) -> list[str]:
    t = f.t
    if f.fleet["ao"] is None:
        return []
    if not f.fleet["down_hours"]:
        if len(f.least_available) < len(f.ships):
            return [t("No ship that has an Ao was down in the window.")]
        return [t("No ship was down at any time in the window.")]
    worst = f.least_available[: min(_MOST_NAMED, len(f.least_available) - 1)]
    return [f"{_lowest(f, worst)} {_down_shares(f)}".strip(), _mistyped(f, worst or f.least_available)]


def _lowest(f: Figures, worst: Sequence[Row]) -> str:
    lowest = ", ".join(f"{ship['ship_id']} ({_ao(ship, f.doubt.grave)})" for ship in worst if ship["ao"] < 1)
    return lowest and f.t("Least available: {lowest}.", lowest=lowest)


def _ao(ship: Row, doubt_of: DoubtOf) -> str:
    doubt = doubt_of(ship, "ao")
    return f"{shown(ship['ao'], SHIP_RAM['ao'])}{doubt.mark if doubt else ''}"


def _down_shares(f: Figures) -> str:
    fleet = f.fleet
    reasons = sorted(
        zip(DOWN_PAINTS, down_names(f.t, f.has_recorded_waits), strict=True), key=lambda pair: -fleet[pair[0]]
    )
    shares = ", ".join(
        f"{label} {percent(fleet[name] / fleet['down_hours'], digits=0)}" for name, label in reasons if fleet[name]
    )
    down = figure(round(fleet["down_hours"]))
    return f.t("Of {down} hours down: {shares}.", down=down, shares=shares)


def _mistyped(f: Figures, ships: Sequence[Row]) -> str:
    names = ", ".join(ship["ship_id"] for ship in ships if ship["ao_screened"] > ship["ao"] + _VISIBLE)
    return names and f.t(
        "The Ao of {names} rests on emergency periods so long that their dates may be mistyped.", names=names
    )


def time_split(f: Figures, worst_first: Sequence[Row]) -> Chart | None:
    """Of ships that have an Ao."""
    t, ships = f.t, worst_first[:_MOST_SHIPS]

    def shares(name: str) -> list[float]:
        return [100 * ship[name] / ship["total_hours"] for ship in ships]

    if f.settings.clock == "calendar":
        series = {t("up"): (charts.NAVY, [100 * ship["ao"] for ship in ships])}
    else:
        # Records can show a ship operating while she was down; the bar must still end at 100.
        standby = shares("standby_hours")
        operating = [100 * ship["ao"] - idle for ship, idle in zip(ships, standby, strict=True)]
        series = {t("operating"): (charts.NAVY, operating), t("standby"): (charts.PALE, standby)}
    for (column, paint), name in zip(DOWN_PAINTS.items(), down_names(t, f.has_recorded_waits), strict=True):
        series[name] = paint, shares(column)
    cut = t("The {ships} least available of {worst_first} ships.", ships=len(ships), worst_first=len(worst_first))
    return charts.bars(
        t("Where the hours went, least available first"),
        [ship["ship_id"] for ship in ships],
        series,
        t("% of all hours"),
        [f"Ao {_ao(ship, f.doubt)}" for ship in ships],
        note=cut if len(ships) < len(worst_first) else "",
    )


def _actions(f: Figures) -> list[Block]:
    if f.fleet["ao"] is None:
        return []
    title, notes = f.t("What would gain most"), action_notes(f.t, f.advice)
    if not f.advice.actions:
        return [Items(title, notes)]
    sentences = action_sentences(f.t, f.advice, f.settings)
    return [Items(title, sentences, "numbered"), *(Text(note, "note") for note in notes)]


def _key_to_marks(f: Figures) -> Text | None:
    if not f.view.findings:
        return None
    key = f.t(
        "{doubt_mark} marks a figure that a finding casts doubt on, and {grave_mark} one not to brief from. "
        "Findings in all: {findings:,}.",
        doubt_mark=DOUBT_MARK,
        grave_mark=GRAVE_MARK,
        findings=len(f.view.findings),
    )
    return Text(key, "note")
