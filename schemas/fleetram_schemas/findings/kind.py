"""What is declared of a kind of finding."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from fleetram_schemas.message import Message

HEADLINE = "mtbf_hours ao"
LOST_FAILURES = f"ship_failures {HEADLINE}"


@dataclass(frozen=True)
class Finding:
    """The model `findings/<name>.sql` gives a row for each case, with the values in braces.

    A row may also give `ship_id` and `equipment_id`, a `code`, `severity` or `touches` of its own, and the Korean of a
    value as `<value>_ko`. The values `name` (a table), `tables`, `column_name` and `source` are put into Korean for it.
    """

    name: str
    """Its code; or `code/variant`, where one code has several sets of words. Variants may share the model
    `findings/<code>.sql`, whose rows then give their `variant`."""
    severity: Literal["grave", "doubt", "note"]
    touches: str
    """The figures that it casts doubt on, separated by spaces."""
    message: str
    advice: str
    assumptions: Mapping[str, Message] = field(default_factory=dict, hash=False)
    """The words for each value of `assumed`."""

    @property
    def code(self) -> str:
        return self.name.partition("/")[0]
