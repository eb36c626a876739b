"""Commands that question a figure."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.formats import Format, print_as
from fleetram.cli.options import Lang, Language, Warehouse, described
from fleetram.cli.terminal import say, t
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.languages import terminal_language
from fleetram_schemas.message import Message, joined

_SHIP = t("Her name, hull number or alias.")
_JOB = t("One job, down to file and row.")
_FORM = t("The new workbook.")
_WHAT_NEXT = Message(
    "Have the crews fill in the criticality of the parts that they know. Then put the form in the inbox and run again."
)
_NOTHING_AT_STAKE = Message(
    "No rating of these parts could add a failure: other evidence settles their jobs, so the form can wait. "
    "Ratings would still give failures an impact, and keep consumables out of jobs and spares studies."
)


@described("Show how a figure came about.", "fleetram explain ALPHA DE --job J1")
def explain(
    ship: Annotated[str, typer.Argument(metavar="SHIP", help=_SHIP)],
    equipment: Annotated[str | None, typer.Argument(metavar="[EQUIPMENT]")] = None,
    job: Annotated[str | None, typer.Option(metavar="ID", help=_JOB)] = None,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    for explanation in fleetram.explain(ship, equipment, job=job, warehouse=warehouse):
        say(explanation.title)
        for line in explanation.lines:
            say(joined("", ("  ", line)))
        table = explanation.table_ko if terminal_language() == "ko" else explanation.table
        if table is not None:
            filled = table.select(column for column in table if column.count())
            print_as(Format.table, filled.columns, filled.iter_rows())
        say()


@described(
    "Write the unrated parts as a survey form. Filled in, it goes straight into the inbox.",
    "fleetram survey parts_to_rate.xlsx --lang ko",
)
def survey(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=_FORM)],
    warehouse: Warehouse = WAREHOUSE,
    lang: Lang = Language.en,
) -> None:
    parts = fleetram.survey(file, warehouse=warehouse, lang=lang.value)
    say(Message("Unrated parts: {parts:,}, in {file}", parts=parts, file=file))
    if parts:
        at_stake = fleetram.sql("SELECT max(jobs_at_stake) FROM unrated_parts", warehouse=warehouse).item()
        say(_WHAT_NEXT if at_stake else _NOTHING_AT_STAKE)
