"""Commands that read a warehouse."""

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
from typing import Annotated, Any

import typer

import fleetram
from fleetram.cli.options import WAREHOUSE, Lang, Language, ReportLang, Warehouse
from fleetram.cli.terminal import print_table, say, warn

_TABLE_ROWS = 1000


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY", help="One statement that reads.")],
    warehouse: Warehouse = WAREHOUSE,
    form: Annotated[Format, typer.Option("--format", help="csv and json give every row and digit.")] = Format.table,
) -> None:
    """Query the warehouse, read-only.

    Example: fleetram sql "SELECT ship_id, mtbf_hours, ao FROM ship_ram"
    """
    from pipeline.warehouse.query import querying

    with querying(warehouse, query) as db:
        result = db.execute(query)
        rows = (row for batch in iter(lambda: result.fetchmany(10_000), []) for row in batch)
        {Format.table: _as_table, Format.csv: _as_csv, Format.json: _as_json}[form](
            [column[0] for column in result.description], rows
        )


def explain(
    ship: Annotated[str, typer.Argument(metavar="SHIP")],
    equipment: Annotated[str | None, typer.Argument(metavar="[EQUIPMENT]")] = None,
    job: Annotated[str | None, typer.Option(metavar="ID", help="One job, down to file and row.")] = None,
    warehouse: Warehouse = WAREHOUSE,
) -> None:
    """Show how a figure came about.

    Example: fleetram explain ALPHA DE --job J1
    """
    for section in fleetram.explain(ship, equipment, job=job, warehouse=warehouse):
        say(section.title)
        for line in section.lines:
            say(f"  {line}")
        if section.table is not None:
            filled = section.table.select(column for column in section.table if column.count())
            _as_table(filled.columns, filled.iter_rows())
        say()


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write it.")],
    warehouse: Warehouse = WAREHOUSE,
    lang: ReportLang = None,
    ships: Annotated[list[str] | None, typer.Option("--ship", metavar="ID", help="Only this ship; repeatable.")] = None,
    classes: Annotated[
        list[str] | None, typer.Option("--class", metavar="ID", help="Only this class; repeatable.")
    ] = None,
    marking: Annotated[
        str | None, typer.Option(metavar="TEXT", help="A classification marking for every page.")
    ] = None,
) -> None:
    """Write report.html, report.xlsx and CSV tables from the warehouse.

    Example: fleetram report reports --lang ko --ship ALPHA
    """
    written = fleetram.report(
        folder,
        warehouse=warehouse,
        lang=lang and lang.value,
        marking=marking,
        ships=ships or (),
        classes=classes or (),
        progress=warn,
    )
    say("\n".join(str(written / name) for name in ("report.html", "report.xlsx", "tables")))


def survey(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The new workbook.")],
    warehouse: Warehouse = WAREHOUSE,
    lang: Lang = Language.en,
) -> None:
    """Write the unrated parts as a survey form. Filled in, it goes straight into the inbox.

    Example: fleetram survey parts_to_rate.xlsx --lang ko
    """
    say(f"Unrated parts: {fleetram.survey(file, warehouse=warehouse, lang=lang.value):,}, in {file}")


def _as_table(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    def cell(value: object) -> str:
        if isinstance(value, float):
            return f"{value:.2f}" if abs(value) >= 1e4 else f"{value:.6g}"
        if isinstance(value, datetime):
            return value.isoformat(" ", "seconds")
        return "" if value is None else str(value)

    print_table(names, [[cell(value) for value in row] for row in islice(rows, _TABLE_ROWS)])
    if next(rows, None) is not None:
        warn(f"Only the first {_TABLE_ROWS:,} rows are shown; --format csv gives them all.")


def _as_csv(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    from pipeline.spreadsheet_text import defused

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
