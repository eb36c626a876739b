"""Child processes that never outlive their parent, on any system: each ends when its standard input closes."""

import gc
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping
from typing import IO


def start_child(
    module: str, *arguments: object, env: Mapping[str, str], output: IO[bytes] | None = None
) -> subprocess.Popen[bytes]:
    """`communicate()` on the result ends the child. Ctrl-C reaches only the parent, which ends them in order."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=output,
        env=env,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def die_with_parent(wind_down: Callable[[], None] | None = None, grace_seconds: float = 5) -> None:
    # Imports make many objects and little garbage: collecting seldom saves a third of Prefect's start.
    gc.set_threshold(200_000)
    # On Windows, a blocked read on standard input stalls the loading of DLLs: so the watcher gets the pipe to itself.
    pipe = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def watch() -> None:
        os.read(pipe, 1)
        if wind_down:
            wind_down()
            time.sleep(grace_seconds)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
