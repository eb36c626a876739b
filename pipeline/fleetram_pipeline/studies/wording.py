"""What heads a study's result, in the terminal and on its page, and a form for the crews."""

from typing import Any

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.spreadsheets.pages import mark_pages
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings

SYNTHETIC = Message(
    "Synthetic data: these figures describe no real fleet.", "합성 자료입니다. 실제 함대의 수치가 아닙니다."
)
CALENDAR = Message(
    "Calendar time: every hour counts as an operating hour, in rates and in MTBF.",
    "달력시간 기준입니다. 고장률과 MTBF에서 모든 시간을 운용시간으로 봅니다.",
)


def banners(synthetic: bool, clock: str) -> list[Message]:
    return [banner for banner, applies in ((SYNTHETIC, synthetic), (CALENDAR, clock == "calendar")) if applies]


def mark_form(sheet: Any, settings: Settings, lang: str) -> None:
    """On its printed pages. The cells hold only the table, which goes back into the inbox."""
    mark_pages(sheet, settings.marking, Voice(lang).say(SYNTHETIC) if settings.synthetic else "")
