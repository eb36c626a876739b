"""How well a column of an export suits a column of ours: from 0, which is not at all, to about 1.

Each rule needs a word in the header, or ids that another file has. A column's kind and place are never enough.
"""

import re
from collections.abc import Callable
from difflib import get_close_matches

from fleetram_pipeline.ingest.headers import LOOSE, latest_spellings, spellings
from fleetram_pipeline.ingest.suggestions.samples import Sampled
from fleetram_pipeline.ingest.suggestions.values import MOST, Shape
from fleetram_pipeline.ingest.suggestions.wording import Wording
from fleetram_schemas.declare import IDENTIFIERS, TEMPORAL, Column, Input

Role = Callable[[Sampled], float]

LIKELY = 0.55
_FEWEST_NUMBERS, _MOST_UNREPEATED = 8, 20
IN_RECORDS = "ship in records"
"""The family of the ships' ids that repeat down a column."""
TIME_UNITS = ("seconds", "minutes", "days", "hours")
_MEASURES = re.compile(
    r"(?i)ea|each|pcs?|set|kg|l|ltr|k?m|h|hrs?|hours|min|stk?|nos|unit|box|pair|kit|roll|[개대식조본통]|세트"
)
_PLATE = re.compile(r"(?:[가-힣]{2} ?)?\d{2,3} ?[가-힣] ?\d{4}|\d{1,4} ?(?:함|정|호기|호차|호선|편성)")
_DOINGS = (
    "job",
    "failure",
    "issue",
    "reported",
    "purchase",
    "start",
    "end",
    "running",
    "planned",
    "installed",
    "money",
)
"""What may stand before a thing's name, as in `Failed vehicle` or `Charged to ship`."""
_JOINED = 0.35
"""What a join adds to a name."""


def _named_or_joined(by_name: float, column: Sampled, family: str) -> float:
    joins = column.values.joins(family)
    return max(by_name + _JOINED * bool(joins and by_name), joins)


def vehicle(column: Sampled) -> float:
    """A ship, or whatever stands for one."""
    return _named_or_joined(named_vehicle(column), column, "ship_id")


def named_vehicle(column: Sampled) -> float:
    says = column.says
    if column.values.share_where(_MEASURES.fullmatch) > 0.4:
        return 0
    # A `Fleet` of haul trucks is a class.
    if says.has("fleet") and not is_numbered(column):
        return 0
    return max(
        says.names("vehicle", also=("unit", "registration"), after=_DOINGS),
        0.85 * says.names("unit", also=("registration",)),
        0.75 * says.names("registration") * (not says.has("id") or not column.values.are_numbers),
        0.72 * (says.knows_only("id", "name", "asset", *_DOINGS) and _holds_vehicles(column)),
    )


def _holds_vehicles(column: Sampled) -> bool:
    """`Truck 12`, `MV Skua`, `308편성` or a number plate."""
    values = column.values
    is_short = values.share_where(lambda cell: len(cell.split()) <= 2) > MOST and len(values.counts) > 1
    is_one_each = is_numbered(column) or values.share_where(re.compile(r"(?i)(?:m[./]?v|hms|uss)\.? ").match) > MOST
    is_called_so = is_short and is_one_each and values.mean("vehicle") > MOST and not values.mean("gear", "failure")
    return is_called_so or values.share_where(_PLATE.fullmatch) > MOST


def asset(column: Sampled) -> float:
    return column.says.names("asset", also=("unit", "issue", "failure"), after=("job", "planned")) * (
        0.9 if column.says.has("name") else 1
    )


def machine(column: Sampled) -> float:
    """Where there is no vehicle, the assets are the fleet, unless other files have them as equipment."""
    is_equipment = column.values.joins("equipment_id") > LIKELY
    # Where a column names one that has many rows, a number that never repeats is that of a run.
    is_run = column.values.are_distinct and len(column.values.counts) > _MOST_UNREPEATED and vehicle(column) >= 1
    return max(vehicle(column) - 0.1 * is_run, 0 if is_equipment else 0.62 * asset(column))


def equipment(column: Sampled) -> float:
    part_of = column.says.names("component", also=("failure", "asset")) * (0.9 if column.says.has("name") else 0.8)
    what_broke = 0.7 * (column.says.has("what") and column.says.has("failure") and column.values.are_codes)
    is_gear = column.says.knows_only("name", "part", "unit", "place") and column.values.mean("gear") > 0.5
    is_gear = is_gear and not column.values.mean("symptom") > 0.2 and not column.says.has("part")
    return _named_or_joined(max(asset(column), part_of, what_broke, 0.6 * is_gear), column, "equipment_id")


def part(column: Sampled) -> float:
    says, values = column.says, column.values
    if values.are_small_numbers or (says.has("held") and not says.has("id") and values.are_numbers):
        return 0
    by_name = says.names("part", also=("maker", "issue"), after=(*_DOINGS, "held", "supplier", "store"))
    by_name = by_name or 0.8 * (says.has("id") and says.names("maker"))
    is_wording = says.has("name") or values.share_where(lambda cell: not any(map(str.isdigit, cell))) > 0.5
    return _named_or_joined(by_name * (0.6 if is_wording else 1 if says.has("id") else 0.9), column, "part_id")


def is_numbered(column: Sampled) -> bool:
    return column.values.share_where(lambda cell: any(map(str.isdigit, cell))) > 0.8


def _number_of(*things: str) -> Role:
    """By its header, or by the letters before its digits, as in `WO-1042`."""

    def suits(column: Sampled) -> float:
        says = column.says
        if says.has("name") or not is_numbered(column):
            return 0
        is_marked = (
            says.knows_only("id") and column.values.share(Shape.CODE) > MOST and column.values.mean(*things) > MOST
        )
        return max(says.names(*things, after=("component", "vehicle", "asset", "planned")), 0.7 * is_marked)

    return suits


def is_of_upkeep(says: Wording) -> bool:
    """`Work order` is. A bare `Order` or `Ticket` may be a customer's."""
    return any("job" in word and "vague" not in word for word in says.words)


def job(column: Sampled) -> float:
    by_name = _number_of("job")(column) or 0.7 * (
        (column.says.has("id") or is_numbered(column)) and column.says.names("job", also=("reported",))
    )
    return _named_or_joined(by_name, column, "order_id")


def _is_bare_number(column: Sampled) -> bool:
    """`No.` is often a count of the rows, which starts again in the next export."""
    return column.says.has("id") and column.says.has_only("id") and "1" not in column.distinct and is_numbered(column)


def _own_number(role: Role) -> Role:
    """A bare `ID` will do."""

    def suits(column: Sampled) -> float:
        is_other = column.says.has("id") and column.says.knows_only("id", "reported", "failure", "incident", "planned")
        is_other = is_other and "1" not in column.distinct and len(column.values.counts) >= _FEWEST_NUMBERS
        by_id = 0.66 if _is_bare_number(column) else 0.56 * (is_other and is_numbered(column))
        return max(role(column), by_id) * column.values.are_distinct

    return suits


def is_date(column: Sampled) -> bool:
    return column.values.are_dates and not column.says.has("not_actual")


def _date(never: tuple[str, ...] = (), bare: float = 0, **senses: float) -> Role:
    def suits(column: Sampled) -> float:
        says = column.says
        if says.has("not_actual", *never) or not (column.values.are_dates or says.has("when", "month")):
            return 0
        best = max((weight for sense, weight in senses.items() if says.has(sense)), default=0)
        is_bare = says.has("when", "month") and says.has_only("when", "month", "actual", "id")
        return max(best + 0.15 * bool(best and says.has("actual")), bare * is_bare)

    return suits


def _length(column: Sampled) -> bool:
    return not column.says.has("not_actual", "money", "distance") or column.says.has("minutes")


def unit_of(column: Sampled) -> str | None:
    """The unit of time that its header names."""
    return next((unit for unit in TIME_UNITS if column.says.has(unit)), None)


def repair_time(column: Sampled) -> float:
    says = column.says
    is_clock = column.values.share(Shape.CLOCK) > 0.5
    lengths = ("duration", "actual", *TIME_UNITS)
    return says.has("repair") and says.has(*TIME_UNITS) and says.has_only("repair", *lengths) and not is_clock


def _labour(column: Sampled) -> float:
    """A bare `Labour` may be its cost."""
    is_time = column.says.has("hours") or not column.heading.text.isascii()
    return is_time and column.says.has("labour") and column.says.has_only("labour", "hours", "actual", "issue")


def lost_time(column: Sampled) -> float:
    says = column.says
    is_length = says.has("duration", *TIME_UNITS) or (says.has("failure") and says.has_only("failure"))
    is_lost = says.has("failure", "incident", "repair") or says.has_only("duration", *TIME_UNITS)
    return bool(says.words) and is_length and is_lost and _length(column) and column.values.are_numbers


def running_hours(column: Sampled) -> float:
    says, lengths = column.says, ("hours", "minutes", "duration")
    if not says.knows_only("running", *lengths, "month", "actual", "engine", "vehicle", "asset", "unit"):
        return 0
    if says.has("running") and says.has(*lengths):
        return 1 if all(says.words) else 0.8
    return 0.7 * (says.has("hours", "running") and all(says.words))


_METERED = ("engine", "vehicle", "asset", "held", "end")


def meter_hours(column: Sampled) -> float:
    says = column.says
    if says.has("meter") and says.knows_only("meter", "running", "hours", "duration", "money", *_METERED):
        return 0 if says.has("money") and not says.has_only("meter", "money") else 1 if all(says.words) else 0.8
    return 0.8 * running_hours(column)


def _quantity(*own: str) -> Role:
    def suits(column: Sampled) -> float:
        says = column.says
        if says.has("money", "not_actual", "id", "hours") or not says.has("quantity", *own):
            return 0
        is_plain = says.has_only("quantity", "part", "movement", "actual", *own)
        return 1 if is_plain and says.has(*own) else 0.8 if is_plain else 0.6 * all(map(_is_no_event, says.words))

    return suits


def _is_no_event(word: frozenset[str]) -> bool:
    return word.isdisjoint(("held", "purchase", "reported", "receipt", "issue", "end"))


def _codes(*of: str, what: str = "type", bare: float = 0.6) -> Role:
    def suits(column: Sampled) -> float:
        says = column.says
        is_it = says.has(what) and says.has_only(what, "id", "name", *of) and column.values.are_codes
        return is_it * (1 if says.has(*of) else bare)

    return suits


def description(column: Sampled) -> float:
    says = column.says
    if says.has("text"):
        return 0.9 if says.has("failure", "job") else 0.8 * (not says.has("asset", "vehicle", "part", "place"))
    return 0.7 * bool(says.names("failure") and column.values.share_where(lambda cell: " " in cell) > 0.5)


def _part_name(column: Sampled) -> float:
    says = column.says
    return 0.8 * (says.has("text", "name") and says.has_only("part", "text", "name"))


def purpose(column: Sampled) -> float:
    """By its header, or by cells such as `PM` and `Breakdown`."""
    values = column.values
    is_mixed = (
        values.are_codes and 0.1 < values.mean("planned") < 0.9 and values.mean("planned", "failure", "job") > MOST
    )
    return max(_codes("job", "planned")(column), 0.7 * (is_mixed and column.says.knows_only("type", "id", "job")))


def _ship_of_a_list(column: Sampled) -> float:
    """Of her name and her number, the one that the records use."""
    return (machine(column) + 0.5 * (column.values.joins(IN_RECORDS) > LIKELY)) * column.values.are_distinct


def _unit_installed(column: Sampled) -> float:
    says = column.says
    return max(asset(column), 0.8 * says.names("component"), 0.56 * says.names("serial", also=("component", "part")))


_ENDED = _date(end=1, performed=0.7, repair=0.6)
_ROLES: dict[str, Role] = {
    "ship_id": machine,
    "ships.ship_id": _ship_of_a_list,
    "assets.ship_id": vehicle,
    "requester_id": vehicle,
    "holder_id": lambda column: max(
        vehicle(column), column.says.names("store", also=("place",)), 0.6 * column.says.names("place")
    ),
    "ships.ship_class": lambda column: 0.8 * column.says.names("model", also=("vehicle", "asset", "unit", "maker")),
    "equipment_id": equipment,
    "assets.asset_id": _own_number(_unit_installed),
    "assets.parent_id": lambda column: column.says.names("parent", also=("asset",)),
    "assets.equipment_id": lambda column: 0.7 * column.says.names("component", "type", also=("asset",)),
    "assets.name": lambda column: (
        0.8 * (column.says.has("text", "name") and column.says.has_only("asset", "component", "text", "name"))
    ),
    "engine_id": lambda column: column.says.names("engine") * column.values.are_codes,
    "part_id": part,
    "job_id": job,
    # Among purchases, `Order No` is the purchase's own.
    "requisitions.job_id": lambda column: job(column) * (is_of_upkeep(column.says) or not column.says.has("vague")),
    "work_orders.order_id": _own_number(job),
    "report_id": _own_number(_number_of("failure", "incident", "reported", "job")),
    "pms_id": _own_number(_number_of("planned", "job")),
    "requisition_id": lambda column: max(
        _number_of("purchase", "reported")(column),
        0.7 * _number_of("job", "purchase")(column),
        0.6 * _is_bare_number(column),
    ),
    "failed_at": _date(occurred=1.15, failure=1, start=0.85, incident=0.8, reported=0.7, bare=0.85, never=("end",)),
    "restored_at": _ENDED,
    "reported_at": _date(occurred=1.15, failure=1, reported=0.85, never=("end",)),
    "opened_at": _date(start=1, job=0.7, bare=0.7, never=("end", "failure")),
    "closed_at": _ENDED,
    "performed_at": _date(performed=1, end=0.85, planned=0.8, actual=0.7, job=0.7, bare=0.7),
    "consumed_at": _date(issue=1, movement=0.85, installed=0.7, bare=0.7, job=0.6),
    "requested_at": _date(purchase=1, job=0.85, reported=0.7, bare=0.7, never=("receipt",)),
    "received_at": _date(receipt=1),
    "entered_at": _date(start=1, yard=0.8, never=("end",)),
    "left_at": _ENDED,
    "first_day": _date(start=1, running=0.8, bare=0.8, never=("end",)),
    "last_day": _date(end=1),
    "read_on": _date(meter=1, bare=0.8, planned=0.6, reported=0.6),
    "in_service_on": _date(in_service=1, installed=0.7, start=0.7, never=("end",)),
    "installed_on": _date(installed=1),
    "repair_hours": repair_time,
    "labour_hours": _labour,
    "hours": running_hours,
    "meter_hours": meter_hours,
    "consumption.quantity": _quantity("issue"),
    "requisitions.quantity": _quantity("purchase", "job", "reported"),
    "stock_lists.quantity": _quantity("held"),
    "unit_price": lambda column: 0.8 * (column.says.has("price") and column.says.has_only("price", "unit")),
    "purpose": purpose,
    "movement": _codes("movement", "issue"),
    "yard_periods.kind": _codes("yard", "job"),
    "work_orders.status": _codes("job", what="status", bare=0.8),
    "description": description,
    "consumption.name": _part_name,
    "requisitions.name": _part_name,
    "stock_lists.name": _part_name,
}
_BY_VALUES_ALONE = ("part_id", "source", "impact", "criticality")


def is_own_name(table: Input, ours: Column, column: Sampled, loosely: bool = False) -> bool:
    known = spellings(ours) | latest_spellings(table, ours)
    return any(name in known and (loosely or known[name] != LOOSE) for name in column.heading.readings)


def suitability(table: Input, ours: Column, column: Sampled) -> float:
    values = column.values
    if not values.counts or values.contradict(ours):
        return 0
    is_own_number = ours.name in (table.optional_id, "pms_id") or (table.name, ours.name) == ("work_orders", "order_id")
    # Rows that share a number would replace each other.
    if is_own_number and not values.are_distinct:
        return 0
    role = _ROLES.get(f"{table.name}.{ours.name}") or _ROLES.get(ours.name)
    by_role = float(role(column)) if role else 0
    if ours.name in _BY_VALUES_ALONE or (role is None and ours.required and ours.kind in IDENTIFIERS):
        by_role = max(by_role, values.support(ours))
    if ours.words and not (by_role or values.support(ours) or ours.required):
        return 0
    if is_own_name(table, ours, column):
        return max(by_role, 1) + (0.15 if ours.kind in TEMPORAL or by_role else 0)
    is_misspelt = (
        ours.required and not ours.words and get_close_matches(column.heading.text.lower(), spellings(ours), 1, 0.88)
    )
    return max(by_role, 0.6 * bool(is_misspelt and not any(column.says.words)))
