"""Account for every join between tables, and say how to mend one that fails."""

import csv
import io
from collections.abc import Mapping, Sequence

from fleetram_pipeline import models
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas import doubts, words
from fleetram_schemas.catalog import ddl
from fleetram_schemas.message import Message, joined, korean

Unmatched = Sequence[Mapping[str, str]]
"""Values that fail to join, each with its `value`, `nearest` and `alias_kind`."""

_RIGHT_NAME = Message("<the right name>")


def account(db: Database) -> None:
    """Fill audit.links and audit.unmatched."""
    for table, model, order in (
        (doubts.LINKS, "link_shares", "share, link"),
        (doubts.UNMATCHED, "unmatched_listed", "rows DESC, link, value, ship_id, nearest"),
    ):
        models.build(db, [model])
        db.execute(ddl(table))
        db.execute(f"INSERT INTO {table.path} BY NAME SELECT {', '.join(table.names)} FROM {model} ORDER BY {order}")


def examples(unmatched: Unmatched) -> Message:
    return joined(", ", map(_example, unmatched))


def _example(case: Mapping[str, str]) -> str:
    value, nearest = case["value"], case["nearest"]
    if nearest is None:
        return f"'{value}'"
    return Message("'{value}' (perhaps '{nearest}')", value=value, nearest=nearest)


def mend(unmatched: Unmatched) -> str:
    """A sentence, after a space, with the rows of `aliases` that would mend them. Empty where no alias would."""
    mendable = [case for case in unmatched if case["alias_kind"]]
    if likely := [case for case in mendable if case["nearest"]]:
        lines = joined(", ", (_alias_row(case, case["nearest"]) for case in likely))
        return Message(" If that guess is right, add to aliases.csv (kind,alias,id): {lines}.", lines=lines)
    if mendable:
        line = _alias_row(mendable[0], _RIGHT_NAME)
        return Message(" If it is another name of a known one, add to aliases.csv (kind,alias,id): {line}.", line=line)
    return ""


def _alias_row(case: Mapping[str, str], meant: str) -> Message:
    kind, alias = case["alias_kind"], case["value"]
    return Message.of(_csv_row(kind, alias, meant), _csv_row(words.ALIAS_KINDS[kind][0], alias, korean(meant)))


def _csv_row(*cells: str) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(cells)
    return f"`{line.getvalue()}`"
