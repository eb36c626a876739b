"""What a user asks, checked against the warehouse and turned into levers and ships."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import polars as pl

from fleetram_pipeline.ingest.text import parse_ids, parse_words
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.view import View
from fleetram_pipeline.whatif.replay import Lever
from fleetram_schemas.fields import YARD_KIND
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import Settings

_A_SHIP = Message("a ship with results")
_A_CLASS = Message("a class with results")
_A_PART = Message("a part in the records")
_AN_EQUIPMENT = Message("an equipment in the records")


@dataclass(frozen=True)
class Question:
    """All as typed."""

    stock: Sequence[str] = ()
    max_wait_days: float | None = None
    yard: Mapping[str, float] = field(default_factory=dict)
    cure: Sequence[str] = ()
    ships: Sequence[str] = ()
    classes: Sequence[str] = ()


def levers_of(view: View, question: Question, settings: Settings) -> list[Lever]:
    """A part or an equipment that is named twice is one lever."""
    levers = [Lever("stock", part_id) for part_id in _parts(view, question.stock, settings)]
    if question.max_wait_days is not None:
        levers.append(Lever("max_wait_days", value=_amount(question.max_wait_days, "--max-wait-days")))
    levers += _yard_levers(question.yard)
    for typed in question.cure:
        levers.append(
            Lever("cure", view.spelled(typed, _AN_EQUIPMENT, _known(view, "known_equipment"), kind="equipment"))
        )
    return list(dict.fromkeys(levers))


def ships_of(view: View, question: Question) -> set[str]:
    """Every ship, unless some are chosen."""
    if not question.ships and not question.classes:
        return set(view.value("SELECT list(ship_id) FROM ship_ram"))
    chosen = {view.spelled(typed, _A_SHIP, "SELECT ship_id FROM ship_ram", kind="ship") for typed in question.ships}
    for typed in question.classes:
        name = view.spelled(typed, _A_CLASS, "SELECT ship_class FROM class_ram")
        chosen.update(view.value("SELECT list(ship_id) FROM ship_ram WHERE ship_class = ?", name))
    return chosen


def _known(view: View, name: str) -> str:
    return view.sql(__package__, name)


def _parts(view: View, typed: Sequence[str], settings: Settings) -> list[str]:
    """A stock number is read as it would be in a file: with its class and hyphens, or without its leading zeros."""
    if not typed:
        return []
    if settings.part_ids == "niin":
        read = parse_ids(pl.Series([text.strip() for text in typed]), stock_numbers=True)
        typed = [number or text for number, text in zip(read, typed, strict=True)]
    query = _known(view, "known_parts")
    exact = set(view.frame(query).to_series())
    return [text if text in exact else view.spelled(text, _A_PART, query, kind="part") for text in typed]


def _yard_levers(factors: Mapping[str, float]) -> Iterator[Lever]:
    seen = set()
    for typed, factor in factors.items():
        kind = parse_words(pl.Series([typed]), YARD_KIND).item()
        if kind is None:
            kinds = joined(", ", (Message.of(word, f"{word}({names[0]})") for word, names in YARD_KIND.words.items()))
            raise FleetramError(
                Message("{typed!r} is no kind of yard period; choose from {kinds}.", typed=typed, kinds=kinds)
            )
        if kind in seen:
            raise repeated_kind(kind)
        seen.add(kind)
        yield Lever("yard", kind, _amount(factor, f"--yard {typed}"))


def repeated_kind(kind: str) -> FleetramError:
    return FleetramError(Message("--yard has two factors for {kind}. Give each kind once.", kind=kind))


def _amount(given: float, flag: str) -> float:
    if not isinstance(given, int | float) or not 0 <= given < math.inf:
        raise FleetramError(Message("{flag} is {given!r}. Give a number of 0 or more.", flag=flag, given=given))
    return float(given)
