"""A Prefect server on loopback that lives only as long as its parent keeps its standard input open."""

import os
import socket
import sys
import threading
import time
from pathlib import Path


def main() -> None:
    port_file, schedules = Path(sys.argv[1]), sys.argv[2] == "schedules"
    orphaned = threading.Event()

    def watch_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        orphaned.set()
        time.sleep(5)
        os._exit(0)

    threading.Thread(target=watch_parent, daemon=True).start()

    import uvicorn
    from prefect.server.api.server import create_app

    listener = socket.create_server(("127.0.0.1", 0))
    server = uvicorn.Server(uvicorn.Config(create_app(ephemeral=not schedules), log_level="warning"))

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
