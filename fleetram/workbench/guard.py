"""Let in only the browser that was given the address: `/TOKEN/LANGUAGE/…`.

The token is in the path and not in a cookie, which a browser would send to every other port of this machine too.
"""

import secrets
from collections.abc import MutableMapping
from dataclasses import dataclass
from typing import Any

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from fleetram_schemas.message import LANGUAGES, Message

LOOPBACK = "127.0.0.1"
_REFUSED = Message("Open the address that `fleetram open` printed.")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


@dataclass(frozen=True)
class Guard:
    app: ASGIApp
    token: str
    port: int

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: MutableMapping[str, Any]) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, text in _HEADERS.items():
                    headers.setdefault(name, text)
            await send(message)

        token, _, rest = scope["path"].removeprefix("/").partition("/")
        lang, _, path = rest.partition("/")
        has_token = secrets.compare_digest(token.encode(errors="replace"), self.token.encode())
        if not (has_token and lang in LANGUAGES and self._is_from_own_page(scope)):
            await PlainTextResponse(f"{_REFUSED}\n{_REFUSED.korean}\n", 403)(scope, receive, send_with_headers)
            return
        inner = {**scope, "path": f"/{path}", "state": {"root": f"/{token}/", "lang": lang}}
        await self.app(inner, receive, send_with_headers)

    def _is_from_own_page(self, scope: Scope) -> bool:
        """Another site may point its own name at this machine, or send a form here."""
        headers = Headers(scope=scope)
        host, origin = headers.get("host"), headers.get("origin")
        # A browser leaves the usual port out.
        port = "" if self.port == 80 else f":{self.port}"
        if host not in (f"{LOOPBACK}{port}", f"localhost{port}"):
            return False
        return origin == f"http://{host}" or (origin is None and scope["method"] in ("GET", "HEAD"))
