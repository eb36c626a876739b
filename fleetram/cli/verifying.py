"""The command that asks the crews how right the tracing is."""

from pathlib import Path
from typing import Annotated

import typer

from fleetram.api import verifying
from fleetram.cli.options import Lang, Language, Warehouse, described
from fleetram.cli.terminal import say, t
from fleetram.defaults import WAREHOUSE
from fleetram_schemas.message import Message

_File = Annotated[
    Path, typer.Argument(metavar="FILE", help=t("The new form: .xlsx or .csv.", "새로 만들 양식(.xlsx 또는 .csv)."))
]
_Jobs = Annotated[
    int,
    typer.Option(
        metavar="N", help=t("The sample's size, with the forms already loaded.", "이미 적재한 양식을 포함한 표본 크기.")
    ),
]
_Seed = Annotated[
    int,
    typer.Option(metavar="N", help=t("The same seed draws the same jobs.", "시드가 같으면 같은 정비를 추출합니다.")),
]


@described(
    "Write a blind random sample of jobs for the crews to judge. Filled in, it goes straight into the inbox.",
    "승조원이 판정할 정비 표본을 무작위로 추출해 양식으로 만듭니다. 작성한 양식은 입력 폴더에 그대로 넣으면 됩니다.",
    "fleetram verify sample.xlsx --jobs 200 --lang ko",
)
def verify(
    file: _File, jobs: _Jobs = 200, seed: _Seed = 0, warehouse: Warehouse = WAREHOUSE, lang: Lang = Language.en
) -> None:
    from fleetram_pipeline.verify.form import verdict_words

    count = verifying.verify(file, jobs=jobs, seed=seed, warehouse=warehouse, lang=lang.value)
    words = ", ".join(verdict_words(lang.value))
    say(Message(f"Jobs to verify: {count:,}, in {file}", f"검증할 정비 {count:,}건: {file}"))
    say(Message(f"Each needs a verdict: {words}.", f"각 정비의 검증판정을 다음 중에서 고르십시오: {words}."))
    say(
        Message("Then put the form into the inbox, and run again.", "작성한 양식을 입력 폴더에 넣고 다시 실행하십시오.")
    )
