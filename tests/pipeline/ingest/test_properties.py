"""Random tables in random forms read back equal; with their bytes damaged, they never crash the reader."""

import csv
import io
import random
import zipfile
from datetime import datetime, timedelta

import pytest

from fleetram_schemas.declare import NUMERIC, TEMPORAL, Kind
from fleetram_schemas.records import INPUTS
from tests.pipeline.ingest.exports import (
    as_html,
    as_parquet,
    as_text,
    as_xls,
    as_xlsx,
    assert_accounted,
    read,
    readings,
    rejected,
    stored,
)

FORMATS = ("text", "xlsx", "xls", "html", "parquet")
PHRASES = ("pump", "연료 펌프", 'hose 3"', '"as is"', "a, b", "a;b|c", "one\ntwo", "C:\\x\\", "<b> & co", "Total loss")
DAYS = ("%Y-%m-%d", "%Y%m%d", "%Y.%m.%d.", "%Y/%m/%d", "%Y년 %m월 %d일", "%d-%b-%Y")
CLOCKS = (" %H:%M", "T%H:%M:%S", " %I:%M %p", " %H:%M:%S.000")


def random_cell(rng, column, start, typed):
    """A value, and one way of writing it. Later columns get later times, so that no row breaks a rule."""
    if column.kind in TEMPORAL:
        if column.kind is Kind.DAY:
            return start.date(), start.date() if typed else start.strftime(rng.choice(DAYS))
        at = start + timedelta(minutes=rng.randrange(1440))
        return at, at if typed else at.strftime(rng.choice(DAYS) + rng.choice(CLOCKS))
    if column.kind in NUMERIC:
        value = 1 if column.kind is Kind.COUNT else rng.randrange(1, 96) / 4
        clock = [f"{int(value)}:{int(value % 1 * 60):02}"] * (column.kind is Kind.HOURS)
        return value, value if typed else rng.choice([f"{value}", f"{value:.2f}", f" {value}", *clock])
    if column.kind is Kind.PART:
        niin = f"{rng.randrange(1, 10 ** rng.randint(1, 9)):09}"
        return niin, rng.choice([niin, niin.lstrip("0"), f"4240{niin}", f"4240-{niin[:2]}-{niin[2:5]}-{niin[5:]}"])
    if column.words:
        word = rng.choice(list(column.words))
        return word, rng.choice([word, word.upper(), *column.words[word]])
    if column.kind is Kind.TEXT:
        return (rng.choice(PHRASES),) * 2
    name = rng.choice(["A-", "울산", "00", "11-03-", "x y"]) + str(rng.randrange(99))
    return name, rng.choice([name, f" {name} "])


def random_export(rng, form):
    """A file's name and bytes, and the columns and rows that it holds."""
    table = rng.choice([table for table in INPUTS.values() if table.name != "verifications"])  # Its codes are sealed.
    columns = [column for column in table.columns if column.required or rng.random() < 0.7]
    typed = form in ("xlsx", "xls", "parquet") and rng.random() < 0.5
    order = rng.sample(range(len(columns)), len(columns))
    header = [rng.choice([c.name, c.korean, c.name.upper().replace("_", " ")]) for c in columns]
    rows, meant = [[*(header[index] for index in order), "비고"]], []
    for _ in range(rng.randint(1, 8)):
        start = datetime(1990, 1, 1) + timedelta(days=rng.randrange(12_000))
        cells = [
            random_cell(rng, column, start + timedelta(days=2 * index), typed)
            if column.required or rng.random() < 0.8
            else (column.default, None)
            for index, column in enumerate(columns)
        ]
        meant.append(tuple(value for value, _ in cells))
        rows.append([*(cells[index][1] for index in order), rng.choice([None, *PHRASES])])
        if form != "parquet" and rng.random() < 0.2:
            rows.append(rng.choice([[], rows[0], ["합계"]]))
    if form != "parquet":
        margin = [None] * rng.randrange(3)
        rows = [[*margin, *row] for row in (*rng.choice([[], [["월간 보고"], []]]), *rows)]
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp949"])
    dialect = (rng.choice(",;\t|"), encoding, rng.choice(["\n", "\r\n"]), rng.choice([0, csv.QUOTE_ALL]))
    writers = {"text": lambda rows: as_text(rows, *dialect), "html": lambda rows: as_html(rows, encoding)}
    data = (writers | {"xlsx": as_xlsx, "xls": as_xls, "parquet": as_parquet})[form](rows)
    return f"{rng.choice([table.name, table.korean])}_1.csv", data, [column.name for column in columns], meant


def check_round_trip(form, seed):
    name, data, columns, meant = random_export(random.Random(f"{form}{seed}"), form)
    reading = read(name, data)
    assert (rejected(reading), stored(reading, *columns)) == ([], meant), seed


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 3, 10])):
        place = rng.randrange(len(data) + 1)
        new = rng.choice([rng.randbytes(1), b'"', b",", b"\n", b"\0", b"\xff\xff\xff\x7f", b"9", b"<", b""])
        data[place : place + rng.choice([len(new), len(new), len(new), 0, 1, 20, len(data)])] = new
    return bytes(data)


def damaged_inside(rng, data):
    """A workbook's checksums would otherwise stop all damage at the door."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as sound, zipfile.ZipFile(file, "w") as copy:
        victim = rng.choice([name for name in sound.namelist() if name.startswith("xl/") and "theme" not in name])
        for name in sound.namelist():
            copy.writestr(name, damaged(rng, sound.read(name)) if name == victim else sound.read(name))
    return file.getvalue()


def check_damage(form, seed):
    rng = random.Random(f"{form}{seed}")
    name, data, _, _ = random_export(rng, form)
    for _ in range(5):
        damage = damaged_inside if form == "xlsx" and rng.random() < 0.8 else damaged
        for reading in readings(name, damage(rng, data)):
            assert_accounted(reading)
            assert reading.refusal is None or ";" in reading.refusal, "a refusal gives its cure"


@pytest.mark.parametrize("form", FORMATS)
def test_random_tables_read_back_equal(form):
    for seed in range(50 if form == "text" else 15):
        check_round_trip(form, seed)


@pytest.mark.parametrize("form", FORMATS)
def test_damaged_files_give_rows_and_rejects_or_a_refusal(form):
    for seed in range(12):
        check_damage(form, seed)
