"""Send a notice through Apprise. An address may hold a password, so none is ever shown, stored or logged."""

import logging
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

VARIABLE = "FLEETRAM_NOTIFY"
_LOGS_THAT_NAME_ADDRESSES = ("apprise", "urllib3.connection", "urllib3.connectionpool")
_WITH_LOGIN = re.compile(r"(?i)(?:mailto|json|xml|form)s?")
"""Other services put tokens and channels where a login and a host would stand."""
_AUTHORITY = re.compile(r"(?:[^:@]*(?::[^:@]*)?@)?(?:\[[^\]@]+\]|[^:@]*)(?::\d+)?")


def addresses_for(given: str | Sequence[str]) -> list[str]:
    """Those given, else those in the environment. A mistyped one is refused now, not on the night that it is needed."""
    texts = [given] if isinstance(given, str) else list(given)
    # An address may have spaces of its own, as in a sender's name.
    listed = " ".join(texts).strip() or os.environ.get(VARIABLE, "").strip()
    addresses = [address for address in re.split(r"[\s,;]+(?=\w+://|$)", listed) if address]
    for number, address in enumerate(addresses, 1):
        if _lacks_encoding(address):
            raise FleetramError(
                Message(
                    "Address {number} of --notify or {variable} seems to have @, /, #, ? or : in its user or password, "
                    "and would reach the wrong host. Write them as %40, %2F, %23, %3F and %3A. "
                    "Put a mail's recipients after to=.",
                    number=number,
                    variable=VARIABLE,
                )
            )
        with _unlogged():
            known = _service(address) is not None
        if not known:
            raise FleetramError(
                Message(
                    "Address {number} of --notify or {variable} is not one that Apprise can use. "
                    "Write it like mailto://HOST?from=ADDRESS&to=ADDRESS, json://HOST/PATH or rsyslog://HOST.",
                    number=number,
                    variable=VARIABLE,
                )
            )
    return addresses


def _lacks_encoding(address: str) -> bool:
    """Apprise ends the host at the first /, # or ?, and takes what follows the first @ for it."""
    scheme, _, rest = address.partition("://")
    if not _WITH_LOGIN.fullmatch(scheme) or "@" not in rest:
        return False
    place, _, query = rest.partition("?")
    authority, _, path = place.partition("/")
    if "#" in place or not _AUTHORITY.fullmatch(authority):
        return True
    # A path may list recipients. But in `DOMAIN/user:secret@host` and `user:12/34@host`, it is the rest of a login.
    has_recipients = re.search(r"(?i)(?:^|&)to=", query)
    return "@" in path and bool(has_recipients or ("@" not in authority and ":" in path.partition("@")[0]))


def send(addresses: Sequence[str], title: str, body: str, kind: str) -> list[Message]:
    """`kind` is failure, warning or success. Returns a warning for each address that did not take it."""
    warnings = []
    for number, address in enumerate(addresses, 1):
        with _unlogged():
            try:
                sent = _service(address).notify(title=title, body=body, notify_type=kind, body_format="text")
            except Exception:
                # Whatever a service raises may quote its address, and must not hide the run's own result.
                sent = False
        if not sent:
            scheme = address.partition("://")[0]
            warnings.append(
                Message(
                    "a notice could not be sent to address {number} ({scheme}); check it and its server",
                    number=number,
                    scheme=scheme,
                )
            )
    return warnings


def _service(address: str) -> Any:
    from apprise import Apprise, AppriseAsset

    # Apprise would link to pictures on the internet.
    asset = AppriseAsset(
        app_id="fleetram", app_desc="fleetram", app_url="", image_url_mask="", image_url_logo="", async_mode=False
    )
    service = Apprise(asset=asset)
    try:
        return service if service.add([address]) else None
    except Exception:
        return None


@contextmanager
def _unlogged() -> Iterator[None]:
    def drop(record: logging.LogRecord) -> bool:
        return False

    loggers = [logging.getLogger(name) for name in _LOGS_THAT_NAME_ADDRESSES]
    for logger in loggers:
        logger.addFilter(drop)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeFilter(drop)
