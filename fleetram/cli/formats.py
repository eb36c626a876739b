"""The rows of a query as a table, as CSV or as JSON, on standard output."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from itertools import islice
from typing import Any

from fleetram.cli.terminal import print_table, warn
from fleetram_schemas.message import Message

_TABLE_ROWS = 1000


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def print_as(form: Format, names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    {Format.table: _as_table, Format.csv: _as_csv, Format.json: _as_json}[form](names, rows)


def _as_table(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    def cell(value: object) -> str:
        if isinstance(value, float):
            return f"{value:.2f}" if abs(value) >= 1e4 else f"{value:.6g}"
        if isinstance(value, datetime):
            return value.isoformat(" ", "seconds")
        return "" if value is None else str(value)

    print_table(names, [[cell(value) for value in row] for row in islice(rows, _TABLE_ROWS)])
    if next(rows, None) is not None:
        warn(
            Message(
                f"Only the first {_TABLE_ROWS:,} rows are shown; --format csv gives them all.",
                f"처음 {_TABLE_ROWS:,}행만 표시했습니다. 전체는 --format csv 옵션으로 볼 수 있습니다.",
            )
        )


def _as_csv(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    from fleetram_pipeline.spreadsheets.text import defused

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(defused, names))
    writer.writerows([defused(value) if isinstance(value, str) else value for value in row] for row in rows)


def _as_json(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    def plain(value: object) -> object:
        value = float(value) if isinstance(value, Decimal) else value
        return None if isinstance(value, float) and not math.isfinite(value) else value

    keys = [name if name not in names[:index] else f"{name}_{index + 1}" for index, name in enumerate(names)]
    opening = "["
    for row in rows:
        record = dict(zip(keys, map(plain, row), strict=True))
        print(opening + json.dumps(record, ensure_ascii=False, default=str), end="")
        opening = ",\n "
    print("[]" if opening == "[" else "]")
