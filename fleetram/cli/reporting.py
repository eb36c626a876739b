"""Commands that write for other readers."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import FromDay, ReportLang, ToDay, Warehouse, day, described
from fleetram.cli.terminal import say, t, warn
from fleetram.defaults import WAREHOUSE

Ships = Annotated[list[str] | None, typer.Option("--ship", metavar="ID", help=t("Only this ship; repeatable."))]
Classes = Annotated[list[str] | None, typer.Option("--class", metavar="CLASS", help=t("Only this class; repeatable."))]
Squadrons = Annotated[
    list[str] | None, typer.Option("--squadron", metavar="NAME", help=t("Only this squadron; repeatable."))
]
Period = Annotated[
    str | None,
    typer.Option(
        "--period",
        metavar="WHEN",
        help=t("Only this month, quarter or year (2025-11, 2025-Q4, 2025), against earlier ones."),
    ),
]
Brief = Annotated[bool, typer.Option("--brief", help=t("Write only the two-page brief."))]
Folder = Annotated[Path, typer.Argument(metavar="DIR", help=t("Where to write it.", context="a report"))]
Marking = Annotated[str | None, typer.Option(metavar="TEXT", help=t("A classification marking for every page."))]


@described(
    "Write the two-page brief and the full report, as pages and workbooks.",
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
