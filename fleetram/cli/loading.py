"""Commands that change a warehouse."""

import signal
from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import Config, Direct, FromDay, Inbox, ReportLang, Reports, ToDay, Warehouse, day, described
from fleetram.cli.terminal import print_table, say, t, warn
from fleetram.defaults import DEMO, WAREHOUSE
from fleetram_schemas.message import Message

Notify = Annotated[
    list[str] | None,
    typer.Option(
        metavar="URL",
        help=t("An Apprise address to tell of a failure, a recovery or a stopped feed. Default: FLEETRAM_NOTIFY."),
    ),
]


@described("Write a synthetic fleet, run it and report on it.", "fleetram demo --direct")
def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help=t("Where to write it."))] = DEMO,
    scale: Annotated[int, typer.Option(min=1, metavar="N", help=t("N times nine ships."))] = 1,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help=t("The same seed gives the same fleet."))] = 0,
    lang: ReportLang = None,
    direct: Direct = False,
) -> None:
    _print_summary(
        fleetram.demo(folder, scale=scale, seed=seed, lang=lang and lang.value, direct=direct, progress=warn)
    )


@described(
    "Load an inbox, trace failures and compute the figures.", "fleetram run inbox --from 2010-01-01 --to 2011-12-31"
)
def run(
    inbox: Inbox,
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    from_day: FromDay = None,
    to_day: ToDay = None,
    reports: Reports = None,
    lang: ReportLang = None,
    keep_going: Annotated[bool, typer.Option("--keep-going", help=t("If a file is refused, load the others."))] = False,
    replace: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help=t("Let this file of the inbox replace all its earlier rows.")),
    ] = None,
    notify: Notify = None,
    direct: Direct = False,
) -> None:
    summary = fleetram.run(
        inbox,
        warehouse=warehouse,
        config=config,
        from_day=day(from_day),
        to_day=day(to_day),
        reports=reports,
        lang=lang and lang.value,
        keep_going=keep_going,
        replace=replace or (),
        notify=notify or (),
        direct=direct,
        progress=warn,
    )
    _print_summary(summary)


@described("Run every night, until stopped.", "fleetram schedule inbox --timezone Asia/Seoul")
def schedule(
    inbox: Inbox,
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    from_day: FromDay = None,
    to_day: ToDay = None,
    reports: Reports = None,
    lang: ReportLang = None,
    cron: Annotated[str, typer.Option(metavar="EXPR", help=t("When to run."))] = "0 2 * * *",
    timezone: Annotated[
        str | None, typer.Option(metavar="TZ", help=t("Default: the setting, else this machine's."))
    ] = None,
    keep_going: Annotated[bool, typer.Option("--keep-going", help=t("Always on here."))] = True,
    notify: Notify = None,
) -> None:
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
        serve(request, cron, timezone, warn, notify or ())
    except KeyboardInterrupt:
        warn(Message("Stopped."))


@described(
    "Withdraw what a wrongly delivered file brought, and bring back what it replaced.",
    "fleetram forget consumption_2011-03.csv",
)
def forget(
    file: Annotated[str | None, typer.Argument(metavar="FILE", help=t("Its path in the inbox."))] = None,
    warehouse: Warehouse = WAREHOUSE,
    every_delivery: Annotated[
        bool, typer.Option("--all", help=t("Every delivery of it, not just the latest."))
    ] = False,
    delivery: Annotated[int | None, typer.Option(metavar="N", help=t("Only the delivery with this number."))] = None,
    list_only: Annotated[
        bool, typer.Option("--list", help=t("Only list the deliveries, and what counts of each."))
    ] = False,
) -> None:
    if list_only:
        from fleetram_pipeline.commands.counting import HEADINGS, counting_deliveries

        print_table(list(HEADINGS), [each.cells for each in counting_deliveries(warehouse, file)])
        return
    _print_summary(
        fleetram.forget(file, warehouse=warehouse, every_delivery=every_delivery, delivery=delivery, progress=warn)
    )


@described(
    "Write a second warehouse with the results for another window.",
    "fleetram extract 2011.duckdb --from 2011-01-01 --to 2011-12-31",
)
def extract(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=t("The new warehouse."))],
    warehouse: Warehouse = WAREHOUSE,
    from_day: FromDay = None,
    to_day: ToDay = None,
) -> None:
    _print_summary(
        fleetram.extract(file, warehouse=warehouse, from_day=day(from_day), to_day=day(to_day), progress=warn)
    )


def _print_summary(summary: "fleetram.RunSummary") -> None:
    from fleetram_pipeline.commands.summary import Aside, ShipTable, summary_parts

    for part in summary_parts(summary):
        if isinstance(part, ShipTable):
            print_table(part.headings, part.cells)
        elif isinstance(part, Aside):
            warn(part.text)
        else:
            say(part)
    if summary.refusals:
        raise typer.Exit(1)
