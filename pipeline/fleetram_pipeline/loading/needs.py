"""What a run cannot do without."""

from pathlib import Path

from fleetram_pipeline.warehouse.connection import Database, rows, value
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

_LINES = Message("consumption (or reported_failures)", "자재소비실적(또는 고장보고)")
_NO_HOURS = Message(
    ' If there are no operating hours, set `clock = "calendar"` in fleetram.toml.',
    ' 운용시간 자료가 없으면 fleetram.toml에 `clock = "calendar"` 설정을 넣으십시오.',
)


def lacking_tables(db: Database, inbox: Path, settings: Settings) -> Message | None:
    """A sentence on what a run still needs, if anything."""
    query = "SELECT DISTINCT table_name FROM audit.files WHERE status = 'loaded'"
    loaded = {row["table_name"] for row in rows(db, query)}
    if not loaded:
        return _nothing_loaded(db, inbox)

    def has_rows(*names: str) -> bool:
        return any(value(db, f"SELECT count(*) FROM records.{name}") for name in names)

    lacking = []
    if settings.clock != "calendar":
        lacking += [] if has_rows("ships") else ["ships"]
        lacking += [] if has_rows("operating_hours", "meter_readings") else ["operating_hours"]
    names = [Message(name, INPUTS[name].korean) for name in lacking]
    if loaded.isdisjoint({"consumption", "reported_failures"}):
        names.append(_LINES)
    if not names:
        return None
    *others, last = names
    listed, files = (f"{', '.join(others)} and {last}", "a file for each,") if others else (last, "a file")
    cure = Message(
        f"Add to {inbox} {files} whose name starts with the table's.",
        f"이름이 테이블 이름으로 시작하는 파일을 {inbox} 폴더에 넣으십시오.",
    )
    if not loaded.isdisjoint(lacking):
        cure = Message(
            f"A file with only a header is not enough: fill it in, or add your export to {inbox}.",
            f"머리글만 있는 파일로는 부족합니다. 내용을 채우거나, 내려받은 파일을 {inbox} 폴더에 넣으십시오.",
        )
    hint = _NO_HOURS if "operating_hours" in lacking else Message("", "")
    return Message(
        f"A run needs rows of {listed}. {cure}{hint}",
        f"실행하려면 {', '.join(name.korean for name in names)} 자료가 필요합니다. {cure.korean}{hint.korean}",
    )


def _nothing_loaded(db: Database, inbox: Path) -> Message:
    if value(db, "SELECT count(*) FROM audit.files"):
        return Message(
            f"No file in {inbox} could be loaded as a table. Correct the files, or their configuration.",
            f"{inbox} 폴더에 테이블로 적재할 수 있는 파일이 없습니다. 파일이나 설정을 고치십시오.",
        )
    return Message(
        f"The inbox {inbox} has no records. Put the exports in it; `fleetram init` writes templates.",
        f"입력 폴더 {inbox}에 자료가 없습니다. 내보낸 파일을 넣으십시오. 양식은 `fleetram init` 명령으로 만듭니다.",
    )
