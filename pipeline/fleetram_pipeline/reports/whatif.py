"""The page and the summary sheet of a what-if."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Cell, Chart, Row, Section, SideBySide, Text, Tile, Tiles, listing
from fleetram_pipeline.reports.study import Contents, table_listing
from fleetram_pipeline.reports.workbook import NativeChart, Summary
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.whatif.wording import LEVER_COLUMNS, headline, labelled, shares_note
from fleetram_schemas.whatif_results import SHIPS

_MOST_CHARTED = 15
_PAINTS = {"ao_before": charts.SKY, "ao": charts.NAVY}


def whatif_contents(answer: Answer, t: Voice) -> Contents:
    figures, ships = answer.figures, answer.rows("ships")
    levers = [labelled(t, lever) for lever in answer.rows("levers")]
    levers_title, ships_title = t("Each lever's share"), t("Ships", context="what-if")
    verdict = headline(t, figures)
    limit = t(
        "This replays the past, with all else as it was: "
        "a stocked part never runs out, and a shorter yard period brings no more failures."
    )
    headline_columns = (SHIPS[name] for name in ("ao_before", "ao", "gain_hours"))
    blocks = [
        Text(f"{answer.warnings[0]}.", "alarm") if figures["grave_findings"] else None,
        Tiles([Tile(t.title(column), Cell(shown(figures[column.name], column))) for column in headline_columns]),
        Text(verdict),
        Text(limit, "note"),
        SideBySide([[_ships_chart(t, ships)], [listing(t, levers_title, LEVER_COLUMNS, levers, shares_note(t))]]),
        table_listing(answer, t, "ships", ships_title),
    ]
    return Contents(
        "whatif",
        t("What if"),
        [Section("overview", t("Overview"), blocks)],
        [
            Summary(levers_title, LEVER_COLUMNS, levers),
            Summary(ships_title, SHIPS.columns, ships, [NativeChart(_chart_title(t), _PAINTS)]),
        ],
        [verdict, limit, shares_note(t)],
    )


def _chart_title(t: Voice) -> str:
    return t("Ao, as recorded and as replayed")


def _ships_chart(t: Voice, ships: Sequence[Row]) -> Chart | None:
    moved = sorted(ships, key=lambda ship: -abs(ship["ao"] - ship["ao_before"]))[:_MOST_CHARTED]
    cut = t("The {moved} of {ships} ships that change most.", moved=len(moved), ships=len(ships))
    return charts.bars(
        _chart_title(t),
        [ship["ship_id"] for ship in moved],
        {t.title(SHIPS[name]): (paint, [ship[name] for ship in moved]) for name, paint in _PAINTS.items()},
        "Ao",
        [" → ".join(shown(ship[name], SHIPS[name]) for name in _PAINTS) for ship in moved],
        stacked=False,
        note=cut if len(moved) < len(ships) else "",
    )
