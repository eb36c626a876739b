"""Lay out the demo fleet, without ever overwriting real records."""

from pathlib import Path

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.synthetic import write_inbox
from fleetram_pipeline.synthetic.writing import is_demo
from fleetram_pipeline.warehouse.connection import reading
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message


def write_demo(inbox: Path, warehouse: Path, scale: int, seed: int) -> None:
    if scale < 1 or seed < 0:
        raise FleetramError(
            Message(
                "The demo needs a scale of at least 1 and a seed of at least 0.",
                "데모의 규모(scale)는 1 이상, 시드(seed)는 0 이상이어야 합니다.",
            )
        )
    if inbox.is_dir() and any(inbox.iterdir()) and not (is_demo(inbox) and load_settings(inbox).synthetic):
        raise FleetramError(
            Message(
                f"{inbox} holds files that are not the demo's. Name another folder.",
                f"{inbox} 폴더에 데모의 것이 아닌 파일이 있습니다. 다른 폴더를 지정하십시오.",
            )
        )
    if warehouse.exists():
        with reading(warehouse) as db:
            synthetic = last_settings(db).synthetic
        if not synthetic or (inbox.exists() and not is_demo(inbox)):
            raise FleetramError(
                Message(
                    f"{warehouse} is not the demo's warehouse. Name another folder.",
                    f"{warehouse} 파일은 데모의 웨어하우스가 아닙니다. 다른 폴더를 지정하십시오.",
                )
            )
        # Logs keep their rows, so another seed's fleet would be added to this one.
        warehouse.unlink()
    inbox.mkdir(parents=True, exist_ok=True)
    write_inbox(inbox, scale, seed)
