"""The headline figures of the fleet or a ship."""

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports.blocks import Row, Tile, Tiles
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.reports.fleet.provisional import is_provisional
from fleetram_schemas.results import SHIP_RAM


def tiles(f: Figures, row: Row, verified_mtbf: Tile | None = None) -> Tiles:
    t = f.t
    repair_note, wait_note = t("work on each failure"), t("for each failure")
    if not row["ship_failures"]:
        repair_note = wait_note = t("no failure") if f.view.levels_known else t("ship failures are unknown")
    wait = t("Wait for repair (h)") if f.has_recorded_waits else t("Wait for parts (h)")
    labels_and_notes = {
        "ao": (t("Operational availability", context="tile"), _ao_note(f, row)),
        "ai": (t("Inherent availability"), t("counting repair work alone")),
        "ship_failures": (t.title(SHIP_RAM["ship_failures"]), _hours_note(f, row)),
        "mtbf_hours": (
            t.title(SHIP_RAM["mtbf_hours"]),
            _bounds(f, row, "mtbf_hours", "mtbf_robust_lower_hours", "mtbf_robust_upper_hours"),
        ),
        "mttr_hours": (t.title(SHIP_RAM["mttr_hours"]), repair_note),
        "mldt_hours": (wait, wait_note),
    }
    shown_tiles = [Tile(label, f.cell(row, SHIP_RAM[name]), note) for name, (label, note) in labels_and_notes.items()]
    if verified_mtbf:
        shown_tiles.insert(list(labels_and_notes).index("mtbf_hours") + 1, verified_mtbf)
    return Tiles(shown_tiles)


def _ao_note(f: Figures, row: Row) -> str:
    if not f.view.levels_known:
        return f.t("ship failures are unknown")
    if row["ao"] is None:
        return f.t("failures have no length")
    recorded, screened = (shown(row[name], SHIP_RAM["ao"]) for name in ("ao", "ao_screened"))
    note = _bounds(f, row, "ao", "ao_lower", "ao_upper")
    if screened != recorded:
        note = f.t("{screened} with doubtful dates cut", screened=screened)
    notes = [f.t("provisional"), note] if is_provisional(row) else [note]
    if row is f.fleet and (pooled := len(f.least_available)) < len(f.ships):
        notes.append(f.t("from {pooled} of {ships} ships", pooled=pooled, ships=len(f.ships)))
    return "; ".join(filter(None, notes))


def _hours_note(f: Figures, row: Row) -> str:
    hours = shown(row["operating_hours"], SHIP_RAM["operating_hours"])
    if f.settings.clock == "calendar":
        return f.t("in {hours} calendar hours", hours=hours)
    return f.t("in {hours} operating hours", hours=hours)


def _bounds(f: Figures, row: Row, name: str, lower: str, upper: str) -> str:
    bounds = f.between(row, SHIP_RAM[name], lower, upper)
    return bounds and f"{f.confidence}: {bounds}"
