"""The function that replays the record under other conditions."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fleetram.api.studies import conclude
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.result import StudyResult
from fleetram_pipeline.whatif.answer import what_if
from fleetram_pipeline.whatif.question import Question

if TYPE_CHECKING:
    from fleetram_pipeline.reports.study import Contents


def whatif(
    *,
    stock: Sequence[str] = (),
    max_wait_days: float | None = None,
    yard: Mapping[str, float] | None = None,
    cure: Sequence[str] = (),
    ships: Sequence[str] = (),
    ship_classes: Sequence[str] = (),
    warehouse: str | Path = WAREHOUSE,
    out: str | Path | None = None,
    lang: str | None = None,
) -> StudyResult:
    """The Ao that the ships would have had under all these levers together, and each lever's share of the gain.

    `stock` lists parts that are always aboard, and `cure` equipment that never stops a ship. `yard` gives the factor
    on the length of each kind of yard period, such as `{"overhaul": 0.8}`. The warehouse is only read.
    """
    question = Question(_listed(stock), max_wait_days, yard or {}, _listed(cure), _listed(ships), _listed(ship_classes))
    return conclude(what_if(Path(warehouse), question), out, lang, _contents)


def _listed(given: Sequence[str]) -> list[str]:
    return [given] if isinstance(given, str) else [str(name) for name in given]


def _contents(answer: Answer, t: Voice) -> "Contents":
    # Charts take a second to import, and most answers need none.
    from fleetram_pipeline.reports.whatif import whatif_contents

    return whatif_contents(answer, t)
