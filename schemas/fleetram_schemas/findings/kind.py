"""What is declared of a kind of finding: its words, what it marks, and where it is told."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum
from typing import Literal

from fleetram_schemas.message import Message

HEADLINE = "mtbf_hours ao"
LOST_FAILURES = f"ship_failures {HEADLINE}"


class Plainly(Enum):
    """How the brief tells a commander of a finding. The weightiest come first."""

    REFUSED = Message("A file could not be read, so its records are missing")
    IMPLAUSIBLE = Message("Some records on parts or yard stays cannot be right as they stand")
    NOTHING_RATED = Message("No part has been rated, so no failure can be counted")
    UNLEVELLED = Message("The records do not say which failures stopped a ship")
    CONTRADICTED = Message("The crews' check contradicts the count of failures")
    MISSING = Message("Some records are missing or could not be used")
    UNMATCHED = Message("Some records do not match one another, so failures may be missed")
    UNRATED = Message("Some parts have not been rated, so failures may be missed")
    ASSUMED = Message("Some repair times or waits are assumed, so ships may have been down longer")
    WORDING = Message("Some jobs are described in words that may change the count of failures or of days lost")
    MISTYPED = Message("Some yard dates may be mistyped")
    HOURS = Message("Running hours have gaps, or disagree with other records")
    DOUBLED = Message("Some failures may be counted twice")
    OTHER = Message("The records have other faults")


@dataclass(frozen=True)
class Finding:
    """The model `findings/<name>.sql` gives a row for each case, with the values in braces.

    A row may also give `ship_id` and `equipment_id`, a `code`, `severity` or `touches` of its own, and the Korean of a
    value as `<value>_ko`. The values `name` (a table), `tables`, `column_name` and `source` are put into Korean for it.
    """

    name: str
    """Its code; or `code/variant`, where one code has several sets of words. Variants may share the model
    `findings/<code>.sql`, whose rows then give their `variant`. The first variant says how the code is told."""
    severity: Literal["grave", "doubt", "note"]
    touches: str
    """The figures that it casts doubt on, separated by spaces."""
    message: str
    advice: str
    assumptions: Mapping[str, Message] = field(default_factory=dict, hash=False)
    """The words for each value of `assumed`."""
    _: KW_ONLY
    plainly: Plainly = Plainly.OTHER
    up_front: Literal["never", "doubt", "without_ao"] = "never"
    """When it stands above the figures though it is not grave: as a doubt, or if its ship has no Ao."""
    touches_verified: str | None = None
    """What it touches of the figures that the crews verified, if that is not the same."""
    of_equipment: bool = True
    """False if it has no bearing on an equipment's figures."""
    names_no_ship: bool = False
    """Its words never give a ship away, so a report of chosen ships may quote it."""
    other_code: str = ""
    """One that its rows may give in place of its own."""

    @property
    def code(self) -> str:
        return self.name.partition("/")[0]
