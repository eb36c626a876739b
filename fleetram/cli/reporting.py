"""Commands that write for other readers."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import FromDay, ReportLang, ToDay, Warehouse, day, described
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
Squadrons = Annotated[
    list[str] | None,
    typer.Option(
        "--squadron",
        metavar="NAME",
        help=t("Only this squadron; repeatable.", "이 소속의 함정만 포함합니다. 여러 번 지정할 수 있습니다."),
    ),
]
Period = Annotated[
    str | None,
    typer.Option(
        "--period",
        metavar="WHEN",
        help=t(
            "Only this month, quarter or year (2025-11, 2025-Q4, 2025), against earlier ones.",
            "이 월, 분기 또는 연도(2025-11, 2025-Q4, 2025)만 포함하고, 이전 기간과 비교합니다.",
        ),
    ),
]
Brief = Annotated[
    bool, typer.Option("--brief", help=t("Write only the two-page brief.", "두 쪽짜리 요약 보고만 작성합니다."))
]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help=t("Where to write it.", "보고서를 저장할 폴더입니다."))]
Marking = Annotated[
    str | None,
    typer.Option(metavar="TEXT", help=t("A classification marking for every page.", "모든 쪽에 넣을 보안 표시입니다.")),
]


@described(
    "Write the two-page brief and the full report, as pages and workbooks.",
    "두 쪽짜리 요약 보고와 전체 보고서를 HTML과 통합문서로 작성합니다.",
    "fleetram report reports --lang ko --period 2025-Q4",
)
def report(
    folder: Folder,
    warehouse: Warehouse = WAREHOUSE,
    lang: ReportLang = None,
    ships: Ships = None,
    classes: Classes = None,
    squadrons: Squadrons = None,
    period: Period = None,
    from_day: FromDay = None,
    to_day: ToDay = None,
    brief: Brief = False,
    marking: Marking = None,
) -> None:
    written = fleetram.report(
        folder,
        warehouse=warehouse,
        lang=lang and lang.value,
        marking=marking,
        ships=ships or (),
        ship_classes=classes or (),
        squadrons=squadrons or (),
        period=period,
        from_day=day(from_day),
        to_day=day(to_day),
        brief=brief,
        progress=warn,
    )
    full = () if brief else ("report.html", "report.xlsx", "tables")
    say("\n".join(str(written / name) for name in (*full, "brief.html", "brief.xlsx")))
