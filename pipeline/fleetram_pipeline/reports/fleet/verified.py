"""How right the tracing is: what the crews' verdicts on a sample make of the traced failures."""

from fleetram_pipeline.messages.display import figure, shown
from fleetram_pipeline.reports.blocks import Cell, Row, Section, Text, Tile, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import PART_NAME, STOCK_NUMBER
from fleetram_pipeline.reports.fleet.reasons import reasons_note
from fleetram_pipeline.view.marks import Doubt
from fleetram_schemas.verification import VERIFIED_RAM

_MTBF = VERIFIED_RAM["mtbf_hours"]
_COUNTS = ("ship_failures", "ship_failures_lower", "ship_failures_upper")
_LISTED = 10


def tile(f: Figures) -> Tile | None:
    if not (fleet := of_the_fleet(f)):
        return None
    bounds = f.between(fleet, _MTBF, "mtbf_lower_hours", "mtbf_upper_hours")
    value = Cell(shown(fleet["mtbf_hours"], _MTBF), doubt=f.view.verified_marks(f.fleet, "mtbf_hours"))
    return Tile(f.t.title(_MTBF), value, bounds and f"{f.confidence}: {bounds}")


def sentence(f: Figures) -> str:
    """For the first screen. A fleet whose failures are all reported has no tracing to verify."""
    t = f.t
    if not f.query("traced"):
        return _state(f) if of_the_fleet(f) else ""
    unseen = t("A failure that used no part is seen only if it was reported.")
    if f.has_stated_jobs:
        unseen = t("A failure that used no part is seen only if an order or a report states it.")
    return f"{_state(f)} {unseen}"


def _state(f: Figures) -> str:
    t = f.t
    if fleet := of_the_fleet(f):
        count, lower, upper = (figure(_whole(fleet[name])) for name in _COUNTS)
        jobs, traced = fleet["verified_jobs"], fleet["traced_ship_failures"]
        return t(
            "The crews' verdicts on {jobs:,} sampled jobs put the {traced:,} traced ship failures at {count} "
            "({confidence}: {lower} to {upper}).",
            jobs=jobs,
            traced=traced,
            count=count,
            confidence=f.confidence,
            lower=lower,
            upper=upper,
        )
    if f.has_stated_jobs:
        return t("The jobs that no order or report decides are traced from their parts, which is unverified.")
    if any(row["drawn_jobs"] for row in f.verified):
        return t("The tracing is unverified: the sample that was drawn has no verdict yet.")
    return t("The tracing is unverified: `fleetram verify sample.xlsx` draws jobs for the crews to judge.")


def section(f: Figures) -> Section | None:
    if not (fleet := of_the_fleet(f)):
        return None
    t = f.t
    everyone = t("(all)")
    pooled = {everyone: f.fleet} | {row["ship_class"]: row for row in f.classes}
    judged = [row for row in f.verified if row["verified_jobs"] and row is not fleet]
    rows = [_rounded(row) for row in (fleet | {"ship_class": everyone}, *judged)]

    def doubt(row: Row, name: str) -> Doubt | None:
        figures = pooled[row["ship_class"]]
        if name.startswith("traced_"):
            return f.doubt(figures, name.removeprefix("traced_"))
        return f.view.verified_marks(figures, name) if name in ("ship_failures", "mtbf_hours") else None

    opening = t(
        "The crews judged a random sample of jobs, blind to their traced outcomes. "
        "Every other figure of this report is as traced."
    )
    note = t(
        "Precision: the share of the traced ship failures that really were. Recall: "
        "the share of the real ones that tracing found."
    )
    if unjudged := ", ".join(row["ship_class"] for row in f.verified if not row["verified_jobs"]):
        note += t(" No verdict on class: {unjudged}.", unjudged=unjudged)
    note += f" {reasons_note(t, rows, lambda row: row['ship_class'])}".rstrip()
    counts = f"ship_class drawn_jobs verified_jobs traced_ship_failures {' '.join(_COUNTS)} precision recall"
    rest = "ship_class traced_mtbf_hours mtbf_hours mtbf_lower_hours mtbf_upper_hours"
    rest += " traced_equipment_failures equipment_failures equipment_failures_lower equipment_failures_upper"
    wrong = columns("misjudged_parts", "equipment_id criticality verified_jobs wrong_jobs verdict")
    return Section(
        "verification",
        t("Verification"),
        [
            Text(opening),
            listing(
                t, t("Ship failures, traced and verified"), columns("verified_ram", counts), rows, note, doubt=doubt
            ),
            listing(
                t, t("MTBF and all failures, traced and verified"), columns("verified_ram", rest), rows, doubt=doubt
            ),
            listing(
                t,
                t("The parts most often judged wrong"),
                [PART_NAME, STOCK_NUMBER, *wrong],
                f.query("misjudged", _LISTED),
                t("Ask the crews whether these need a new rating in the list of parts."),
            ),
        ],
        "flowing",
    )


def of_the_fleet(f: Figures) -> dict | None:
    """Nothing until a job has a verdict."""
    return next((row for row in f.verified if row["ship_class"] is None and row["verified_jobs"]), None)


def _rounded(row: Row) -> Row:
    """An estimated count is no more exact for its decimals."""
    return {name: _whole(value) if "failures" in name else value for name, value in row.items()}


def _whole(count: float | None) -> int | None:
    return None if count is None else round(count)
