"""Commands that change a warehouse."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.options import WAREHOUSE, Config, Direct, FromDay, Inbox, ToDay, Warehouse, day
from fleetram.cli.terminal import print_table, say, warn


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write it.")] = Path("demo"),
    scale: Annotated[int, typer.Option(min=1, metavar="N", help="N times nine ships.")] = 1,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="The same seed gives the same fleet.")] = 0,
    direct: Direct = False,
) -> None:
    """Write a synthetic fleet and run it.

    Example: fleetram demo --direct
    """
    print_summary(fleetram.demo(folder, scale=scale, seed=seed, direct=direct, progress=warn))


def run(
    inbox: Inbox,
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    from_day: FromDay = None,
    to_day: ToDay = None,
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
        keep_going=keep_going,
        direct=direct,
        progress=warn,
    )
    print_summary(summary)


def print_summary(summary: "fleetram.RunSummary") -> None:
    from pipeline.summary import closing_lines, ship_table

    for warning in summary.warnings:
        warn(f"Warning: {warning}.")
    print_table(*ship_table(summary))
    say("\n".join(["", *closing_lines(summary)]))
    for refusal in summary.refusals:
        warn(f"Refused {refusal}.")
    if summary.refusals:
        warn("The figures above lack the refused files.")
        raise typer.Exit(1)
