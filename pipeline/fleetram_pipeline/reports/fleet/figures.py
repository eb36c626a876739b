"""What every section of the report draws on."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Cell, Row
from fleetram_pipeline.view import View
from fleetram_pipeline.view.comparison import Comparison
from fleetram_pipeline.whatif.actions import Advice, advise
from fleetram_pipeline.whatif.record import read_ships
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column

MOST_IN_ORDER = 300
"""A larger fleet is listed by Ao, so that a table which is cut keeps the worst."""
_MONEY = ("_cost", "_price", "cost_per_operating_hour")


def columns(table: str, names: str) -> list[Column]:
    return [RESULTS[table][name] for name in names.split()]


class Figures:
    def __init__(self, view: View, lang: str | None, marking: str | None, comparison: Comparison | None = None) -> None:
        """`comparison` is given for a report of a period, which `view` is then cut to."""
        self.view, self.comparison = view, comparison
        self.run, self.settings = view.run, view.settings
        [self.inbox_run] = self.rows("FROM audit.runs WHERE command = 'run' ORDER BY run_id DESC LIMIT 1")
        self.t = Voice(lang or self.settings.lang)
        self.marking = self.settings.marking if marking is None else marking
        self.confidence = f"{self.settings.confidence * 100:g}%"
        self.ships = [self._without_unknown(ship) for ship in self.query("ships")]
        self.classes = [self._without_unknown(row) for row in self.table("class_ram")]
        self.watches = self.grouped(self.query("watches"), "ship_class")
        self.years = self.grouped(self.query("class_years"), "ship_class")
        [self.fleet] = map(self._without_unknown, self.table("fleet_ram"))
        self.equipment = self.query("equipment")
        self.doubt, self.verified = view.marks, self.table("verified_ram")
        # Anchors are numbers, since an id may hold anything.
        self._anchors = {row["ship_id"]: f"ship-{n}" for n, row in enumerate(self.ships)}
        self._equipment = {(row["ship_class"], row["equipment_id"]): (n, row) for n, row in enumerate(self.equipment)}

    def _without_unknown(self, row: dict[str, Any]) -> dict[str, Any]:
        """A ship, a class or the fleet has no Ao when its downtime is unknown. 0 hours would say that it had none."""
        if row["ao"] is not None or (row["down_hours"] and self.view.levels_known):
            return row
        return row | dict.fromkeys(("down_hours", "repair_hours", "logistics_hours", "standby_hours"))

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        """Where a row has names, `name` is the one in the report's language."""
        found = self.view.rows(query, *parameters)
        for row in found if found and "name_ko" in found[0] else ():
            row["name"] = self.t.name(row) or None
        return self.view.without_unknown_levels(found)

    def query(self, name: str, *parameters: object) -> list[dict[str, Any]]:
        """The rows of `queries/<name>.sql`."""
        return self.rows(self.view.sql(__package__, name), *parameters)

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

    @cached_property
    def evidence(self) -> list[dict[str, Any]]:
        return self.query("evidence")

    @property
    def has_stated_jobs(self) -> bool:
        """Whether an order or a phrase decided any job. The paper's tracing is then not the whole story."""
        return any(row["outcome_basis"] in ("order", "phrase") for row in self.evidence)

    @property
    def has_recorded_waits(self) -> bool:
        """An order's wait is all the time before its repair, whatever was awaited."""
        return any(row["recorded_waits"] for row in self.evidence)

    @cached_property
    def advice(self) -> Advice:
        return advise(self.view, read_ships(self.view), self.settings)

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
