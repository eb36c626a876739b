"""The unrated parts, as a survey form that goes straight back into the inbox."""

from pathlib import Path

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.queries import query_text
from fleetram_pipeline.survey.form import write_survey
from fleetram_pipeline.warehouse.connection import reading, rows
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.results import UNRATED_PARTS

_USED_ON = Column("used_on", Kind.TEXT, "사용 장비", "The equipment that the part was used on.")


def export_survey(warehouse: Path, file: Path, lang: str) -> int:
    """Returns the number of parts."""
    if file.suffix.lower() != ".xlsx":
        raise FleetramError(f"The survey is a workbook, so its name must end in .xlsx: try {file.stem}.xlsx.")
    if file.exists():
        raise FleetramError(f"{file} already exists, and may hold answers. Name a new file.")
    with reading(warehouse) as db:
        parts = rows(db, query_text(__name__, "unrated"), lang)
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        write_survey(file, parts, lang, (_USED_ON, UNRATED_PARTS["jobs_at_stake"], UNRATED_PARTS["hours_at_stake"]))
    except OSError as error:
        raise FleetramError(f"Cannot write {file}: {error.strerror}. Name another place.") from None
    return len(parts)
