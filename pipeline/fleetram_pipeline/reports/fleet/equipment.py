"""All equipment in one table, and a one-page card for each."""

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports.blocks import Cell, Facts, Listing, Row, Section, SideBySide, Text, listing
from fleetram_pipeline.reports.cumulative_plot import cumulative_plot
from fleetram_pipeline.reports.fleet import drivers, support
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import (
    EQUIPMENT,
    FAILURE_HOURS,
    PART_NAME,
    STOCK_NUMBER,
    mtbf_note,
    of_equipment,
)
from fleetram_pipeline.reports.fleet.reasons import reasons_note
from fleetram_pipeline.reports.fleet.trend import trend_facts
from fleetram_schemas.measures import number
from fleetram_schemas.message import Message
from fleetram_schemas.results import CLASS_EQUIPMENT_RAM as RAM
from fleetram_schemas.results import SHIP_RAM

_FEATURED, _PARTS, _SHIPS, _UNITS = 2, 20, 10, 12
_EXPECTED = number("expected_failures", "기대 고장건수", "At the rate of all the units.", "Expected")
_TREND_FIGURES = (
    "ship_class failures trend_adjusted beta mean_mtbf_hours current_mtbf_hours next_year_failures overhaul_hours"
)
_KEY = ("ship_class", "equipment_id")
[_LAW] = columns("class_equipment_repair_times", "law")
_NO_LAW = {
    "too_few": Message("too few timed repairs"),
    "ties": Message("too few distinct times"),
}


def section(f: Figures) -> Section:
    t = f.t
    named = [{**row, "name": f.equipment_name(row)} for row in f.equipment]
    ram, trends = "class_equipment_ram", "class_equipment_trends"
    curves = f.grouped(f.table("class_equipment_mcf"), *_KEY)
    parts = f.grouped(f.query("equipment_parts", _PARTS), *_KEY)
    ships = f.grouped(f.query("equipment_by_ship"), *_KEY)
    units = f.grouped(f.query("units"), *_KEY)
    trending = [row for row in named if row["trend_adjusted"] in ("worsening", "improving")]
    reasons = reasons_note(t, trending, lambda row: f"{row['name']} ({row['ship_class']})")
    cards = [
        _card(f, row, *(found[row["ship_class"], row["equipment_id"]] for found in (curves, parts, ships, units)))
        for row in named
    ]
    return Section(
        "equipment",
        t("Equipment"),
        [
            drivers.of_the_fleet(f),
            support.systems(f),
            listing(
                t,
                t("Equipment with a trend"),
                [
                    EQUIPMENT,
                    *of_equipment(columns(trends, _TREND_FIGURES)),
                ],
                trending,
                t(
                    "Only trends that stand after allowing for chance among so many. Hours are the ship's. "
                    "An overhaul is taken to cost {overhaul_repairs:g} repairs.",
                    overhaul_repairs=f.settings.overhaul_repairs,
                )
                + f" {reasons}".rstrip(),
                f.equipment_anchor,
                f.doubt,
            ),
            listing(
                t,
                t("All equipment"),
                [
                    EQUIPMENT,
                    RAM["equipment_id"].but(label="Id"),
                    *columns(
                        ram,
                        "ship_class jobs failures f1_failures mtbf_hours mtbf_robust_lower_hours "
                        "mtbf_robust_upper_hours mttr_hours ai ao function_ao",
                    ),
                ],
                named,
                t("A name opens its card. The cards of the most failing and the wearing equipment follow.")
                + f" {mtbf_note(t)}",
                f.equipment_anchor,
                f.doubt,
            ),
            *cards,
        ],
        "flowing",
    )


def _card(f: Figures, row: Row, curve: list[Row], parts: list[Row], ships: list[Row], assets: list[Row]) -> Section:
    t = f.t

    def facts(names: str, table: str = RAM.name) -> list[tuple[str, Cell]]:
        return [
            (t.title(column), f.cell(row, column))
            for column in of_equipment(columns(table, names))
            if row[column.name] is not None
        ]

    bounds = f.between(row, RAM["mtbf_hours"], "mtbf_robust_lower_hours", "mtbf_robust_upper_hours")
    units = f"{row['units_installed']} / {row['units_running']} / {row['units_required']}"
    reliability = [
        *facts("failures"),
        (t("MTBF, one unit, running h"), f.cell(row, RAM["mtbf_hours"])),
        *([(t("{confidence} bounds", confidence=f.confidence), Cell(bounds))] if bounds else []),
        *facts("mtbf_median_hours mtbf_ship_hours mttr_hours"),
        *facts("law median_hours p95_hours", "class_equipment_repair_times"),
        *([(t.title(_LAW), Cell(t.say(_NO_LAW[row["law_reason"]])))] if row["failures"] and row["law_reason"] else []),
        *facts("mldt_hours"),
    ]
    availability = [
        (t("Installed / running / needed"), Cell(units)),
        *facts("duty_ratio ai ao function_ao running_hours"),
        *((t.title(c), Cell(shown(row[c.name], c))) for c in (SHIP_RAM["standby_hours"], FAILURE_HOURS)),
        *facts("down_hours jobs"),
    ]
    blocks: list[SideBySide | Listing | None] = [
        SideBySide(
            [[Facts(t("Reliability and maintainability"), reliability)], [Facts(t("Availability"), availability)]]
        )
    ]
    if row["failures"]:
        by_ship = [
            *columns("equipment_ram", "ship_id failures mtbf_hours ao"),
            *columns("equipment_rates", "shrunken_rate"),
        ]
        cut = t("The {shown} highest rates of {ships} ships.", shown=_SHIPS, ships=len(ships))
        note = cut if len(ships) > _SHIPS else ""
        used = [PART_NAME, STOCK_NUMBER, *columns("top_parts", "failures quantity")]
        blocks += [
            SideBySide(
                [[cumulative_plot(t, curve, row, f.watches[row["ship_class"]])], [trend_facts(f, row, t("Trend"))]]
            ),
            SideBySide(
                [
                    [listing(t, t("Parts behind its failures"), used, parts)],
                    [listing(t, t("By ship"), by_ship, ships[:_SHIPS], note, doubt=f.doubt.grave)],
                ]
            ),
            _by_unit(f, assets),
        ]
    featured = row["failures"] and (row["rank"] <= _FEATURED or row["trend_adjusted"] == "worsening")
    name = row["name"] if row["name"] == row["equipment_id"] else f"{row['name']} ({row['equipment_id']})"
    return Section(
        f.equipment_anchor(row),
        t("{name} · class {ship_class}", name=name, ship_class=row["ship_class"]),
        [None if row["failures"] else Text(t("No failure in the window.")), *blocks],
        "flowing" if featured else "on-demand",
    )


def _by_unit(f: Figures, units: list[Row]) -> Listing | None:
    t = f.t
    if len(units) < 2 or not any(unit["failures"] for unit in units):
        return None
    note = t(
        "Expected: its failures if all units failed at one rate. Those furthest above it come first; "
        "among many, one will be high by chance."
    )
    if len(units) > _UNITS:
        note += t(" The first {shown} of {units:,} units.", shown=_UNITS, units=len(units))
    if unnamed := sum({unit["ship_id"]: unit["unnamed_failures"] for unit in units}.values()):
        note += t(" Failures that name no unit are left out: {unnamed:,}.", unnamed=unnamed)
    shown_columns = [
        *columns("asset_ram", "ship_id asset_id name running_hours failures"),
        _EXPECTED,
        *columns("asset_ram", "mtbf_hours mtbf_lower_hours mtbf_upper_hours ao"),
    ]
    rows = [{**unit, "expected_failures": round(unit["expected_failures"] or 0, 1)} for unit in units[:_UNITS]]
    return listing(t, t("By unit"), shown_columns, rows, note, doubt=f.doubt.grave)
