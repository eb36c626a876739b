"""Arguments and options that several commands take."""

from collections.abc import Callable
from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from fleetram.cli.terminal import t
from fleetram_schemas.message import LANGUAGES

Command = TypeVar("Command", bound=Callable[..., None])
DAY_FORMATS = ["%Y-%m-%d", "%Y%m%d", "%Y.%m.%d", "%Y/%m/%d"]

Inbox = Annotated[Path, typer.Argument(metavar="INBOX", help=t("The folder of exports."))]
Warehouse = Annotated[Path, typer.Option(metavar="FILE", help=t("The DuckDB file."))]
Config = Annotated[
    Path | None, typer.Option(metavar="FILE", help=t("The settings. Default: fleetram.toml in the inbox."))
]
FromDay = Annotated[
    datetime | None, typer.Option("--from", formats=DAY_FORMATS, metavar="DAY", help=t("The window's first day."))
]
ToDay = Annotated[
    datetime | None,
    typer.Option("--to", formats=DAY_FORMATS, metavar="DAY", help=t("The window's last day, included.")),
]
Direct = Annotated[bool, typer.Option("--direct", help=t("Run the same steps without Prefect."))]


def described(english: str, example: str) -> Callable[[Command], Command]:
    """Give a command its help, in the terminal's language."""

    def describe(command: Command) -> Command:
        label = t("Example")
        command.__doc__ = f"{t(english)}\n\n{label}: {example}"
        return command

    return describe


def day(moment: datetime | None) -> date | None:
    return moment.date() if moment else None


if TYPE_CHECKING:
    # A type checker cannot see members that are made at run time, and code names only the default.
    class Language(StrEnum):
        en = "en"
else:
    Language = StrEnum("Language", LANGUAGES)


Lang = Annotated[Language, typer.Option(help=t("English or Korean."))]
ReportLang = Annotated[
    Language | None, typer.Option(help=t("The report's language. Default: the setting, else English."))
]
Reports = Annotated[Path | None, typer.Option(metavar="DIR", help=t("Write the report there too."))]
