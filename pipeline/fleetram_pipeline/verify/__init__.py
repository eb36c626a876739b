"""A blind random sample of jobs, as a form for the crews that goes straight back into the inbox."""

from pathlib import Path

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.queries import prepare_as_last_run, prepare_query
from fleetram_pipeline.verify.drawing import draw
from fleetram_pipeline.verify.form import as_csv, as_workbook
from fleetram_pipeline.warehouse.connection import Database, reading, rows, value
from fleetram_schemas.message import Message


def export_sample(warehouse: Path, file: Path, jobs: int, seed: int, lang: str) -> int:
    """Bring the sample up to `jobs`, and write those that no earlier form asks about. Returns how many they are."""
    suffix = file.suffix.lower()
    if suffix not in (".xlsx", ".csv"):
        raise FleetramError(
            Message(
                f"The form is a workbook or a CSV file, so its name must end in .xlsx or .csv: try {file.stem}.xlsx.",
                f"양식 파일의 이름은 .xlsx 또는 .csv로 끝나야 합니다. 예: {file.stem}.xlsx",
            )
        )
    if file.exists():
        raise FleetramError(
            Message(
                f"{file} already exists, and may hold answers. Name a new file.",
                f"이미 있는 파일이며 응답이 들어 있을 수 있습니다: {file}. 새 파일 이름을 지정하십시오.",
            )
        )
    with reading(warehouse) as db:
        settings = prepare_as_last_run(db)
        form = _described(db, _drawn(db, jobs, seed), lang)
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(as_csv(form, lang) if suffix == ".csv" else as_workbook(form, lang, settings))
    except OSError as error:
        raise FleetramError(
            Message(
                f"Cannot write {file}: {error.strerror}. Name another place.",
                f"파일을 쓸 수 없습니다: {file} ({error.strerror}). 다른 위치를 지정하십시오.",
            )
        ) from None
    return len(form)


def _drawn(db: Database, jobs: int, seed: int) -> pl.DataFrame:
    models.build(db, ["class_frames", "sampled_jobs"])
    candidates = db.sql(prepare_query(db, __name__, "candidates")).pl()
    asked = value(db, "SELECT count(*) FROM sampled_jobs")
    chosen = draw(candidates, rows(db, "FROM class_frames"), asked, jobs, seed)
    number = value(db, "SELECT coalesce(max(draw), 0) + 1 FROM records.verifications")
    return chosen.with_columns(draw=number, sample_jobs=asked + len(chosen))


def _described(db: Database, chosen: pl.DataFrame, lang: str) -> list[dict[str, object]]:
    db.register("chosen_jobs", chosen.to_arrow())
    db.execute("CREATE TEMP TABLE form_language AS SELECT ? AS lang", [lang])
    return rows(db, prepare_query(db, __name__, "form"))
