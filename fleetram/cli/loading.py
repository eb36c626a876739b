"""Commands that change a warehouse."""

import signal
from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import Config, Direct, FromDay, Inbox, ReportLang, Reports, ToDay, Warehouse, day
from fleetram.cli.terminal import print_table, say, warn
from fleetram.defaults import DEMO, WAREHOUSE
from fleetram_pipeline.messages.progress import tell_warnings


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write it.")] = DEMO,
    scale: Annotated[int, typer.Option(min=1, metavar="N", help="N times nine ships.")] = 1,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="The same seed gives the same fleet.")] = 0,
    lang: ReportLang = None,
    direct: Direct = False,
) -> None:
    """Write a synthetic fleet, run it and report on it.

    Example: fleetram demo --direct
    """
    _print_summary(
        fleetram.demo(folder, scale=scale, seed=seed, lang=lang and lang.value, direct=direct, progress=warn)
    )


def run(
    inbox: Inbox,
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    from_day: FromDay = None,
    to_day: ToDay = None,
    reports: Reports = None,
    lang: ReportLang = None,
    keep_going: Annotated[bool, typer.Option("--keep-going", help="If a file is refused, load the others.")] = False,
    direct: Direct = False,
) -> None:
    """Load an inbox, trace failures and compute the figures.

    Example: fleetram run inbox --from 2010-01-01 --to 2011-12-31
    """
    summary = fleetram.run(
        inbox,
        warehouse=warehouse,
        config=config,
        from_day=day(from_day),
        to_day=day(to_day),
        reports=reports,
        lang=lang and lang.value,
        keep_going=keep_going,
        direct=direct,
        progress=warn,
    )
    _print_summary(summary)


def schedule(
    inbox: Inbox,
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    from_day: FromDay = None,
    to_day: ToDay = None,
    reports: Reports = None,
    lang: ReportLang = None,
    cron: Annotated[str, typer.Option(metavar="EXPR", help="When to run.")] = "0 2 * * *",
    timezone: Annotated[
        str | None, typer.Option(metavar="TZ", help="Default: the setting, else this machine's.")
    ] = None,
    keep_going: Annotated[bool, typer.Option("--keep-going", help="Always on here.")] = True,
) -> None:
    """Run every night, until stopped.

    Example: fleetram schedule inbox --timezone Asia/Seoul
    """
    from fleetram_flows.schedule import serve
    from fleetram_pipeline.commands.state import Request

    request = Request(
        inbox.absolute(),
        warehouse.resolve(),
        config and config.absolute(),
        day(from_day),
        day(to_day),
        keep_going,
        reports and reports.absolute(),
        lang and lang.value,
    )
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    try:
        serve(request, cron, timezone, warn)
    except KeyboardInterrupt:
        warn("Stopped.")


def forget(
    file: Annotated[str, typer.Argument(metavar="FILE", help="Its path in the inbox.")],
    warehouse: Warehouse = WAREHOUSE,
    every_delivery: Annotated[bool, typer.Option("--all", help="Every delivery of it, not just the latest.")] = False,
) -> None:
    """Withdraw what a wrongly delivered file brought, and bring back what it replaced.

    Example: fleetram forget consumption_2011-03.csv
    """
    _print_summary(fleetram.forget(file, warehouse=warehouse, every_delivery=every_delivery, progress=warn))


def extract(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The new warehouse.")],
    warehouse: Warehouse = WAREHOUSE,
    from_day: FromDay = None,
    to_day: ToDay = None,
) -> None:
    """Write a second warehouse with the results for another window.

    Example: fleetram extract 2011.duckdb --from 2011-01-01 --to 2011-12-31
    """
    _print_summary(
        fleetram.extract(file, warehouse=warehouse, from_day=day(from_day), to_day=day(to_day), progress=warn)
    )


def _print_summary(summary: "fleetram.RunSummary") -> None:
    from fleetram_pipeline.commands.summary import closing_lines, ship_table

    tell_warnings(warn, summary.warnings)
    print_table(*ship_table(summary))
    say("\n".join(["", *closing_lines(summary)]))
    for refusal in summary.refusals:
        warn(f"Refused {refusal}.")
    if summary.refusals:
        warn("The figures above lack the refused files.")
        raise typer.Exit(1)
