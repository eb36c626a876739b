"""The columns, names and paints that several sections share."""

from collections.abc import Sequence

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_schemas.declare import Column
from fleetram_schemas.fields import PART_ID
from fleetram_schemas.measures import hours
from fleetram_schemas.results import CLASS_EQUIPMENT_RAM

EQUIPMENT = CLASS_EQUIPMENT_RAM["name"].but(label="Equipment", korean="장비명")
FAILURE_HOURS = hours("failure_hours", "고장정비시간", "Repair hours of its failures.", "Repair hours")
PART_NAME = EQUIPMENT.but(label="Part", korean="품명")
STOCK_NUMBER = PART_ID.but(label="Stock number")
OTHER_MTBFS = {
    "mtbf_median_hours": ("MTBF at 50%, one unit, running h", "MTBF(50%), 1대, 작동시간"),
    "mtbf_ship_hours": ("MTBF, one unit, ship h", "MTBF, 1대, 함 운용시간"),
    "mean_mtbf_hours": ("Mean MTBF, all units, ship h", "평균 MTBF, 전 대수, 함 운용시간"),
    "current_mtbf_hours": ("Current MTBF, all units, ship h", "현재 MTBF, 전 대수, 함 운용시간"),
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
        column.but(label=names[0], korean=names[1]) if (names := OTHER_MTBFS.get(column.name)) else column
        for column in columns
    ]


def mtbf_note(t: Voice) -> str:
    return t(
        "MTBF (h) is one unit's own running hours per failure: the figure to quote, and to hold against a maker's.",
        "MTBF(시간)는 장비 1대의 고장 1건당 작동시간이며, 대표값이자 제작사 수치와 비교할 값입니다.",
    )


def down_names(t: Voice) -> list[str]:
    return [
        t("planned yard", "계획정비 입창"),
        t("emergency yard", "긴급정비 입창"),
        t("repair", "고장정비"),
        t("waiting for parts", "군수지연"),
    ]
