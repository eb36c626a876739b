"""A ship's figures: each formula with its numbers, and what lies behind the downtime."""

from collections.abc import Iterator

from fleetram_pipeline.explain import doubts
from fleetram_pipeline.explain.explanation import Explanation, Row, amount, found, place, tabled
from fleetram_pipeline.explain.formulas import amounts, fates, reliability
from fleetram_pipeline.view import View
from fleetram_pipeline.view.cautions import NOTHING_RATED
from fleetram_schemas.insights import DOWNTIME_DRIVERS, OUTAGES, STOCKING_GAINS
from fleetram_schemas.message import Message, by_surface, joined
from fleetram_schemas.results import JOBS

_NO_LEVELS = Message("MTBF, Ai and Ao: none, as nothing says which failures stopped her")


def explain_ship(view: View, ship: str) -> list[Explanation]:
    [row] = view.rows("FROM ship_ram JOIN windows USING (ship_id, ship_class) WHERE ship_id = ?", ship)
    findings = view.findings_about([ship])
    title = Message("{ship_id}, class {ship_class}", **row)
    records = (*doubts.warning(findings), *_hours(row), *fates(view, ship, None))
    if view.nothing_rated or not view.levels_known:
        withheld = NOTHING_RATED if view.nothing_rated else _NO_LEVELS
        return [Explanation(title, (*records, withheld)), *doubts.listed(findings, None)]
    sources = tuple(_sources(view, ship))
    return [
        Explanation(title, (*records, *reliability(view, row), *_uptime(row))),
        *doubts.listed(findings, None),
        Explanation(Message("How far the survey matters"), tuple(_suppositions(view, ship))),
        *([Explanation(Message("Her hours and names"), sources)] if sources else []),
        *_tables(view, ship),
    ]


def _hours(row: Row) -> Iterator[Message]:
    yield Message(
        "Window: {first_day} to {last_day}, {total_hours} h, of which she operated {operating_hours} h",
        **row | amounts(row),
    )


def _sources(view: View, ship: str) -> Iterator[Message]:
    for row in found(view, "hour_sources", ship):
        ends = dict.fromkeys(map(place, (row["first_place"], row["last_place"])))
        told = {"rows": amount(row["rows"]), "places": joined(" … ", ends)}
        if row["name"] == "meter_readings":
            yield Message("Meter readings that give hours, each less the one before: {rows} ({places})", **told)
        else:
            yield Message("Rows of operating hours: {rows} ({places})", **told)
    if names := [row["alias"] for row in found(view, "other_names", ship)]:
        yield Message("Records that name {names} are hers too", names=", ".join(names))


def _uptime(row: Row) -> Iterator[Message]:
    n = amounts(row) | {"up": amount(row["total_hours"] - row["down_hours"])}
    if row["ao"] is None:
        yield Message(
            "Ao and Aa: none, as her ship failures were all reported with no length, and she has no yard period"
        )
        return
    overlap = Message(" ({overlap_hours} h of overlap are not counted again)", **n)
    yield Message(
        "Down = {planned_yard_hours} planned yard + {emergency_yard_hours} emergency yard + {repair_hours} repair + "
        "{logistics_hours} logistics = {down_hours} h{overlap}",
        overlap=overlap if row["overlap_hours"] else "",
        **n,
    )
    yield Message("Ao = 1 - down / total = 1 - {down_hours} / {total_hours} = {ao}", **n)
    if row["aa"] is None:
        yield Message("Aa: none, as she waited for parts throughout")
    else:
        yield Message("Aa = up / (total - logistics) = {up} / ({total_hours} - {logistics_hours}) = {aa}", **n)
    if n["ao_screened"] != n["ao"]:
        yield Message("With her long emergency periods cut to a usual length, Ao would be {ao_screened}", **n)


def _suppositions(view: View, ship: str) -> Iterator[Message]:
    [row] = view.rows("FROM survey_sensitivity WHERE ship_id = ?", ship)
    for case, supposition in (
        ("unrated", Message("If every unrated part were ship-critical")),
        ("scheduled", Message("If regular replacements were no failures")),
    ):
        failures, mtbf = row[f"failures_if_{case}"], row[f"mtbf_if_{case}_hours"]
        if failures == row["ship_failures"]:
            yield Message("{supposition}: no change", supposition=supposition)
            continue
        between = Message("MTBF {hours} h", hours=amount(mtbf))
        yield Message(
            "{supposition}: ship failures {failures}, {between}, Ao {ao}",
            supposition=supposition,
            failures=amount(failures),
            between=Message("no MTBF") if mtbf is None else between,
            ao=amount(row[f"ao_if_{case}"]),
        )


def _tables(view: View, ship: str) -> Iterator[Explanation]:
    yield from tabled(view, Message("Longest outages"), "longest_outages", OUTAGES, ship)
    title = by_surface(Message("Longest ship failures (--job shows one)"), Message("Longest ship failures"))
    note = Message("Hours that overlap a yard period or another failure, or lie outside the window, add no downtime.")
    yield from tabled(view, title, "longest_jobs", JOBS, ship, None, True, note=note)
    title = Message("What drives her repair and logistics hours")
    yield from tabled(view, title, "drivers", DOWNTIME_DRIVERS, ship)
    title = Message("What stocking one more part would have won")
    note = Message("The potential gain includes waits on jobs' own requisitions. Gains of several parts do not add up.")
    yield from tabled(view, title, "gains", STOCKING_GAINS, ship, note=note)
