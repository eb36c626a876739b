"""What a reader must meet before any figure, in the words of the run's summary, the report and the workbench."""

from collections.abc import Container, Mapping, Sequence
from itertools import groupby
from typing import Any

from fleetram_schemas.message import Message, joined

Row = Mapping[str, Any]
_CASES_OF_A_KIND = 3

GRAVE = Message("Grave findings: do not brief from this until they are mended.")
NOTHING_RATED = Message("MTBF, Ai and Ao are not shown until a part is rated, or a failure reported.")
CALENDAR_TIME = Message("These figures are on calendar time: every hour of the window counts as operating.")


def is_up_front(finding: Row, without_ao: Container[str]) -> bool:
    when = finding["kind"].up_front
    return finding["ship_id"] in without_ao if when == "without_ao" else bool(when == finding["severity"])


def sentences(findings: Sequence[Row]) -> list[Message]:
    """One for each finding, with its ship. A long run of one kind is cut short, and advice is not repeated."""
    told = []
    for code, same in groupby(findings, lambda finding: finding["code"]):
        cases = list(same)
        advised = set()
        for case in cases[:_CASES_OF_A_KIND]:
            parts = [f"{case['ship_id']}:"] if case["ship_id"] else []
            parts.append(case["message"])
            if case["advice"] not in advised:
                parts.append(case["advice"])
                advised.add(case["advice"])
            told.append(joined(" ", parts))
        if more := len(cases[_CASES_OF_A_KIND:]):
            told.append(Message("audit.findings has {more:,} more of this kind ({code}).", more=more, code=code))
    return told
