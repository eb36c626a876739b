"""A study's block diagrams, checked: every name known, no cycle, and no block that requires more than it has."""

import graphlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from fleetram_pipeline.messages.errors import nearest
from fleetram_pipeline.studies.reading import Study, id_key
from fleetram_schemas.message import Message

_SEPARATORS = re.compile(r"[\s,;]+")


@dataclass(frozen=True)
class Diagrams:
    members: dict[str, tuple[str, ...]]
    """Of each block. A block comes after the blocks that are its members."""
    needs: list[tuple[str, ...]]
    """Of each task."""

    def under(self, names: Iterable[str]) -> set[str]:
        """These blocks and items, and all that they are made of."""
        found = set(names)
        for block in reversed(self.members):
            if block in found:
                found.update(self.members[block])
        return found


def read_diagrams(study: Study) -> Diagrams:
    known = _names(study)
    blocks = {row["block_id"]: row for row in study.rows("blocks")}
    members = {name: _listed(study, row, "members", known) for name, row in blocks.items()}
    for name, row in blocks.items():
        _check_counts(study, row, members[name])
    needs = [tuple(dict.fromkeys(_listed(study, row, "needs", known))) for row in study.rows("tasks")]
    try:
        order = [name for name in graphlib.TopologicalSorter(members).static_order() if name in blocks]
    except graphlib.CycleError as error:
        cycle, order = error.args[1][::-1], []
        study.fault(
            blocks[cycle[0]],
            "members",
            Message("the block contains itself ({cycle}); break the cycle", cycle=" → ".join(cycle)),
        )
    diagrams = Diagrams({name: members[name] for name in order}, needs)
    _warn_of_warm_reserves(study, diagrams)
    return diagrams


def _names(study: Study) -> dict[str, str]:
    """The spelling of each item and block, by its key."""
    known: dict[str, str] = {}
    for table, column in (("items", "item_id"), ("blocks", "block_id")):
        for row in study.rows(table):
            name = row[column]
            if _SEPARATORS.search(name):
                study.fault(
                    row,
                    column,
                    Message("{name!r} would be read as two names in a list; write it as one word", name=name),
                )
            elif id_key(name) in known:
                study.fault(row, column, Message("{name!r} is also an item; rename one", name=name))
            known.setdefault(id_key(name), name)
    return known


def _listed(study: Study, row: Mapping[str, Any], column: str, known: dict[str, str]) -> tuple[str, ...]:
    names = [name for name in _SEPARATORS.split(row[column]) if name]
    if not names:
        study.fault(row, column, Message("names nothing; list blocks or items, separated by spaces"))
    for name in names:
        if id_key(name) not in known:
            cure = nearest(name, known.values())
            study.fault(row, column, Message("{name!r} is neither a block nor an item; {cure}", name=name, cure=cure))
    return tuple(known.get(id_key(name), name) for name in names)


def _check_counts(study: Study, row: Mapping[str, Any], members: tuple[str, ...]) -> None:
    if len(set(members)) < len(members):
        twice = next(name for name in members if members.count(name) > 1)
        study.fault(
            row, "members", Message("{twice} is listed twice; give a second unit its own row in items", twice=twice)
        )
    for column in ("required", "running"):
        if (row[column] or 0) > len(members):
            study.fault(
                row,
                column,
                Message(
                    "is {row}, but the block has only {members}; lower it, or add members",
                    row=row[column],
                    members=len(members),
                ),
            )
    if row["running"] and row["running"] < (row["required"] or len(members)):
        study.fault(row, "running", Message("is less than the members that are required; raise it, or lower required"))


def _warn_of_warm_reserves(study: Study, diagrams: Diagrams) -> None:
    ageing = {item["item_id"] for item in study.rows("items") if item["ageing"] == "always"}
    for row in study.rows("blocks"):
        members = diagrams.members.get(row["block_id"], ())
        if row["running"] and ageing & diagrams.under(members[row["running"] :]):
            study.warn(row, Message("items in reserve still age, because their ageing is not in_use"))
