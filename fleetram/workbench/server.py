"""Serve the workbench to this machine alone."""

import secrets
import socket
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from fleetram.workbench.background import NotYetError
from fleetram.workbench.bench import Bench
from fleetram.workbench.guard import LOOPBACK, Guard
from fleetram.workbench.screens import (
    figures,
    files,
    jobs,
    mapping,
    names,
    phrases,
    reports,
    run,
    sql,
    survey,
    targets,
    verify,
    whatif,
)
from fleetram.workbench.visit import NO_SUCH_PAGE, Visit
from fleetram_pipeline.messages.errors import FleetramError, os_cause
from fleetram_schemas.message import Message

_SCREENS = (files, mapping, names, phrases, survey, run, figures, jobs, targets, whatif, verify, sql, reports)


class Server:
    """It listens from the start, so that a browser can be sent to it before it serves."""

    def __init__(self, bench: Bench, port: int | None = None) -> None:
        self._bench, self._token = bench, secrets.token_urlsafe(24)
        self._socket = _listening(port)
        self._port = self._socket.getsockname()[1]
        bench.inbox.mkdir(exist_ok=True)
        # An access log would hold the token.
        config = uvicorn.Config(
            Guard(_application(bench), self._token, self._port),
            log_config=None,
            access_log=False,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        self._server = uvicorn.Server(config)

    def address(self, lang: str) -> str:
        return f"http://{LOOPBACK}:{self._port}/{self._token}/{lang}/"

    def serve(self) -> None:
        try:
            self._server.run([self._socket])
        finally:
            self._socket.close()
            self._bench.close()

    def stop(self) -> None:
        self._server.should_exit = True


def _listening(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port or 0))
    except OSError as error:
        raise FleetramError(
            Message(
                "Cannot listen on port {port}: {cause}. Leave --port out, and a free one is taken.",
                port=port,
                cause=os_cause(error),
            )
        ) from None


def _application(bench: Bench) -> FastAPI:
    app = FastAPI(
        openapi_url=None,
        redirect_slashes=False,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    app.state.bench = bench
    for screen in _SCREENS:
        app.include_router(screen.router)
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    for kind in (NotYetError, FleetramError, OSError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind, _instead)
    return app


def _instead(request: Request, error: Exception) -> Response:
    """The page for a request that could not be answered."""
    visit = Visit(request)
    match error:
        case NotYetError():
            return visit.page("waiting", 202, doing=error.doing)
        case FleetramError():
            return visit.refusal(error.message, 400)
        case OSError():
            return visit.refusal(_unusable(error), 409)
        case HTTPException() | RequestValidationError():
            return visit.refusal(NO_SUCH_PAGE, 404)
    fault = Message("This page failed: {error!r}. Please report this, with what the terminal shows.", error=error)
    return visit.refusal(fault, 500)


def _unusable(error: OSError) -> Message:
    cause, name = os_cause(error), error.filename2 or error.filename or ""
    return Message(
        "Cannot use the file {name}: {cause}. "
        "Close it if it is open, check the folder's rights and free space, and try again.",
        name=name,
        cause=cause,
    )
