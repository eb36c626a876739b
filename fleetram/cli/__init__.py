"""The command line. Commands import their work late, so that `--help` answers at once."""

import atexit
import gc
import io
import sys
from typing import Annotated

import typer

from fleetram.cli import (
    loading,
    mission,
    opening,
    preparing,
    querying,
    questioning,
    reporting,
    spares,
    upkeep,
    verifying,
    whatif,
)
from fleetram.cli.options import described
from fleetram.cli.terminal import t, warn
from fleetram.cli.usage import translate
from fleetram_pipeline.messages.errors import FleetramError, os_cause
from fleetram_schemas.message import Message

app = typer.Typer(name="fleetram", no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command("open")(opening.open_workbench)
for command in (
    loading.demo,
    preparing.init,
    preparing.check,
    loading.run,
    loading.schedule,
    upkeep.status,
    upkeep.restore,
    loading.forget,
    loading.extract,
    querying.sql,
    questioning.explain,
    questioning.survey,
    verifying.verify,
    reporting.report,
    whatif.whatif,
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
@described("Fleet reliability, availability and maintainability from maintenance and supply records.", "fleetram demo")
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help=t("Show the version."))
    ] = False,
) -> None:
    pass


translate(app)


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
        warn(_unusable(error))
        sys.exit(1)


def _unusable(error: OSError) -> Message:
    named = (
        Message("{filename}", context="a path, as the object of 'cannot use'", filename=error.filename)
        if error.filename
        else Message("a file")
    )
    cause = os_cause(error)
    return Message("Cannot use {named}: {cause}. Check its path, permissions and free space.", named=named, cause=cause)
