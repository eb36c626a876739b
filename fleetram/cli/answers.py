"""The options and the output that the commands for spares and missions share."""

import json
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from fleetram.cli.terminal import print_table, say, t, warn
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import spoken, terminal_language
from fleetram_pipeline.messages.progress import tell_warnings
from fleetram_pipeline.studies.result import StudyResult
from fleetram_pipeline.studies.wording import banners
from fleetram_schemas.declare import Column
from fleetram_schemas.message import Message, joined

Study = Annotated[Path, typer.Argument(metavar="STUDY", help=t("A folder of tables, or one workbook."))]
Json = Annotated[bool, typer.Option("--json", help=t("Print one object, with every row and digit."))]
AllFailures = Annotated[
    bool,
    typer.Option(
        "--all-failures", help=t("Draft with every failure taking its equipment down, and not only the ship failures.")
    ),
]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help=t("Write a page and a workbook there."))]


def print_result(result: StudyResult, as_json: bool, summarise: Callable[[StudyResult], None]) -> None:
    tell_warnings(warn, result.get("warnings", ()))
    if as_json:
        print(json.dumps(dict(result), ensure_ascii=False, allow_nan=False, default=str))
        return
    for banner in banners(result.get("synthetic", False), result.get("clock", "")):
        say(joined("", [banner, "\n"]))
    summarise(result)
    if "out" in result:
        say(Message("\nPage and workbook: {out}", out=result["out"]))


def print_rows(title: Message, columns: Sequence[Column], rows: Sequence[Mapping[str, Any]], most: int = 20) -> None:
    """The first rows, without the columns that are empty."""
    if not rows:
        return
    if len(rows) > most:
        title = Message(
            "{title} (the first {most} of {rows:,}; --out gives all)", title=title, most=most, rows=len(rows)
        )
    say()
    say(title)
    lang = terminal_language()
    filled = [column for column in columns if any(row[column.name] is not None for row in rows)]
    cells = [[shown(row[column.name], column, lang) for column in filled] for row in rows[:most]]
    print_table([column.title(lang) for column in filled], cells)


def varied_values(vary: list[str] | None, example: str) -> dict[str, list[float]]:
    """What each `--vary NAME=1,2` gives."""
    values: dict[str, list[float]] = {}
    for given in vary or ():
        name, _, numbers = given.rpartition("=")
        mistake = typer.BadParameter(
            spoken(Message("write it like {example}, not {given!r}", example=example, given=given)), param_hint="--vary"
        )
        if not name:
            raise mistake
        try:
            values.setdefault(name.strip(), []).extend(map(float, numbers.split(",")))
        except ValueError:
            raise mistake from None
    return values
