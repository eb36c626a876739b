"""The rows that cannot be stored, each with its first fault and its cells as typed."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import polars as pl

from fleetram_pipeline.ingest.body import GRID_ROW, SURPLUS
from fleetram_pipeline.ingest.dates import FIRST_YEAR, LAST_YEAR
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.places import cell_place
from fleetram_pipeline.ingest.shapes.cross_table import CELL_PLACE
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Column, Input, Kind
from fleetram_schemas.message import Message, korean

REJECT_SCHEMA = pl.Schema(
    {ROW: pl.UInt32, **dict.fromkeys(("column_name", "value", "reason", "reason_ko", "cells"), pl.String)}
)
SHIFTED = Message(
    "lies beyond the header's last column, so the row's cells have shifted; quote cells that hold a separator",
    "머리글의 마지막 열을 벗어나 있어 셀이 밀린 행입니다. 구분자가 든 셀은 따옴표로 묶으십시오",
)
CUT_SHORT = Message(
    "is in a last row that ends early, so the file may be cut short; export it again, or complete the row",
    "마지막 행이 중간에 끝나 파일이 잘렸을 수 있습니다. 다시 내보내거나 행을 마저 채우십시오",
)
NO_TIME = Message("is no time of day; write it as 08:30", "시각이 아닙니다. 08:30 형식으로 적으십시오")


class Fault(NamedTuple):
    name: str
    """A column of the body's text."""
    reason: Message
    holds: pl.Series
    """For each of the body's rows."""


def unreadable(column: Column) -> Message:
    if column.kind in TEMPORAL:
        return Message(
            f"is no date from {FIRST_YEAR} to {LAST_YEAR}; write it as 2011-03-05, or set `date_formats`",
            f"{FIRST_YEAR}년부터 {LAST_YEAR}년 사이의 날짜가 아닙니다. 2011-03-05 형식으로 적거나 "
            "`date_formats`를 설정하십시오",
        )
    if column.kind is Kind.COUNT:
        return Message("is no whole number; correct it", "정수가 아닙니다. 값을 고치십시오")
    if column.kind in NUMERIC:
        return Message("is no number; write it as 1234.5", "숫자가 아닙니다. 1234.5 형식으로 적으십시오")
    if column.words:
        labels = ", ".join(others[0] if others else word for word, others in column.words.items())
        return Message(
            f"is none of {', '.join(column.words)}; correct it, or say what it means under `values`",
            f"{labels} 중 어느 것도 아닙니다. 값을 고치거나 `values`에 그 뜻을 지정하십시오",
        )
    return Message(
        "is a ditto mark, or was turned into a rounded number or an error by Excel; export the column in full, as text",
        "위와 같다는 표시이거나 Excel이 반올림한 숫자 또는 오류 값입니다. 이 열을 생략 없이 텍스트로 내보내십시오",
    )


def first_faults(faults: list[Fault], text: pl.DataFrame, grid: Grid, layout: Layout) -> pl.DataFrame:
    """The rejects, in the order of the body's rows."""
    numbered = text.with_row_index("position")
    found = [_at_fault(numbered.filter(fault.holds), fault, grid, layout) for fault in faults]
    if not found:
        return pl.DataFrame(schema=REJECT_SCHEMA)
    rejects = pl.concat(found).unique("position", keep="first", maintain_order=True).sort("position")
    titles = {str(heading.index): heading.text for heading in layout.header.headings}
    places = {place: f"#{int(place) + 1}" for place in grid.cells.columns}
    names = places | titles if len(set((places | titles).values())) == len(places) else places
    named = [pl.col(place).alias(name) for place, name in names.items()]
    cells = grid.cells[rejects[GRID_ROW]].select(pl.struct(named).struct.json_encode())
    return rejects.with_columns(cells=cells.to_series()).select(REJECT_SCHEMA.names())


def _at_fault(rows: pl.DataFrame, fault: Fault, grid: Grid, layout: Layout) -> pl.DataFrame:
    name, typed = fault.name, rows[fault.name]
    headings = layout.headings_of(name)
    if len(headings) == 1 and CELL_PLACE not in rows.columns:
        typed = grid.cells[str(headings[0].index)].gather(rows[GRID_ROW])
    column = None if name == SURPLUS else name.partition(" ")[0]
    return rows.select(
        "position",
        ROW,
        GRID_ROW,
        column_name=pl.lit(column, pl.String),
        value=typed,
        reason=pl.lit(str(fault.reason)),
        reason_ko=pl.lit(korean(fault.reason)),
    )


def describe_reject(reject: Mapping[str, Any], table: Input | None = None) -> Message:
    """With its `table`, the Korean names the column in Korean."""
    row, name = reject[ROW], reject["column_name"]
    if name and table and name in table.names:
        place = cell_place(row, table[name])
    else:
        place = (
            Message(f"row {row}, column {name}", f"{row}행 {name} 열") if name else Message(f"row {row}", f"{row}행")
        )
    typed = repr(str(reject["value"])[:60]) if reject["value"] else None
    return Message(
        f"{place}: {typed or 'the cell'} {reject['reason']}",
        f"{place.korean}, {typed or '빈 셀'}: {reject.get('reason_ko') or reject['reason']}",
    )
