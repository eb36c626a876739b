"""Class against class, and each class's most troublesome equipment."""

from dataclasses import replace

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Row, Section, SideBySide, listing
from fleetram_pipeline.reports.cumulative_plot import cumulative_plot
from fleetram_pipeline.reports.fleet import provisional
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import EQUIPMENT, FAILURE_HOURS, mtbf_note, of_equipment, source_note
from fleetram_pipeline.reports.fleet.trend import trend_facts
from fleetram_pipeline.view.marks import DOUBT_MARK
from fleetram_schemas.results import CLASS_EQUIPMENT_RAM

_SOURCES = {
    "pms": "pms_jobs pms_hours",
    "non_pms": "non_pms_jobs non_pms_hours non_pms_failures non_pms_failure_hours",
    "yard": "yard_jobs yard_hours yard_failures yard_failure_hours",
    "reported": "reported_failures",
}
_TOP, _MOST_LINES = 10, 4


def section(f: Figures) -> Section:
    t = f.t
    by_class = [(name, years) for name, years in f.years.items() if name is not None]
    trends = [
        charts.lines(
            t("Ao by year") + (f": {some[0][0]}" if len(some) == 1 else ""),
            {name: ([row["year"] for row in rows], [row["ao"] for row in rows]) for name, rows in some},
            "",
            years=True,
            y_limits=(0, 1),
            note=f"{_doubted_years(f, dict(some))} {provisional.years_note(f, dict(some))}".strip(),
        )
        for some in (by_class[first : first + _MOST_LINES] for first in range(0, len(by_class), _MOST_LINES))
    ]
    names = (
        "ship_class ships operating_hours ship_failures mtbf_hours mtbf_robust_lower_hours mtbf_robust_upper_hours "
        "mean_ship_mtbf_hours mttr_hours mldt_hours ai ao ao_screened"
    )
    compared = columns("class_ram", names + provisional.column_if_any(f.classes))
    note = t("A class's figures are ratios of its ships' summed hours and counts.")
    if without_ao := ", ".join(ship["ship_id"] for ship in f.ships if ship["ao"] is None and f.view.levels_known):
        note += t(" Ao leaves out the ships that have none: {without_ao}.", without_ao=without_ao)
    if idle := ", ".join(row["ship_class"] for row in f.classes if not row["jobs"]):
        note += t(" No job is recorded for: {idle}.", idle=idle)
    curves = f.grouped(f.table("class_mcf"), "ship_class")
    return Section(
        "classes",
        t("Classes"),
        [
            listing(
                t,
                t("Class against class", context="heading"),
                compared,
                provisional.marked(f.classes),
                note,
                doubt=f.doubt,
            ),
            SideBySide([trends, [mtbf_chart(f, f.classes, "ship_class")]]),
            *(_trend(f, row, curves[row["ship_class"]]) for row in f.query("class_trends")),
            *(_one_class(f, index, row) for index, row in enumerate(f.classes)),
        ],
        "flowing",
    )


def _doubted_years(f: Figures, by_class: dict[str, list[Row]]) -> str:
    years = {name: ", ".join(str(row["year"]) for row in rows if row["doubted"]) for name, rows in by_class.items()}
    if not (doubted := "; ".join(f"{name} {listed}" for name, listed in years.items() if listed)):
        return ""
    return f.t(
        "{doubt_mark} Lowered by emergency periods whose dates may be mistyped: {doubted}.",
        doubt_mark=DOUBT_MARK,
        doubted=doubted,
    )


def mtbf_chart(f: Figures, rows: list[dict], key: str) -> charts.Chart | None:
    t, column = f.t, CLASS_EQUIPMENT_RAM["mtbf_hours"]
    axis = t("Operating hours between ship failures")
    if f.settings.clock == "calendar":
        axis = t("Calendar hours between ship failures")

    def mtbf(row: Row) -> str:
        if not row["ship_failures"]:
            return t("no failure")
        doubt = f.doubt(row, "mtbf_hours")
        return f"{shown(row['mtbf_hours'], column)}{doubt.mark if doubt else ''}"

    return charts.intervals(
        t("MTBF, with {confidence} bounds", confidence=f.confidence),
        [row[key] for row in rows],
        [(row["mtbf_robust_lower_hours"], row["mtbf_hours"], row["mtbf_robust_upper_hours"]) for row in rows],
        axis,
        [mtbf(row) for row in rows],
    )


def _trend(f: Figures, trend: Row, curve: list[Row]) -> Block | None:
    t, name = f.t, trend["ship_class"]
    if not (plot := cumulative_plot(t, curve, trend, f.watches[name])):
        return None
    title = t("Class {name}: cumulative ship failures per ship", name=name)
    return SideBySide([[replace(plot, title=title)], [trend_facts(f, trend, t("Their trend"))]])


def _one_class(f: Figures, index: int, row: Row) -> Section | None:
    t, name = f.t, row["ship_class"]
    title = t("Equipment of class {name}", name=name)
    top = [
        {**item, "name": f.equipment_name(item)} for item in f.equipment if item["ship_class"] == name and item["jobs"]
    ][:_TOP]
    if not top:
        return None
    failing = [item for item in top if item["failures"]]
    labels = [item["name"] for item in failing]
    mtbf = {
        t("one unit, running hours"): (charts.NAVY, [item["mtbf_hours"] for item in failing]),
        t("one unit, ship hours"): (charts.SKY, [item["mtbf_ship_hours"] for item in failing]),
    }
    mttr = [item["mttr_hours"] for item in failing]
    figures = "failures mtbf_hours mtbf_ship_hours mttr_hours mldt_hours ai ao function_ao"
    sources = " ".join(
        ["unit_hours", *(names for source, names in _SOURCES.items() if any(item[f"{source}_jobs"] for item in top))]
    )
    ends = [" / ".join(shown(item[n], FAILURE_HOURS) for n in ("mtbf_hours", "mtbf_ship_hours")) for item in failing]
    ram = "class_equipment_ram"
    return Section(
        f"class-{index}",
        title,
        [
            listing(
                t,
                t("The equipment that fails most"),
                [EQUIPMENT, *columns(ram, figures)[:1], FAILURE_HOURS, *of_equipment(columns(ram, figures)[1:])],
                top,
                mtbf_note(t),
                link=f.equipment_anchor,
                doubt=f.doubt,
            ),
            SideBySide(
                [
                    [charts.bars(t("MTBF, by equipment"), labels, mtbf, t("Hours"), ends, stacked=False)],
                    [
                        charts.bars(
                            t("MTTR, by equipment"),
                            labels,
                            {"": (charts.NAVY, mttr)},
                            t("Hours"),
                            [shown(v, FAILURE_HOURS) for v in mttr],
                        )
                    ],
                ]
            ),
            listing(
                t,
                t("Jobs and repair hours, by source"),
                [EQUIPMENT, *columns(ram, sources)],
                top,
                source_note(t) if f.has_stated_jobs else "",
                link=f.equipment_anchor,
            ),
        ],
        "flowing",
    )
