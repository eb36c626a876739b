"""A user's warehouse and inbox, as a release left them."""

import lzma
import shutil
from collections import Counter
from pathlib import Path

import duckdb

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.messages.progress import silent
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect, value
from tests.harness import Fleet

RELEASE = Path(__file__).with_name("release")
INTERFACES = sorted(file.relative_to(RELEASE).as_posix() for file in RELEASE.rglob("interface.txt"))
WAREHOUSES = sorted(file.parent.relative_to(RELEASE).as_posix() for file in RELEASE.rglob("warehouse.xz"))
READ_RIGHTLY = [name for name in WAREHOUSES if not name.endswith("misread")]
"""Those whose records and figures an upgrade must leave as they are."""


def released(name, folder):
    fleet = Fleet(folder)
    own = RELEASE / name / "inbox"
    shutil.copytree(own if own.exists() else own.parent.with_name("inbox"), fleet.inbox, dirs_exist_ok=True)
    fleet.warehouse.write_bytes(lzma.decompress((RELEASE / name / "warehouse.xz").read_bytes()))
    return fleet


def load(fleet):
    """A run's migration and loading, without the seconds that its results take."""
    with connect(fleet.warehouse, read_only=False) as db:
        migrations.migrate(db, fleet.warehouse, backup=False)
        run_id = value(db, "SELECT max(run_id) + 1 FROM audit.files")
        return Loader(db, load_settings(fleet.inbox), run_id, silent).load(fleet.inbox)


def contents(warehouse):
    """Every table and view by its path, as DuckDB alone reads it."""
    with duckdb.connect(warehouse, read_only=True) as db:
        paths = db.sql("SELECT table_schema || '.' || table_name FROM information_schema.tables").fetchall()
        return {path: db.table(path).pl() for (path,) in paths}


def counted(table, columns):
    return Counter(table.select(columns).iter_rows())
