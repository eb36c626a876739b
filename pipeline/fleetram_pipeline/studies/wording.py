"""What heads a study's result, in the terminal and on its page."""

from fleetram_schemas.message import Message

SYNTHETIC = Message(
    "Synthetic data: these figures describe no real fleet.", "합성 자료입니다. 실제 함대의 수치가 아닙니다."
)
CALENDAR = Message(
    "Calendar time: every hour counts as an operating hour, in rates and in MTBF.",
    "달력시간 기준입니다. 고장률과 MTBF에서 모든 시간을 운용시간으로 봅니다.",
)


def banners(synthetic: bool, clock: str) -> list[Message]:
    return [banner for banner, applies in ((SYNTHETIC, synthetic), (CALENDAR, clock == "calendar")) if applies]
