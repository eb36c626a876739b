"""The equipment and parts that kept ships down longest, in the yard for an emergency or outside it."""

from collections.abc import Sequence

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.reports.blocks import Listing, Row, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import EQUIPMENT, PART_NAME, STOCK_NUMBER
from fleetram_schemas.fields import SHIP_CLASS
from fleetram_schemas.measures import hours

_HOURS = (
    *columns("downtime_drivers", "repair_hours logistics_hours emergency_yard_hours"),
    hours("charged_hours", "합계", "The three together.", "In all"),
)
_FOR_A_SHIP, _FOR_THE_FLEET = 8, 10


def by_ship(f: Figures) -> dict[str, Listing | None]:
    drivers = f.grouped(f.query("ship_drivers", _FOR_A_SHIP), "ship_id")
    return {
        row["ship_id"]: _of_a_ship(f, drivers[row["ship_id"]], row["uncharged_hours"]) for row in f.query("uncharged")
    }


def of_the_fleet(f: Figures) -> Listing | None:
    return listing(
        f.t,
        f.t("The equipment that kept ships down longest", "함정 비가동 원인 상위 장비"),
        [EQUIPMENT, SHIP_CLASS, *_HOURS],
        [{**row, "name": f.equipment_name(row)} for row in f.query("equipment_drivers", _FOR_THE_FLEET)],
        _note(f, f.fleet["emergency_yard_hours"] > 0, sum(row["uncharged_hours"] for row in f.query("uncharged"))),
        f.equipment_anchor,
    )


def _of_a_ship(f: Figures, drivers: Sequence[Row], uncharged_hours: float) -> Listing | None:
    failures = columns("downtime_drivers", "failures emergency_yard_failures")
    return listing(
        f.t,
        f.t("What kept her down longest, planned yard time aside", "비가동 원인 상위 (계획정비 입창 제외)"),
        [EQUIPMENT, PART_NAME.but(name="part"), STOCK_NUMBER, *failures, *_HOURS],
        [{**row, "part": row["name"], "name": f.equipment_name(row)} for row in drivers],
        _note(f, any(row["emergency_yard_hours"] for row in drivers), uncharged_hours),
        f.equipment_anchor,
    )


def _note(f: Figures, any_emergency: bool, uncharged_hours: float) -> str:
    shared = f.t(
        "An emergency period's hours are shared evenly among the ship failures in it.",
        "긴급정비 입창 시간은 그 기간의 함 고장에 균등하게 배분했습니다.",
    )
    uncharged = f.t(
        f"Emergency periods with no ship failure in them are charged to nothing: {figure(uncharged_hours)} h.",
        f"함 고장이 없는 긴급정비 입창 {figure(uncharged_hours)}시간은 배분하지 않았습니다.",
    )
    return " ".join(
        sentence for sentence, applies in ((shared, any_emergency), (uncharged, uncharged_hours)) if applies
    )
