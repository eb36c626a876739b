"""Write an inbox to start from: a template for each table, and a commented configuration."""

from pathlib import Path

from fleetram_pipeline.ingest.config import CONFIG_NAME
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.survey.form import write_survey
from fleetram_schemas.logs import PARTS
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings, settings_of

_EXAMPLES = {
    "timezone": '"Asia/Seoul"',
    "overhaul_cost_ratio": "10",
    "backup_folder": '"D:/backups"',
    "match": '"repairs_*.csv"',
    "table": '"reported_failures"',
    "sheet": '"Sheet1"',
    "encoding": '"cp949"',
    "decimal": '","',
    "columns": '{ report_id = "Job Code", ship_id = "Hull", failed_at = "Received Date" }',
    "constants": '{ origin = "contractor" }',
    "where": '{ Failure = ["Yes"] }',
    "date_formats": '{ failed_at = "%m/%d/%y" }',
    "values": '{ level = { "2" = "ship", "3" = "equipment" } }',
    "fill_down": '["ship_id"]',
    "yearly_ids": '["report_id"]',
}


def write_templates(folder: Path, lang: str) -> list[Path]:
    paths = {
        name: folder / f"{table.korean if lang == 'ko' else name}.{'xlsx' if table is PARTS else 'csv'}"
        for name, table in INPUTS.items()
    }
    written = [*paths.values(), folder / CONFIG_NAME]
    if taken := [path.name for path in written if path.exists()]:
        raise FleetramError(f"{folder} already has {', '.join(taken)}, and nothing was written. Name a new folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        written[-1].write_text(_configuration(), encoding="utf-8")
    except OSError as error:
        raise FleetramError(f"Cannot write in {folder}: {error.strerror}. Name another folder.") from None
    for name, table in INPUTS.items():
        if table is PARTS:
            write_survey(paths[name], [], lang)
        else:
            # The byte-order mark tells Excel that this is UTF-8.
            paths[name].write_text(",".join(c.header(lang) for c in table.columns) + "\n", encoding="utf-8-sig")
    return written


def _configuration() -> str:
    lines = ["# Settings for this inbox. All are optional: remove the # before one to use it."]
    for name, default, meaning in settings_of(Settings):
        if name != "files":
            lines += ["", f"# {meaning}", f"# {name} = {default or _EXAMPLES.get(name, chr(34) * 2)}"]
    lines += [
        "",
        "# For files that are not recognised. The first entry that fits applies; it needs only match and table.",
    ]
    lines += ["# `fleetram check` prints an entry to start from.", "", "# [[files]]"]
    lines += [
        f"# {name} = {default or _EXAMPLES[name]}  # {meaning}" for name, default, meaning in settings_of(FilesEntry)
    ]
    return "\n".join(lines) + "\n"
