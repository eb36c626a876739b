"""A ship's or an equipment's figures: each formula with its numbers, and the longest outages."""

from collections.abc import Iterator
from typing import Any

from pipeline.explain.sections import Section, amount, tabled
from pipeline.warehouse.connection import Database, rows
from pipeline.warehouse.history import last_settings

_SHOWN = 10
_JOBS = """
    SELECT source, job_id, equipment_id, occurred_at, outcome, delay_hours, repair_hours, delay_part_id
    FROM jobs WHERE ship_id = ? AND {condition}
    ORDER BY delay_hours + coalesce(repair_hours, 0) DESC, occurred_at, job_id LIMIT {shown}
"""
_SUMS = """
    SELECT sum(repair_hours) AS repair, count(repair_hours) AS timed, sum(delay_hours) AS delay
    FROM failures WHERE ship_id = ? AND {condition}
"""


def explain_ship(db: Database, ship: str) -> list[Section]:
    [row] = rows(db, "FROM ship_ram JOIN windows USING (ship_id, ship_class) WHERE ship_id = ?", ship)
    [soft] = rows(db, "FROM survey_sensitivity WHERE ship_id = ?", ship)
    n = {name: amount(value) for name, value in (row | soft).items() if value is None or isinstance(value, int | float)}
    failed = "outcome = 'ship_failure'"
    [sums] = rows(db, _SUMS.format(condition=failed), ship)
    up = amount(row["total_hours"] - row["down_hours"])
    formulas = [
        f"Window: {row['first_day']} to {row['last_day']}, {n['total_hours']} h, of which she operated "
        f"{n['operating_hours']} h",
        *_reliability(db, row, sums, "operating_hours", "ship_failures"),
        f"Down = {n['planned_yard_hours']} planned yard + {n['emergency_yard_hours']} emergency yard + "
        f"{n['repair_hours']} repair + {n['logistics_hours']} logistics = {n['down_hours']} h "
        f"({n['overlap_hours']} h of overlap are not counted again)",
        f"Ao = 1 - down / total = 1 - {n['down_hours']} / {n['total_hours']} = {n['ao']}",
        f"Aa = up / (total - logistics) = {up} / ({n['total_hours']} - {n['logistics_hours']}) = {n['aa']}",
    ]
    if n["ao_screened"] != n["ao"]:
        formulas.append(f"With her long emergency periods cut to a usual length, Ao would be {n['ao_screened']}")
    suppositions = (
        f"If every unrated part were ship-critical: MTBF {n['mtbf_if_unrated_hours']} h, Ao {n['ao_if_unrated']}",
        f"If regular replacements were no failures: MTBF {n['mtbf_if_scheduled_hours']} h, Ao {n['ao_if_scheduled']}",
    )
    outages = (
        f"SELECT * EXCLUDE (ship_id) FROM outages WHERE ship_id = ? ORDER BY down_hours DESC, starts_at LIMIT {_SHOWN}"
    )
    return [
        Section(f"{ship}, class {row['ship_class']}", tuple(formulas)),
        Section("How far the survey matters", suppositions),
        *tabled(db, "Longest outages", outages, ship),
        *tabled(db, "Longest ship failures (--job shows one)", _JOBS.format(condition=failed, shown=_SHOWN), ship),
        *_findings(db, ship, None),
    ]


def explain_equipment(db: Database, ship: str, equipment: str) -> list[Section]:
    found = rows(db, "FROM equipment_ram WHERE ship_id = ? AND equipment_id = ?", ship, equipment)
    if not found:
        return [
            Section(f"{equipment} on {ship}", ("It is not listed for her class, and none of its lines is in a job.",))
        ]
    [row] = found
    n = {name: amount(value) for name, value in row.items() if value is None or isinstance(value, int | float)}
    its = "equipment_id = ?"
    [sums] = rows(db, _SUMS.format(condition=its), ship, equipment)
    formulas = (
        f"Unit hours = ship's operating hours x units running = {amount(row['unit_hours'] / row['units_running'])} x "
        f"{n['units_running']} = {n['unit_hours']} h",
        f"Running hours = unit hours x duty ratio = {n['unit_hours']} x {n['duty_ratio']} = {n['running_hours']} h",
        *_reliability(db, row, sums, "running_hours", "failures"),
        f"MTBF in ship hours = unit hours / failures = {n['unit_hours']} / {n['failures']} = {n['mtbf_ship_hours']} h",
        f"Ao = 1 - down unit-hours / (total hours x units installed) = 1 - {n['down_hours']} / "
        f"({n['total_hours']} x {n['units_installed']}) = {n['ao']}",
        f"Function Ao = the share of hours with at least {n['units_required']} up = {n['function_ao']}",
    )
    return [
        Section(f"{equipment} on {ship}" + (f": {row['name']}" if row["name"] else ""), formulas),
        *tabled(db, "Longest outages (--job shows one)", _JOBS.format(condition=its, shown=_SHOWN), ship, equipment),
        *_findings(db, ship, equipment),
    ]


def _reliability(db: Database, row: dict[str, Any], sums: dict[str, Any], hours: str, failures: str) -> Iterator[str]:
    mtbf, mttr, confidence = amount(row["mtbf_hours"]), amount(row["mttr_hours"]), last_settings(db).confidence
    formula = f"MTBF = {hours} / {failures}".replace("_", " ")
    if not row[hours]:
        yield f"{formula}: none, as there are no hours; nor is there an Ai"
    elif not row[failures]:
        lower = amount(row["mtbf_lower_hours"])
        yield (
            f"{formula}: none, as there is no failure in {amount(row[hours])} h (lower {confidence:.0%} bound "
            f"{lower} h); Ai = 1"
        )
    else:
        bounds = f"{confidence:.0%} bounds {amount(row['mtbf_lower_hours'])} to {amount(row['mtbf_upper_hours'])}"
        yield f"{formula} = {amount(row[hours])} / {row[failures]} = {mtbf} h ({bounds})"
    if sums["timed"]:
        yield f"MTTR = repair hours / timed failures = {amount(sums['repair'])} / {sums['timed']} = {mttr} h"
        if row[hours]:
            yield f"Ai = MTBF / (MTBF + MTTR) = {mtbf} / ({mtbf} + {mttr}) = {amount(row['ai'])}"
    elif row[failures]:
        yield "MTTR and Ai: none, as no failure has a known repair time"
    if row[failures]:
        yield (
            f"MLDT = delay hours / failures = {amount(sums['delay'])} / {row[failures]} = {amount(row['mldt_hours'])} h"
        )
    if row["mtbm_hours"]:
        yield f"MTBM = hours / jobs = {amount(row[hours])} / {row['jobs']} = {amount(row['mtbm_hours'])} h"


def _findings(db: Database, ship: str, equipment: str | None) -> list[Section]:
    query = "FROM audit.findings WHERE coalesce(ship_id, $1) = $1 AND ($2 IS NULL OR coalesce(equipment_id, $2) = $2)"
    lines = tuple(f"{row['code']}: {row['message']} {row['advice']}" for row in rows(db, query, ship, equipment))
    return [Section("Findings", lines)] if lines else []
