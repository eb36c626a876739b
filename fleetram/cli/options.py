"""Arguments and options that several commands take."""

from collections.abc import Callable
from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from fleetram.cli.terminal import t

Command = TypeVar("Command", bound=Callable[..., None])
DAY_FORMATS = ["%Y-%m-%d", "%Y%m%d", "%Y.%m.%d", "%Y/%m/%d"]

Inbox = Annotated[Path, typer.Argument(metavar="INBOX", help="The folder of exports.")]
Warehouse = Annotated[Path, typer.Option(metavar="FILE", help="The DuckDB file.")]
Config = Annotated[Path | None, typer.Option(metavar="FILE", help="The settings. Default: fleetram.toml in the inbox.")]
FromDay = Annotated[
    datetime | None, typer.Option("--from", formats=DAY_FORMATS, metavar="DAY", help="The window's first day.")
]
ToDay = Annotated[
    datetime | None, typer.Option("--to", formats=DAY_FORMATS, metavar="DAY", help="The window's last day, included.")
]
Direct = Annotated[bool, typer.Option("--direct", help="Run the same steps without Prefect.")]


def described(english: str, korean: str, example: str) -> Callable[[Command], Command]:
    """Give a command its help, in the terminal's language."""

    def describe(command: Command) -> Command:
        command.__doc__ = f"{t(english, korean)}\n\n{t('Example', '예')}: {example}"
        return command

    return describe


def day(moment: datetime | None) -> date | None:
    return moment.date() if moment else None


class Language(StrEnum):
    en = "en"
    ko = "ko"


Lang = Annotated[Language, typer.Option(help="English or Korean.")]
ReportLang = Annotated[Language | None, typer.Option(help="The report's language. Default: the setting, else English.")]
Reports = Annotated[Path | None, typer.Option(metavar="DIR", help="Write the report there too.")]
