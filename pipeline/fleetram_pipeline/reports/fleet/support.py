"""What the ships cost, how supply and the yards serve them, and which planned maintenance helps."""

from collections import Counter

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports.blocks import Block, Listing, Row, Section, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import EQUIPMENT
from fleetram_schemas.catalog import RESULTS

_COSTS = "parts_cost labour_cost total_cost cost_per_operating_hour"
_LISTED, _MONTHS = 10, 3
_TASK = "ship_class task_id description times_done task_hours"


def section(f: Figures) -> Section:
    t = f.t
    blocks = [*_costs(f), _work(f), _supply(f), _yards(f), *_effects(f)]
    return Section("support", t("Support"), blocks, "flowing")


def systems(f: Figures) -> Listing | None:
    t = f.t
    names = "ship_class members jobs failures ship_failures mtbf_hours mttr_hours ship_down_hours total_cost"
    return listing(
        t,
        t("Systems: each with all the equipment below it"),
        [EQUIPMENT.but(label="System", korean="계통"), *f.priced(columns("system_ram", names))],
        [_whole({**row, "name": row["name"] or row["equipment_id"]}) for row in f.query("systems")],
        t(
            "A system's MTBF is the ships' operating hours per failure of anything in it. "
            "A system within another counts in both."
        ),
        doubt=f.doubt.grave,
    )


def _costs(f: Figures) -> list[Block | None]:
    t, years = f.t, f.table("ship_costs")
    if all(row["total_cost"] is None for row in years):
        return [Text(t("No part has a price, so there are no costs."))]
    note = t("No price is invented: costs are too low where the priced shares are under 100%.")
    if not f.settings.currency:
        note += t(" The setting `currency` names their currency.")
    by_year = f.priced(columns("ship_costs", f"ship_id year {_COSTS} priced_share costed_order_share"))
    by_equipment = [EQUIPMENT, *f.priced(columns("equipment_costs", f"ship_id {_COSTS} priced_share"))]
    costliest = [row | {"name": f.equipment_name(row)} for row in f.query("costliest_equipment", _LISTED)]
    years.sort(key=lambda row: -row["year"])
    return [
        listing(t, t("What each ship cost, by year"), by_year, map(_whole, years), note),
        listing(t, t("The equipment that cost most"), by_equipment, map(_whole, costliest)),
    ]


def _whole(row: Row) -> Row:
    """From ten up, a cost is no better known for its small change."""
    return {name: round(cost) if name in _COSTS.split() and cost and cost >= 10 else cost for name, cost in row.items()}


def _work(f: Figures) -> Listing | None:
    shown_columns = [c for c in RESULTS["ship_maintenance"].columns if c.name not in ("ship_class", "operating_hours")]
    return listing(f.t, f.t("The work that each ship takes"), shown_columns, f.table("ship_maintenance"))


def _supply(f: Figures) -> Listing | None:
    t = f.t
    return listing(
        t,
        t("Requisitions of the latest months"),
        RESULTS["supply_monthly"].columns,
        [row | {"month": f"{row['month']:%Y-%m}"} for row in f.query("recent_supply", _MONTHS)],
        t("A wait is blank while open requisitions leave it unknown. The workbook has every month."),
    )


def _yards(f: Figures) -> Block | None:
    t, periods = f.t, f.table("yard_performance")
    planned = [row for row in periods if row["overrun_days"] is not None]
    late = sorted((row for row in planned if row["overrun_days"] > 0), key=lambda row: -row["overrun_days"])
    note = t(
        "Yard periods: {periods:,}. With a planned end: {planned:,}. Over their plan: {late:,}.",
        periods=len(periods),
        planned=len(planned),
        late=len(late),
    )
    shown_columns = columns("yard_performance", "ship_id kind entered_at days planned_days overrun_days")
    table = listing(t, t("The yard periods that overran most"), shown_columns, late[:_LISTED], note)
    return table or (Text(note, "note") if periods else None)


def _effects(f: Figures) -> list[Block | None]:
    t, verdict = f.t, RESULTS["maintenance_effects"]["verdict"]
    tasks: list[Row] = [{**row, "name": f.equipment_name(row)} for row in f.table("maintenance_effects")]
    if not tasks:
        return []
    counts = Counter(task["verdict"] for task in tasks)
    tally = ", ".join(f"{shown(word, verdict, t.lang)} {counts[word]:,}" for word in verdict.words if counts[word])
    note = t(
        "The crew's failures in the 30 days after each of {tasks:,} PMS tasks, against those expected: {tally}. "
        "This is an association, and proves no cause.",
        tasks=len(tasks),
        tally=tally,
    )
    clear = [task for task in tasks if task["verdict"] in ("fewer_failures", "more_failures")]
    longest = sorted((task for task in tasks if task["task_hours"]), key=lambda task: -task["task_hours"])[:_LISTED]
    figures = f"{_TASK} failures_after failures_expected ratio ratio_lower ratio_upper verdict"
    title = t("Planned tasks followed by fewer failures, or more")
    return [
        listing(t, title, [EQUIPMENT, *columns("maintenance_effects", figures)], clear, note) or Text(note),
        listing(
            t,
            t("The planned tasks that take most hours"),
            [EQUIPMENT, *columns("maintenance_effects", f"{_TASK} ratio verdict")],
            longest,
        ),
    ]
