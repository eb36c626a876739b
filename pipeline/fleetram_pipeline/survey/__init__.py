"""The unrated parts, as a survey form that goes straight back into the inbox."""

from pathlib import Path

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.survey.form import write_survey
from fleetram_pipeline.view import opened
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import Message
from fleetram_schemas.results import UNRATED_PARTS

_USED_ON = Column("used_on", Kind.TEXT, "사용 장비", "The equipment that the part was used on.")
_TIMES_USED = Column("times_used", Kind.COUNT, "사용 횟수", "Counted lines that have the part.")
_FOR_THE_CREW = (_USED_ON, _TIMES_USED, UNRATED_PARTS["jobs_at_stake"], UNRATED_PARTS["hours_at_stake"])


def export_survey(warehouse: Path, file: Path, lang: str) -> int:
    """Returns the number of parts."""
    if file.suffix.lower() != ".xlsx":
        raise FleetramError(
            Message("The survey is a workbook, so its name must end in .xlsx: try {stem}.xlsx.", stem=file.stem)
        )
    if file.exists():
        raise FleetramError(Message("{file} already exists, and may hold answers. Name a new file.", file=file))
    with opened(warehouse) as view:
        settings = view.settings
        parts = view.query(__name__, "unrated", lang)
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        write_survey(file, parts, lang, _FOR_THE_CREW, settings)
    except OSError as error:
        raise FleetramError(
            Message("Cannot write {file}: {strerror}. Name another place.", file=file, strerror=error.strerror)
        ) from None
    return len(parts)
