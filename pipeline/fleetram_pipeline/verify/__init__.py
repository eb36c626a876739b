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
                "The form is a workbook or a CSV file, so its name must end in .xlsx or .csv: try {stem}.xlsx.",
                stem=file.stem,
            )
        )
    if file.exists():
        raise FleetramError(
            Message("{file} already exists, and may hold answers. Name a new file.", context="verify", file=file)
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
                "Cannot write {file}: {strerror}. Name another place.",
                context="verify",
                file=file,
                strerror=error.strerror,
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
