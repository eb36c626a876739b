"""The findings that bear on a ship's or an equipment's figures."""

from collections.abc import Iterator
from itertools import groupby

from fleetram_pipeline.explain.explanation import Explanation, Row
from fleetram_schemas.message import Message, indented, joined


def warning(findings: list[Row]) -> Iterator[Message]:
    """A line to stand above the formulas, if a finding is grave."""
    if any(map(_is_grave, findings)):
        yield Message("Do not brief from these figures: a grave finding bears on them (see Findings)")


def listed(findings: list[Row], equipment: str | None) -> list[Explanation]:
    lines = []
    for _, same in groupby(findings, lambda row: (row["code"], row["advice"])):
        cases = list(same)
        lines += [_line(case, equipment) for case in cases]
        lines.append(indented(cases[0]["advice"]))
    return [Explanation(Message("Findings"), tuple(lines))] if lines else []


def _is_grave(finding: Row) -> bool:
    return bool(finding["severity"] == "grave")


def _line(finding: Row, equipment: str | None) -> Message:
    tags: list[str] = [Message("grave")] if _is_grave(finding) else []
    if finding["ship_id"] is None:
        tags.append(Message("whole fleet"))
    elif finding["equipment_id"] and not equipment:
        tags.append(finding["equipment_id"])
    label = Message(" ({tags})", context="aside", tags=joined(", ", tags)) if tags else ""
    return joined("", (finding["code"], label, ": ", finding["message"]))
