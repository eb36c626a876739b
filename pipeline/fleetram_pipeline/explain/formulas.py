"""What the explanations of a ship and of an equipment share: the fates of lines, and the formulas of reliability."""

from collections.abc import Iterator

from fleetram_pipeline.explain.explanation import Row, amount, found
from fleetram_pipeline.view import View
from fleetram_schemas.message import Message, joined
from fleetram_schemas.results import LINES


def amounts(row: Row) -> dict[str, str]:
    return {name: amount(value) for name, value in row.items() if value is None or isinstance(value, int | float)}


def fates(view: View, ship: str, equipment: str | None) -> Iterator[Message]:
    counts = [
        Message(
            "{lines} {fate}", context="12 counted", lines=amount(row["lines"]), fate=LINES["fate"].word(row["fate"])
        )
        for row in found(view, "fates", ship, equipment)
    ]
    if counts:
        yield Message("Consumption lines by fate: {counts}", counts=joined(", ", counts))


def reliability(view: View, row: Row) -> Iterator[Message]:
    """MTBF, MTTR, Ai, MLDT and MTBM, of a row of ship_ram or of equipment_ram."""
    equipment = row.get("equipment_id")
    if equipment:
        hours, failures = row["running_hours"], row["failures"]
        names = {
            "hours_are": Message("running hours"),
            "failures_are": Message("failures"),
        }
    else:
        hours, failures = row["operating_hours"], row["ship_failures"]
        names = {
            "hours_are": Message("operating hours"),
            "failures_are": Message("ship failures"),
        }
    [sums] = found(view, "failure_sums", row["ship_id"], equipment)
    n = {**amounts(row), **amounts(sums), **names, "hours": amount(hours), "failures": amount(failures)}
    n["confidence"] = f"{view.settings.confidence:.0%}"
    yield _mtbf(hours, failures, n)
    if sums["timed"]:
        yield Message("MTTR = repair hours / timed failures = {repair} / {timed} = {mttr_hours} h", **n)
        if hours:
            yield Message("Ai = MTBF / (MTBF + MTTR) = {mtbf_hours} / ({mtbf_hours} + {mttr_hours}) = {ai}", **n)
    elif failures:
        yield Message("MTTR and Ai: none, as no failure has a known repair time")
    if sums["waits"]:
        yield Message("MLDT = delay hours / failures = {delay} / {waits} = {mldt_hours} h", **n)
    if sums["waits"] < failures:
        yield Message(
            "Failures left out of MLDT, as their file has no restored_at column: {count}",
            count=amount(failures - sums["waits"]),
        )
    if row["mtbm_hours"]:
        yield Message("MTBM = {hours_are} / jobs = {hours} / {jobs} = {mtbm_hours} h", **n)


def _mtbf(hours: float, failures: int, n: Row) -> Message:
    if not hours:
        return Message("MTBF = {hours_are} / {failures_are}: none, as there are no hours; nor is there an Ai", **n)
    if not failures:
        return Message(
            "MTBF = {hours_are} / {failures_are}: "
            "none, as there is no failure in {hours} h (lower {confidence} bound {mtbf_lower_hours} h); Ai = 1",
            **n,
        )
    return Message(
        "MTBF = {hours_are} / {failures_are} = {hours} / {failures} = {mtbf_hours} h ({confidence} bounds "
        "{mtbf_lower_hours} to {mtbf_upper_hours})",
        **n,
    )
