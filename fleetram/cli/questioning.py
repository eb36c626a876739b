"""Commands that question a figure."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.formats import Format, print_as
from fleetram.cli.options import Lang, Language, Warehouse
from fleetram.cli.terminal import say
from fleetram.defaults import WAREHOUSE


def explain(
    ship: Annotated[str, typer.Argument(metavar="SHIP")],
    equipment: Annotated[str | None, typer.Argument(metavar="[EQUIPMENT]")] = None,
    job: Annotated[str | None, typer.Option(metavar="ID", help="One job, down to file and row.")] = None,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    """Show how a figure came about.

    Example: fleetram explain ALPHA DE --job J1
    """
    for explanation in fleetram.explain(ship, equipment, job=job, warehouse=warehouse):
        say(explanation.title)
        for line in explanation.lines:
            say(f"  {line}")
        if explanation.table is not None:
            filled = explanation.table.select(column for column in explanation.table if column.count())
            print_as(Format.table, filled.columns, filled.iter_rows())
        say()


def survey(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The new workbook.")],
    warehouse: Warehouse = WAREHOUSE,
    lang: Lang = Language.en,
) -> None:
    """Write the unrated parts as a survey form. Filled in, it goes straight into the inbox.

    Example: fleetram survey parts_to_rate.xlsx --lang ko
    """
    say(f"Unrated parts: {fleetram.survey(file, warehouse=warehouse, lang=lang.value):,}, in {file}")
