"""The workbook's first sheet."""

from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS
from fleetram_pipeline.reports.fleet.overview import actions, caveat, verdict
from fleetram_pipeline.reports.workbook import NativeChart, Summary

_FIGURES = f"operating_hours ship_failures mtbf_hours mttr_hours ai ao ao_screened {' '.join(DOWN_PAINTS)}"


def summaries(f: Figures) -> list[Summary]:
    t = f.t
    pooled = [{**f.fleet, "ship_class": t("All", "전체")}, *f.classes]
    availability = {"ao": charts.NAVY}
    if any(ship["ao_screened"] > ship["ao"] for ship in f.ships):
        availability["ao_screened"] = charts.SKY
    return [
        Summary(
            t("Fleet and classes", "전체와 함형"),
            columns("class_ram", f"ship_class {_FIGURES}"),
            pooled,
            doubt=lambda row, name: f.doubt(f.fleet if row is pooled[0] else row, name),
        ),
        Summary(
            t("Ships", "함정"),
            columns("ship_ram", f"ship_id {_FIGURES}"),
            f.ships,
            [
                NativeChart(t("Operational availability", "운용가용도"), availability),
                NativeChart(t("Down hours, by reason", "사유별 비가동시간"), DOWN_PAINTS, "stacked"),
            ],
            f.doubt,
        ),
    ]


def notes(f: Figures) -> list[str]:
    t, count = f.t, len(f.findings)
    findings = t(
        f"Findings: {count:,}, on the last sheet. A shaded figure has a doubt; point at it to read it.",
        f"유의사항 {count:,}건은 마지막 시트에 있습니다. 음영 표시된 수치에 마우스를 올리면 해당 내용이 보입니다.",
    )
    ranked = [f"{rank}. {action}" for rank, action in enumerate(actions(f), 1)]
    advice = [*ranked, caveat(f)] if f.query("actions") else actions(f)
    return [*verdict(f), *[findings] * bool(count), "", *advice]
