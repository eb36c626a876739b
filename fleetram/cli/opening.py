"""The command that serves the workbench."""

from pathlib import Path
from typing import Annotated

import typer

from fleetram.cli.options import Config, Language, Warehouse, described
from fleetram.cli.terminal import say, t, warn
from fleetram.defaults import WAREHOUSE
from fleetram_schemas.message import Message


@described("Open the workbench in the browser: from a folder of exports to a brief.", "fleetram open inbox")
def open_workbench(
    inbox: Annotated[
        Path, typer.Argument(metavar="[INBOX]", help=t("The folder of exports. It is made if it is not there."))
    ] = Path("inbox"),
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    port: Annotated[int | None, typer.Option(min=1, max=65535, metavar="N", help=t("Default: any free port."))] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=t("Only print the address."))] = False,
    lang: Annotated[Language | None, typer.Option(help=t("The language to start in. Default: the terminal's."))] = None,
) -> None:
    import signal
    import webbrowser
    from contextlib import suppress
    from threading import Thread

    from fleetram.workbench.bench import Bench
    from fleetram.workbench.server import Server

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    bench = Bench(inbox.absolute(), warehouse.absolute(), config and config.absolute())
    server = Server(bench, port)
    address = server.address(lang.value if lang else t.lang)
    say(address)
    warn(
        Message(
            "The workbench for {inbox} is at that address. Keep this window open; Ctrl-C stops it.", inbox=bench.inbox
        )
    )
    if not no_browser:
        # Some browsers do not return until they are closed.
        Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.serve()
    warn(Message("Stopped."))
