"""Commands that write for other readers."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import ReportLang, Warehouse, described
from fleetram.cli.terminal import say, t, warn
from fleetram.defaults import WAREHOUSE

Ships = Annotated[
    list[str] | None,
    typer.Option(
        "--ship",
        metavar="ID",
        help=t("Only this ship; repeatable.", "이 함정만 포함합니다. 여러 번 지정할 수 있습니다."),
    ),
]
Classes = Annotated[
    list[str] | None,
    typer.Option(
        "--class",
        metavar="CLASS",
        help=t("Only this class; repeatable.", "이 함형만 포함합니다. 여러 번 지정할 수 있습니다."),
    ),
]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help=t("Where to write it.", "보고서를 저장할 폴더입니다."))]
Marking = Annotated[
    str | None,
    typer.Option(metavar="TEXT", help=t("A classification marking for every page.", "모든 쪽에 넣을 보안 표시입니다.")),
]


@described(
    "Write report.html, report.xlsx and CSV tables from the warehouse.",
    "웨어하우스의 결과로 report.html, report.xlsx와 CSV 표를 작성합니다.",
    "fleetram report reports --lang ko --ship ALPHA",
)
def report(
    folder: Folder,
    warehouse: Warehouse = WAREHOUSE,
    lang: ReportLang = None,
    ships: Ships = None,
    classes: Classes = None,
    marking: Marking = None,
) -> None:
    written = fleetram.report(
        folder,
        warehouse=warehouse,
        lang=lang and lang.value,
        marking=marking,
        ships=ships or (),
        ship_classes=classes or (),
        progress=warn,
    )
    say("\n".join(str(written / name) for name in ("report.html", "report.xlsx", "tables")))
