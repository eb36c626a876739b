"""Commands that help to get an inbox ready."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import fleetram
from fleetram.cli.options import Config, Inbox, Lang, Language, described
from fleetram.cli.terminal import say, t, warn
from fleetram_pipeline.messages.display import cells
from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message, joined, korean

_EXAMPLES = 3
_NAME_CELLS = 16


@described("Write an inbox of empty templates, and a commented configuration.", "fleetram init inbox --lang ko")
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help=t("The new inbox."))],
    lang: Lang = Language.en,
) -> None:
    for path in fleetram.init(folder, lang=lang.value):
        say(str(path))
    warn(
        Message(
            "A run needs ships or assets; operating_hours or meter_readings; and consumption, reported_failures or "
            "work_orders with a purpose. The other tables are optional."
        )
    )


@described("Say how each file would be read and what is wrong with it. Writes nothing.", "fleetram check inbox")
def check(inbox: Inbox, config: Config = None) -> None:
    result = fleetram.check(inbox, config=config)
    for file in result.files:
        for line in _account(file):
            say(line)
        say()
    files = len({file.file for file in result.files})
    refused = len({file.file for file in result.files if file.status == "refused"})
    skipped = len({file.file for file in result.files if file.status == "unmatched"})
    rejected = sum(file.rejects.height for file in result.files)
    say(
        Message(
            "{files:,} files: {refused:,} refused, {rejected:,} rows rejected.",
            files=files,
            refused=refused,
            rejected=rejected,
        )
    )
    if asked := len({(file.table, q.column, q.code) for file in result.files for q in file.questions}):
        warn(Message("Codes to explain: {asked:,}. Their lines for fleetram.toml are above.", asked=asked))
    if skipped:
        warn(Message("Files with something that fits no table, and would be skipped: {skipped:,}.", skipped=skipped))
    for warning in result.warnings:
        warn(warning)
    if result.lacking:
        warn(Message("For a first run: {lacking}", lacking=result.lacking))
    if refused:
        raise typer.Exit(1)


def _account(file: "fleetram.FileCheck") -> Iterator[str]:
    from fleetram_schemas.audit import ROW_COUNTS

    yield Message("{file}, sheet {sheet}", file=file.file, sheet=file.sheet) if file.sheet else file.file
    if facts := joined(", ", _facts(file)):
        yield Message("  {facts}", facts=facts)
    for name, origin in file.columns.items():
        title = f"{_column_name(file, name).korean}({name})"
        padded = Message.of(name.ljust(_NAME_CELLS), title + " " * (2 * _NAME_CELLS - cells(title)))
        yield Message("    {padded} from {origin}", padded=padded, origin=origin)
    if ignored := ", ".join(file.ignored):
        label = Message("columns ignored") if file.table else Message("columns")
        yield Message("  {label}: {ignored}", label=label, ignored=ignored)
    if file.counts:
        counts = joined(", ", (_count(file.counts[column.name], column) for column in ROW_COUNTS))
        yield Message("  rows: {counts}", counts=counts)
    yield from _rejects(file)
    if file.assumed:
        yield Message("  {label}: {message}.", label=Message("Note"), message=file.assumed)
    if file.message:
        label = Message("REFUSED") if file.status == "refused" else Message("Warning")
        yield Message("  {label}: {message}.", label=label, message=file.message)
    if file.suggestion:
        yield Message("  For fleetram.toml:\n\n{suggestion}", suggestion=file.suggestion)


def _facts(file: "fleetram.FileCheck") -> Iterator[Message]:
    from fleetram_schemas.records import INPUTS

    if file.table:
        yield Message("table {table}", table=INPUTS[file.table].with_id)
    if file.preset:
        yield Message("preset {preset}", preset=file.preset)
    if file.encoding:
        yield Message("encoding {encoding}", encoding=file.encoding)
    if (first := file.header_row) and file.header_rows > 1:
        last = first + file.header_rows - 1
        yield Message("header in rows {first} to {last}", first=first, last=last)
    elif first:
        yield Message("header in row {first}", first=first)


def _rejects(file: "fleetram.FileCheck") -> Iterator[Message]:
    for (column, reason), rejects in file.rejects.group_by("column_name", "reason", maintain_order=True):
        examples = rejects.head(_EXAMPLES).to_dicts()
        count, why = rejects.height, Message.of(reason, examples[0]["reason_ko"])
        name = _column_name(file, column)
        place = Message("{name}", context="a column", name=name) if column else Message("a cell")
        yield Message("  {count:,} rejected: {place} {why}", count=count, place=place, why=why)
        yield from map(_example, examples)


def _example(reject: dict[str, Any]) -> Message:
    value = repr(reject["value"][:60]) if reject["value"] else Message("blank")
    row, column = reject["row_number"], reject["column_name"]
    if column:
        # The line above it names the column, and the Korean does not repeat that.
        return Message.of(f"    row {row}, column {column}: {value}", korean(_example(reject | {"column_name": None})))
    return Message("    row {row}: {value}", row=row, value=value)


def _count(rows: int, column: Column) -> Message:
    fate = Message.of(column.name.removeprefix("rows_"), column.korean)
    return Message("{rows:,} {fate}", context="12 stored", rows=rows, fate=fate)


def _column_name(file: "fleetram.FileCheck", column: str) -> Message:
    from fleetram_schemas.records import INPUTS

    table = INPUTS[file.table or ""]
    return table[column].named if column in table.names else Message.of(column, column)
