"""Which findings mark which figure."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.message import joined

Row = Mapping[str, Any]
DOUBT_MARK, GRAVE_MARK = "†", "‡"
"""Not triangles, which beside a figure would say that it has risen."""
_MOST_QUOTED = 6
_ALL_EQUIPMENT = object()


@dataclass(frozen=True)
class Doubt:
    """What the findings say against a figure."""

    text: str
    grave: bool = False

    @property
    def mark(self) -> str:
        return GRAVE_MARK if self.grave else DOUBT_MARK


DoubtOf = Callable[[Row, str], Doubt | None]
"""Given a row and a column's name."""


class Marks:
    """A note marks nothing. A doubt marks the ship or equipment that it names, or else only the fleet's figure.

    A grave finding marks all that lies below: every ship if it names none, and all equipment if it names none.
    """

    def __init__(self, findings: Iterable[Row], members: Callable[[str, str], Sequence[str]]) -> None:
        """`members` gives the ships of a scope."""
        self._members = members
        self._touching: dict[tuple[str, object], list[Row]] = defaultdict(list)
        self._of_ship: dict[tuple[str, object, str | None], list[Row]] = defaultdict(list)
        resting = {(column.name, column.rests_on) for table in RESULTS.values() for column in table.columns}
        for finding in (finding for finding in findings if finding["severity"] != "note"):
            figures, equipment = set(finding["touches"].split()), finding["equipment_id"]
            if finding["severity"] == "grave":
                figures |= {name for name, figure in resting if figure in figures}
                equipment = equipment or _ALL_EQUIPMENT
            for figure in figures:
                # None stands for the ship herself.
                for subject in {None, equipment}:
                    self._touching[figure, subject].append(finding)
                    self._of_ship[figure, subject, finding["ship_id"]].append(finding)

    def __call__(self, row: Row, figure: str) -> Doubt | None:
        """`row` is that of a ship, a class, an equipment or the fleet. A blank ship or class stands for all."""
        equipment = None if figure == "beta" else row.get("equipment_id")
        subjects = (equipment, _ALL_EQUIPMENT) if equipment else (None,)
        if ship := row.get("ship_id"):
            touching = [
                self._of_ship.get((figure, subject, named), ()) for subject in subjects for named in (None, ship)
            ]
        else:
            touching = [self._touching.get((figure, subject), ()) for subject in subjects]
        found = [finding for findings in touching for finding in findings if _is_about(finding, row)]
        if not found:
            return None
        found.sort(key=lambda finding: finding["severity"] != "grave")
        quoted = [joined(": ", filter(None, (one["ship_id"], one["message"]))) for one in found[:_MOST_QUOTED]]
        more = ["…"] if len(found) > _MOST_QUOTED else []
        return Doubt(joined("\n", [*quoted, *more]), grave=found[0]["severity"] == "grave")

    def grave(self, row: Row, figure: str) -> Doubt | None:
        """For a part of the window, such as a year, which a lesser doubt may not be about."""
        doubt = self(row, figure)
        return doubt if doubt and doubt.grave else None

    def of_scope(self, row: Row, figure: str) -> Doubt | None:
        """A grave finding against a figure of the row's `scope` and `scope_id`."""
        scope, name = row["scope"], row["scope_id"]
        if scope in ("fleet", "class"):
            return self.grave({"ship_class": name} if scope == "class" else {}, figure)
        doubts = (self.grave({"ship_id": ship}, figure) for ship in self._members(scope, name))
        return next(filter(None, doubts), None)


def against_the_sample(findings: Iterable[Row]) -> Iterator[Row]:
    """The findings as they bear on a verified figure."""
    for finding in findings:
        verified = finding["kind"].touches_verified
        yield finding if verified is None else {**finding, "touches": verified}


def _is_about(finding: Row, row: Row) -> bool:
    if finding["severity"] == "grave" and finding["ship_id"] is None:
        return True
    return all(finding[key] == row[key] for key in ("ship_id", "ship_class") if row.get(key))
