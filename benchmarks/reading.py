"""Time the reader on a large clean file, and the refusal at each limit.

    .venv/bin/python benchmarks/reading.py [--rows 4500000] [--repeats 3]

Each reading has a process of its own, so that its peak memory is its own. The best of the repeats is shown.
"""

import argparse
import io
import json
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import polars as pl
import xlsxwriter

import fleetram_schemas.rules  # noqa: F401  (the reader imports it late, and that is not what is timed)
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.logs import CONSUMPTION
from fleetram_schemas.settings import Settings

_MEGABYTE = 2**20


def _lines(rows: int, korean: bool) -> pl.DataFrame:
    random, number = np.random.default_rng(1), pl.int_range(rows)
    sources = ["PMS", "비PMS", "야전"] if korean else ["pms", "non_pms", "yard"]
    lines = pl.select(
        line_id=pl.format("L{}", number),
        ship_id=pl.format("울산{}함" if korean else "FF-{}", number % 97),
        source=pl.Series(sources).gather(random.integers(0, 3, rows)),
        job_id=pl.format("J{}", number // 3),
        equipment_id=pl.format("E{}", number % 211),
        part_id=pl.Series(random.integers(1, 50_000, rows) * 977).cast(pl.String).str.zfill(9),
        quantity=number % 5 + 1,
        consumed_at=(pl.datetime(2010, 1, 1) + pl.duration(minutes=number)).dt.to_string("%F %R"),
        status=pl.lit("완결" if korean else "complete"),
    )
    return lines.rename(lambda name: CONSUMPTION[name].korean) if korean else lines


def _workbook(path: Path, cell: tuple[int, int], member: str = "", pieces: Iterable[bytes] = ()) -> None:
    """A workbook with one cell beside the first, and with `member` replaced by `pieces`."""
    small = io.BytesIO()
    with xlsxwriter.Workbook(small) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "ship_id")
        sheet.write(*cell, "x")
    with zipfile.ZipFile(small) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in source.namelist():
            with copy.open(name, "w") as stream:
                for piece in pieces if name == member else [source.read(name)]:
                    stream.write(piece)


def _cases(path: Path, rows: int) -> Iterator[tuple[str, str]]:
    """Writes each case's file to `path` in turn, and yields its name and its reader."""
    _lines(rows, korean=False).write_csv(path)
    yield "plain UTF-8, pl.read_csv as text", "polars"
    yield "plain UTF-8", "fleetram"
    _lines(rows, korean=True).write_csv(path)
    yield "Korean UTF-8", "fleetram"
    path.write_bytes(path.read_text(encoding="utf-8").encode("cp949"))
    yield "Korean CP949", "fleetram"
    _lines(rows // 45, korean=False).with_columns(pl.col("consumed_at").str.to_datetime()).write_excel(path)
    yield f"XLSX, {rows // 45:,} lines", "fleetram"
    for width in (250, 500, limits.COLUMNS):
        lines, others = _lines(1, korean=False), range(width - 9)
        lines.with_columns(pl.lit(1).alias(f"c{n}") for n in others).write_csv(path)
        yield f"one line of {width:,} columns", "fleetram"
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    yield "limit: file size", "fleetram"
    path.write_bytes(b"ship_id,source,part_id,quantity,consumed_at\nA," + b"x" * 100 * _MEGABYTE)
    yield "limit: a cell of 100 MB, CSV", "fleetram"
    _workbook(path, (1, 0), "xl/sharedStrings.xml", [b"<sst><si><t>", *[b"x" * _MEGABYTE] * 500, b"</t></si></sst>"])
    yield "limit: a cell of 500 MB, XLSX", "fleetram"
    path.write_bytes(b"a," * 5_000_000)
    yield "limit: 5 million columns", "fleetram"
    _workbook(path, (1_000_000, 900))
    yield "limit: cells spanned, XLSX", "fleetram"
    _workbook(path, (1, 0), "xl/worksheets/sheet1.xml", [b" " * _MEGABYTE] * (limits.UNZIPPED_BYTES // _MEGABYTE + 1))
    yield "limit: unzipped size", "fleetram"


def _peak_megabytes() -> float:
    # Unlike getrusage, this does not start from the parent's peak. Linux only.
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


def _measure(path: Path, reader: str) -> tuple[float, float, float, str]:
    before, wall, cpu = _peak_megabytes(), time.perf_counter(), time.process_time()
    try:
        if reader == "polars":
            outcome = f"{pl.read_csv(path.read_bytes(), infer_schema=False).height:,} rows"
        else:
            with Source(path, path.name).open() as file:
                [reading] = read_file(path.name, file, Settings(), {})
            outcome = reading.refusal or f"{reading.counts['rows_stored']:,} rows"
    except FleetramError as error:
        outcome = str(error)
    return time.process_time() - cpu, time.perf_counter() - wall, _peak_megabytes() - before, outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=4_500_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.measure:
        print(json.dumps(_measure(Path(options.measure[0]), options.measure[1])))
        return
    print(f"{'case':<34}{'CPU s':>7}{'wall s':>8}{'added MB':>10}  outcome")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "consumption.csv")
        for name, reader in _cases(path, options.rows):
            command = [sys.executable, __file__, "--measure", str(path), reader]
            repeats = 1 if name.startswith("limit") else options.repeats
            cpu, wall, memory, outcome = min(json.loads(subprocess.check_output(command)) for _ in range(repeats))
            print(f"{name:<34}{cpu:>7.2f}{wall:>8.2f}{memory:>10,.0f}  {outcome[:60]}", flush=True)


if __name__ == "__main__":
    main()
