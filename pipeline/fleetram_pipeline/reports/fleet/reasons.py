"""Why a statistic is blank, or says less than usual: each `reason` code as a sentence."""

from collections.abc import Callable, Iterable

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Row
from fleetram_schemas.message import Message

SENTENCES = {
    "short_window": Message("Ao has no bounds, as the window is too short"),
    "no_variation": Message("Ao has no bounds, as the ship was never down or never up"),
    "few_outages": Message("Ao's bounds rest on few outages, and allow for one more long one"),
    "none_ended": Message("No wait has ended, so there is no estimate"),
    "many_open": Message("So many waits are still open that the means are too low"),
    "long_open": Message(
        "The KM mean leans on waits open for longer than any that ended, which may have been cancelled"
    ),
    "ties": Message("The failures fall at too few ages to fit a curve"),
    "no_fit": Message("No power law fits"),
    "fit_disagrees": Message("The test and the fitted curve point opposite ways"),
    "poor_fit": Message("The power law fits badly"),
    "beyond_ages_seen": Message("A forecast is left out, as it lies too far beyond the records"),
    "unknown_age": Message("A ship's age is unknown, so β understates wear"),
    "weak_trend": Message("The wear is not clear enough to advise an overhaul"),
    "yard_trend": Message(
        "No overhaul is advised, as the failures met in service do not show the trend: it may come from yard bookings"
    ),
    "unanswered_stratum": Message("Some kind of job has no verdict yet, and keeps its traced count"),
    "rescaled": Message(
        "Parts were rated anew and the jobs have changed since the draw, whose mix of jobs is taken to hold still"
    ),
}


def reasons_note(t: Voice, rows: Iterable[Row], name: Callable[[Row], str], column: str = "reason") -> str:
    """To stand under a table: each reason once, with the rows that it is about."""
    named: dict[str, list[str]] = {}
    for row in rows:
        if row[column]:
            named.setdefault(row[column], []).append(name(row))
    return " ".join(f"{t.say(SENTENCES[code])}: {', '.join(names)}." for code, names in named.items())
