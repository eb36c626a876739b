"""A ship's or an equipment's figures: each formula with its numbers, and what lies behind the downtime."""

from collections.abc import Iterator
from itertools import groupby

from fleetram_pipeline.explain.explanation import Explanation, Row, amount, sql, tabled
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_pipeline.warehouse.history import last_settings


def explain_ship(db: Database, ship: str) -> list[Explanation]:
    [row] = rows(db, "FROM ship_ram JOIN windows USING (ship_id, ship_class) WHERE ship_id = ?", ship)
    n = _amounts(row)
    [sums] = rows(db, sql("failure_sums"), ship, None)
    up = amount(row["total_hours"] - row["down_hours"])
    overlap = f" ({n['overlap_hours']} h of overlap are not counted again)" if row["overlap_hours"] else ""
    formulas = [
        f"Window: {row['first_day']} to {row['last_day']}, {n['total_hours']} h, of which she operated "
        f"{n['operating_hours']} h",
        *_fates(db, ship, None),
        *_reliability(db, row, sums, "operating_hours", "ship_failures"),
        f"Down = {n['planned_yard_hours']} planned yard + {n['emergency_yard_hours']} emergency yard + "
        f"{n['repair_hours']} repair + {n['logistics_hours']} logistics = {n['down_hours']} h{overlap}",
        f"Ao = 1 - down / total = 1 - {n['down_hours']} / {n['total_hours']} = {n['ao']}",
        f"Aa = up / (total - logistics) = {up} / ({n['total_hours']} - {n['logistics_hours']}) = {n['aa']}"
        if row["aa"] is not None
        else "Aa: none, as she waited for parts throughout",
    ]
    if n["ao_screened"] != n["ao"]:
        formulas.append(f"With her long emergency periods cut to a usual length, Ao would be {n['ao_screened']}")
    return [
        Explanation(f"{ship}, class {row['ship_class']}", tuple(formulas)),
        *_findings(db, ship, None),
        Explanation("How far the survey matters", tuple(_suppositions(db, ship))),
        *tabled(db, "Longest outages", "longest_outages", ship),
        *tabled(
            db,
            "Longest ship failures (--job shows one)",
            "longest_jobs",
            ship,
            None,
            True,
            note="Hours that overlap a yard period or another failure, or lie outside the window, add no downtime.",
        ),
        *tabled(db, "What drives her repair and logistics hours", "drivers", ship),
        *tabled(
            db,
            "What stocking one more part would have won",
            "gains",
            ship,
            note="The potential gain includes waits on jobs' own requisitions. Gains of several parts do not add up.",
        ),
    ]


def explain_equipment(db: Database, ship: str, equipment: str) -> list[Explanation]:
    found = rows(db, "FROM equipment_ram WHERE ship_id = ? AND equipment_id = ?", ship, equipment)
    if not found:
        unlisted = "It has no figures: it is not listed for her class, and none of its lines is in a job."
        return [Explanation(f"{equipment} on {ship}", (unlisted, *_fates(db, ship, equipment)))]
    [row] = found
    n = _amounts(row)
    [sums] = rows(db, sql("failure_sums"), ship, equipment)
    formulas = [
        *_fates(db, ship, equipment),
        f"Unit hours = ship's operating hours x units running = {amount(row['unit_hours'] / row['units_running'])} x "
        f"{n['units_running']} = {n['unit_hours']} h",
        f"Running hours = unit hours x duty ratio = {n['unit_hours']} x {n['duty_ratio']} = {n['running_hours']} h",
        *_reliability(db, row, sums, "running_hours", "failures"),
    ]
    if row["mtbf_ship_hours"] is not None:
        formulas.append(
            f"MTBF in ship hours = unit hours / failures = {n['unit_hours']} / {n['failures']} = "
            f"{n['mtbf_ship_hours']} h"
        )
    formulas += [
        f"Ao = 1 - down unit-hours / (total hours x units installed) = 1 - {n['down_hours']} / "
        f"({n['total_hours']} x {n['units_installed']}) = {n['ao']}",
        f"Function Ao = the share of hours with at least {n['units_required']} of {n['units_installed']} up = "
        f"{n['function_ao']}",
    ]
    waits = last_settings(db).preventive_waits
    return [
        Explanation(f"{equipment} on {ship}" + (f": {row['name']}" if row["name"] else ""), tuple(formulas)),
        *_findings(db, ship, equipment),
        *tabled(
            db,
            "Longest outages (--job shows one)",
            "longest_jobs",
            ship,
            equipment,
            waits,
            note="" if waits else "The delay of a preventive job is no downtime, as preventive_waits is false.",
        ),
    ]


def _amounts(row: Row) -> dict[str, str]:
    return {name: amount(value) for name, value in row.items() if value is None or isinstance(value, int | float)}


def _fates(db: Database, ship: str, equipment: str | None) -> Iterator[str]:
    if fates := rows(db, sql("fates"), ship, equipment):
        yield "Consumption lines by fate: " + ", ".join(f"{row['lines']:,} {row['fate']}" for row in fates)


def _suppositions(db: Database, ship: str) -> Iterator[str]:
    [row] = rows(db, "FROM survey_sensitivity WHERE ship_id = ?", ship)
    for case, supposition in (
        ("unrated", "If every unrated part were ship-critical"),
        ("scheduled", "If regular replacements were no failures"),
    ):
        failures, mtbf = row[f"failures_if_{case}"], row[f"mtbf_if_{case}_hours"]
        if failures == row["ship_failures"]:
            yield f"{supposition}: no change"
        else:
            between = "no MTBF" if mtbf is None else f"MTBF {amount(mtbf)} h"
            yield f"{supposition}: ship failures {failures:,}, {between}, Ao {amount(row[f'ao_if_{case}'])}"


def _reliability(db: Database, row: Row, sums: Row, hours: str, failures: str) -> Iterator[str]:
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
        yield f"{formula} = {amount(row[hours])} / {row[failures]:,} = {mtbf} h ({bounds})"
    if sums["timed"]:
        yield f"MTTR = repair hours / timed failures = {amount(sums['repair'])} / {sums['timed']:,} = {mttr} h"
        if row[hours]:
            yield f"Ai = MTBF / (MTBF + MTTR) = {mtbf} / ({mtbf} + {mttr}) = {amount(row['ai'])}"
    elif row[failures]:
        yield "MTTR and Ai: none, as no failure has a known repair time"
    if row[failures]:
        mldt = amount(row["mldt_hours"])
        yield f"MLDT = delay hours / failures = {amount(sums['delay'])} / {row[failures]:,} = {mldt} h"
    if row["mtbm_hours"]:
        yield (
            f"MTBM = {hours.replace('_', ' ')} / jobs = {amount(row[hours])} / {row['jobs']:,} = "
            f"{amount(row['mtbm_hours'])} h"
        )


def _findings(db: Database, ship: str, equipment: str | None) -> list[Explanation]:
    lines = []
    findings = rows(db, sql("findings"), ship, equipment)
    for (code, advice), same in groupby(findings, lambda row: (row["code"], row["advice"])):
        for row in same:
            whose = "whole fleet" if row["ship_id"] is None else None if equipment else row["equipment_id"]
            lines.append(f"{code}{f' ({whose})' if whose else ''}: {row['message']}")
        lines.append(f"  {advice}")
    return [Explanation("Findings", tuple(lines))] if lines else []
