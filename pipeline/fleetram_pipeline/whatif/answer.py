"""Replay the record under all the levers together, and share the gain out among them."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.studies.answer import Answer
from fleetram_pipeline.studies.drafts import require_levels
from fleetram_pipeline.view import View, opened
from fleetram_pipeline.whatif.cautions import cautions
from fleetram_pipeline.whatif.conditions import Condition, holds, holds_with, shapley_shares
from fleetram_pipeline.whatif.question import Question, levers_of, ships_of
from fleetram_pipeline.whatif.record import HOUR, Ship, YardPeriod, day_of, query, read_ships, window_of
from fleetram_pipeline.whatif.replay import Lever, Replay, Stretch
from fleetram_schemas.message import Message
from fleetram_schemas.whatif_results import LEVERS, SHIPS

_ROUNDING_HOURS = 0.001


def what_if(warehouse: Path, question: Question) -> Answer:
    with opened(warehouse) as view:
        view.require_results(warehouse)
        settings = view.settings
        chosen = ships_of(view, question)
        ships = _with_an_ao(view, chosen)
        levers = levers_of(view, question, settings)

        replay = Replay(levers, settings.minimum_delay_hours)
        stretches = {ship.ship_id: list(replay.stretches(ship)) for ship in ships}
        everyones = [stretch for hers in stretches.values() for stretch in hers]
        ship_rows = [_ship_row(ship, stretches[ship.ship_id], warehouse) for ship in ships]
        figures = _pooled(ships, ship_rows)
        lever_rows = _lever_rows(view, levers, everyones, figures["total_hours"])
        grave = [row for row in view.findings_about(chosen) if row["severity"] == "grave"]
        figures["grave_findings"] = len(grave)
        figures |= query(view, "pending", list(stretches))[0]
        warnings = cautions(
            grave, chosen - stretches.keys(), lever_rows, _doubtful_gain_hours(everyones), figures["pending_hours"]
        )

    answer = Answer(warehouse.name, settings, figures, warnings)
    texts = dict.fromkeys(("lever", "target", "name", "name_ko"), pl.String)
    answer.add(LEVERS, pl.DataFrame(lever_rows, {name: texts.get(name, pl.Float64) for name in LEVERS.names}))
    answer.add(SHIPS, pl.DataFrame(ship_rows))
    return answer


def _with_an_ao(view: View, chosen: set[str]) -> list[Ship]:
    if view.nothing_rated:
        raise FleetramError(
            Message(
                "There is no Ao to change until a part is rated, or a failure reported. Start with `fleetram survey`."
            )
        )
    require_levels(view)
    ships = [ship for ship in read_ships(view) if ship.ship_id in chosen]
    if not ships:
        raise FleetramError(
            Message("None of these ships has an Ao: their failures have no length. Give restored_at or repair_hours.")
        )
    return ships


def _down_hours(stretches: Sequence[Stretch], pulled: bool) -> float:
    return sum(stretch.micros for stretch in stretches if not holds(stretch.condition, pulled)) / HOUR


def _ship_row(ship: Ship, stretches: Sequence[Stretch], warehouse: Path) -> dict[str, Any]:
    before, after = _down_hours(stretches, pulled=False), _down_hours(stretches, pulled=True)
    # With no lever pulled the replay must give the record, or its gain would be that of two different methods.
    if abs(before - ship.recorded_down_hours) > _ROUNDING_HOURS:
        raise FleetramError(
            Message(
                "The results in {warehouse} do not follow from its records: {ship_id} has {recorded_down_hours:,.1f} "
                "down hours, and {before:,.1f} in a replay. Run its inbox again.",
                warehouse=warehouse,
                ship_id=ship.ship_id,
                recorded_down_hours=ship.recorded_down_hours,
                before=before,
            )
        )
    return {"ship_id": ship.ship_id, "ship_class": ship.ship_class} | _figures(ship.total_hours, before, after)


def _figures(total_hours: float, down_hours_before: float, down_hours: float) -> dict[str, float]:
    return {
        "ao": 1 - down_hours / total_hours,
        "ao_before": 1 - down_hours_before / total_hours,
        "gain_hours": down_hours_before - down_hours,
        "down_hours": down_hours,
        "down_hours_before": down_hours_before,
        "total_hours": total_hours,
    }


def _pooled(ships: Sequence[Ship], ship_rows: Sequence[dict[str, Any]]) -> dict[str, Any]:
    sums = (sum(row[name] for row in ship_rows) for name in ("total_hours", "down_hours_before", "down_hours"))
    opens, closes = window_of(ships)
    return _figures(*sums) | {"first_day": day_of(opens).isoformat(), "last_day": day_of(closes - 1).isoformat()}


def _lever_rows(
    view: View, levers: Sequence[Lever], stretches: Sequence[Stretch], total_hours: float
) -> list[dict[str, Any]]:
    micros = Counter[Condition]()
    for stretch in stretches:
        micros[stretch.condition] += stretch.micros
    shares = shapley_shares({condition: time / HOUR for condition, time in micros.items()}, len(levers))

    def up_hours(pulled: set[int]) -> float:
        return sum(time for condition, time in micros.items() if holds_with(condition, pulled)) / HOUR

    targets = [lever.target for lever in levers if lever.target]
    names = {(row.pop("lever"), row.pop("target")): row for row in query(view, "names", targets)}
    return [
        {
            "lever": lever.kind,
            "target": lever.target,
            "value": lever.value if lever.kind in ("max_wait_days", "yard") else None,
            "gain_hours": share,
            "ao_gain": share / total_hours,
            "alone_hours": up_hours({number}) - up_hours(set()),
            **names.get((lever.kind, lever.target), {}),
        }
        for number, (lever, share) in enumerate(zip(levers, shares, strict=True))
    ]


def _doubtful_gain_hours(stretches: Sequence[Stretch]) -> float:
    """The part of the gain that lies in emergency periods whose dates may be mistyped."""
    doubtful = [
        stretch
        for stretch in stretches
        if any(isinstance(reason.cause, YardPeriod) and reason.cause.too_long for reason in stretch.reasons)
    ]
    return _down_hours(doubtful, pulled=False) - _down_hours(doubtful, pulled=True)
