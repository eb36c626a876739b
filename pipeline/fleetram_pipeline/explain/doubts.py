"""The findings that bear on a ship's or an equipment's figures."""

from collections.abc import Iterator
from itertools import groupby

from fleetram_pipeline.explain.explanation import Explanation, Row, phrase
from fleetram_pipeline.results.findings_told import indented, said
from fleetram_schemas.message import Message, joined


def warning(findings: list[Row]) -> Iterator[Message]:
    """A line to stand above the formulas, if a finding is grave."""
    if any(map(_is_grave, findings)):
        yield Message(
            "Do not brief from these figures: a grave finding bears on them (see Findings)",
            "중대한 유의사항이 있으니 이 수치로 보고하지 마십시오(아래 유의사항 참조)",
        )


def listed(findings: list[Row], equipment: str | None) -> list[Explanation]:
    lines = []
    for _, same in groupby(findings, lambda row: (row["code"], row["advice"])):
        cases = list(same)
        lines += [_line(case, equipment) for case in cases]
        lines.append(indented(said(cases[0], "advice")))
    return [Explanation(Message("Findings", "유의사항"), tuple(lines))] if lines else []


def _is_grave(finding: Row) -> bool:
    return bool(finding["severity"] == "grave")


def _line(finding: Row, equipment: str | None) -> Message:
    tags: list[str] = [Message("grave", "중대")] if _is_grave(finding) else []
    if finding["ship_id"] is None:
        tags.append(Message("whole fleet", "전체 함정"))
    elif finding["equipment_id"] and not equipment:
        tags.append(finding["equipment_id"])
    label = phrase(" ({tags})", "({tags})", tags=joined(", ", tags)) if tags else ""
    return joined("", (finding["code"], label, ": ", said(finding, "message")))
