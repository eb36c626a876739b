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
            Message(
                f"{name!r} cannot be the name of a file in the inbox. Rename it, and drop it again.",
                f"입력 폴더의 파일 이름으로 쓸 수 없습니다: {name!r}. 이름을 바꾼 뒤 다시 넣으십시오.",
            )
        )
    if not (is_table(name) or is_gzip(name) or name.lower().endswith(".zip")):
        raise FleetramError(
            Message(
                f"{name}: files of this type are not read. Save it as XLSX or CSV, and drop that.",
                f"{name}: 이 형식의 파일은 읽지 않습니다. XLSX나 CSV로 저장한 뒤 넣으십시오.",
            )
        )
    return name


def _require_within_limit(name: str, size: int) -> None:
    if size > limits.FILE_BYTES:
        most = limits.FILE_BYTES // 2**30
        raise FleetramError(
            Message(
                f"{name} is larger than the limit of {most} GB. Split it.",
                f"{name}: 크기가 한도인 {most} GB를 넘습니다. 파일을 나누십시오.",
            )
        )


def _require_free(bench: Bench, name: str, replace: bool) -> None:
    if not replace and os.path.lexists(bench.inbox / name):
        raise TakenError(Message(f"{name} is in the inbox already.", f"{name} 파일이 입력 폴더에 이미 있습니다."))
