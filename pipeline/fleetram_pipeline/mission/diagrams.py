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
            Message(
                f"the block contains itself ({' → '.join(cycle)}); break the cycle",
                f"블록이 자기 자신을 포함합니다({' → '.join(cycle)}). 순환을 끊으십시오",
            ),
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
                    Message(
                        f"{name!r} would be read as two names in a list; write it as one word",
                        f"{name!r} 값은 목록에서 두 이름으로 읽힙니다. 한 단어로 쓰십시오",
                    ),
                )
            elif id_key(name) in known:
                study.fault(
                    row,
                    column,
                    Message(
                        f"{name!r} is also an item; rename one",
                        f"{name!r} 값은 품목번호로도 쓰입니다. 한쪽의 이름을 바꾸십시오",
                    ),
                )
            known.setdefault(id_key(name), name)
    return known


def _listed(study: Study, row: Mapping[str, Any], column: str, known: dict[str, str]) -> tuple[str, ...]:
    names = [name for name in _SEPARATORS.split(row[column]) if name]
    if not names:
        study.fault(
            row,
            column,
            Message(
                "names nothing; list blocks or items, separated by spaces",
                "이름이 없습니다. 블록이나 품목을 공백으로 구분해 적으십시오",
            ),
        )
    for name in names:
        if id_key(name) not in known:
            cure = nearest(name, known.values())
            study.fault(
                row,
                column,
                Message(
                    f"{name!r} is neither a block nor an item; {cure}",
                    f"{name!r} 값은 블록도 품목도 아닙니다. {cure.korean}",
                ),
            )
    return tuple(known.get(id_key(name), name) for name in names)


def _check_counts(study: Study, row: Mapping[str, Any], members: tuple[str, ...]) -> None:
    if len(set(members)) < len(members):
        twice = next(name for name in members if members.count(name) > 1)
        study.fault(
            row,
            "members",
            Message(
                f"{twice} is listed twice; give a second unit its own row in items",
                f"같은 이름이 두 번 있습니다({twice}). 두 번째 장비는 품목 표에 별도의 행으로 넣으십시오",
            ),
        )
    for column in ("required", "running"):
        if (row[column] or 0) > len(members):
            study.fault(
                row,
                column,
                Message(
                    f"is {row[column]}, but the block has only {len(members)}; lower it, or add members",
                    f"값이 {row[column]}인데 구성요소는 {len(members)}개뿐입니다. "
                    "값을 낮추거나 구성요소를 추가하십시오",
                ),
            )
    if row["running"] and row["running"] < (row["required"] or len(members)):
        study.fault(
            row,
            "running",
            Message(
                "is less than the members that are required; raise it, or lower required",
                "필요수량보다 작습니다. 값을 높이거나 필요수량을 낮추십시오",
            ),
        )


def _warn_of_warm_reserves(study: Study, diagrams: Diagrams) -> None:
    ageing = {item["item_id"] for item in study.rows("items") if item["ageing"] == "always"}
    for row in study.rows("blocks"):
        members = diagrams.members.get(row["block_id"], ())
        if row["running"] and ageing & diagrams.under(members[row["running"] :]):
            study.warn(
                row,
                Message(
                    "items in reserve still age, because their ageing is not in_use",
                    "노화방식이 '사용 중'이 아니어서 예비 상태의 품목도 노화합니다",
                ),
            )
