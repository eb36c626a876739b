"""Take a file from the browser into the inbox."""

import os
import re
import unicodedata
from collections.abc import AsyncIterator

from starlette.concurrency import run_in_threadpool

from fleetram.workbench.bench import Bench
from fleetram.workbench.configuring import hidden_file, move_in
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.file_types import is_gzip, is_table
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

# A path, a name that the inbox hides, or one that Windows takes for a device or a stream.
_UNFIT = re.compile(r'(?i)[/\\:*?"<>|\x00-\x1f\x7f]|^(?:\.|~\$)|^(?:con|prn|aux|nul|com\d|lpt\d)\s*\.')
_NAME_BYTES = 240


class TakenError(FleetramError):
    """The inbox has a file of that name."""


async def receive(bench: Bench, given: str, content: AsyncIterator[bytes], size: int, replace: bool) -> None:
    """`size` is what the browser announced, in bytes."""
    name = _fit_name(given)
    _require_within_limit(name, size)
    _require_free(bench, name, replace)
    with hidden_file(bench.inbox) as partial:
        with partial.open("xb") as file:
            async for piece in content:
                _require_within_limit(name, file.tell() + len(piece))
                file.write(piece)

        def publish() -> None:
            with bench.writing:
                _require_free(bench, name, replace)
                move_in(partial, bench.inbox / name)

        await run_in_threadpool(publish)


def _fit_name(given: str) -> str:
    name = unicodedata.normalize("NFC", given)
    if _UNFIT.search(name) or len(name.encode()) > _NAME_BYTES:
        raise FleetramError(
            Message("{name!r} cannot be the name of a file in the inbox. Rename it, and drop it again.", name=name)
        )
    if not (is_table(name) or is_gzip(name) or name.lower().endswith(".zip")):
        raise FleetramError(
            Message("{name}: files of this type are not read. Save it as XLSX or CSV, and drop that.", name=name)
        )
    return name


def _require_within_limit(name: str, size: int) -> None:
    if size > limits.FILE_BYTES:
        most = limits.FILE_BYTES // 2**30
        raise FleetramError(Message("{name} is larger than the limit of {most} GB. Split it.", name=name, most=most))


def _require_free(bench: Bench, name: str, replace: bool) -> None:
    if not replace and os.path.lexists(bench.inbox / name):
        raise TakenError(Message("{name} is in the inbox already.", name=name))
