"""A Prefect server on loopback, run as a child process."""

import os
import socket
import sys
import threading
import time
from pathlib import Path

from fleetram_flows.children import die_with_parent


def main() -> None:
    port_file, schedules = Path(sys.argv[1]), sys.argv[2] == "schedules"
    # The database holds each ship's figures.
    os.umask(0o077)
    orphaned = threading.Event()
    die_with_parent(orphaned.set)

    import uvicorn
    from prefect.server.api.server import create_app

    listener = socket.create_server(("127.0.0.1", 0))
    server = uvicorn.Server(uvicorn.Config(create_app(ephemeral=not schedules), loop="asyncio", log_level="warning"))

    def announce_and_wait() -> None:
        while not server.started:
            time.sleep(0.05)
        port_file.write_text(f"{listener.getsockname()[1]}\n")
        orphaned.wait()
        server.should_exit = True

    threading.Thread(target=announce_and_wait, daemon=True).start()
    server.run(sockets=[listener])


if __name__ == "__main__":
    main()
