"""The workbook's first sheet."""

from pipeline.reports import charts
from pipeline.reports.fleet.figures import Figures, columns
from pipeline.reports.fleet.overview import DOWN_PAINTS, actions, verdict
from pipeline.reports.workbook import NativeChart, Summary

_FIGURES = f"operating_hours ship_failures mtbf_hours mttr_hours ai ao ao_screened {' '.join(DOWN_PAINTS)}"


def summaries(f: Figures) -> list[Summary]:
    t = f.t
    pooled = [{**f.fleet, "ship_class": t("All", "전체")}, *f.classes]
    return [
        Summary(t("Fleet and classes", "전체와 함형"), columns("class_ram", f"ship_class {_FIGURES}"), pooled),
        Summary(
            t("Ships", "함정"),
            columns("ship_ram", f"ship_id {_FIGURES}"),
            f.ships,
            [
                NativeChart(
                    t("Operational availability", "운용가용도"), {"ao": charts.NAVY, "ao_screened": charts.SKY}
                ),
                NativeChart(t("Down hours, by reason", "사유별 비가동시간"), DOWN_PAINTS, "stacked"),
            ],
        ),
    ]


def notes(f: Figures) -> list[str]:
    t, count = f.t, len(f.findings)
    findings = t(f"Findings: {count:,}; see the last sheet.", f"유의사항 {count:,}건은 마지막 시트에 있습니다.")
    sentences = [f"{sentence.rstrip('.')}." for sentence in verdict(f).split(". ")]
    return [*sentences, "", *(f"{rank}. {action}" for rank, action in enumerate(actions(f), 1)), "", findings]
