"""An inbox and a warehouse that a test fills with the few rows that it is about."""

import io
import os
import shutil
import subprocess
import sys
import textwrap
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

import polars as pl
from polars.testing import assert_frame_equal

import fleetram
from fleetram.cli import main
from fleetram_pipeline.warehouse.connection import reading
from fleetram_schemas.catalog import RESULTS

ROOT = Path(__file__).parent.parent
TINY = ROOT / "data" / "tiny-fleet" / "inbox"
FERRIES = ROOT / "data" / "five-ferries" / "inbox"


class Fleet:
    def __init__(self, folder):
        self.inbox = Path(folder) / "inbox"
        self.warehouse = Path(folder) / "fleet.duckdb"
        self.inbox.mkdir(parents=True, exist_ok=True)
        self.summary = None
        self.db = None

    def write_file(self, name, content):
        path = self.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else f"{textwrap.dedent(content).strip()}\n".encode())
        return self

    def write(self, **tables):
        for name, text in tables.items():
            self.write_file(f"{name}.csv", text)
        return self

    def configure(self, text):
        return self.write_file("fleetram.toml", text)

    def copy(self, inbox):
        shutil.copytree(inbox, self.inbox, dirs_exist_ok=True)
        return self

    def copy_tiny(self):
        """The records alone: each test has its own configuration."""
        for file in TINY.glob("*.csv"):
            shutil.copyfile(file, self.inbox / file.name)
        return self

    def copied_to(self, folder):
        """With the warehouse and all that lies beside it, for a test to change."""
        shutil.copytree(self.warehouse.parent, folder, dirs_exist_ok=True)
        return Fleet(folder)

    def run(self, first_day=None, last_day=None, **options):
        self.summary = fleetram.run(
            self.inbox, warehouse=self.warehouse, from_day=first_day, to_day=last_day, direct=True, **options
        )
        return self

    @contextmanager
    def kept_open(self):
        """For a warehouse that no test changes: to open it takes twenty times as long as a query."""
        with reading(self.warehouse) as self.db:
            yield self

    def sql(self, query):
        if self.db is None:
            return fleetram.sql(query, warehouse=self.warehouse)
        return self.db.sql(query).pl().cast({pl.Decimal(38, 0): pl.Int64})

    def rows(self, query):
        return self.sql(query).to_dicts()

    def one(self, query):
        [row] = self.rows(query)
        return row

    def value(self, query):
        return self.sql(query).item()

    def column(self, query):
        return self.sql(query).to_series().to_list()

    def results(self):
        """Every table of results, sorted, without the columns that say where a row came from."""
        with reading(self.warehouse) as db:
            tables = {name: db.sql(f"FROM {name}").pl() for name in RESULTS}
        tables = {name: rows.drop("file", "sheet", "row_number", strict=False) for name, rows in tables.items()}
        return {name: rows.sort(RESULTS[name].key or rows.columns) for name, rows in tables.items()}


def assert_same_results(left, right):
    assert left.keys() == right.keys()
    for name in left:
        try:
            assert_frame_equal(left[name], right[name], rel_tol=1e-9, abs_tol=1e-9)
        except AssertionError as error:
            raise AssertionError(f"{name}: {error}") from None


def command(*arguments):
    """As `cli`, but in this process, which has done the imports."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    with patch.object(sys, "argv", ["fleetram", *map(str, arguments)]), redirect_stdout(out), redirect_stderr(err):
        try:
            main()
        except SystemExit as ending:
            status = ending.code or 0
    return subprocess.CompletedProcess(arguments, status, out.getvalue(), err.getvalue())


def cli(*arguments, cwd=None, env=None):
    """Run the real command in a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "fleetram", *map(str, arguments)],
        cwd=cwd,
        env={**os.environ, **(env or {})},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
