"""The columns, names and paints that several sections share."""

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_schemas.fields import PART_ID
from fleetram_schemas.measures import hours
from fleetram_schemas.results import CLASS_EQUIPMENT_RAM

EQUIPMENT = CLASS_EQUIPMENT_RAM["name"].but(label="Equipment", korean="장비명")
FAILURE_HOURS = hours("failure_hours", "고장정비시간", "Repair hours of its failures.", "Repair hours")
PART_NAME = EQUIPMENT.but(label="Part", korean="품명")
STOCK_NUMBER = PART_ID.but(label="Stock number")
DOWN_PAINTS = {
    "planned_yard_hours": charts.GREY,
    "emergency_yard_hours": charts.RUST,
    "repair_hours": charts.BLACK,
    "logistics_hours": charts.AMBER,
}


def down_names(t: Voice) -> list[str]:
    return [
        t("planned yard", "계획정비 입창"),
        t("emergency yard", "긴급정비 입창"),
        t("repair", "고장정비"),
        t("waiting for parts", "군수지연"),
    ]
