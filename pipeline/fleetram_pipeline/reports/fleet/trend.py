"""A trend, as a list of facts."""

from fleetram_pipeline.messages.display import shown, word
from fleetram_pipeline.reports.blocks import Cell, Facts, Row
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_schemas.catalog import RESULTS

_TRENDS = RESULTS["class_equipment_trends"]


def trend_facts(f: Figures, row: Row, title: str) -> Facts:
    """`row` has the columns of a table of trends, with the MTBF to use as `mtbf_to_use_hours`."""
    t = f.t

    def bounded(name: str, lower: str, upper: str) -> Cell:
        cell, bounds = f.cell(row, _TRENDS[name]), f.between(row, _TRENDS[name], lower, upper)
        return Cell(f"{cell.text} ({bounds})" if bounds else cell.text, doubt=cell.doubt)

    def tested(verdict: str, p: str) -> Cell:
        text = word(row[verdict], _TRENDS[verdict], t.lang)
        if row[p] is None:
            return Cell(text)
        return Cell(f"{text} (p < 0.001)" if row[p] < 0.001 else f"{text} (p = {row[p]:.3f})")

    pairs = [(t("Trend (Laplace)"), tested("trend", "laplace_p"))]
    if row["trend"] in ("improving", "worsening"):
        pairs.append((t("Allowing for chance among all"), tested("trend_adjusted", "laplace_adjusted_p")))
    if row["beta"] is not None:
        pairs += [("β", bounded("beta", "beta_lower", "beta_upper")), ("λ", f.cell(row, _TRENDS["lambda_"]))]
    if row["mtbf_basis"]:
        basis = word(row["mtbf_basis"], _TRENDS["mtbf_basis"], t.lang)
        mtbf = shown(row["mtbf_to_use_hours"], _TRENDS["mtbf_hours"])
        cell = Cell(f"{mtbf} ({basis})", doubt=f.doubt.grave(row, "mtbf_hours"))
        units = t(", all units") if row.get("equipment_id") else ""
        pairs.append((t("MTBF to use{units}, ship h", units=units), cell))
    if row["next_year_failures"] is not None:
        pairs.append(
            (t("Failures next year, whole class"), bounded("next_year_failures", "next_year_lower", "next_year_upper"))
        )
    pairs += [
        (t.title(_TRENDS[name]), f.cell(row, _TRENDS[name]))
        for name in ("overhaul_hours", "fit_p", "sister_p", "sister_age_p")
        if row.get(name) is not None
    ]
    if row["reason"] not in (None, "too_few"):
        pairs.append((t("Note"), f.cell(row, _TRENDS["reason"])))
    return Facts(title, pairs)
