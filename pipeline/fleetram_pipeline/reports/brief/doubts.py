"""What makes the brief's figures doubtful, in plain words. The full report has each finding, and its cure."""

from collections.abc import Iterator, Sequence

from fleetram_pipeline.messages.display import percent
from fleetram_pipeline.reports.blocks import Row
from fleetram_pipeline.reports.brief.figures import BriefFigures
from fleetram_pipeline.reports.brief.words import amount, ships_named
from fleetram_pipeline.reports.fleet import evidence, provisional
from fleetram_pipeline.reports.fleet.verified import of_the_fleet
from fleetram_pipeline.view.cautions import GRAVE
from fleetram_schemas.findings.kind import Plainly

_MOST_GRAVE, _MOST_DOUBTS, _MOST_NAMED = 3, 6, 2


def grave(b: BriefFigures) -> list[str]:
    """A heading, then the reasons."""
    found = [finding for finding in b.f.view.marking_findings if finding["severity"] == "grave"]
    if not found:
        return []
    told = list(_told(b, found))
    if len(told) > _MOST_GRAVE:
        told[_MOST_GRAVE - 1 :] = [f"{b.t.say(Plainly.OTHER.value)}."]
    return [b.t.say(GRAVE), *told]


def doubts(b: BriefFigures) -> list[str]:
    lesser = [finding for finding in b.f.view.findings if finding["severity"] == "doubt"]
    return list(filter(None, [_left_out(b), _provisional(b), _checked(b), *_told(b, lesser)]))[:_MOST_DOUBTS]


def pointer(b: BriefFigures) -> str:
    t, count = b.t, len(b.f.view.findings)
    if b.f.view.is_of_chosen_ships:
        return t("The whole fleet's report lists every doubt about the records, and its cure.")
    if not count:
        return t("The checks on the records found nothing.")
    return t("The full report lists every finding on the records ({count:,}), of any date, with its cure.", count=count)


def _told(b: BriefFigures, findings: Sequence[Row]) -> Iterator[str]:
    for plainly in Plainly:
        said = plainly.value
        ships = list(dict.fromkeys(row["ship_id"] for row in findings if row["kind"].plainly is plainly))
        if None in ships:
            yield f"{b.t.say(said)}."
        elif ships:
            count = len(ships)
            who = ships_named(b.t, ships) if count <= _MOST_NAMED else b.t("{count} ships", count=count)
            yield b.t("{said} ({who}).", context="aside", said=said, who=who)


def _left_out(b: BriefFigures) -> str:
    unknown = [ship["scope_id"] for ship in b.ships if ship["ao"] is None]
    if not unknown or b.fleet["ao"] is None:
        return ""
    names = ships_named(b.t, unknown)
    return b.t("Availability leaves out ships whose downtime is unknown: {names}.", names=names)


def _provisional(b: BriefFigures) -> str:
    if b.fleet["ao"] is None or (would_be := percent(b.fleet["ao_provisional"])) == percent(b.fleet["ao"]):
        return ""
    if provisional.has_unended(b.f):
        return b.t(
            "Some repairs have no recorded end. If the ships are still down, availability would be {would_be}.",
            would_be=would_be,
        )
    return b.t(
        "Some repairs still await parts and are not counted yet. With them, availability would be {would_be}.",
        would_be=would_be,
    )


def _checked(b: BriefFigures) -> str:
    t = b.t
    if b.f.view.nothing_rated or not (b.f.has_stated_jobs or b.f.query("traced")):
        return ""
    traced = evidence.sentence(b.f) if b.f.has_stated_jobs else t("Failures are inferred from the parts used.")
    if not traced:
        return ""
    if not (sample := of_the_fleet(b.f)):
        return traced + t(" The crews have not checked them.")
    counted = amount(sample["traced_ship_failures"])
    checked, lower, upper = (amount(sample[f"ship_failures{end}"]) for end in ("", "_lower", "_upper"))
    return traced + t(
        " The records show {counted} in all; a check by the crews makes it {checked} ({lower} to {upper}).",
        counted=counted,
        checked=checked,
        lower=lower,
        upper=upper,
    )
