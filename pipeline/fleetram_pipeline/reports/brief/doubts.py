"""What makes the brief's figures doubtful, in plain words. The full report has each finding, and its cure."""

from collections.abc import Iterator, Sequence

from fleetram_pipeline.messages.display import percent
from fleetram_pipeline.reports.blocks import Row
from fleetram_pipeline.reports.brief.facts import Facts
from fleetram_pipeline.reports.brief.words import amount, ships_named
from fleetram_pipeline.reports.fleet.verified import of_the_fleet
from fleetram_pipeline.results.findings_told import GRAVE
from fleetram_schemas.message import Message

_MOST_GRAVE, _MOST_DOUBTS, _MOST_NAMED = 3, 6, 2
_OTHER = Message("The records have other faults", "그 밖에도 자료에 문제가 있습니다")
PLAINLY = {
    "refused_file": Message(
        "A file could not be read, so its records are missing", "읽지 못한 파일이 있어 그 기록이 빠졌습니다"
    ),
    "implausible": Message(
        "Some records on parts or yard stays cannot be right as they stand",
        "부품 또는 입창 기록에 사실일 수 없는 내용이 있습니다",
    ),
    "nothing_rated": Message(
        "No part has been rated, so no failure can be counted", "긴요도가 평가된 부품이 없어 고장을 집계할 수 없습니다"
    ),
    "tracing_off": Message(
        "The crews' check contradicts the count of failures", "승조원의 확인 결과가 집계된 고장 건수와 맞지 않습니다"
    ),
    "records_gap missing_ship table_short window_short lines_outside rejected_rows unmatched_file": Message(
        "Some records are missing or could not be used", "빠졌거나 쓰지 못한 기록이 있습니다"
    ),
    "weak_link unmatched_rows unknown_ship unplaced_lines shared_hull_number": Message(
        "Some records do not match one another, so failures may be missed",
        "서로 맞지 않는 기록이 있어 고장이 누락되었을 수 있습니다",
    ),
    "unrated_parts": Message(
        "Some parts have not been rated, so failures may be missed",
        "긴요도가 평가되지 않은 부품이 있어 고장이 누락되었을 수 있습니다",
    ),
    "no_restore_times no_lead_times stock_ran_out imputed_repair": Message(
        "Some repair times or waits are assumed, so ships may have been down longer",
        "일부 수리시간과 조달 기간은 가정한 값이어서 실제 비가동은 더 길 수 있습니다",
    ),
    "long_emergency": Message("Some yard dates may be mistyped", "입창 일자 오기가 의심되는 기록이 있습니다"),
    "hours_exceed_uptime hours_mismatch hours_gap hours_overlap meter_fault": Message(
        "Running hours have gaps, or disagree with other records", "운용시간 기록이 비었거나 다른 기록과 맞지 않습니다"
    ),
    "possible_double same_moment": Message(
        "Some failures may be counted twice", "두 번 집계되었을 수 있는 고장이 있습니다"
    ),
}
"""By the codes of the findings that each stands for, the weightiest first."""


def grave(b: Facts) -> list[str]:
    """A heading, then the reasons."""
    found = [finding for finding in b.f.marking_findings if finding["severity"] == "grave"]
    if not found:
        return []
    told = list(_told(b, found))
    if len(told) > _MOST_GRAVE:
        told[_MOST_GRAVE - 1 :] = [f"{b.t.say(_OTHER)}."]
    return [b.t.say(GRAVE), *told]


def doubts(b: Facts) -> list[str]:
    lesser = [finding for finding in b.f.findings if finding["severity"] == "doubt"]
    return list(filter(None, [_left_out(b), _provisional(b), _checked(b), *_told(b, lesser)]))[:_MOST_DOUBTS]


def pointer(b: Facts) -> str:
    t, count = b.t, len(b.f.findings)
    if b.f.is_part:
        return t(
            "The whole fleet's report lists every doubt about the records, and its cure.",
            "자료에 관한 모든 유의사항과 조치 방법은 전체 함정의 보고서에 있습니다.",
        )
    if not count:
        return t("The checks on the records found nothing.", "자료 점검에서 발견된 문제는 없습니다.")
    return t(
        f"The full report lists every finding on the records ({count:,}), of any date, with its cure.",
        f"전 기간의 자료에 관한 유의사항 {count:,}건과 조치 방법은 전체 보고서에 있습니다.",
    )


def _told(b: Facts, findings: Sequence[Row]) -> Iterator[str]:
    known = {code: said for codes, said in PLAINLY.items() for code in codes.split()}
    for said in (*PLAINLY.values(), _OTHER):
        ships = list(dict.fromkeys(row["ship_id"] for row in findings if known.get(row["code"], _OTHER) is said))
        if None in ships:
            yield f"{b.t.say(said)}."
        elif ships:
            count = len(ships)
            who = ships_named(b.t, ships) if count <= _MOST_NAMED else b.t(f"{count} ships", f"{count}척")
            yield f"{b.t.say(said)}{b.t(' ', '')}({who})."


def _left_out(b: Facts) -> str:
    unknown = [ship["scope_id"] for ship in b.ships if ship["ao"] is None]
    if not unknown or b.fleet["ao"] is None:
        return ""
    names = ships_named(b.t, unknown)
    return b.t(
        f"Availability leaves out ships whose downtime is unknown: {names}.",
        f"비가동시간을 알 수 없는 함정은 운용가용도에서 뺐습니다: {names}.",
    )


def _provisional(b: Facts) -> str:
    if b.fleet["ao"] is None or (would_be := percent(b.fleet["ao_provisional"])) == percent(b.fleet["ao"]):
        return ""
    return b.t(
        f"Some repairs still await parts and are not counted yet. With them, availability would be {would_be}.",
        f"부품을 기다리느라 아직 집계되지 않은 수리가 있습니다. 이를 반영하면 운용가용도는 {would_be}입니다.",
    )


def _checked(b: Facts) -> str:
    t = b.t
    if b.f.nothing_rated or not b.f.query("traced"):
        return ""
    traced = t("Failures are inferred from the parts used.", "고장은 부품 사용 기록으로 추정한 것입니다.")
    if not (sample := of_the_fleet(b.f)):
        return traced + t(" The crews have not checked them.", " 승조원의 확인은 거치지 않았습니다.")
    counted = amount(sample["traced_ship_failures"])
    checked, lower, upper = (amount(sample[f"ship_failures{end}"]) for end in ("", "_lower", "_upper"))
    return traced + t(
        f" The records show {counted} in all; a check by the crews makes it {checked} ({lower} to {upper}).",
        f" 전 기간에 {counted}건이며, 승조원의 표본 확인으로 보정하면 {checked}건({lower} ~ {upper})입니다.",
    )
