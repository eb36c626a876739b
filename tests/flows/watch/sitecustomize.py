"""On PYTHONPATH, this notes each address that a process names, and lets none through but loopback."""

import gc
import os
import sys

_PLACES = {"connect": 1, "bind": 1, "sendto": 1, "sendmsg": 1, "getaddrinfo": 0, "gethostbyname": 0, "gethostbyaddr": 0}


def _watch(event, arguments):
    if event.startswith("socket.") and (place := _PLACES.get(event.removeprefix("socket."))) is not None:
        address = arguments[place]
        host = address[0] if isinstance(address, tuple) else address
        if host is None:
            return
        host = os.fsdecode(host)
        with open(os.environ["SOCKET_LOG"], "a", encoding="utf-8") as log:  # noqa: PTH123
            log.write(f"{sys.orig_argv[sys.orig_argv.index('-m') + 1] if '-m' in sys.orig_argv else '?'} {host}\n")
        if host not in ("127.0.0.1", "::1", "localhost"):
            raise OSError(f"{host} is beyond loopback")


sys.addaudithook(_watch)
# As the command line does. It spares a quarter of the time that Prefect takes to start.
gc.set_threshold(200_000)
