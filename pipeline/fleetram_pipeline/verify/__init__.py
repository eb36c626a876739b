"""A blind random sample of jobs, as a form for the crews that goes straight back into the inbox."""

from pathlib import Path

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.verify.drawing import draw
from fleetram_pipeline.verify.form import as_csv, as_workbook
from fleetram_pipeline.view import View, opened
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
    with opened(warehouse) as view:
        settings = view.settings
        form = _described(view, _drawn(view, jobs, seed), lang)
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


def _drawn(view: View, jobs: int, seed: int) -> pl.DataFrame:
    candidates = view.frame(view.sql(__name__, "candidates"))
    asked = view.value("SELECT count(*) FROM sampled_jobs")
    chosen = draw(candidates, view.rows("FROM class_frames"), asked, jobs, seed)
    number = view.value("SELECT coalesce(max(draw), 0) + 1 FROM records.verifications")
    return chosen.with_columns(draw=number, sample_jobs=asked + len(chosen))


def _described(view: View, chosen: pl.DataFrame, lang: str) -> list[dict[str, object]]:
    view.db.register("chosen_jobs", chosen.to_arrow())
    view.db.execute("CREATE TEMP TABLE form_language AS SELECT ? AS lang", [lang])
    return view.query(__name__, "form")
