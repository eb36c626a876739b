"""The workbook's first sheet."""

from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.fleet import provisional, unrated
from fleetram_pipeline.reports.fleet.actions import action_notes, action_sentences
from fleetram_pipeline.reports.fleet.figures import MOST_IN_ORDER, Figures, columns
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS
from fleetram_pipeline.reports.fleet.overview import verdict
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_schemas.results import SHIP_RAM

_FIGURES = "operating_hours ship_failures mtbf_hours mttr_hours ai ao ao_screened"


def summaries(f: Figures) -> list[Summary]:
    t, ships = f.t, f.tabled[:MOST_IN_ORDER]
    if f.view.nothing_rated:
        return [Summary(_ships_title(f), f.view.known(columns("ship_ram", f"ship_id {unrated.FIGURES}")), ships)]
    figures = f"{_FIGURES}{provisional.column_if_any(f.ships)} {' '.join(DOWN_PAINTS)}"
    pooled = provisional.marked([{**f.fleet, "ship_class": t("All")}, *f.classes])
    availability = {"ao": charts.NAVY}
    if any(ship["ao_screened"] != ship["ao"] for ship in f.ships):
        availability["ao_screened"] = charts.SKY
    return [
        Summary(
            t("Fleet and classes"),
            columns("class_ram", f"ship_class {figures}"),
            pooled,
            doubt=lambda row, name: f.doubt(f.fleet if row is pooled[0] else row, name),
        ),
        Summary(
            _ships_title(f),
            columns("ship_ram", f"ship_id {figures}"),
            provisional.marked(ships),
            [
                NativeChart(t("Operational availability"), availability),
                NativeChart(t("Down hours, by reason"), DOWN_PAINTS, "stacked"),
            ],
            f.doubt,
        ),
    ]


def _ships_title(f: Figures) -> str:
    if len(f.ships) <= MOST_IN_ORDER:
        return f.t("Ships")
    return f.t(
        "Ships: {most_in_order} of {ships:,}, the least available first. {ship_ram} has them all",
        most_in_order=MOST_IN_ORDER,
        ships=len(f.ships),
        ship_ram=SHIP_RAM.named,
    )


def notes(f: Figures) -> list[str]:
    t, count = f.t, len(f.view.findings)
    if f.view.nothing_rated:
        return _numbered(unrated.steps(t))
    lines = verdict(f)
    if count:
        lines.append(
            t(
                "Findings: {count:,}, on the last sheet. A yellow figure has a doubt, and a red one a grave finding; "
                "point at it to read it.",
                count=count,
            )
        )
    if f.fleet["ao"] is not None:
        lines += ["", *_numbered(action_sentences(t, f.advice, f.settings)), *action_notes(t, f.advice)]
    return lines


def _numbered(sentences: list[str]) -> list[str]:
    return [f"{number}. {sentence}" for number, sentence in enumerate(sentences, 1)]
