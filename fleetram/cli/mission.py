"""The `simulate` and `redundancy` commands."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import ReportLang, Warehouse
from fleetram.cli.outcomes import Json, Out, Result, print_result, print_rows, varied_values
from fleetram.cli.terminal import print_table, say, warn
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.mission.wording import comparison_rows, estimate_rows, nines, sweep_rows
from fleetram_schemas import mission_results as results


def simulate(
    context: typer.Context,
    study: Annotated[Path | None, typer.Argument(metavar="STUDY", help="A folder of tables, or one workbook.")] = None,
    runs: Annotated[int | None, typer.Option(min=1, metavar="N", help="Missions to play. Default: 10,000.")] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="S", help="The same seed gives the same result.")] = 0,
    precision: Annotated[
        float | None, typer.Option(metavar="E", help="Run until the interval of success is this wide, or --runs.")
    ] = None,
    compare: Annotated[
        Path | None, typer.Option(metavar="OTHER", help="Play this study too, on the same luck.")
    ] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="INPUT[:ID]=V,…", help="Try each value of stock, teams, delay or rate; repeatable."),
    ] = None,
    dask: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the sweep on this Dask scheduler, or on `local`.")
    ] = None,
    direct: Annotated[bool, typer.Option("--direct", help="Run the sweep without Prefect.")] = False,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
    draft: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a study there from the warehouse.")] = None,
    ship: Annotated[str | None, typer.Option(metavar="ID", help="The ship to draft it for.")] = None,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    """Simulate a mission: will the ship get through, and what will stop her?

    Example: fleetram simulate data/mission-xyz --out results
    """
    if draft:
        if not ship or any((study, runs, seed, precision, compare, vary, dask, as_json, out)):
            context.fail("--draft needs --ship, and takes only --warehouse and --lang besides.")
        written = fleetram.simulate_draft(
            draft, ship=str(ship), warehouse=warehouse, lang=lang and lang.value, progress=warn
        )
        say("\n".join(map(str, written)))
        return
    if not study or ship:
        context.fail("Name a STUDY, or write one with --draft DIR --ship ID.")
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


def _print_mission(result: Result) -> None:
    say(f"{result['runs']:,} runs of {figure(result['mission_hours'])} h, from seed {result['seed']}.\n")
    print_table(["Figure", "Estimate", "95% interval"], estimate_rows(result["estimates"], "en"))
    print_rows("Items, by the missions that they lose", results.ITEMS.columns, result["items"], most=15)
    print_rows("Tasks", results.TASKS.columns, result["tasks"])
    print_rows("Downtime", results.DOWNTIME.columns, [row for row in result["downtime"] if row["down_hours"]])
    waits = [row for row in result["waits"] if row["team_waits"] or row["spare_waits"]]
    print_rows("Waits in one mission", results.WAITS.columns, waits)
    if "comparison" in result:
        say(f"\nAgainst {result['other']}, on the same random numbers")
        headings = ["Figure", "Study", "Other", "Difference", "95% interval"]
        print_table(headings, comparison_rows(result["comparison"], "en"))
    if "sweep" in result:
        say("\nVariants, against the study as given")
        headings = ["Variant", "Success", "Change", "95% interval", "Ao", "Change", "95% interval"]
        print_table(headings, sweep_rows(result["sweep"], "en"))


def redundancy(
    unit_ao: Annotated[
        list[float] | None, typer.Option(metavar="A", help="A unit's Ao. Repeat for unlike units.")
    ] = None,
    mtbf: Annotated[list[float] | None, typer.Option(metavar="HOURS", help="A unit's MTBF; repeatable.")] = None,
    mttr: Annotated[list[float] | None, typer.Option(metavar="HOURS", help="Its time to repair; repeatable.")] = None,
    delay: Annotated[list[float] | None, typer.Option(metavar="HOURS", help="Its logistics delay; repeatable.")] = None,
    operating_share: Annotated[float, typer.Option(metavar="X", help="The share of all hours that it runs.")] = 1,
    preventive_share: Annotated[float, typer.Option(metavar="X", help="The share in preventive work.")] = 0,
    units: Annotated[int | None, typer.Option(min=1, metavar="N", help="Units fitted. Default: those given.")] = None,
    required: Annotated[int, typer.Option(min=1, metavar="K", help="Units that must be up.")] = 1,
    target_ao: Annotated[float | None, typer.Option(metavar="X", help="Find the Ao that each unit needs.")] = None,
    standby: Annotated[bool, typer.Option("--standby", help="The spare units are cold, and cannot fail.")] = False,
    switch_success: Annotated[float, typer.Option(metavar="P", help="The chance that a cold unit takes over.")] = 1,
    switch_hours: Annotated[float, typer.Option(metavar="H", help="The mean time that it takes.")] = 0,
    as_json: Json = False,
) -> None:
    """Give the Ao and MTBF of k units out of n, or what each unit must reach.

    Example: fleetram redundancy --mtbf 1000 --mttr 4 --delay 42 --units 2
    """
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


def _print_redundancy(result: Result) -> None:
    spares = "the rest in cold standby" if result["standby"] else "all running"
    say(f"Units: {result['required']:,} required of {result['units']:,}, {spares}.")
    if result["ao"] is not None:
        say(f"Each unit's Ao: {', '.join(map(nines, dict.fromkeys(result['given_unit_aos'])))}")
        say(f"System Ao: {nines(result['ao'])}")
    for name, title in (("mtbf_hours", "without repair"), ("mtbf_with_repair_hours", "with repair")):
        if result[name] is not None:
            say(f"System MTBF {title}: {figure(result[name]) if result[name] < 1e12 else f'{result[name]:.3g}'} h")
    if result["target_ao"]:
        life = f", which takes an MTBF of {figure(result['unit_mtbf_hours'])} h" if result["unit_mtbf_hours"] else ""
        say(f"For a system Ao of {nines(result['target_ao'])}, each unit needs {nines(result['unit_ao'])}{life}.")
