"""The `spares` commands."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import DAY_FORMATS, ReportLang, Warehouse
from fleetram.cli.outcomes import Json, Out, Result, Study, print_result, print_rows, varied_values
from fleetram.cli.terminal import say, warn
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.display import shown
from fleetram_schemas import spares_results as results

app = typer.Typer(
    name="spares",
    help="Plan spares: how many of what, and where.\n\nExample: fleetram spares plan study --target-ao 0.9",
    no_args_is_help=True,
    rich_markup_mode=None,
)
_VARY_EXAMPLE = "mtbf=0.8,1.2"
NoPreventive = Annotated[bool, typer.Option("--no-preventive", help="Leave preventive hours out of Ao.")]
Vary = Annotated[
    list[str] | None,
    typer.Option(metavar="INPUT=F,…", help="Multiply mtbf, price, hours or a time by each factor; repeatable."),
]


@app.command()
def plan(
    study: Study,
    budget: Annotated[float | None, typer.Option(metavar="N", help="The least backorders for this money.")] = None,
    target_ao: Annotated[
        float | None, typer.Option(metavar="X", help="The cheapest stock that gives every site this Ao.")
    ] = None,
    equipment_cost: Annotated[
        float | None, typer.Option(metavar="C", help="Stage the purchase within 2% and 1% of this.")
    ] = None,
    no_preventive: NoPreventive = False,
    vary: Vary = None,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
    """Find the best stock for a budget or a target.

    Example: fleetram spares plan data/spares-two-items --budget 17000
    """
    result = fleetram.spares_plan(
        study,
        budget=budget,
        target_ao=target_ao,
        equipment_cost=equipment_cost,
        preventive=not no_preventive,
        vary=varied_values(vary, _VARY_EXAMPLE),
        out=out,
        lang=lang and lang.value,
    )
    print_result(result, as_json, _print_plan)


@app.command()
def evaluate(
    study: Study,
    no_preventive: NoPreventive = False,
    vary: Vary = None,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
    """Give the backorders and Ao of the stock as held.

    Example: fleetram spares evaluate data/spares-two-indentures
    """
    result = fleetram.spares_evaluate(
        study, preventive=not no_preventive, vary=varied_values(vary, _VARY_EXAMPLE), out=out, lang=lang and lang.value
    )
    print_result(result, as_json, _print_plan)


@app.command()
def draft(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for the study.")],
    ship_class: Annotated[str, typer.Option("--class", metavar="CLASS", help="Whose records to use.")],
    predicted: Annotated[
        Path | None, typer.Option(metavar="STUDY", help="Copy this study instead, with the records as field data.")
    ] = None,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    """Write a study from the warehouse.

    Example: fleetram spares draft study --class DX
    """
    written = fleetram.spares_draft(
        folder, ship_class=ship_class, warehouse=warehouse, predicted=predicted, progress=warn
    )
    say("\n".join(map(str, written)))


@app.command()
def backtest(
    split: Annotated[datetime, typer.Option(formats=DAY_FORMATS, metavar="DAY", help="The first day to replay.")],
    warehouse: Warehouse = WAREHOUSE,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
    """Plan each ship's stock list from earlier records, and replay the later ones.

    Example: fleetram spares backtest --split 2011-01-01
    """

    def summarise(result: Result) -> None:
        say(f"Lists planned from the records before {result['split']}, and replayed from then on.")
        print_rows("All ships", results.BACKTEST_LISTS.columns, result["lists"])
        print_rows("Each ship", results.BACKTEST_SHIPS.columns, result["ships"], most=60)

    result = fleetram.spares_backtest(split=split.date(), warehouse=warehouse, out=out, lang=lang and lang.value)
    print_result(result, as_json, summarise)


@app.command()
def human_error(
    study: Study,
    fleet: Annotated[int, typer.Option(min=1, metavar="N", help="The systems to provide for.")],
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
    """Size the spares that human error will take.

    Example: fleetram spares human-error data/spares-human-error --fleet 100
    """

    def summarise(result: Result) -> None:
        say(f"Spares for human error in {fleet:,} systems: {sum(item['quantity'] for item in result['items']):,}.")
        print_rows("Items", results.HUMAN_ERROR.columns, result["items"])

    print_result(fleetram.spares_human_error(study, fleet=fleet, out=out, lang=lang and lang.value), as_json, summarise)


def _print_plan(result: Result) -> None:
    say(", ".join(f"{column.title('en')} {shown(result[column.name], column)}" for column in results.HEADLINE) + ".")
    if result["planned_cost"]:
        say(f"Of the cost, {shown(result['planned_cost'], results.COST)} is for planned changes.")
    if "gap" in result:
        say(_how_good(result["gap"], result["target_ao"]))
    print_rows("Sites", results.SITES.columns, result["sites"])
    print_rows("Stock", results.STOCK.columns, sorted(result["stock"], key=lambda row: -row["cost"]))
    if len({row["year"] for row in result["purchases"]}) > 1:
        print_rows("Purchases", results.PURCHASES.columns, result["purchases"])
    print_rows("Deliveries", results.STAGES.columns, result.get("stages", []))
    print_rows("Sensitivity", results.SENSITIVITY.columns, result.get("sensitivity", []))


def _how_good(gap: float | None, target_ao: float | None) -> str:
    if gap is None and not target_ao:
        return "Part of the best plan fits no stage, so how near this one comes to the best is not known."
    if gap is None:
        return f"The stages cannot pay for the cheapest plan that reaches the target Ao of {target_ao:.12g}."
    if gap <= 1e-9:
        return "No plan is better."
    return f"The {'cost is' if target_ao else 'backorders are'} at most {gap:.2%} above the least possible."
