"""The `spares` commands."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.answers import AllFailures, Json, Out, Study, print_result, print_rows, varied_values
from fleetram.cli.options import DAY_FORMATS, ReportLang, Warehouse, described
from fleetram.cli.terminal import say, t, warn
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import spoken
from fleetram_pipeline.spares.wording import RECORD_TITLE, about_the_plan, beside_the_replay, human_error_total
from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas import spares_results as results
from fleetram_schemas.message import Message, joined

app = typer.Typer(
    name="spares",
    help=t("Plan spares: how many of what, and where.\n\nExample: fleetram spares plan study --target-ao 0.9"),
    no_args_is_help=True,
    rich_markup_mode=None,
)
_VARY_EXAMPLE = "mtbf=0.8,1.2"
NoPreventive = Annotated[bool, typer.Option("--no-preventive", help=t("Leave preventive hours out of Ao."))]
Vary = Annotated[
    list[str] | None,
    typer.Option(metavar="INPUT=F,…", help=t("Multiply mtbf, price, hours or a time by each factor; repeatable.")),
]


@app.command()
@described("Find the best stock for a budget or a target.", "fleetram spares plan data/spares-two-items --budget 17000")
def plan(
    study: Study,
    budget: Annotated[float | None, typer.Option(metavar="N", help=t("The least backorders for this money."))] = None,
    target_ao: Annotated[
        float | None, typer.Option(metavar="X", help=t("The cheapest stock that gives every site this Ao."))
    ] = None,
    equipment_cost: Annotated[
        float | None, typer.Option(metavar="C", help=t("Stage the purchase within 2% and 1% of this."))
    ] = None,
    no_preventive: NoPreventive = False,
    vary: Vary = None,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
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
@described("Give the backorders and Ao of the stock as held.", "fleetram spares evaluate data/spares-two-indentures")
def evaluate(
    study: Study,
    no_preventive: NoPreventive = False,
    vary: Vary = None,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
    result = fleetram.spares_evaluate(
        study, preventive=not no_preventive, vary=varied_values(vary, _VARY_EXAMPLE), out=out, lang=lang and lang.value
    )
    print_result(result, as_json, _print_plan)


@app.command()
@described("Write a study from the warehouse.", "fleetram spares draft study --class DX")
def draft(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help=t("A new folder for the study."))],
    ship_class: Annotated[str, typer.Option("--class", metavar="CLASS", help=t("Whose records to use."))],
    predicted: Annotated[
        Path | None, typer.Option(metavar="STUDY", help=t("Copy this study instead, with the records as field data."))
    ] = None,
    all_failures: AllFailures = False,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    written = fleetram.spares_draft(
        folder,
        ship_class=ship_class,
        warehouse=warehouse,
        predicted=predicted,
        all_failures=all_failures,
        progress=warn,
    )
    say("\n".join(map(str, written)))


@app.command()
@described(
    "Plan each ship's stock list from earlier records, and replay the later ones.",
    "fleetram spares backtest --split 2011-01-01",
)
def backtest(
    split: Annotated[datetime, typer.Option(formats=DAY_FORMATS, metavar="DAY", help=t("The first day to replay."))],
    stock_list: Annotated[
        Path | None,
        typer.Option(
            "--list", metavar="FILE", help=t("Score this list too: part_id, quantity and, if ships differ, holder_id.")
        ),
    ] = None,
    warehouse: Warehouse = WAREHOUSE,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:

    def summarise(result: StudyResult) -> None:
        say(Message("Lists planned from the records before {split}, and replayed from then on.", split=result["split"]))
        say(beside_the_replay(result["recorded_ao"], result["lists"]))
        print_rows(Message("All ships"), results.BACKTEST_LISTS.columns, result["lists"])
        print_rows(Message("Each ship"), results.BACKTEST_SHIPS.columns, result["ships"], most=60)

    result = fleetram.spares_backtest(
        split=split.date(), stock_list=stock_list, warehouse=warehouse, out=out, lang=lang and lang.value
    )
    print_result(result, as_json, summarise)


@app.command()
@described(
    "Size the spares that human error will take.", "fleetram spares human-error data/spares-human-error --fleet 100"
)
def human_error(
    study: Study,
    fleet: Annotated[int, typer.Option(min=1, metavar="N", help=t("The systems to provide for."))],
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:

    def summarise(result: StudyResult) -> None:
        say(human_error_total(fleet, sum(item["quantity"] for item in result["items"])))
        print_rows(Message("Items"), results.HUMAN_ERROR.columns, result["items"])

    print_result(fleetram.spares_human_error(study, fleet=fleet, out=out, lang=lang and lang.value), as_json, summarise)


def _print_plan(result: StudyResult) -> None:
    headline = [joined(" ", (column.titled, shown(result[column.name], column))) for column in results.HEADLINE]
    say(joined("", [joined(", ", headline), "."]))
    for sentence in about_the_plan(result):
        say(sentence)
    print_rows(RECORD_TITLE, results.RECORD.columns, result.get("record", []))
    print_rows(Message("Sites"), results.SITES.columns, result["sites"])
    print_rows(Message("Stock"), results.STOCK.columns, sorted(result["stock"], key=lambda row: -row["cost"]))
    if len({row["year"] for row in result["purchases"]}) > 1:
        print_rows(Message("Purchases"), results.PURCHASES.columns, result["purchases"])
    print_rows(Message("Stages"), results.STAGES.columns, result.get("stages", []))
    varied = result.get("sensitivity", [])
    for row in varied:
        row["note"] = row["note"] and spoken(Message.of(row["note"], result.korean[row["note"]]))
    print_rows(Message("Sensitivity"), results.SENSITIVITY.columns, varied)
