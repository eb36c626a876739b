"""Write a table of cells in each format that an inbox may hold, and read it back."""

import csv
import html
import io
import textwrap
import zipfile
from contextlib import contextmanager
from datetime import date, datetime

import openpyxl
import polars as pl
import xlwt

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect
from fleetram_schemas.settings import Settings


def as_text(rows, separator=",", encoding="utf-8", line_end="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    return text.getvalue().encode(encoding)


def as_workbook(sheets, adjust=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    if adjust:
        adjust(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xlsx(rows, adjust=None):
    return as_workbook({"Sheet1": rows}, adjust and (lambda book: adjust(book["Sheet1"])))


def as_xls(rows, adjust=None):
    book = xlwt.Workbook(encoding="utf-8")
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    dated, plain = xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm"), xlwt.XFStyle()
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            if cell not in (None, ""):
                sheet.write(down, across, cell, dated if isinstance(cell, date | datetime) else plain)
    if adjust:
        adjust(sheet)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_html(rows, encoding="utf-8"):
    def cell(value):
        return html.escape("" if value is None else str(value)).replace("\n", "<br>") or "&nbsp;"

    lines = ("<tr>" + "".join(f"<td>{cell(value)}</td>" for value in row) + "</tr>" for row in rows)
    return ("<html><body><table>\n" + "\n".join(lines) + "\n</table></body></html>").encode(encoding)


def as_parquet(rows):
    file = io.BytesIO()
    pl.DataFrame(rows[1:], schema=list(rows[0]), orient="row", infer_schema_length=None).write_parquet(file)
    return file.getvalue()


def as_zip(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def rewritten(workbook, change):
    with zipfile.ZipFile(io.BytesIO(workbook)) as source:
        return as_zip({name: change(source.read(name)) for name in source.namelist()})


def as_ods(rows):
    def cell(value):
        return f'<table:table-cell office:value-type="string"><text:p>{html.escape(value)}</text:p></table:table-cell>'

    return ods_of("".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows))


def ods_of(rows_xml):
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    sheet = f'<table:table table:name="Sheet1">{rows_xml}</table:table>'
    return as_zip({"content.xml": f"<office:document-content {names}>{sheet}</office:document-content>"})


def readings(name, content, settings=None, orders=None, **entry):
    """`entry` holds the keys of a `[[files]]` entry for the table that names the file."""
    data = content if isinstance(content, bytes) else f"{textwrap.dedent(content).strip()}\n".encode()
    files = [{"match": "*", "table": name.partition(".")[0], **entry}] if entry else []
    return read_file(
        name, io.BytesIO(data), Settings(files=files, **(settings or {})), {} if orders is None else orders
    )


def read(name, content, **options):
    [reading] = readings(name, content, **options)
    assert reading.refusal is None
    assert_accounted(reading)
    return reading


def refusal(name, content, **options):
    [reading] = readings(name, content, **options)
    assert reading.refusal
    return reading.refusal


@contextmanager
def empty_warehouse():
    with connect(None, read_only=False) as db:
        migrations.create(db)
        yield db


def load(db, inbox, run_id=1):
    """The first step of a run alone, which takes a fraction of the time."""
    assert Loader(db, load_settings(inbox), run_id, lambda _: None).load(inbox).refusals == []


def assert_accounted(reading):
    counts = reading.counts
    assert counts["rows_read"] == sum(counts[f"rows_{fate}"] for fate in ("stored", "rejected", "filtered", "skipped"))


def stored(reading, *columns):
    """The values of one column, or tuples of several."""
    rows = reading.parsed.rows
    return rows[columns[0]].to_list() if len(columns) == 1 else rows.select(columns).rows()


def rejected(reading):
    return reading.parsed.rejects.select("row_number", "column_name", "value").rows()


_FIXED = {
    "consumption": {"ship_id": "A", "source": "pms", "part_id": "1", "consumed_at": "2011-03-05"},
    "reported_failures": {"ship_id": "A", "failed_at": "2011-03-05"},
    "operating_hours": {"ship_id": "A", "first_day": "1950-01-01", "last_day": "2100-12-31", "hours": "1"},
    "parts": {"part_id": "1", "criticality": "ship"},
    "yard_periods": {"ship_id": "A", "kind": "rav", "entered_at": "2011-03-05"},
}


def one_column(table, column, cells):
    """Rows that are sound but for the given cells."""
    fixed = {name: value for name, value in _FIXED[table].items() if name != column}
    return [[*fixed, column], *([*fixed.values(), cell] for cell in cells)]


def parsed(table, column, cells, separator=",", **options):
    """What each cell is read as; None for a blank, and "rejected" for a reject."""
    reading = read(f"{table}.csv", as_text(one_column(table, column, cells), separator), **options)
    found = dict(stored(reading, "row_number", column))
    return [found.get(row, "rejected") for row in range(2, len(cells) + 2)]


def warnings_of(reading):
    return reading.doubt or ""
