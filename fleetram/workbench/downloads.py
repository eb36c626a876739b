"""Hand the browser a file that a command writes."""

import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from fastapi.responses import FileResponse
from starlette.background import BackgroundTask


def download(name: str, write: Callable[[Path], object]) -> FileResponse:
    """The file is kept only until it has been sent."""
    folder = Path(tempfile.mkdtemp(prefix="fleetram-"))
    try:
        write(folder / name)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return FileResponse(folder / name, filename=name, background=BackgroundTask(shutil.rmtree, folder, True))
