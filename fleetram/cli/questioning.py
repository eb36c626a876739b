"""Commands that question a figure."""

from pathlib import Path
from typing import Annotated

import typer

import fleetram
from fleetram.cli.formats import Format, print_as
from fleetram.cli.options import Lang, Language, Warehouse, described
from fleetram.cli.terminal import say, t
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.languages import terminal_language
from fleetram_schemas.message import Message, joined

_SHIP = t("Her name, hull number or alias.", "함명, 함번 또는 별칭입니다.")
_JOB = t("One job, down to file and row.", "작업 하나를 파일과 행까지 보여 줍니다.")
_FORM = t("The new workbook.", "새로 만들 통합문서입니다.")
_WHAT_NEXT = Message(
    "Have the crews fill in the criticality of the parts that they know. Then put the form in the inbox and run again.",
    "승조원이 아는 품목의 긴요도를 작성하게 한 뒤, 양식을 입력 폴더에 넣고 다시 실행하십시오.",
)


@described(
    "Show how a figure came about.", "수치가 어떻게 산출되었는지 보여 줍니다.", "fleetram explain ALPHA DE --job J1"
)
def explain(
    ship: Annotated[str, typer.Argument(metavar="SHIP", help=_SHIP)],
    equipment: Annotated[str | None, typer.Argument(metavar="[EQUIPMENT]")] = None,
    job: Annotated[str | None, typer.Option(metavar="ID", help=_JOB)] = None,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    for explanation in fleetram.explain(ship, equipment, job=job, warehouse=warehouse):
        say(explanation.title)
        for line in explanation.lines:
            say(joined("", ("  ", line)))
        table = explanation.table_ko if terminal_language() == "ko" else explanation.table
        if table is not None:
            filled = table.select(column for column in table if column.count())
            print_as(Format.table, filled.columns, filled.iter_rows())
        say()


@described(
    "Write the unrated parts as a survey form. Filled in, it goes straight into the inbox.",
    "미평가 품목의 설문 양식을 만듭니다. 작성한 양식은 그대로 입력 폴더에 넣으면 됩니다.",
    "fleetram survey parts_to_rate.xlsx --lang ko",
)
def survey(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=_FORM)],
    warehouse: Warehouse = WAREHOUSE,
    lang: Lang = Language.en,
) -> None:
    parts = fleetram.survey(file, warehouse=warehouse, lang=lang.value)
    say(Message(f"Unrated parts: {parts:,}, in {file}", f"미평가 품목 {parts:,}종의 설문 양식을 만들었습니다: {file}"))
    if parts:
        say(_WHAT_NEXT)
