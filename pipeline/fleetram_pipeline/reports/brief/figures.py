"""What the brief draws on: one period, the whole window's advice and findings, and the targets."""

from functools import cached_property
from typing import Any

from fleetram_pipeline.reports.blocks import Row
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.view import View
from fleetram_pipeline.view.comparison import Comparison, against_target
from fleetram_pipeline.view.marks import Doubt
from fleetram_schemas.message import Message

_MISTYPED = Message("It rests on yard dates that may be mistyped.")
_VISIBLE = 0.005
"""A change in Ao that is worth a commander's notice."""


class BriefFigures:
    def __init__(self, f: Figures, days: View, comparison: Comparison) -> None:
        self.f, self.t, self._days, self.comparison = f, f.t, days, comparison
        self.now, self.period, self.fleet = comparison.now, comparison.now.period, comparison.now.fleet
        self.ships = self.now.of("ship")
        self.worst_first = sorted((ship for ship in self.ships if ship["ao"] is not None), key=lambda ship: ship["ao"])
        self.mistyped = [ship["scope_id"] for ship in self.worst_first if may_be_mistyped(ship)]
        found = f.view.query(__package__, "targets")
        self._targets = {(row["scope"], row["scope_id"], row["measure"]): row["target"] for row in found}

    def target(self, row: Row, measure: str = "ao") -> float | None:
        """Ships together are held to the target that they all share, or else to their class's or the fleet's."""
        scope, name = row["scope"], row["scope_id"]
        own = self._targets.get((scope, name, measure))
        if scope in ("ship", "class") or (scope == "fleet" and own is not None and not self.f.view.is_of_chosen_ships):
            return own
        shared = {self._targets.get(("ship", ship, measure)) for ship in self.f.view.members[scope, name]}
        return shared.pop() if len(shared) == 1 else self._targets.get(("fleet", "fleet", measure))

    def verdict(self, row: Row, measure: str = "ao") -> str | None:
        if (target := self.target(row, measure)) is None or row[measure] is None:
            return None
        return against_target(row, measure, target)

    def doubt(self, row: Row, figure: str) -> Doubt | None:
        """A grave finding marks any period. Of lesser doubts, only mistyped dates are known to lie in this one."""
        t = self.t
        if row.get(figure) is None:
            return None
        if self.f.doubt.of_scope(row, figure):
            return Doubt(t("Do not brief from this figure."), grave=True)
        return Doubt(t.say(_MISTYPED)) if figure == "ao" and may_be_mistyped(row) else None

    def equipment_doubt(self, row: Row, figure: str) -> Doubt | None:
        """One wrong date can put an equipment at the top of the list. The row has the `ship_ids` that it kept down."""
        if figure == "days_lost" and row["emergency_yard_hours"] and set(self.mistyped) & set(row["ship_ids"]):
            return Doubt(self.t.say(_MISTYPED))
        return None

    @cached_property
    def readiness(self) -> list[dict[str, Any]]:
        """Empty if a ship's downtime is unknown."""
        return self._days.rows("FROM readiness WHERE scope = 'fleet' AND share IS NOT NULL ORDER BY ships_up")

    @cached_property
    def lost_to(self) -> list[dict[str, Any]]:
        """What each equipment cost each ship in the period, the most first."""
        found = self._days.query(__package__, "ships_lost_to")
        return [row | {"name": self.f.equipment_name(row)} for row in found]


def may_be_mistyped(row: Row) -> bool:
    return row["ao"] is not None and row["ao_screened"] > row["ao"] + _VISIBLE
