"""The findings that a reader must meet before any figure, as the run's summary and the report's front tell them."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from fleetram_pipeline.results.findings import nothing_rated
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import Settings

Row = Mapping[str, Any]
_CASES_OF_A_KIND = 3

GRAVE = Message("Grave findings: do not brief from this until they are mended.")
NOTHING_RATED = Message("MTBF, Ai and Ao are not shown until a part is rated, or a failure reported.")
CALENDAR_TIME = Message("These figures are on calendar time: every hour of the window counts as operating.")


def said(finding: Row, text: str) -> Message:
    """The `message` or the `advice` of a row of audit.findings."""
    return Message.of(finding[text], finding[f"{text}_ko"])


def grave_findings(db: Database) -> list[Message]:
    return _sentences(rows(db, "FROM audit.findings WHERE severity = 'grave' ORDER BY rowid"))


def cautions(db: Database, settings: Settings) -> list[Message]:
    """What is not grave, yet belongs beside the figures: the clock, why a figure is missing, and weak links."""
    told = [CALENDAR_TIME] if settings.clock == "calendar" else []
    if nothing_rated(db):
        told.append(NOTHING_RATED)
    query = """
        FROM audit.findings
        WHERE code IN ('weak_link', 'unmatched_rows') AND severity = 'doubt'
            OR code = 'no_restore_times' AND ship_id IN (SELECT ship_id FROM ship_ram WHERE ao IS NULL)
        ORDER BY rowid
    """
    return [*told, *_sentences(rows(db, query))]


def _sentences(findings: Sequence[Row]) -> list[Message]:
    """One for each finding, with its ship. A long run of one kind is cut short, and advice is not repeated."""
    told = []
    for code, same in groupby(findings, lambda finding: finding["code"]):
        cases = list(same)
        advised = set()
        for case in cases[:_CASES_OF_A_KIND]:
            parts = [f"{case['ship_id']}:"] if case["ship_id"] else []
            parts.append(said(case, "message"))
            if case["advice"] not in advised:
                parts.append(said(case, "advice"))
                advised.add(case["advice"])
            told.append(joined(" ", parts))
        if more := len(cases[_CASES_OF_A_KIND:]):
            told.append(Message("audit.findings has {more:,} more of this kind ({code}).", more=more, code=code))
    return told


def indented(sentence: str) -> Message:
    return Message("  {sentence}", sentence=sentence)
