"""A workbench that a test starts on loopback, and a client for it."""

import html
import re
import threading
import time
from contextlib import contextmanager

import httpx

from fleetram.workbench.bench import Bench
from fleetram.workbench.server import Server


class Client(httpx.Client):
    def __init__(self, address):
        origin = address.rsplit("/", 3)[0]
        super().__init__(
            base_url=address, headers={"Origin": origin}, follow_redirects=True, trust_env=False, timeout=300
        )
        self.address, self.origin = address, origin

    def page(self, path, status=200, **parameters):
        """Its HTML, once it is ready."""
        while (response := self.get(path, params=parameters or None)).status_code == 202:
            time.sleep(0.1)
        assert response.status_code == status, text_of(response.text)
        return response.text

    def text(self, path, status=200, **parameters):
        return text_of(self.page(path, status, **parameters))

    def submit(self, path, form=None, status=303):
        response = self.post(path, data=form, follow_redirects=False)
        assert response.status_code == status, text_of(response.text)
        return text_of(response.text)

    def upload(self, name, content, **parameters):
        headers = {"Accept": "text/plain"}
        return self.post("files/upload", params={"name": name, **parameters}, content=content, headers=headers)

    def ended(self):
        """The Run screen, once the run or the report is over."""
        while 'id="ended"' not in (page := self.page("run")):
            time.sleep(0.5)
        return text_of(page)


def text_of(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


def links_of(page):
    return [html.unescape(href).partition("#")[0] for href in re.findall(r'<a [^>]*href="([^"]*)"', page)]


@contextmanager
def serving(fleet):
    server = Server(Bench(fleet.inbox, fleet.warehouse))
    thread = threading.Thread(target=server.serve)
    thread.start()
    try:
        with Client(server.address("en")) as client:
            yield client
    finally:
        server.stop()
        thread.join()
