"""The command that replays the record under other conditions."""

from typing import Annotated

import typer

import fleetram
from fleetram.cli.answers import Json, Out, print_result, print_rows
from fleetram.cli.options import ReportLang, Warehouse, described
from fleetram.cli.reporting import Classes, Ships
from fleetram.cli.terminal import say, t
from fleetram.defaults import WAREHOUSE
from fleetram_pipeline.messages.languages import Voice, spoken, terminal_language
from fleetram_pipeline.studies.result import StudyResult
from fleetram_schemas.message import Message

_STOCK = t("A part that is always aboard; repeatable.")
_MAX_WAIT = t("No traced job waits longer for parts.")
_YARD = t("Yard periods of that kind take FACTOR of their length; repeatable.")
_CURE = t("An equipment that never stops a ship; repeatable.")


@described(
    "Replay the record with other stocks, waits, yard periods or equipment, and give the Ao.",
    "fleetram whatif --stock 150559846 --max-wait-days 2 --yard overhaul=0.8",
)
def whatif(
    stock: Annotated[list[str] | None, typer.Option(metavar="PART", help=_STOCK)] = None,
    max_wait_days: Annotated[float | None, typer.Option(metavar="D", help=_MAX_WAIT)] = None,
    yard: Annotated[list[str] | None, typer.Option(metavar="KIND=FACTOR", help=_YARD)] = None,
    cure: Annotated[list[str] | None, typer.Option(metavar="EQUIPMENT", help=_CURE)] = None,
    ships: Ships = None,
    classes: Classes = None,
    warehouse: Warehouse = WAREHOUSE,
    as_json: Json = False,
    out: Out = None,
    lang: ReportLang = None,
) -> None:
    result = fleetram.whatif(
        stock=stock or (),
        max_wait_days=max_wait_days,
        yard=_factors(yard or []),
        cure=cure or (),
        ships=ships or (),
        ship_classes=classes or (),
        warehouse=warehouse,
        out=out,
        lang=lang and lang.value,
    )
    print_result(result, as_json, _summarise)


def _factors(given: list[str]) -> dict[str, float]:
    from fleetram_pipeline.whatif.question import repeated_kind

    factors: dict[str, float] = {}
    for text in given:
        kind, _, factor = (part.strip() for part in text.partition("="))
        if kind in factors:
            raise repeated_kind(kind)
        try:
            factors[kind] = float(factor)
        except ValueError:
            cure = Message("write it like overhaul=0.8, not {text!r}", text=text)
            raise typer.BadParameter(spoken(cure), param_hint="--yard") from None
    return factors


def _summarise(result: StudyResult) -> None:
    from fleetram_pipeline.whatif.wording import LEVER_COLUMNS, headline, labelled, shares_note
    from fleetram_schemas.whatif_results import SHIPS

    voice = Voice(terminal_language())
    say(headline(voice, result))
    levers = [labelled(voice, lever) for lever in result["levers"]]
    print_rows(Message("Each lever's share"), LEVER_COLUMNS, levers, most=len(levers))
    if len(levers) > 1:
        say(shares_note(voice))
    most_changed = sorted(result["ships"], key=lambda ship: -abs(ship["gain_hours"]))
    print_rows(Message("Ships", context="what-if"), SHIPS.columns, most_changed)
