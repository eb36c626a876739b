"""An equipment's figures on one ship: each formula with its numbers, and its longest jobs."""

from collections.abc import Iterator

from fleetram_pipeline.explain import doubts
from fleetram_pipeline.explain.explanation import Explanation, Row, amount, named, tabled
from fleetram_pipeline.explain.formulas import amounts, fates, reliability
from fleetram_pipeline.view import View
from fleetram_pipeline.view.cautions import NOTHING_RATED
from fleetram_schemas.message import Message, by_surface, joined
from fleetram_schemas.results import ASSET_RAM, JOBS


def explain_equipment(view: View, ship: str, equipment: str) -> list[Explanation]:
    title = Message("{equipment} on {ship}", ship=ship, equipment=equipment)
    figures = view.rows("FROM equipment_ram WHERE ship_id = ? AND equipment_id = ?", ship, equipment)
    if not figures:
        unlisted = Message("It has no figures: it is not listed for her class, and none of its lines is in a job.")
        return [Explanation(title, (unlisted, *fates(view, ship, equipment)))]
    [row] = figures
    findings = view.findings_about([ship], equipment)
    formulas = (*doubts.warning(findings), *fates(view, ship, equipment), *_formulas(view, row))
    return [
        Explanation(joined(": ", filter(None, (title, named(row)))), formulas),
        *doubts.listed(findings, equipment),
        *tabled(view, Message("Its units"), "units", ASSET_RAM, ship, equipment),
        *_longest_jobs(view, ship, equipment),
    ]


def _formulas(view: View, row: Row) -> Iterator[Message]:
    n = amounts(row) | {"ship_hours": amount(row["unit_hours"] / row["units_running"])}
    whole = view.value("SELECT total_hours FROM ship_ram WHERE ship_id = ?", row["ship_id"])
    if row["total_hours"] != whole:
        yield Message("She did not carry all its units throughout: the hours below are a mean unit's while aboard")
    yield Message(
        "Unit hours = ship's operating hours x units running = {ship_hours} x {units_running} = {unit_hours} h", **n
    )
    yield Message("Running hours = unit hours x duty ratio = {unit_hours} x {duty_ratio} = {running_hours} h", **n)
    if view.nothing_rated:
        yield NOTHING_RATED
        return
    yield from reliability(view, row)
    if row["mtbf_ship_hours"] is not None:
        yield Message(
            "MTBF in ship hours = unit hours / failures = {unit_hours} / {failures} = {mtbf_ship_hours} h", **n
        )
    yield Message(
        "Ao = 1 - down unit-hours / (total hours x units installed) = 1 - {down_hours} / ({total_hours} x "
        "{units_installed}) = {ao}",
        **n,
    )
    yield Message(
        "Function Ao = the share of hours with at least {units_required} of {units_installed} up = {function_ao}", **n
    )


def _longest_jobs(view: View, ship: str, equipment: str) -> list[Explanation]:
    waits = view.settings.preventive_waits
    title = by_surface(
        Message("Longest outages (--job shows one)"), Message("Longest outages", context="of an equipment")
    )
    note = Message("The delay of a preventive job is no downtime, as preventive_waits is false.")
    return tabled(view, title, "longest_jobs", JOBS, ship, equipment, waits, note="" if waits else note)
