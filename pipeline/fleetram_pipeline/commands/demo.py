"""Lay out the demo fleet, without ever overwriting real records."""

import shutil
from pathlib import Path

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.synthetic import write_inbox
from fleetram_pipeline.synthetic.writing import is_demo
from fleetram_pipeline.warehouse.connection import reading
from fleetram_pipeline.warehouse.files import companion
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_pipeline.warehouse.logbook import logbook_file
from fleetram_schemas.message import Message

_LARGEST_FILE_BYTES = 24 * 2**20
"""For each nine ships. It is `pms_records.csv`."""
_DISK_BYTES = 160 * 2**20
"""For each nine ships: the inbox, the warehouse and its working copy, and the reports."""
MOST_SCALE = limits.FILE_BYTES // _LARGEST_FILE_BYTES


def write_demo(inbox: Path, warehouse: Path, scale: int, seed: int) -> None:
    if scale < 1 or seed < 0:
        raise FleetramError(Message("The demo needs a scale of at least 1 and a seed of at least 0."))
    _check_size(inbox, warehouse, scale)
    if inbox.is_dir() and any(inbox.iterdir()) and not (is_demo(inbox) and load_settings(inbox).synthetic):
        raise FleetramError(Message("{inbox} holds files that are not the demo's. Name another folder.", inbox=inbox))
    is_own = warehouse.exists() or (inbox.is_dir() and is_demo(inbox))
    if warehouse.exists():
        with reading(warehouse) as db:
            synthetic = last_settings(db).synthetic
        if not synthetic or (inbox.exists() and not is_demo(inbox)):
            raise FleetramError(
                Message("{warehouse} is not the demo's warehouse. Name another folder.", warehouse=warehouse)
            )
        # Logs keep their rows, so another seed's fleet would be added to this one.
        warehouse.unlink()
        shutil.rmtree(companion(warehouse, "backups"), ignore_errors=True)
    if is_own:
        logbook_file(warehouse).unlink(missing_ok=True)
    inbox.mkdir(parents=True, exist_ok=True)
    write_inbox(inbox, scale, seed)


def _check_size(inbox: Path, warehouse: Path, scale: int) -> None:
    if scale > MOST_SCALE:
        raise FleetramError(
            Message(
                "The demo's scale is at most {most_scale} ({ships:,} ships): "
                "beyond that its files are too large to be read. Choose a smaller scale.",
                most_scale=MOST_SCALE,
                ships=9 * MOST_SCALE,
            )
        )
    folder = next(path for path in (inbox, *inbox.absolute().parents) if path.exists())
    replaced = [path for path in (warehouse, *inbox.glob("*.csv")) if path.is_file()]
    free = shutil.disk_usage(folder).free + sum(path.stat().st_size for path in replaced)
    if scale * _DISK_BYTES > free:
        needed_gb, free_gb = scale * _DISK_BYTES / 2**30, free / 2**30
        raise FleetramError(
            Message(
                "The demo needs about {needed_gb:.2f} GB at scale {scale}, and {folder} has room for {free_gb:.2f} GB. "
                "Choose a smaller scale, or a folder on another disk.",
                needed_gb=needed_gb,
                scale=scale,
                folder=folder,
                free_gb=free_gb,
            )
        )
