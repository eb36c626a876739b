"""What every section of the report draws on."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from fleetram_pipeline import models
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Cell, Doubt, Row
from fleetram_pipeline.reports.comparison import Comparison
from fleetram_pipeline.reports.fleet.marks import Marks, against_the_sample
from fleetram_pipeline.reports.periods import Period
from fleetram_pipeline.results.findings import nothing_rated
from fleetram_pipeline.results.queries import prepare_as_last_run, prepare_query
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_pipeline.warehouse.history import last_run
from fleetram_pipeline.whatif.actions import Advice, advise
from fleetram_pipeline.whatif.record import read_ships
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message

MOST_IN_ORDER = 300
"""A larger fleet is listed by Ao, so that a table which is cut keeps the worst."""
_MONEY = ("_cost", "_price", "cost_per_operating_hour")


def columns(table: str, names: str) -> list[Column]:
    return [RESULTS[table][name] for name in names.split()]


def _without_unknown_hours(row: dict[str, Any]) -> dict[str, Any]:
    """A ship, a class or the fleet has no Ao when its downtime is unknown. 0 hours would say that there was none."""
    if row["ao"] is not None or row["down_hours"]:
        return row
    return row | dict.fromkeys(("down_hours", "repair_hours", "logistics_hours", "standby_hours"))


class Figures:
    def __init__(
        self, db: Database, lang: str | None, marking: str | None, is_part: bool, comparison: Comparison | None = None
    ) -> None:
        """`comparison` is given for a report of a period, whose results `db` then holds."""
        self.db, self.comparison = db, comparison
        self.run, self.settings = last_run(db), prepare_as_last_run(db)
        [self.inbox_run] = self.rows("FROM audit.runs WHERE command = 'run' ORDER BY run_id DESC LIMIT 1")
        self.t = Voice(lang or self.settings.lang)
        self.marking = self.settings.marking if marking is None else marking
        self.is_part = is_part
        self.confidence = f"{self.settings.confidence * 100:g}%"
        self.ships = [_without_unknown_hours(ship) for ship in self.query("ships")]
        self.classes = [_without_unknown_hours(row) for row in self.table("class_ram")]
        self.watches = self.grouped(self.query("watches"), "ship_class")
        self.years = self.grouped(self.query("class_years"), "ship_class")
        [self.fleet] = map(_without_unknown_hours, self.table("fleet_ram"))
        self.equipment = self.query("equipment")
        self.findings = self.rows("FROM audit.findings")
        classes = {row["ship_id"]: row["ship_class"] for row in self.ships}
        for finding in self.findings:
            finding["ship_class"] = classes.get(finding["ship_id"])
            finding["message"], finding["advice"] = (
                self.t.say(Message.of(finding[n], finding[f"{n}_ko"])) for n in ("message", "advice")
            )
        self.marking_findings = [*self.findings, *self._hidden_findings()]
        self.doubt = Marks(self.marking_findings)
        self.verified = self.table("verified_ram")
        self.verified_doubt = Marks(against_the_sample(self.marking_findings))
        self.nothing_rated = nothing_rated(db)
        # Anchors are numbers, since an id may hold anything.
        self._anchors = {row["ship_id"]: f"ship-{n}" for n, row in enumerate(self.ships)}
        self._equipment = {(row["ship_class"], row["equipment_id"]): (n, row) for n, row in enumerate(self.equipment)}

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        """Where a row has names, `name` is the one in the report's language."""
        found = rows(self.db, query, *parameters)
        for row in found if found and "name_ko" in found[0] else ():
            row["name"] = self.t.name(row) or None
        return found

    def query(self, name: str, *parameters: object) -> list[dict[str, Any]]:
        """The rows of `queries/<name>.sql`."""
        return self.rows(prepare_query(self.db, __package__, name), *parameters)

    def table(self, name: str) -> list[dict[str, Any]]:
        """A whole table of results, which is stored in the order of its key."""
        return self.rows(f"FROM {name}")

    def grouped(self, found: Sequence[Row], *keys: str) -> dict[Any, list[Row]]:
        groups: dict[Any, list[Row]] = defaultdict(list)
        for row in found:
            groups[row[keys[0]] if len(keys) == 1 else tuple(row[key] for key in keys)].append(row)
        return groups

    def ship_anchor(self, row: Row) -> str:
        return self._anchors.get(row["ship_id"], "")

    def equipment_anchor(self, row: Row) -> str:
        """Empty for an equipment with no card: it is known only from a failure before the window."""
        card = self._equipment.get((row["ship_class"], row["equipment_id"]))
        return f"equipment-{card[0]}" if card else ""

    def equipment_name(self, row: Row) -> str:
        card = self._equipment.get((row["ship_class"], row["equipment_id"]))
        return str((card and card[1]["name"]) or row["equipment_id"])

    def _hidden_findings(self) -> list[Row]:
        """A finding about the whole fleet may name other ships. A grave one must mark the chosen ships all the same."""
        message = self.t("A grave finding about the whole fleet's records bears on this. See the full report.")
        hidden = {"severity": "grave", "ship_id": None, "equipment_id": None, "message": message}
        return [row | hidden for row in self.query("hidden_grave")] if self.is_part else []

    @cached_property
    def members(self) -> dict[tuple[str, str], list[str]]:
        """The ships of each scope, by its kind and its name."""
        models.build(self.db, ["ship_scopes"])
        groups = self.grouped(self.table("ship_scopes"), "scope", "scope_id")
        return {key: [row["ship_id"] for row in rows] for key, rows in groups.items()}

    def scope_name(self, row: Row) -> str:
        """Of the row's `scope` and `scope_id`."""
        ours = {("fleet", "fleet"): self.t("(all)"), ("squadron", "unassigned"): self.t("(none)")}
        return str(ours.get((row["scope"], row["scope_id"]), row["scope_id"]))

    def priced(self, shown_columns: Sequence[Column]) -> list[Column]:
        """The same columns, with the currency in the heading of each that holds money."""
        currency = self.settings.currency
        return [
            column.but(label=f"{column.title('en')} ({currency})", korean=f"{column.korean}({currency})")
            if currency and column.name.endswith(_MONEY)
            else column
            for column in shown_columns
        ]

    def scope_doubt(self, row: Row, figure: str) -> Doubt | None:
        """A grave finding against a figure of the row's `scope` and `scope_id`."""
        scope, name = row["scope"], row["scope_id"]
        subjects = [{"ship_id": ship} for ship in self.members[scope, name]]
        if scope in ("fleet", "class"):
            subjects = [{"ship_class": name} if scope == "class" else {}]
        return next(filter(None, (self.doubt.grave(subject, figure) for subject in subjects)), None)

    @property
    def window(self) -> Period:
        return Period(min(row["first_day"] for row in self.ships), max(row["last_day"] for row in self.ships))

    @cached_property
    def advice(self) -> Advice:
        return advise(self.db, read_ships(self.db), self.settings)

    @property
    def least_available(self) -> list[Row]:
        """The ships that have an Ao, the lowest first."""
        return sorted((ship for ship in self.ships if ship["ao"] is not None), key=lambda ship: ship["ao"])

    @cached_property
    def by_ao(self) -> list[Row]:
        """Every ship: the least available first, and last those with no Ao."""
        return [*self.least_available, *(ship for ship in self.ships if ship["ao"] is None)]

    @property
    def tabled(self) -> Sequence[Row]:
        """The ships, in the order of a table."""
        return self.ships if len(self.ships) <= MOST_IN_ORDER else self.by_ao

    def cell(self, row: Row, column: Column) -> Cell:
        return Cell(shown(row[column.name], column, self.t.lang), doubt=self.doubt(row, column.name))

    def between(self, row: Row, column: Column, lower: str, upper: str) -> str:
        """An interval, as text."""
        if row.get(lower) is None:
            return ""
        low, high = (shown(row[name], column) for name in (lower, upper))
        if row[upper] is None:
            return self.t("{low} or more", low=low)
        return self.t("{low} to {high}", low=low, high=high)
