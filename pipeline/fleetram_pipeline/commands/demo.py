"""Lay out the demo fleet, without ever overwriting real records."""

from pathlib import Path

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.synthetic import write_inbox
from fleetram_pipeline.synthetic.writing import is_demo
from fleetram_pipeline.warehouse.connection import reading
from fleetram_pipeline.warehouse.history import last_settings


def write_demo(inbox: Path, warehouse: Path, scale: int, seed: int) -> None:
    if scale < 1 or seed < 0:
        raise FleetramError("The demo needs a scale of at least 1 and a seed of at least 0.")
    if inbox.is_dir() and any(inbox.iterdir()) and not (is_demo(inbox) and load_settings(inbox).synthetic):
        raise FleetramError(f"{inbox} holds files that are not the demo's. Name another folder.")
    if warehouse.exists():
        with reading(warehouse) as db:
            synthetic = last_settings(db).synthetic
        if not synthetic or (inbox.exists() and not is_demo(inbox)):
            raise FleetramError(f"{warehouse} is not the demo's warehouse. Name another folder.")
        # Logs keep their rows, so another seed's fleet would be added to this one.
        warehouse.unlink()
    inbox.mkdir(parents=True, exist_ok=True)
    write_inbox(inbox, scale, seed)
