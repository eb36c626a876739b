"""The rows of a query as a table, as CSV or as JSON, on standard output or in a file."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from itertools import islice
from pathlib import Path
from typing import Any, TextIO

from fleetram.cli.terminal import print_table, warn
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

_TABLE_ROWS = 1000


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def print_as(form: Format, names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    if form is Format.csv:
        _as_csv(sys.stdout, names, rows, "\n")
    elif form is Format.json:
        _as_json(sys.stdout, names, rows)
    else:
        _as_table(names, rows)


def save_as(form: Format, names: list[str], rows: Iterator[tuple[Any, ...]], path: Path) -> None:
    """The file is replaced only once every row has come. With no form chosen, its name decides."""
    from fleetram_pipeline.warehouse.files import replacing_file

    as_json = form is Format.json or (form is Format.table and path.suffix.lower() == ".json")
    # Without a byte-order mark, Korean Excel would read the file as CP949.
    encoding = "utf-8" if as_json else "utf-8-sig"
    with replacing_file(path, like=path) as partial, partial.open("w", encoding=encoding, newline="") as file:
        if as_json:
            _as_json(file, names, rows)
        else:
            _as_csv(file, names, rows, "\r\n")


def check_out(path: Path, warehouse: Path) -> None:
    """Excel goes by a file's ending, and a slip must not cost the warehouse."""
    if path.suffix.lower() not in (".csv", ".json", ".txt") or path.resolve() == warehouse.resolve():
        raise FleetramError(
            Message(
                "--out {path}: name a .csv, .json or .txt file other than the warehouse. Excel opens the .csv.",
                path=path,
            )
        )
    path.parent.mkdir(parents=True, exist_ok=True)


def table_cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}" if abs(value) >= 1e4 else f"{value:.6g}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return "" if value is None else str(value)


def _as_table(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    print_table(names, [[table_cell(value) for value in row] for row in islice(rows, _TABLE_ROWS)])
    if next(rows, None) is not None:
        warn(
            Message(
                "Only the first {table_rows:,} rows are shown; --format csv gives them all.", table_rows=_TABLE_ROWS
            )
        )


def _as_csv(file: TextIO, names: list[str], rows: Iterator[tuple[Any, ...]], line_end: str) -> None:
    from fleetram_pipeline.spreadsheets.text import defused

    writer = csv.writer(file, lineterminator=line_end)
    writer.writerow(map(defused, names))
    writer.writerows([defused(value) if isinstance(value, str) else value for value in row] for row in rows)


def _as_json(file: TextIO, names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    def plain(value: object) -> object:
        value = float(value) if isinstance(value, Decimal) else value
        return None if isinstance(value, float) and not math.isfinite(value) else value

    keys = [name if name not in names[:index] else f"{name}_{index + 1}" for index, name in enumerate(names)]
    opening = "["
    for row in rows:
        record = dict(zip(keys, map(plain, row), strict=True))
        print(opening + json.dumps(record, ensure_ascii=False, default=str), end="", file=file)
        opening = ",\n "
    print("[]" if opening == "[" else "]", file=file)
