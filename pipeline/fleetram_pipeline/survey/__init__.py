"""The unrated parts, as a survey form that goes straight back into the inbox."""

from pathlib import Path

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.queries import prepare_as_last_run, prepare_query
from fleetram_pipeline.survey.form import write_survey
from fleetram_pipeline.warehouse.connection import reading, rows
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
            Message(
                f"The survey is a workbook, so its name must end in .xlsx: try {file.stem}.xlsx.",
                f"설문 양식은 통합문서이므로 파일 이름이 .xlsx로 끝나야 합니다. 예: {file.stem}.xlsx",
            )
        )
    if file.exists():
        raise FleetramError(
            Message(
                f"{file} already exists, and may hold answers. Name a new file.",
                f"{file} 파일이 이미 있고, 응답이 들어 있을 수 있습니다. 새 파일 이름을 지정하십시오.",
            )
        )
    with reading(warehouse) as db:
        settings = prepare_as_last_run(db)
        parts = rows(db, prepare_query(db, __name__, "unrated"), lang)
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        write_survey(file, parts, lang, _FOR_THE_CREW, settings)
    except OSError as error:
        raise FleetramError(
            Message(
                f"Cannot write {file}: {error.strerror}. Name another place.",
                f"{file} 파일을 쓸 수 없습니다: {error.strerror}. 다른 위치를 지정하십시오.",
            )
        ) from None
    return len(parts)
