"""The command that serves the workbench."""

from pathlib import Path
from typing import Annotated

import typer

from fleetram.cli.options import Config, Language, Warehouse, described
from fleetram.cli.terminal import say, t, warn
from fleetram.defaults import WAREHOUSE
from fleetram_schemas.message import Message


@described(
    "Open the workbench in the browser: from a folder of exports to a brief.",
    "브라우저에서 워크벤치를 엽니다. 자료 입력부터 보고서까지 화면에서 처리합니다.",
    "fleetram open inbox",
)
def open_workbench(
    inbox: Annotated[
        Path,
        typer.Argument(
            metavar="[INBOX]",
            help=t(
                "The folder of exports. It is made if it is not there.", "내보낸 파일을 둘 입력 폴더. 없으면 만듭니다."
            ),
        ),
    ] = Path("inbox"),
    warehouse: Warehouse = WAREHOUSE,
    config: Config = None,
    port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, metavar="N", help=t("Default: any free port.", "기본값: 비어 있는 포트.")),
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help=t("Only print the address.", "브라우저를 열지 않고 주소만 표시합니다."))
    ] = False,
    lang: Annotated[
        Language | None,
        typer.Option(
            help=t("The language to start in. Default: the terminal's.", "시작할 언어. 기본값: 터미널의 언어.")
        ),
    ] = None,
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
            f"The workbench for {bench.inbox} is at that address. Keep this window open; Ctrl-C stops it.",
            f"위 주소에서 워크벤치({bench.inbox})를 쓸 수 있습니다. 이 창을 열어 두십시오. 끝내려면 Ctrl-C를 누릅니다.",
        )
    )
    if not no_browser:
        # Some browsers do not return until they are closed.
        Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.serve()
    warn(Message("Stopped.", "중지했습니다."))
