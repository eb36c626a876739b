"""Commands that read a warehouse."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.formats import Format, print_as
from fleetram.cli.options import Lang, Language, ReportLang, Warehouse
from fleetram.cli.terminal import say, warn
from fleetram.defaults import WAREHOUSE


def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY", help="One statement that reads.")],
    warehouse: Warehouse = WAREHOUSE,
    form: Annotated[Format, typer.Option("--format", help="csv and json give every row and digit.")] = Format.table,
) -> None:
    """Query the warehouse, read-only.

    Example: fleetram sql "SELECT ship_id, mtbf_hours, ao FROM ship_ram"
    """
    from pipeline.warehouse.query import querying

    with querying(warehouse, query) as db:
        result = db.execute(query)
        rows = (row for batch in iter(lambda: result.fetchmany(10_000), []) for row in batch)
        print_as(form, [column[0] for column in result.description], rows)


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


def survey(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The new workbook.")],
    warehouse: Warehouse = WAREHOUSE,
    lang: Lang = Language.en,
) -> None:
    """Write the unrated parts as a survey form. Filled in, it goes straight into the inbox.

    Example: fleetram survey parts_to_rate.xlsx --lang ko
    """
    say(f"Unrated parts: {fleetram.survey(file, warehouse=warehouse, lang=lang.value):,}, in {file}")
