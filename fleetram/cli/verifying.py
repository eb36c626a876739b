"""The command that asks the crews how right the tracing is."""

from pathlib import Path
from typing import Annotated

import typer

from fleetram.api import verifying
from fleetram.cli.options import Lang, Language, Warehouse, described
from fleetram.cli.terminal import say, t
from fleetram.defaults import WAREHOUSE
from fleetram_schemas.message import Message

_File = Annotated[Path, typer.Argument(metavar="FILE", help=t("The new form: .xlsx or .csv."))]
_Jobs = Annotated[int, typer.Option(metavar="N", help=t("The sample's size, with the forms already loaded."))]
_Seed = Annotated[int, typer.Option(metavar="N", help=t("The same seed draws the same jobs."))]


@described(
    "Write a blind random sample of jobs for the crews to judge. Filled in, it goes straight into the inbox.",
    "fleetram verify sample.xlsx --jobs 200 --lang ko",
)
def verify(
    file: _File, jobs: _Jobs = 200, seed: _Seed = 0, warehouse: Warehouse = WAREHOUSE, lang: Lang = Language.en
) -> None:
    from fleetram_pipeline.verify.form import verdict_words

    count = verifying.verify(file, jobs=jobs, seed=seed, warehouse=warehouse, lang=lang.value)
    words = ", ".join(verdict_words(lang.value))
    say(Message("Jobs to verify: {count:,}, in {file}", count=count, file=file))
    say(Message("Each needs a verdict: {words}.", words=words))
    say(Message("Then put the form into the inbox, and run again."))
