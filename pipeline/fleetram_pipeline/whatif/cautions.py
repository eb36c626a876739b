"""What a reader must know beside a what-if's figures."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fleetram_pipeline.messages.display import figure
from fleetram_schemas.message import Message, without_stop

Row = Mapping[str, Any]
_MOST_QUOTED = 3
_NOTHING_HOURS = 1e-9
_NO_LEVER = Message(
    "No lever is given, so this is the record as it stands. Try --stock, --max-wait-days, --yard or --cure"
)
_IDLE_BECAUSE = {
    "stock": Message("no crew's ship failure kept one of these ships down for that part alone"),
    "max_wait_days": Message("none of these ships was down only for a longer wait"),
    "yard": Message("no period of that kind would have changed these ships' downtime"),
    "cure": Message("none of these ships was down only for that equipment"),
}


def cautions(
    grave: Sequence[Row], without_ao: set[str], levers: Sequence[Row], doubtful_gain_hours: float, pending_hours: float
) -> list[Message]:
    """The gravest first. Each has no full stop, as a warning has none."""
    told = [*_grave(grave), *_idle(levers)]
    if names := ", ".join(sorted(without_ao)):
        told.append(Message("Ships with no Ao are left out: {names}", names=names))
    if doubtful_gain_hours > 0:
        hours = figure(doubtful_gain_hours)
        told.append(
            Message(
                "{hours} h of the gain lie in emergency periods so long that their dates may be mistyped", hours=hours
            )
        )
    if pending_hours:
        hours = figure(pending_hours)
        told.append(
            Message(
                "The recorded Ao is provisional: {hours} h of waiting, for jobs not counted yet, are not replayed",
                hours=hours,
            )
        )
    return told


def _grave(findings: Sequence[Row]) -> Iterator[Message]:
    if findings:
        yield Message(
            "Do not brief from this: grave findings bear on these ships ({findings:,})", findings=len(findings)
        )
    for finding in findings[:_MOST_QUOTED]:
        whose = f"{finding['ship_id']}: " if finding["ship_id"] else ""
        message = _unstopped(finding["message"])
        yield Message("{whose}{message}", whose=whose, message=message)


def _idle(levers: Sequence[Row]) -> Iterator[Message]:
    if not levers:
        yield _NO_LEVER
    for lever in levers:
        if abs(lever["gain_hours"]) < _NOTHING_HOURS and not lever["alone_hours"]:
            flag = f"--{lever['lever'].replace('_', '-')} {lever['target'] or figure(lever['value'])}"
            why = _IDLE_BECAUSE[lever["lever"]]
            yield Message("{flag} changes nothing: {why}", flag=flag, why=why)


def _unstopped(sentence: Message) -> Message:
    return without_stop(sentence)
