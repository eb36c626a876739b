"""What a reader must know beside a what-if's figures."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.results.findings_told import said
from fleetram_schemas.message import Message

Row = Mapping[str, Any]
_MOST_QUOTED = 3
_NOTHING_HOURS = 1e-9
_NO_LEVER = Message(
    "No lever is given, so this is the record as it stands. Try --stock, --max-wait-days, --yard or --cure",
    "조치를 지정하지 않아 실적과 같습니다. --stock, --max-wait-days, --yard, --cure 중에서 지정하십시오",
)
_IDLE_BECAUSE = {
    "stock": Message(
        "no crew's ship failure kept one of these ships down for that part alone",
        "그 품목만 기다리느라 비가동이었던 부대정비 함 고장이 없습니다",
    ),
    "max_wait_days": Message(
        "none of these ships was down only for a longer wait", "그보다 긴 군수지연만으로 비가동이었던 시간이 없습니다"
    ),
    "yard": Message(
        "no period of that kind would have changed these ships' downtime",
        "그 구분의 입창기간을 바꾸어도 비가동시간이 달라지지 않습니다",
    ),
    "cure": Message(
        "none of these ships was down only for that equipment", "그 장비의 고장만으로 비가동이었던 시간이 없습니다"
    ),
}


def cautions(
    grave: Sequence[Row], without_ao: set[str], levers: Sequence[Row], doubtful_gain_hours: float, pending_hours: float
) -> list[Message]:
    """The gravest first. Each has no full stop, as a warning has none."""
    told = [*_grave(grave), *_idle(levers)]
    if names := ", ".join(sorted(without_ao)):
        told.append(Message(f"Ships with no Ao are left out: {names}", f"Ao가 없는 함정은 제외했습니다: {names}"))
    if doubtful_gain_hours > 0:
        hours = figure(doubtful_gain_hours)
        told.append(
            Message(
                f"{hours} h of the gain lie in emergency periods so long that their dates may be mistyped",
                f"단축 시간 중 {hours}시간은 비정상적으로 길어 일자 오기가 의심되는 긴급정비 기간에서 나온 것입니다",
            )
        )
    if pending_hours:
        hours = figure(pending_hours)
        told.append(
            Message(
                f"The recorded Ao is provisional: {hours} h of waiting, for jobs not counted yet, are not replayed",
                f"실적 Ao는 잠정치입니다. 아직 집계되지 않은 작업의 군수지연 {hours}시간은 반영하지 않았습니다",
            )
        )
    return told


def _grave(findings: Sequence[Row]) -> Iterator[Message]:
    if findings:
        yield Message(
            f"Do not brief from this: grave findings bear on these ships ({len(findings):,})",
            f"이 결과로 보고하지 마십시오. 해당 함정에 중대한 유의사항이 {len(findings):,}건 있습니다",
        )
    for finding in findings[:_MOST_QUOTED]:
        whose = f"{finding['ship_id']}: " if finding["ship_id"] else ""
        message = _unstopped(said(finding, "message"))
        yield Message(f"{whose}{message}", f"{whose}{message.korean}")


def _idle(levers: Sequence[Row]) -> Iterator[Message]:
    if not levers:
        yield _NO_LEVER
    for lever in levers:
        if abs(lever["gain_hours"]) < _NOTHING_HOURS and not lever["alone_hours"]:
            flag = f"--{lever['lever'].replace('_', '-')} {lever['target'] or figure(lever['value'])}"
            why = _IDLE_BECAUSE[lever["lever"]]
            yield Message(f"{flag} changes nothing: {why}", f"{flag} 조치는 효과가 없습니다. {why.korean}")


def _unstopped(sentence: Message) -> Message:
    return Message(sentence.removesuffix("."), sentence.korean.removesuffix("."))
