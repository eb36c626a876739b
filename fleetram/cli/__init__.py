"""The command line. Commands import their work late, so that `--help` answers at once."""

import atexit
import gc
import io
import sys
from typing import Annotated

import typer

from fleetram.cli import loading, mission, preparing, querying, questioning, reporting, spares, verifying
from fleetram.cli.terminal import warn
from fleetram_pipeline.messages.errors import FleetramError

app = typer.Typer(name="fleetram", no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    loading.demo,
    preparing.init,
    preparing.check,
    loading.run,
    loading.schedule,
    loading.forget,
    loading.extract,
    querying.sql,
    questioning.explain,
    questioning.survey,
    verifying.verify,
    reporting.report,
    mission.simulate,
    mission.redundancy,
):
    app.command()(command)
app.add_typer(spares.app)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib import metadata

        print(f"fleetram {metadata.version('fleetram')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Fleet reliability, availability and maintainability from maintenance and supply records.

    Example: fleetram demo
    """


def main() -> None:
    # Imports make many objects and little garbage. Collecting seldom, and not at exit, saves up to a second.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe on Windows would otherwise get the local code page, which cannot hold every name.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    try:
        app()
    except FleetramError as error:
        warn(error.message)
        sys.exit(1)
    except OSError as error:
        warn(f"Cannot use {error.filename or 'a file'}: {error.strerror}. Check its path, permissions and free space.")
        sys.exit(1)
