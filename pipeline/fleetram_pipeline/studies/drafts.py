"""Write a study that was drafted from a warehouse, for its user to review and edit."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import polars as pl

from fleetram_pipeline.ingest.config import CONFIG_NAME
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.spreadsheets.tables import write_csv
from fleetram_pipeline.view import View
from fleetram_schemas.message import Message, in_language, joined
from fleetram_schemas.settings import Settings


def prepare(view: View, **variables: object) -> Settings:
    """Let queries use `variables`. Refuses unknown failures."""
    if view.nothing_rated:
        raise FleetramError(
            Message(
                "No part that was used is rated, so the warehouse knows of no failure to draft or plan from. "
                "Fill in the list that `fleetram survey` writes, and run again."
            )
        )
    for name, value in variables.items():
        view.db.execute(f"SET VARIABLE {name} = ?", [value])
    return view.settings


def require_levels(view: View, drafting: bool = False) -> None:
    if view.levels_known:
        return
    refusal = Message(
        "Nothing says which failures stopped a ship, so there is no ship failure to work from. "
        "Give `level` in the orders or reports, or `impact` for each asset, or rate the parts, and run again."
    )
    otherwise = [Message("Or draft every failure with --all-failures.")] if drafting else []
    raise FleetramError(joined(" ", [refusal, *otherwise]))


def query(view: View, package: str, name: str) -> pl.DataFrame:
    """The rows of the package's `queries/<name>.sql`, which later queries can read under that name."""
    view.db.execute(f"CREATE OR REPLACE TEMP TABLE {name} AS {view.sql(package, name)}")
    return view.db.sql(f"FROM temp.{name}").pl()


def clock_notes(settings: Settings) -> list[Message]:
    if settings.clock != "calendar":
        return []
    return [
        Message("the clock is the calendar: every hour counts as an operating hour, in this study's rates and hours")
    ]


def write_draft(
    folder: Path, tables: Mapping[str, pl.DataFrame], settings: Settings, notes: Sequence[str]
) -> list[Path]:
    """One CSV file for each table that has rows. `notes` head the configuration. Never overwrites."""
    if folder.exists() and any(folder.iterdir()):
        raise FleetramError(
            Message("{folder} is not empty, and nothing was written. Name a new folder.", folder=folder)
        )
    folder.mkdir(parents=True, exist_ok=True)
    paths = {name: folder / f"{name}.csv" for name, rows in tables.items() if rows.height}
    for name, path in paths.items():
        write_csv(path, tables[name].with_columns(pl.col(pl.Float64).round_sig_figs(9)))
    kept = settings.model_dump(include={"part_ids", "clock", "lang", "marking", "synthetic"}, exclude_defaults=True)
    lines = [f"# {' '.join(in_language(note, settings.lang).split())}" for note in notes]
    lines += [f"{name} = {json.dumps(value, ensure_ascii=False)}" for name, value in kept.items()]
    (folder / CONFIG_NAME).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return [*paths.values(), folder / CONFIG_NAME]
