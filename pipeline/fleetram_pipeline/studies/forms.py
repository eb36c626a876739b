"""What heads a form for the crews."""

from typing import Any

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.spreadsheets.pages import mark_pages
from fleetram_pipeline.studies.wording import SYNTHETIC
from fleetram_schemas.settings import Settings


def mark_form(sheet: Any, settings: Settings, lang: str) -> None:
    """On its printed pages. The cells hold only the table, which goes back into the inbox."""
    mark_pages(sheet, settings.marking, Voice(lang).say(SYNTHETIC) if settings.synthetic else "")
