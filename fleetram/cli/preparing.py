"""Commands that help to get an inbox ready."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import fleetram
from fleetram.cli.options import Config, Inbox, Lang, Language, described
from fleetram.cli.terminal import say, t, warn
from fleetram_pipeline.messages.display import cells
from fleetram_schemas.message import Message, joined, korean

_EXAMPLES = 3
_NAME_CELLS = 16


@described(
    "Write an inbox of empty templates, and a commented configuration.",
    "빈 양식과 설명이 달린 설정 파일이 든 입력 폴더를 만듭니다.",
    "fleetram init inbox --lang ko",
)
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help=t("The new inbox.", "새로 만들 입력 폴더."))],
    lang: Lang = Language.en,
) -> None:
    for path in fleetram.init(folder, lang=lang.value):
        say(str(path))
    warn(
        Message(
            "A run needs ships, operating_hours or meter_readings, and consumption or reported_failures. "
            "The other tables are optional.",
            "실행하려면 함정, 운용시간(또는 누적운전시간), 자재소비실적(또는 고장보고) 자료가 있어야 합니다. "
            "나머지는 없어도 됩니다.",
        )
    )


@described(
    "Say how each file would be read and what is wrong with it. Writes nothing.",
    "각 파일을 어떻게 읽을지와 무엇이 잘못되었는지 알려 줍니다. 아무것도 기록하지 않습니다.",
    "fleetram check inbox",
)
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
            f"{files:,} files: {refused:,} refused, {rejected:,} rows rejected.",
            f"파일 {files:,}개: 거부된 파일 {refused:,}개, 거부된 행 {rejected:,}개.",
        )
    )
    if skipped:
        warn(
            Message(
                f"Files with something that fits no table, and would be skipped: {skipped:,}.",
                f"어느 테이블에도 맞지 않아 건너뛰게 되는 내용이 파일 {skipped:,}개에 있습니다.",
            )
        )
    for warning in result.warnings:
        warn(warning)
    if result.lacking:
        warn(Message(f"For a first run: {result.lacking}", f"첫 실행 전에 할 일: {korean(result.lacking)}"))
    if refused:
        raise typer.Exit(1)


def _account(file: "fleetram.FileCheck") -> Iterator[str]:
    from fleetram_schemas.audit import ROW_COUNTS

    yield Message(f"{file.file}, sheet {file.sheet}", f"{file.file}, {file.sheet} 시트") if file.sheet else file.file
    if facts := joined(", ", _facts(file)):
        yield Message(f"  {facts}", f"  {facts.korean}")
    for name, origin in file.columns.items():
        title = f"{_korean_name(file, name)}({name})"
        gap = " " * (2 * _NAME_CELLS - cells(title))
        yield Message(f"    {name:<{_NAME_CELLS}} from {origin}", f"    {title}{gap} {korean(origin)}")
    if ignored := ", ".join(file.ignored):
        label = Message("columns ignored", "읽지 않는 열") if file.table else Message("columns", "열")
        yield Message(f"  {label}: {ignored}", f"  {label.korean}: {ignored}")
    if file.counts:
        counts = [(file.counts[column.name], column) for column in ROW_COUNTS]
        yield Message(
            "  rows: " + ", ".join(f"{count:,} {column.name.removeprefix('rows_')}" for count, column in counts),
            "  " + ", ".join(f"{column.korean} {count:,}" for count, column in counts),
        )
    yield from _rejects(file)
    if file.message:
        label = Message("REFUSED", "거부됨") if file.status == "refused" else Message("Warning", "경고")
        yield Message(f"  {label}: {file.message}.", f"  {label.korean}: {korean(file.message)}.")
    if file.suggestion:
        yield Message(
            f"  For fleetram.toml:\n\n{file.suggestion}", f"  fleetram.toml에 넣을 내용:\n\n{korean(file.suggestion)}"
        )


def _facts(file: "fleetram.FileCheck") -> Iterator[Message]:
    from fleetram_schemas.records import INPUTS

    if file.table:
        yield Message(f"table {file.table}", f"{INPUTS[file.table].korean}({file.table}) 테이블")
    if file.encoding:
        yield Message(f"encoding {file.encoding}", f"인코딩 {file.encoding}")
    if (first := file.header_row) and file.header_rows > 1:
        last = first + file.header_rows - 1
        yield Message(f"header in rows {first} to {last}", f"머리글 {first}~{last}행")
    elif first:
        yield Message(f"header in row {first}", f"머리글 {first}행")


def _rejects(file: "fleetram.FileCheck") -> Iterator[Message]:
    for (column, reason), rejects in file.rejects.group_by("column_name", "reason", maintain_order=True):
        examples = rejects.head(_EXAMPLES).to_dicts()
        in_korean = examples[0]["reason_ko"]
        place = f"{_korean_name(file, column)} 열" if column else "칸"
        yield Message(
            f"  {rejects.height:,} rejected: {column or 'a cell'} {reason}",
            f"  거부 {rejects.height:,}건({place}): {in_korean}",
        )
        yield from map(_example, examples)


def _example(reject: dict[str, Any]) -> Message:
    column = f", column {reject['column_name']}" if reject["column_name"] else ""
    value = repr(reject["value"][:60]) if reject["value"] else Message("blank", "빈칸")
    row = reject["row_number"]
    return Message(f"    row {row}{column}: {value}", f"    {row}행: {korean(value)}")


def _korean_name(file: "fleetram.FileCheck", column: str) -> str:
    from fleetram_schemas.records import INPUTS

    table = INPUTS[file.table or ""]
    return table[column].korean if column in table.names else column
