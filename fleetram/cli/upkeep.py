"""Commands that look after a warehouse."""

import json
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import Warehouse, described
from fleetram.cli.terminal import print_table, say, t, warn
from fleetram.defaults import MAX_AGE_HOURS, WAREHOUSE
from fleetram_pipeline.messages.progress import tell_warnings
from fleetram_schemas.message import Message


@described(
    "Say how the nights are going. The exit status is 1 if the last run failed or is too old.",
    "fleetram status --max-age-hours 26",
)
def status(
    warehouse: Warehouse = WAREHOUSE,
    max_age_hours: Annotated[
        float, typer.Option(metavar="H", help=t("How old the last success may be."))
    ] = MAX_AGE_HOURS,
    as_json: Annotated[bool, typer.Option("--json", help=t("Print one object."))] = False,
) -> None:
    found = fleetram.status(warehouse=warehouse, max_age_hours=max_age_hours)
    if as_json:
        print(json.dumps(found.as_dict(), ensure_ascii=False, default=str, indent=1))
    else:
        _print_status(found)
    if not found.ok:
        raise typer.Exit(1)


def _print_status(found: "fleetram.Status") -> None:
    from fleetram_pipeline.commands.status import status_lines
    from fleetram_pipeline.view.cautions import GRAVE
    from fleetram_schemas.message import indented
    from fleetram_schemas.records import INPUTS

    for line in status_lines(found):
        say(line)
    if found.grave:
        for line in ("", GRAVE, *map(indented, found.grave)):
            say(line)
    if found.tables:
        headings = [Message("Table"), Message("Newest record"), Message("Days old"), Message("Last delivery")]
        cells = [
            [
                INPUTS[feed.table].named,
                str(feed.newest_record or ""),
                "" if feed.age_days is None else f"{feed.age_days:,}",
                str(feed.last_delivery or ""),
            ]
            for feed in found.tables
        ]
        say()
        print_table(headings, cells)


@described("Bring back the latest sound backup, or the one named. What it replaces is kept.", "fleetram restore --list")
def restore(
    backup: Annotated[
        str | None, typer.Argument(metavar="[BACKUP]", help=t("Its number or its file, or a folder of backups."))
    ] = None,
    warehouse: Warehouse = WAREHOUSE,
    list_only: Annotated[bool, typer.Option("--list", help=t("Only check and list the backups."))] = False,
) -> None:
    from fleetram_pipeline.commands.restore import restoration_lines

    done = fleetram.restore(backup, warehouse=warehouse, list_only=list_only)
    if list_only:
        _print_backups(done)
        return
    tell_warnings(warn, done.warnings)
    for line in restoration_lines(done):
        say(line)


def _print_backups(found: "fleetram.Restoration") -> None:
    headings = [Message("Number"), Message("As of"), Message("Run"), Message("State"), Message("File")]
    cells = []
    for backup in found.backups:
        if not backup.sound:
            state = Message("DAMAGED")
        elif backup.foreign:
            state = Message("sound; of another warehouse")
        else:
            state = Message("sound")
        when = f"{backup.finished_at:%Y-%m-%d %H:%M}"
        cells.append([str(backup.number), when, str(backup.run_id), state, str(backup.path)])
    print_table(headings, cells)
