"""The columns, names and paints that several sections share."""

from collections.abc import Sequence

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_schemas.declare import Column
from fleetram_schemas.fields import PART_ID
from fleetram_schemas.measures import hours
from fleetram_schemas.message import Message
from fleetram_schemas.results import CLASS_EQUIPMENT_RAM

EQUIPMENT = CLASS_EQUIPMENT_RAM["name"].but(label="Equipment", korean="장비명")
FAILURE_HOURS = hours("failure_hours", "고장정비시간", "Repair hours of its failures.", "Repair hours")
PART_NAME = EQUIPMENT.but(label="Part", korean="품명")
STOCK_NUMBER = PART_ID.but(label="Stock number")
OTHER_MTBFS = {
    "mtbf_median_hours": Message("MTBF at 50%, one unit, running h"),
    "mtbf_ship_hours": Message("MTBF, one unit, ship h"),
    "mean_mtbf_hours": Message("Mean MTBF, all units, ship h"),
    "current_mtbf_hours": Message("Current MTBF, all units, ship h"),
}
"""An equipment's plain MTBF is one unit's, in its own running hours. Each other says its units and its clock."""
DOWN_PAINTS = {
    "planned_yard_hours": charts.GREY,
    "emergency_yard_hours": charts.RUST,
    "repair_hours": charts.BLACK,
    "logistics_hours": charts.AMBER,
}


def of_equipment(columns: Sequence[Column]) -> list[Column]:
    return [
        column.but(label=name, korean=name.korean) if (name := OTHER_MTBFS.get(column.name)) else column
        for column in columns
    ]


def mtbf_note(t: Voice) -> str:
    return t(
        "MTBF (h) is one unit's own running hours per failure: the figure to quote, and to hold against a maker's."
    )


def source_note(t: Voice) -> str:
    return t("A job's source is that of its parts. An order that used none counts under yard, whoever did the work.")


def down_names(t: Voice, recorded_waits: bool) -> list[str]:
    waiting = t("waiting for repair") if recorded_waits else t("waiting for parts")
    return [t("planned yard"), t("emergency yard"), t("repair"), waiting]
