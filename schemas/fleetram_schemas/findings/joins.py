"""Findings about records that fail to join."""

from fleetram_schemas.findings.kind import Finding

KINDS = (
    Finding(
        "unknown_ship",
        "doubt",
        "",
        "{ship_id} is not in ships. Rows that name her: {rows}, in {tables}.",
        "They count once she is added to ships. If it is another name of a listed ship, add it to aliases.",
        "함정 목록에 없는 함명입니다: {ship_id}. 해당 행은 {rows}건입니다({tables}).",
        "함정 목록에 추가하면 반영됩니다. 등록된 함정의 다른 이름이면 별칭에 추가하십시오.",
    ),
)
