"""The options and the output that the commands for spares and missions share."""

import json
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from fleetram.cli.terminal import print_table, say, warn
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.progress import tell_warnings
from fleetram_schemas.declare import Column

Study = Annotated[Path, typer.Argument(metavar="STUDY", help="A folder of tables, or one workbook.")]
Json = Annotated[bool, typer.Option("--json", help="Print one object, with every row and digit.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write a page and a workbook there.")]
Result = Mapping[str, Any]


def print_result(result: Result, as_json: bool, summarise: Callable[[Result], None]) -> None:
    tell_warnings(warn, result.get("warnings", ()))
    if as_json:
        print(json.dumps(dict(result), ensure_ascii=False, allow_nan=False, default=str))
        return
    if result.get("synthetic"):
        say("Synthetic data: these figures describe no real fleet.\n")
    summarise(result)
    if "out" in result:
        say(f"\nPage and workbook: {result['out']}")


def print_rows(title: str, columns: Sequence[Column], rows: Sequence[Result], most: int = 20) -> None:
    """The first rows, without the columns that are empty."""
    if rows:
        say(f"\n{title}" + (f" (the first {most} of {len(rows):,}; --out gives all)" if len(rows) > most else ""))
        filled = [column for column in columns if any(row[column.name] is not None for row in rows)]
        print_table([c.title("en") for c in filled], [[shown(row[c.name], c) for c in filled] for row in rows[:most]])


def varied_values(vary: list[str] | None, example: str) -> dict[str, list[float]]:
    """What each `--vary NAME=1,2` gives."""
    values: dict[str, list[float]] = {}
    for given in vary or ():
        name, _, numbers = given.rpartition("=")
        mistake = typer.BadParameter(f"write it like {example}, not {given!r}", param_hint="--vary")
        if not name:
            raise mistake
        try:
            values.setdefault(name.strip(), []).extend(map(float, numbers.split(",")))
        except ValueError:
            raise mistake from None
    return values
