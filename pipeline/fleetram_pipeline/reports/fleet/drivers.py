"""The equipment and parts that kept ships down longest, in the yard for an emergency or outside it."""

from collections.abc import Mapping, Sequence

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.reports.blocks import Listing, Row, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import EQUIPMENT, PART_NAME, STOCK_NUMBER
from fleetram_pipeline.view.marks import DOUBT_MARK, Doubt, DoubtOf
from fleetram_schemas.fields import SHIP_CLASS
from fleetram_schemas.measures import hours

_HOURS = (
    *columns("downtime_drivers", "repair_hours logistics_hours emergency_yard_hours"),
    hours("charged_hours", "합계", "The three together.", "In all"),
)
_FOR_A_SHIP, _FOR_THE_FLEET = 8, 10


def by_ship(f: Figures, ships: Sequence[Row]) -> dict[str, Listing | None]:
    drivers = f.grouped(f.query("ship_drivers", _FOR_A_SHIP), "ship_id")
    uncharged = _uncharged_hours(f)
    return {ship["ship_id"]: _of_a_ship(f, drivers[ship["ship_id"]], _note(f, [ship], uncharged)) for ship in ships}


def of_the_fleet(f: Figures) -> Listing | None:
    return listing(
        f.t,
        f.t("The equipment that kept ships down longest"),
        [EQUIPMENT, SHIP_CLASS, *_HOURS],
        [{**row, "name": f.equipment_name(row)} for row in f.query("equipment_drivers", _FOR_THE_FLEET)],
        _note(f, f.ships, _uncharged_hours(f)),
        f.equipment_anchor,
        _mistyped_mark(f, "ship_class"),
    )


def _of_a_ship(f: Figures, drivers: Sequence[Row], note: str) -> Listing | None:
    failures = columns("downtime_drivers", "failures emergency_yard_failures")
    return listing(
        f.t,
        f.t("What kept her down longest, planned yard time aside"),
        [EQUIPMENT, PART_NAME.but(name="part"), STOCK_NUMBER, *failures, *_HOURS],
        [{**row, "part": row["name"], "name": f.equipment_name(row)} for row in drivers],
        note,
        f.equipment_anchor,
        _mistyped_mark(f, "ship_id"),
    )


def _uncharged_hours(f: Figures) -> dict[str, float]:
    return {row["ship_id"]: row["uncharged_hours"] for row in f.query("uncharged")}


def _mistyped(ships: Sequence[Row]) -> list[Row]:
    return [ship for ship in ships if ship["ao_screened"] != ship["ao"]]


def _mistyped_mark(f: Figures, key: str) -> DoubtOf:
    """One wrong date can put an equipment at the top of the list."""
    doubted = {ship[key] for ship in _mistyped(f.ships)}
    doubt = Doubt(f.t("This may hold emergency periods whose dates are mistyped."))

    def mark(row: Row, name: str) -> Doubt | None:
        return doubt if name == "emergency_yard_hours" and row[name] and row[key] in doubted else None

    return mark


def _note(f: Figures, ships: Sequence[Row], uncharged_hours: Mapping[str, float]) -> str:
    t = f.t
    if not any(ship["emergency_yard_hours"] for ship in ships):
        return ""
    note = t("An emergency period's hours are shared evenly among the ship failures in it.")
    if uncharged := sum(uncharged_hours[ship["ship_id"]] for ship in ships):
        note += t(
            " Periods with no ship failure in them are charged to nothing: {uncharged} h.", uncharged=figure(uncharged)
        )
    if names := ", ".join(ship["ship_id"] for ship in _mistyped(ships)):
        note += t(
            " {doubt_mark} Some periods of {names} are so long that their dates may be mistyped.",
            doubt_mark=DOUBT_MARK,
            names=names,
        )
    return note
