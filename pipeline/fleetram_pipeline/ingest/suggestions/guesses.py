"""What one row of an export is, and which header is which column. Where two answers fit, neither is given."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import permutations

from fleetram_pipeline.ingest.suggestions import roles
from fleetram_pipeline.ingest.suggestions.roles import LIKELY, suitability
from fleetram_pipeline.ingest.suggestions.samples import Sample, Sampled
from fleetram_pipeline.ingest.suggestions.values import Shape
from fleetram_pipeline.ingest.suggestions.wording import Wording
from fleetram_schemas.declare import TEMPORAL, Input
from fleetram_schemas.records import INPUTS

_CLOSE = 0.09
_MAIN_DATES = ("failed_at", "consumed_at", "read_on", "first_day", "performed_at")
_STARTS = ("opened_at", "entered_at", "requested_at")
_SPANS = {"failed_at": "restored_at", "opened_at": "closed_at", "entered_at": "left_at"}
_KEYS = ("ship_id", "part_id", "reported_at", "opened_at", "job_id", "report_id")
_NOT_GUESSED = ("hull_number", "line_id")
_SURELY_A_SHIP = 0.7


@dataclass
class Proposal:
    table: Input
    guesses: dict[str, Sampled] = field(default_factory=dict)
    rivals: dict[str, list[Sampled]] = field(default_factory=dict)
    """The key columns that several headers suit equally. The user is asked."""

    def has(self, *names: str) -> bool:
        return all(name in self.guesses or name in self.rivals for name in names)

    def says(self, name: str, *senses: str) -> bool:
        return name in self.guesses and self.guesses[name].says.has(*senses)


def propose(table: Input, sample: Sample) -> Proposal:
    """Its columns, if the sheet is that table."""
    proposal = Proposal(table)
    # A requisition's ship is its requester.
    columns = [ours for ours in table.columns if ours.name != "ship_id" or "requester_id" not in table.names]
    scores = {(ours, column): suitability(table, ours, column) for ours in columns for column in sample}
    likely = [pair for pair, score in scores.items() if score >= LIKELY and pair[0].name not in _NOT_GUESSED]
    # The ship chooses first: a lone `Asset` is she, and not her equipment.
    likely.sort(
        key=lambda pair: (pair[0].name != "ship_id" or table.name == "assets", -scores[pair], not pair[0].required)
    )
    for ours, column in likely:
        if proposal.has(ours.name) or column in proposal.guesses.values():
            continue
        free = (other for its, other in likely if its is ours and other not in proposal.guesses.values())
        close = [other for other in free if scores[ours, column] - scores[ours, other] < _CLOSE]
        is_unsure = ours.name == "ship_id" and scores[ours, column] < _SURELY_A_SHIP and table.name != "ships"
        if ours.name == "ship_id" and table.name != "ships":
            others = _above(column, sample) if is_unsure else _within(column, sample)
            close += [other for other in others if other not in close]
        if is_unsure and not roles.is_numbered(column):
            # `Equipment` with `Pump` under it is no fleet.
            proposal.rivals[ours.name] = close
            continue
        is_key = ours.required or ours.once_required or ours.name in _KEYS
        if ours.name == "description" or all(other is column or _are_twins(column, other) for other in close):
            proposal.guesses[ours.name] = column
        elif is_key:
            proposal.rivals[ours.name] = close
    _take_place_for_ship(proposal, sample)
    _order_on_and_off(proposal, sample)
    _add_first_date(proposal, sample)
    return proposal


def _are_twins(one: Sampled, other: Sampled) -> bool:
    """A ship's number and her name. Any two columns without repeats look so."""
    return (
        not one.values.are_distinct
        and one.values.decide(other.values)
        and other.values.decide(one.values)
        and not one.values.are_dates
    )


def _above(asset: Sampled, sample: Sample) -> Sample:
    """What may carry the assets, and be what the user thinks of as a ship: a building, or ids of an unknown kind."""
    if any(column.says.names("component", also=("failure",)) for column in sample):
        return []
    few = (column for column in sample if len(column.values.counts) > 1 and not column.values.are_distinct)
    return [
        column for column in few if column.says.names("place") or (column is not asset and _are_unknown_ids(column))
    ]


def _are_unknown_ids(column: Sampled) -> bool:
    is_unknown = column.says.knows_only("id") and len(column.values.counts) > 3
    return is_unknown and roles.is_numbered(column) and column.values.share(Shape.CODE) > 0.8


def _within(vehicle: Sampled, sample: Sample) -> Sample:
    """Beside `Reg`, `Aircraft` may be a type."""
    finer = (column for column in sample if len(column.values.counts) > len(vehicle.values.counts))
    is_vague = not vehicle.says.has("id")
    return [
        column for column in finer if is_vague and roles.named_vehicle(column) and column.values.decide(vehicle.values)
    ]


def _take_place_for_ship(proposal: Proposal, sample: Sample) -> None:
    """Where every building has its `Boiler 1`, the boilers are no fleet, and the buildings are."""
    rivals = proposal.rivals.get("ship_id", [])
    if len(rivals) != 2 or "equipment_id" not in proposal.table.names or any(map(_are_unknown_ids, sample)):
        return
    asset, place = rivals
    is_gear = roles.asset(asset) and asset.values.mean("gear") > 0.3
    if is_gear and place.says.names("place") and not asset.values.decide(place.values):
        del proposal.rivals["ship_id"]
        proposal.guesses |= {"ship_id": place, "equipment_id": asset}


def _order_on_and_off(proposal: Proposal, sample: Sample) -> None:
    """An alarm comes on and then goes off. A bus goes off and then comes on. The dates say which."""
    dates = [column for column in sample if roles.is_date(column)]
    if len(dates) != 2 or not all(each.says.has("switch") and each.says.knows_only("switch", "when") for each in dates):
        return
    for start, end in _SPANS.items():
        for first, second in (dates, dates[::-1]) if start in proposal.table.names else ():
            if first.says != second.says and first.precedes(second):
                kept = {name: column for name, column in proposal.guesses.items() if column not in dates}
                proposal.guesses = kept | {start: first, end: second}
                proposal.rivals.pop(start, None)


def _add_first_date(proposal: Proposal, sample: Sample) -> None:
    """A row's date, under an unknown header, is its only date or the one that comes before its others."""
    table, guesses = proposal.table, proposal.guesses
    dates = [column for column in sample if roles.is_date(column) or column.values.share(Shape.MONTH) > 0.8]
    dates = [column for column in dates if not column.says.has("not_actual")]
    names = _MAIN_DATES if proposal.has("reported_at") else (*_MAIN_DATES, *_STARTS)
    name = next((name for name in names if name in table.names and not proposal.has(name)), None)
    for column in dates:
        is_free = column not in guesses.values() and not column.says.has("end", "in_service", "purchase", "receipt")
        if name and is_free and all(other is column or column.precedes(other) for other in dates):
            guesses[name] = column
    is_one_period = "first_day" in guesses and not (proposal.has("last_day") or proposal.says("first_day", "start"))
    if is_one_period:
        guesses["last_day"] = guesses["first_day"]


def kinds_of_row(sample: Sample, title: Wording) -> list[Proposal]:
    """The tables that the sheet gives good reason for. Only if there is just one is it offered.

    `title` is the name of the file, with its sheet's.
    """
    sheet = _Sheet(sample, title)
    if title.has("other"):
        return []
    found = [*sheet.lines()] or [*sheet.events()] or [*sheet.hours()] or [*sheet.registers()]
    return [sheet.read_as(name) for name in found]


@dataclass
class _Sheet:
    sample: Sample
    title: Wording
    _proposals: dict[str, Proposal] = field(default_factory=dict)

    def read_as(self, table: str) -> Proposal:
        if table not in self._proposals:
            self._proposals[table] = propose(INPUTS[table], self.sample)
        return self._proposals[table]

    def mentions(self, *senses: str) -> bool:
        """In a header that is not of a plan or of the last time, as `Next inspection` is."""
        return any(column.says.has(*senses) and not column.says.has("not_actual") for column in self.sample)

    def tells_of(self, *senses: str) -> bool:
        return self.title.has(*senses) or self.mentions(*senses)

    def holds(self, *senses: str, share: float) -> bool:
        """Whether so many of some column's cells say so, as `Forced outage` does."""
        worded = (column for column in self.sample if not column.says.has("person", "supplier", "place", "store"))
        return any(column.values.mean(*senses) >= share for column in worded if not roles.is_numbered(column))

    def lines(self) -> Iterator[str]:
        """Rows that are about a part."""
        used, ordered, held = map(self.read_as, ("consumption", "requisitions", "stock_lists"))
        if not used.has("part_id") or (
            "part_id" in used.guesses and used.guesses["part_id"].values.mean("other") > 0.5
        ):
            return
        is_issue = self.title.has("issue") or used.says("consumed_at", "issue") or used.says("quantity", "issue")
        is_bought = self.title.has("purchase") or ordered.says("requested_at", "purchase") or ordered.has("received_at")
        is_issue |= "movement" in used.guesses and used.guesses["movement"].values.mean("issue") > 0.5
        is_from_supplier = self.mentions("supplier") and ordered.says("requested_at", "job", "reported")
        is_bought |= not is_issue and (
            is_from_supplier or ordered.says("requisition_id", "purchase") or ordered.says("quantity", "purchase")
        )
        is_for_work = used.has("job_id") or used.has("ship_id")
        # An order that names its one part is still an order.
        is_order = self.read_as("work_orders").has("order_id", "closed_at") or self.title.has("failure")
        is_line = used.has("movement") or used.has("source") or (used.has("quantity") and is_for_work)
        is_held = held.says("quantity", "held") or (held.has("quantity") and self.title.has("held"))
        has_levels = any(column.says.has("stocking") for column in self.sample)
        is_held |= has_levels and held.has("quantity") and not used.has("consumed_at")
        is_count = is_held and not (used.has("job_id") or used.has("movement") or self.title.has("issue", "movement"))
        is_count = is_count and _is_one_list(used)
        if used.has("consumed_at") and not is_count and (is_issue or (is_line and not is_bought and not is_order)):
            yield "consumption"
        if is_bought and ordered.has("requisition_id", "requested_at"):
            yield "requisitions"
        if is_held and (is_count or not used.has("consumed_at")) and not (is_bought or used.has("job_id")):
            yield "stock_lists"

    def events(self) -> Iterator[str]:
        """Rows that are a repair, a stop or a visit."""
        order, failure, task, visit = map(
            self.read_as, ("work_orders", "reported_failures", "pms_records", "yard_periods")
        )
        if not (order.has("ship_id") or order.has("equipment_id")) or self.read_as("consumption").has(
            "part_id", "quantity"
        ):
            return
        is_dated = any(order.has(name) for name in ("reported_at", "opened_at", "closed_at"))
        is_work = order.says("purpose", "job") or order.has("labour_hours") or order.has("purpose", "closed_at")
        is_work = is_work and not self.title.has("failure", "incident") and self.mentions("job", "labour")
        is_work |= "order_id" in order.guesses and order.guesses["order_id"].values.mean("job") > 0.8
        is_order = order.has("order_id") and is_dated
        is_order = is_order and (order.says("order_id", "job") or self.title.has("job") or is_work)
        is_order = is_order and self._is_of_upkeep(order)
        is_planned = self.title.has("planned") or task.says("pms_id", "planned") or task.says("performed_at", "planned")
        # `Interval`, beside nothing that tells one job from another.
        has_interval = any(column.says.names("planned") == 1 for column in self.sample)
        is_planned |= has_interval and not (order.has("purpose") or self.mentions("failure"))
        is_planned |= self.holds("planned", share=0.98) and not (is_order or self.tells_of("failure", "incident"))
        is_yard = self.title.has("yard") or visit.says("entered_at", "yard") or (self.mentions("yard") and not is_order)
        if is_yard and visit.has("ship_id", "entered_at") and not self.tells_of("failure"):
            yield "yard_periods"
        elif is_planned and not self.title.has("failure") and not failure.says("failed_at", "failure", "occurred"):
            yield from ["pms_records"] if task.has("performed_at") else []
        elif is_order and (order.has("purpose") or not self.title.has("failure")):
            yield "work_orders"
        elif failure.has("failed_at") and self._are_failures(failure) and not order.says("purpose", "job", "planned"):
            yield "reported_failures"

    def _is_of_upkeep(self, order: Proposal) -> bool:
        is_said = any(roles.is_of_upkeep(column.says) for column in self.sample)
        is_told = order.has("purpose") or order.has("description") or not self.mentions("other")
        if roles.is_of_upkeep(self.title) or (is_said and is_told):
            return True
        has_cells = self.holds("symptom", "failure", "planned", "gear", "repair", share=0.3)
        return has_cells or order.has("equipment_id") or self.tells_of("failure", "planned", "labour", "asset")

    def _are_failures(self, failure: Proposal) -> bool:
        if self.title.has("failure") or failure.says("failed_at", "failure") or failure.says("report_id", "failure"):
            return True
        # Hours down beside hours run are a period's totals.
        if self.read_as("operating_hours").has("hours") or (self.mentions("other") and not failure.has("restored_at")):
            return False
        has_loss = any(map(roles.lost_time, self.sample))
        signs = (
            any(column.says.has("failure") for column in self.sample) or self.holds("failure", share=0.5),
            self.title.has("incident") or self.mentions("incident", "occurred"),
            failure.has("restored_at") or has_loss,
            failure.has("equipment_id") or failure.has("description"),
        )
        if self.mentions("other") and not (signs[0] or self.holds("symptom", "gear", share=0.3) or has_loss):
            return False
        is_named = any(column.says.names("failure") == 1 and not column.values.are_numbers for column in self.sample)
        is_named |= all(signs[2:]) and self.holds("symptom", "failure", share=0.4) and not self.mentions("other")
        return (any(signs[:2]) and sum(signs) >= 3) or (is_named and not self.tells_of("job", "planned"))

    def hours(self) -> Iterator[str]:
        """A job may note the meter too."""
        order, run, meter = map(self.read_as, ("work_orders", "operating_hours", "meter_readings"))
        is_job = order.says("order_id", "job") or order.says("purpose", "job", "planned")
        if is_job or self.title.has("failure", "incident", "job", "planned") or self.mentions("part"):
            return
        if self._are_readings(meter):
            yield "meter_readings"
            if run.guesses.get("hours") in (None, meter.guesses["meter_hours"]):
                return
        is_named = run.says("hours", "running") or self.title.has("running")
        if is_named and run.has("ship_id", "first_day", "last_day", "hours") and not _rise(run, "hours"):
            yield "operating_hours"

    def _are_readings(self, meter: Proposal) -> bool:
        if not (meter.has("read_on") and {"ship_id", "meter_hours"} <= meter.guesses.keys()) or self.mentions("other"):
            return False
        says, rises = meter.guesses["meter_hours"].says, _rise(meter, "meter_hours")
        if self.tells_of("distance") and not says.has("hours") and says.has("meter"):
            return False
        return bool(rises) or (rises is None and says.has("meter") and not meter.guesses["ship_id"].values.are_distinct)

    def registers(self) -> Iterator[str]:
        if self.tells_of("failure", "incident") or self.title.has("job", "planned", "issue", "purchase", "meter"):
            return
        ships, assets = self.read_as("ships"), self.read_as("assets")
        is_fleet = ships.has("ship_class", "in_service_on") or (
            self.title.has("vehicle") and (ships.has("ship_class") or ships.has("in_service_on"))
        )
        is_in_use = "ship_id" in ships.guesses and ships.guesses["ship_id"].values.joins(roles.IN_RECORDS) > LIKELY
        is_fleet |= is_in_use and ships.says("in_service_on", "in_service")
        is_aboard = assets.has("parent_id") or (
            "ship_id" in assets.guesses and not assets.guesses["ship_id"].values.are_distinct
        )
        if (
            assets.has("asset_id")
            and is_aboard
            and (assets.has("installed_on") or self.tells_of("serial", "maker") or self.title.has("asset", "component"))
        ):
            yield "assets"
        elif ships.has("ship_id") and is_fleet:
            yield "ships"


def _is_one_list(used: Proposal) -> bool:
    """Whether its date is that of a count of the stock, and not of a movement."""
    date, part = used.guesses.get("consumed_at"), used.guesses.get("part_id")
    if date is None or part is None or date.says.has("issue", "movement"):
        return False
    return len(date.values.counts) == 1 or date.says.has("held", "quantity") or part.values.are_distinct


def _rise(proposal: Proposal, name: str) -> bool | None:
    guesses = proposal.guesses
    units = (guesses[unit].values for unit in ("ship_id", "engine_id", "asset_id") if unit in guesses)
    return guesses[name].values.rise_within(*units) if name in guesses else None


def lent_ids(sample: Sample) -> Iterator[tuple[str, Sampled]]:
    """The columns whose headers leave no doubt of their family. Other files are known by their ids.

    No join may be asked for here: a column remembers its first answer.
    """
    has_vehicle = any(roles.named_vehicle(column) == 1 for column in sample)
    is_aboard = any((roles.named_vehicle(c) and not c.values.are_distinct) or c.says.has("parent") for c in sample)
    has_parts = any(column.says.names("part") for column in sample)
    has_job = any(column.says.names("job") and roles.is_numbered(column) for column in sample)
    is_placed = any(roles.named_vehicle(column) or column.says.names("place") for column in sample)
    has_units = any((roles.named_vehicle(c) or roles.asset(c)) and not c.values.are_distinct for c in sample)
    is_list = any(column.says.has("installed", "serial", "parent") for column in sample)
    is_log = has_units and any(map(roles.is_date, sample)) and not (has_parts or has_job or is_list)
    for column in sample:
        says, values = column.says, column.values
        if values.are_dates or values.are_small_numbers:
            continue
        if roles.named_vehicle(column) >= (1 if has_vehicle else _lends_from(column, sample)):
            yield "ship_id", column
            yield from [] if values.are_distinct else [(roles.IN_RECORDS, column)]
        elif says.names("asset") == 1 and values.are_distinct and is_aboard:
            yield "equipment_id", column
        elif says.names("part") == 1 and says.has("id"):
            yield "part_id", column
        elif says.names("job", also=("reported",)) == 1 and values.are_distinct and not says.has("name"):
            yield from [("order_id", column)] if roles.is_numbered(column) else []
        elif says.has("id") and says.knows_only("id", "reported", "failure", "incident") and values.are_distinct:
            yield from [("order_id", column)] if is_log and roles.is_numbered(column) else []
        elif says.names("asset") == 1 and roles.is_numbered(column) and not (values.are_distinct or is_placed):
            yield roles.IN_RECORDS, column


def _lends_from(column: Sampled, sample: Sample) -> float:
    """Only the best of a sheet's columns, and a `Unit` only if it has numbers."""
    is_an_id = roles.is_numbered(column) or column.says.has("registration")
    return max(0.72, *map(roles.named_vehicle, sample)) if is_an_id else 1


def shared_ships(samples: list[Sample]) -> Iterator[tuple[str, Sampled]]:
    """Where two dated files name no ship, and each has one column of unknown ids, and those are the same ids."""
    columns = []
    for sample in samples:
        is_named = any(roles.named_vehicle(c) or roles.asset(c) or c.says.has("quantity", "other") for c in sample)
        unknown = [c for c in sample if _are_unknown_ids(c) and not c.values.are_distinct]
        if len(unknown) == 1 and not is_named and any(map(roles.is_date, sample)):
            columns.append(unknown[0])
    for one, other in permutations(columns, 2):
        if one.values.share_where(other.values.counts.__contains__) > 0.8:
            yield "ship_id", one


def likely_columns(proposal: Proposal, name: str, sample: Sample) -> Sample:
    """Those to offer for a column that is asked about."""
    ours = proposal.table[name]
    if name in proposal.rivals:
        return proposal.rivals[name]
    free = [column for column in sample if column.values.counts and column not in proposal.guesses.values()]
    fitting = [column for column in free if not column.values.contradict(ours)]
    if ours.kind not in TEMPORAL:
        fitting = [column for column in fitting if not column.says.has("money", "text", "person", "when")]
    return sorted(fitting, key=lambda column: -suitability(proposal.table, ours, column))
