"""Write an inbox to start from: a template for each table, and a commented configuration."""

from pathlib import Path

from fleetram_pipeline.ingest.config import CONFIG_NAME
from fleetram_pipeline.messages.errors import FleetramError, os_cause
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.survey.form import write_survey
from fleetram_schemas.logs import PARTS
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings, settings_of
from fleetram_schemas.verification import VERIFICATIONS

_EXAMPLES = {
    "ignore": '["old/*"]',
    "timezone": '"Asia/Seoul"',
    "holidays": '"KR"',
    "overhaul_cost_ratio": "10",
    "backup_folder": '"D:/backups"',
    "match": '"repairs_*.csv"',
    "table": '"reported_failures"',
    "sheet": '"Sheet1"',
    "encoding": '"cp949"',
    "decimal": '","',
    "columns": '{ report_id = "Job Code", ship_id = "Hull", failed_at = ["Date", "Time"] }',
    "constants": '{ origin = "contractor" }',
    "where": '{ Failure = ["Yes"] }',
    "date_formats": '{ failed_at = "%m/%d/%y" }',
    "values": '{ level = { "2" = "ship", "경미" = "equipment" } }',
    "fill_down": '["ship_id"]',
    "yearly_ids": '["report_id"]',
    "negate": '["repair_hours"]',
    "units": '{ repair_hours = "minutes" }',
    "sql": '"repairs.sql"',
    "sql_files": '{ shifts = "shifts.csv" }',
}


def write_templates(folder: Path, lang: str) -> list[Path]:
    paths = {
        name: folder / f"{table.korean if lang == 'ko' else name}.{'xlsx' if table is PARTS else 'csv'}"
        for name, table in INPUTS.items()
        # Its form comes from `fleetram verify`, with the jobs filled in.
        if table is not VERIFICATIONS
    }
    written = [*paths.values(), folder / CONFIG_NAME]
    if taken := [path.name for path in written if path.exists()]:
        raise FleetramError(
            Message(
                "{folder} already has {taken}, and nothing was written. Name a new folder.",
                folder=folder,
                taken=", ".join(taken),
            )
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        written[-1].write_text(_configuration(Voice(lang)), encoding="utf-8")
    except OSError as error:
        cause = os_cause(error)
        raise FleetramError(
            Message("Cannot write in {folder}: {cause}. Name another folder.", folder=folder, cause=cause)
        ) from None
    for name, path in paths.items():
        table = INPUTS[name]
        if table is PARTS:
            write_survey(path, [], lang)
        else:
            # The byte-order mark tells Excel that this is UTF-8.
            path.write_text(",".join(c.header(lang) for c in table.columns) + "\n", encoding="utf-8-sig")
    return written


def _configuration(t: Voice) -> str:
    lines = [t("# Settings for this inbox. All are optional: remove the # before one to use it.")]
    for name, default, meaning in settings_of(Settings):
        if name != "files":
            lines += ["", f"# {t.say(meaning)}", f"# {name} = {default or _EXAMPLES.get(name, chr(34) * 2)}"]
    lines += [
        "",
        t("# For files that are not recognised. An entry needs only match and table; `fleetram check` suggests one."),
        t("# A key with Korean letters or spaces needs quotes, as under `values` below."),
        "",
        "# [[files]]",
    ]
    for name, default, meaning in settings_of(FilesEntry):
        lines.append(f"# {name} = {default or _EXAMPLES[name]}  # {t.say(meaning)}")
    return "\n".join(lines) + "\n"
