"""The `simulate` and `redundancy` commands."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.answers import AllFailures, Json, Out, print_result, print_rows, varied_values
from fleetram.cli.options import ReportLang, Warehouse, described
from fleetram.cli.terminal import print_table, say, t, warn
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.messages.languages import terminal_language
from fleetram_pipeline.mission.wording import (
    about_redundancy,
    beside_the_record,
    comparison_rows,
    estimate_rows,
    sweep_rows,
)
from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas import mission_results as results
from fleetram_schemas.message import Message


@described(
    "Simulate a mission: will the ship get through, and what will stop her?",
    "fleetram simulate data/mission-xyz --out results",
)
def simulate(
    context: typer.Context,
    study: Annotated[
        Path | None, typer.Argument(metavar="STUDY", help=t("A folder of tables, or one workbook."))
    ] = None,
    runs: Annotated[int | None, typer.Option(min=1, metavar="N", help=t("Missions to play. Default: 10,000."))] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="S", help=t("The same seed gives the same result."))] = 0,
    precision: Annotated[
        float | None, typer.Option(metavar="E", help=t("Run until the interval of success is this wide, or --runs."))
    ] = None,
    compare: Annotated[
        Path | None, typer.Option(metavar="OTHER", help=t("Play this study too, on the same luck."))
    ] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="INPUT[:ID]=V,…", help=t("Try each value of stock, teams, delay or rate; repeatable.")),
    ] = None,
    dask: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help=t("Run the sweep on this Dask scheduler, or on `local`."))
    ] = None,
    direct: Annotated[bool, typer.Option("--direct", help=t("Run the sweep without Prefect."))] = False,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
    draft: Annotated[
        Path | None, typer.Option(metavar="DIR", help=t("Write a study there from the warehouse."))
    ] = None,
    ship: Annotated[str | None, typer.Option(metavar="ID", help=t("The ship to draft it for."))] = None,
    all_failures: AllFailures = False,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    if draft:
        if not ship or any((study, runs, seed, precision, compare, vary, dask, as_json, out)):
            context.fail(t("--draft needs --ship, and takes only --all-failures, --warehouse and --lang besides."))
        written = fleetram.simulate_draft(
            draft,
            ship=str(ship),
            warehouse=warehouse,
            all_failures=all_failures,
            lang=lang and lang.value,
            progress=warn,
        )
        say("\n".join(map(str, written)))
        return
    if not study or ship or all_failures:
        context.fail(t("Name a STUDY, or write one with --draft DIR --ship ID."))
    result = fleetram.simulate(
        str(study),
        runs=runs,
        seed=seed,
        precision=precision,
        compare=compare,
        vary=varied_values(vary, "stock=0,1,2"),
        dask=dask,
        direct=direct,
        out=out,
        lang=lang and lang.value,
        progress=warn,
    )
    print_result(result, as_json, _print_mission)


def _print_mission(result: StudyResult) -> None:
    lang = terminal_language()
    runs, hours, seed = f"{result['runs']:,}", figure(result["mission_hours"]), result["seed"]
    say(Message("{runs} runs of {hours} h, from seed {seed}.\n", runs=runs, hours=hours, seed=seed))
    name, change, interval = (Message("Figure"), Message("Change"), Message("95% interval"))
    print_table([name, Message("Estimate"), interval], estimate_rows(result["estimates"], lang))
    for sentence in beside_the_record(result):
        say()
        say(sentence)
    losers = Message("Items, by the missions that they lose")
    print_rows(losers, results.ITEMS.columns, result["items"], most=15)
    print_rows(Message("Tasks"), results.TASKS.columns, result["tasks"])
    downtime = [row for row in result["downtime"] if row["down_hours"]]
    print_rows(Message("Downtime"), results.DOWNTIME.columns, downtime)
    waits = [row for row in result["waits"] if row["team_waits"] or row["spare_waits"]]
    print_rows(Message("Waits in one mission"), results.WAITS.columns, waits)
    if "comparison" in result:
        other = result["other"]
        say(Message("\nAgainst {other}, on the same random numbers", other=other))
        headings = [name, Message("Study"), Message("Other"), Message("Difference"), interval]
        print_table(headings, comparison_rows(result["comparison"], lang))
    if "sweep" in result:
        say(Message("\nVariants, against the study as given"))
        variant, success = Message("Variant"), Message("Success")
        print_table([variant, success, change, interval, "Ao", change, interval], sweep_rows(result["sweep"], lang))


@described(
    "Give the Ao and MTBF of k units out of n, or what each unit must reach.",
    "fleetram redundancy --mtbf 1000 --mttr 4 --delay 42 --units 2",
)
def redundancy(
    unit_ao: Annotated[
        list[float] | None, typer.Option(metavar="A", help=t("A unit's Ao. Repeat for unlike units."))
    ] = None,
    mtbf: Annotated[list[float] | None, typer.Option(metavar="HOURS", help=t("A unit's MTBF; repeatable."))] = None,
    mttr: Annotated[
        list[float] | None, typer.Option(metavar="HOURS", help=t("Its time to repair; repeatable."))
    ] = None,
    delay: Annotated[
        list[float] | None, typer.Option(metavar="HOURS", help=t("Its logistics delay; repeatable."))
    ] = None,
    operating_share: Annotated[float, typer.Option(metavar="X", help=t("The share of all hours that it runs."))] = 1,
    preventive_share: Annotated[float, typer.Option(metavar="X", help=t("The share in preventive work."))] = 0,
    units: Annotated[
        int | None, typer.Option(min=1, metavar="N", help=t("Units fitted. Default: those given."))
    ] = None,
    required: Annotated[int, typer.Option(min=1, metavar="K", help=t("Units that must be up."))] = 1,
    target_ao: Annotated[float | None, typer.Option(metavar="X", help=t("Find the Ao that each unit needs."))] = None,
    standby: Annotated[bool, typer.Option("--standby", help=t("The spare units are cold, and cannot fail."))] = False,
    switch_success: Annotated[float, typer.Option(metavar="P", help=t("The chance that a cold unit takes over."))] = 1,
    switch_hours: Annotated[float, typer.Option(metavar="H", help=t("The mean time that it takes."))] = 0,
    as_json: Json = False,
) -> None:
    result = fleetram.redundancy(
        unit_ao=unit_ao,
        mtbf=mtbf,
        mttr=mttr,
        delay=delay,
        operating_share=operating_share,
        preventive_share=preventive_share,
        units=units,
        required=required,
        target_ao=target_ao,
        standby=standby,
        switch_success=switch_success,
        switch_hours=switch_hours,
    )
    print_result(result, as_json, _print_redundancy)


def _print_redundancy(result: StudyResult) -> None:
    for sentence in about_redundancy(result):
        say(sentence)
