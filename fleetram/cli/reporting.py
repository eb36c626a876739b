"""Commands that write for other readers."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import ReportLang, Warehouse
from fleetram.cli.terminal import say, warn
from fleetram.defaults import WAREHOUSE


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write it.")],
    warehouse: Warehouse = WAREHOUSE,
    lang: ReportLang = None,
    ships: Annotated[list[str] | None, typer.Option("--ship", metavar="ID", help="Only this ship; repeatable.")] = None,
    classes: Annotated[
        list[str] | None, typer.Option("--class", metavar="CLASS", help="Only this class; repeatable.")
    ] = None,
    marking: Annotated[
        str | None, typer.Option(metavar="TEXT", help="A classification marking for every page.")
    ] = None,
) -> None:
    """Write report.html, report.xlsx and CSV tables from the warehouse.

    Example: fleetram report reports --lang ko --ship ALPHA
    """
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
