"""Targets, squadrons, months and readiness."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import figure, shown
from fleetram_pipeline.reports.blocks import (
    MOST_ROWS,
    Block,
    Cell,
    Listing,
    Row,
    Section,
    SideBySide,
    Text,
    listing,
    with_cut,
)
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import EQUIPMENT
from fleetram_pipeline.reports.readiness import telling_levels
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.measures import AO, MTBF_HOURS, ratio
from fleetram_schemas.results import SHIP_RAM

_POOLED = "ships operating_hours ship_failures mtbf_hours mtbf_robust_lower_hours mtbf_robust_upper_hours mttr_hours ao"
_MONTHS, _LEVELS = 12, 10
_SCOPE = columns("inherent_ram", "scope scope_id")
_ORDER = ("fleet", "squadron", "class", "ship")


def section(f: Figures) -> Section:
    t = f.t
    return Section(
        "targets",
        t("Readiness"),
        [_targets(f), _squadrons(f), _months(f), SideBySide([[_readiness(f)], [_human_causes(f)]]), _lead_ships(f)],
        "flowing",
    )


def _targets(f: Figures) -> Block:
    t, table = f.t, RESULTS["target_results"]
    if not (results := f.query("target_results")):
        return Text(t("No target is set: a table of targets gives verdicts."))
    everyone = t("(all)")
    keys = [table["ship_class"], table["ship_id"], EQUIPMENT, table["measure"], table["basis"]]

    def line(row: Row) -> list[Cell]:
        """One column holds hours and availabilities, so each row is shown in the way of its own measure."""
        measure = SHIP_RAM[row["measure"]]
        equipment = f.equipment_name(row) if row["equipment_id"] else None
        named = {**row, "ship_id": row["ship_id"] or everyone, "name": equipment, "measure": t.title(measure)}
        return [
            *(Cell(shown(named[key.name], key, t.lang)) for key in keys),
            Cell(shown(row["target"], measure)),
            Cell(shown(row["achieved"], measure), doubt=f.doubt(row, measure.name)),
            Cell(f.between(row, measure, "achieved_lower", "achieved_upper")),
            Cell(shown(row["verdict"], table["verdict"], t.lang)),
        ]

    headings = [*map(t.title, [*keys, table["target"], table["achieved"]])]
    headings += [t("{confidence} bounds", confidence=f.confidence), t.title(table["verdict"])]
    note = t("Met or missed only where the whole interval says so. The missed come first.")
    numeric = [*(False for _ in keys), True, True, True, False]
    lines = [*map(line, results[:MOST_ROWS])]
    return Listing(t("Against targets"), headings, numeric, lines, with_cut(t, len(results), note))


def _squadrons(f: Figures) -> Listing | None:
    rows = [row | {"scope": "squadron", "scope_id": row["squadron"]} for row in f.table("squadron_ram")]
    if [row["squadron"] for row in rows] == ["unassigned"]:
        return None
    named = [row | {"squadron": f.scope_name(row)} for row in rows]
    title = f.t("Squadron against squadron")
    return listing(f.t, title, columns("squadron_ram", f"squadron {_POOLED}"), named, doubt=f.doubt.of_scope)


def _months(f: Figures) -> Listing | None:
    t, found = f.t, f.query("recent_months", _MONTHS)
    months = [f"{month:%Y-%m}" for month in sorted({row["month"] for row in found})]
    rows = [
        {**dict.fromkeys(months), **same[0], **{f"{row['month']:%Y-%m}": row["ao"] for row in same}}
        for same in f.grouped(found, "scope", "scope_id").values()
    ]
    shown_months = [ratio(month, month, AO.meaning, month) for month in months]
    return _by_scope(
        f,
        t("Ao by month"),
        shown_months,
        rows if len(months) > 1 and f.fleet["ao"] is not None else [],
        t("At most the last {months} months. The workbook has every month, with all its figures.", months=_MONTHS),
        "ao",
    )


def _readiness(f: Figures) -> Listing | None:
    t = f.t
    levels: list[Row] = [row for row in f.table("readiness") if row["share"] is not None and len(f.ships) > 1]
    note = t("Of the time in which any of them is watched. A ship outside her window is not up.")
    if len(levels) > MOST_ROWS:
        scopes = f.grouped(levels, "scope", "scope_id").values()
        levels = [level for its_levels in scopes for level in telling_levels(its_levels, _LEVELS)]
        note += t(" The workbook has every number of ships.")
    return _by_scope(
        f,
        t("How often so many ships were up"),
        [
            RESULTS["readiness"]["ships_up"].but(label="At least", korean="가동 척수(이상)"),
            RESULTS["readiness"]["share"],
        ],
        levels,
        note,
        "ao",
    )


def _human_causes(f: Figures) -> Block | None:
    t, rows = f.t, f.table("inherent_ram")
    if not f.view.levels_known:
        return None
    if not any(row["human_failures"] for row in rows):
        none = t("No ship failure is put down to a human cause.")
        return Text(none, "note")
    [fleet] = [row for row in rows if row["scope"] == "fleet"]
    human, failures = figure(fleet["human_failures"]), figure(fleet["ship_failures"])
    return _by_scope(
        f,
        t("MTBF without human causes"),
        [*columns("inherent_ram", "human_failures"), MTBF_HOURS, *columns("inherent_ram", "mtbf_inherent_hours")],
        rows,
        t("Of {failures} ship failures, of human cause: {human}.", failures=failures, human=human),
        "mtbf_hours",
    )


def _lead_ships(f: Figures) -> Listing | None:
    t = f.t
    pairs = [roles for roles in f.grouped(f.table("lead_follow_ram"), "ship_class").values() if len(roles) > 1]
    return listing(
        t,
        t("Lead ships against follow ships"),
        columns("lead_follow_ram", f"ship_class role {_POOLED}"),
        [row for roles in pairs for row in sorted(roles, key=lambda row: row["role"] != "lead")],
        t("The lead ship is the first of her class in service, and so the oldest too."),
        doubt=f.doubt.grave,
    )


def _by_scope(
    f: Figures, title: str, figures: list[Column], rows: Sequence[Row], note: str, rests_on: str
) -> Listing | None:
    """The fleet comes first. A grave finding against the figure `rests_on` marks the whole row."""
    places = {("ship", ship["ship_id"]): place for place, ship in enumerate(f.tabled)}
    ordered = sorted(rows, key=lambda row: (_ORDER.index(row["scope"]), places.get((row["scope"], row["scope_id"]), 0)))
    if ("squadron", "unassigned") in f.view.members and len(f.view.members["squadron", "unassigned"]) == len(f.ships):
        ordered = [row for row in ordered if row["scope"] != "squadron"]
    marked = {column.name for column in figures if column.kind is not Kind.COUNT}
    return listing(
        f.t,
        title,
        [_SCOPE[0], _SCOPE[1].but(name="scope_name"), *figures],
        [{**row, "scope_name": f.scope_name(row)} for row in ordered],
        note,
        doubt=lambda row, name: f.doubt.of_scope(row, rests_on) if name in marked else None,
    )
