"""One request, and the page that answers it."""

from contextlib import AbstractContextManager
from functools import cached_property
from typing import Annotated, Any
from urllib.parse import urlencode

import jinja2
from fastapi import Depends, Request, Response
from fastapi.responses import HTMLResponse, PlainTextResponse, RedirectResponse
from starlette.datastructures import QueryParams

from fleetram.workbench.bench import Bench
from fleetram.workbench.standing import Standing, standing_of
from fleetram_pipeline.messages.display import shown, word
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.view import View, opened
from fleetram_schemas.message import Message

NO_SUCH_PAGE = Message("There is no such page. Pick a screen above.")
_FORM_BYTES = 2**20
_SCREENS = {
    "files": Message("Files"),
    "names": Message("Names"),
    "survey": Message("Survey"),
    "run": Message("Run"),
    "figures": Message("Figures"),
    "verify": Message("Verify"),
    "sql": Message("SQL"),
    "reports": Message("Reports"),
}


def link(path: str, **parameters: object) -> str:
    """An address within the workbench. Ids go in the query, since they may hold anything."""
    query = urlencode({name: given for name, given in parameters.items() if given is not None}, doseq=True)
    return f"{path}?{query}" if query else path


@jinja2.pass_context
def _spoken(context: jinja2.runtime.Context, printed: object) -> object:
    if isinstance(printed, Message):
        return context["t"].say(printed)
    return "" if printed is None else printed


_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    finalize=_spoken,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals.update(link=link, shown=shown, word=word, screens=_SCREENS)


class Visit:
    def __init__(self, request: Request) -> None:
        self.request, self.query = request, request.query_params
        self.bench: Bench = request.app.state.bench
        self.lang: str = request.state.lang
        self.t = Voice(self.lang, "workbench")
        self.path: str = request.scope["path"].removeprefix("/")
        self.screen = self.path.partition("/")[0]

    @cached_property
    def standing(self) -> Standing:
        return standing_of(self.bench)

    def reading(self) -> AbstractContextManager[View]:
        """The warehouse, for this request only, so that a run can replace it."""
        return opened(self.bench.warehouse)

    def base(self, lang: str | None = None) -> str:
        return f"{self.request.state.root}{lang or self.lang}/"

    def here(self, **changes: object) -> str:
        """This page's address, with some parameters changed."""
        kept = {name: self.query.getlist(name) for name in self.query if name != "saved"}
        return link(self.path if self.request.method == "GET" else self.screen, **kept | changes)

    def in_period(self, path: str, **parameters: object) -> str:
        """The address of other figures, for the period that this page has."""
        return link(path, **parameters, period=self.query.get("period") or None)

    def page(self, template: str, status: int = 200, /, **content: Any) -> Response:
        text = _TEMPLATES.get_template(f"{template}.html").render(visit=self, t=self.t, **content)
        return HTMLResponse(text, status)

    def no_figures(self, purpose: Message) -> Response:
        """For a screen that has nothing to show before a run. `purpose` says what it is for."""
        return self.page("no_figures", purpose=purpose)

    def refusal(self, message: Message, status: int) -> Response:
        if self._is_by_script:
            return PlainTextResponse(self.t.say(message), status)
        return self.page("refusal", status, message=message)

    def go(self, path: str, **parameters: object) -> Response:
        address = self.base() + link(path, **parameters)
        return PlainTextResponse(address) if self._is_by_script else RedirectResponse(address, 303)

    @property
    def _is_by_script(self) -> bool:
        """The page that asks is still open, with all that was typed in it."""
        return self.request.headers.get("accept") == "text/plain"


async def _form(request: Request) -> QueryParams:
    body = b""
    async for piece in request.stream():
        body += piece
        if len(body) > _FORM_BYTES:
            raise FleetramError(Message("The form is too long. Shorten it."))
    return QueryParams(body)


Visiting = Annotated[Visit, Depends(Visit)]
Form = Annotated[QueryParams, Depends(_form)]
