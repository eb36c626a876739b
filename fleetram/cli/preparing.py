"""Commands that help to get an inbox ready."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import Config, Inbox, Lang, Language
from fleetram.cli.terminal import say, warn

_EXAMPLES = 3


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The new inbox.")], lang: Lang = Language.en
) -> None:
    """Write an inbox of empty templates, and a commented configuration.

    Example: fleetram init inbox --lang ko
    """
    for path in fleetram.init(folder, lang=lang.value):
        say(str(path))
    warn("A run needs ships, operating_hours, and either consumption with parts or reported_failures.")


def check(inbox: Inbox, config: Config = None) -> None:
    """Say how each file would be read and what is wrong with it. Writes nothing.

    Example: fleetram check inbox
    """
    result = fleetram.check(inbox, config=config)
    for file in result.files:
        _print_file(file)
    refused = len({file.file for file in result.files if file.status == "refused"})
    rejected = sum(file.rejects.height for file in result.files)
    say(f"{len({file.file for file in result.files}):,} files: {refused:,} refused, {rejected:,} rows rejected.")
    for pattern in result.unused:
        warn(f"The entry with match = {pattern!r} fits no file; check its spelling.")
    if result.lacking:
        warn(f"For a first run: {result.lacking}")
    if refused:
        raise typer.Exit(1)


def _print_file(file: "fleetram.FileCheck") -> None:
    from fleetram_pipeline.ingest.reader import describe_reject

    say(f"{file.file}, sheet {file.sheet}" if file.sheet else file.file)
    facts = {"table": file.table, "encoding": file.encoding, "header in row": file.header_row}
    if file.header_row and file.header_rows > 1:
        facts["header in rows"] = f"{facts.pop('header in row')} to {file.header_row + file.header_rows - 1}"
    if known := ", ".join(f"{label} {fact}" for label, fact in facts.items() if fact):
        say(f"  {known}")
    for name, origin in file.columns.items():
        say(f"    {name:<16} from {origin}")
    if file.ignored:
        say(f"  {'columns ignored' if file.table else 'columns'}: {', '.join(file.ignored)}")
    if file.counts:
        say("  rows: " + ", ".join(f"{count:,} {name.removeprefix('rows_')}" for name, count in file.counts.items()))
    for (column, reason), rejects in file.rejects.group_by("column_name", "reason", maintain_order=True):
        say(f"  {rejects.height:,} rejected: {column or 'a cell'} {reason}")
        for reject in rejects.head(_EXAMPLES).iter_rows(named=True):
            say(f"    {describe_reject(reject).removesuffix(reason).replace('the cell', 'blank').rstrip()}")
    if file.message:
        say(f"  {'REFUSED' if file.status == 'refused' else 'Warning'}: {file.message}.")
    if file.suggestion:
        say(f"  To read it, start from this entry in fleetram.toml:\n\n{file.suggestion}")
    say()
