"""What has changed: since earlier periods, in a report of a period, and otherwise since an earlier run."""

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports.blocks import Items, Listing, Row, listing
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.view.comparison import CHANGE, PeriodFigures, ao_change, mtbf_change
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.results import SHIP_RAM

_MOST_MOVES = 3
_COMPARED = {"ao": ao_change, "mtbf_hours": mtbf_change}


def on_the_first_screen(f: Figures) -> Items:
    t = f.t
    if not f.comparison:
        return Items(t("Since the figures last changed"), _moves(f))
    lines = [_against(f, f.comparison.now.fleet, which, was) for which, was in f.comparison.earlier(t)]
    nothing = t("There is no earlier period to compare with.", context="full report")
    return Items(t("Against earlier periods"), lines or [nothing])


def _against(f: Figures, now: Row, which: str, earlier: PeriodFigures) -> str:
    t, was, changes = f.t, earlier.fleet, []
    for name, judge in _COMPARED.items():
        column, change = SHIP_RAM[name], judge(now, was)
        said = f"{t.title(column)} {shown(was[name], column)} → {shown(now[name], column)}"
        changes.append(f"{said} ({shown(change, CHANGE, t.lang)})" if change else said)
    return f"{which}, {earlier.period.name(t)}: {'; '.join(changes)}"


def tables(f: Figures) -> list[Listing | None]:
    """For each earlier period, every class, squadron and ship against it."""
    if not f.comparison:
        return []
    return [_table(f, f.comparison.now, which, was) for which, was in f.comparison.earlier(f.t)]


def _table(f: Figures, now: PeriodFigures, which: str, earlier: PeriodFigures) -> Listing | None:
    t, rows = f.t, []
    columns = [RESULTS["inherent_ram"]["scope"], RESULTS["inherent_ram"]["scope_id"].but(name="scope_name")]
    for name in _COMPARED:
        column = SHIP_RAM[name]
        english, korean = column.title("en"), column.korean
        columns += [
            column.but(name=f"was_{name}", label=f"{english} then", korean=f"이전 {korean}"),
            column,
            CHANGE.but(name=f"{name}_change", label=f"{english} is", korean=f"{korean} 변화"),
        ]
    for scope in ("class", "squadron", "ship"):
        for row in now.of(scope):
            was = earlier.rows.get((scope, row["scope_id"]))
            then = {f"was_{name}": was and was[name] for name in _COMPARED}
            changes = {f"{name}_change": judge(row, was) for name, judge in _COMPARED.items()}
            rows.append({**row, **then, **changes, "scope_name": f.scope_name(row)})
    note = t(
        "Better or worse only where the {confidence} bounds of the difference leave out nought. "
        "Each row is judged alone, so among many, one may pass by chance.",
        confidence=f.confidence,
    )
    return listing(t, f"{which}: {earlier.period.name(t)}", columns, rows, note, doubt=f.doubt.of_scope)


def _moves(f: Figures) -> list[str]:
    t, runs = f.t, f.query("like_runs")
    if not runs:
        if f.run["run_id"] == 1:
            return [t("This is the first run.")]
        return [t("No earlier run had this window and clock, so there is none to compare with.")]
    before = next((run for run in runs if run["differs"]), runs[-1])
    run, moved = f"{before['run_id']} ({before['finished_at']:%Y-%m-%d})", f.query("moved", before["run_id"])
    if not moved:
        return [t("No ship's figures differ from run {run}.", run=run)]
    opening = t("Ships that differ from run {run}: {moved}.", run=run, moved=len(moved))
    if (last_day := before["last_day"]) and last_day != f.run["last_day"]:
        opening += t(" Its records ended on {last_day}.", last_day=last_day)
    return [opening, *(_move(f, row) for row in moved[:_MOST_MOVES])]


def _move(f: Figures, row: Row) -> str:
    changes = (
        f"{f.t.title(column)} {shown(row[f'was_{column.name}'], column)} → {shown(row[column.name], column)}"
        for column in (SHIP_RAM["ao"], SHIP_RAM["mtbf_hours"], SHIP_RAM["ship_failures"])
    )
    return f"{row['ship_id']}: {', '.join(changes)}"
