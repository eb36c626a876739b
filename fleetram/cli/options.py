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

Inbox = Annotated[
    Path, typer.Argument(metavar="INBOX", help=t("The folder of exports.", "내보낸 파일을 모아 둔 입력 폴더."))
]
Warehouse = Annotated[Path, typer.Option(metavar="FILE", help=t("The DuckDB file.", "웨어하우스(DuckDB 파일)."))]
Config = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE",
        help=t("The settings. Default: fleetram.toml in the inbox.", "설정 파일. 기본값: 입력 폴더의 fleetram.toml."),
    ),
]
FromDay = Annotated[
    datetime | None,
    typer.Option("--from", formats=DAY_FORMATS, metavar="DAY", help=t("The window's first day.", "분석 기간의 첫날.")),
]
ToDay = Annotated[
    datetime | None,
    typer.Option(
        "--to",
        formats=DAY_FORMATS,
        metavar="DAY",
        help=t("The window's last day, included.", "분석 기간의 마지막 날(그날 포함)."),
    ),
]
Direct = Annotated[
    bool,
    typer.Option("--direct", help=t("Run the same steps without Prefect.", "Prefect 없이 같은 단계를 실행합니다.")),
]


def described(english: str, korean: str, example: str) -> Callable[[Command], Command]:
    """Give a command its help, in the terminal's language."""

    def describe(command: Command) -> Command:
        command.__doc__ = f"{t(english, korean)}\n\n{t('Example', '예')}: {example}"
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


Lang = Annotated[Language, typer.Option(help=t("English or Korean.", "작성할 파일의 언어(en: 영어, ko: 한국어)."))]
ReportLang = Annotated[
    Language | None,
    typer.Option(
        help=t(
            "The report's language. Default: the setting, else English.",
            "보고서의 언어. 기본값: 설정의 lang, 없으면 영어.",
        )
    ),
]
Reports = Annotated[
    Path | None, typer.Option(metavar="DIR", help=t("Write the report there too.", "이 폴더에 보고서도 작성합니다."))
]
