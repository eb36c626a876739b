"""Read a file's rows into staging. A large file is read while the files before it are stored."""

import re
from collections.abc import Iterable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cache
from threading import Event

import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import DateOrders, read_file
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.shapes.names import Known
from fleetram_pipeline.loading.ledger import Ledger
from fleetram_pipeline.loading.staging import Staging
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

# A workbook is read whole, and could not be stopped halfway.
_READ_IN_BATCHES = re.compile(r"(?i)\.(?:csv|tsv|txt|parquet)$")


@dataclass(frozen=True)
class Fetched:
    readings: list[Reading]
    sha256: str
    staging: Staging
    orders: DateOrders
    """What it teaches about the dates under its own headers."""


@dataclass
class _Turn:
    """One thread at a time uses the connection, so a file that is read early waits for its turn to do so."""

    come: Event = field(default_factory=Event)
    given_up: bool = False

    def check(self) -> None:
        if self.given_up:
            raise CancelledError

    def wait(self) -> None:
        self.come.wait()
        self.check()


@dataclass(frozen=True)
class _Early:
    source: Source
    orders: DateOrders
    """Those that were known when its reading began."""
    turn: _Turn
    fetched: Future[Fetched | None]


class Fetcher:
    """Close it when the inbox has been gone through."""

    def __init__(self, db: Database, settings: Settings, ledger: Ledger, known: Known) -> None:
        self._db, self._settings, self._ledger, self._known = db, settings, ledger, known
        self._background = ThreadPoolExecutor(1)
        self._early: _Early | None = None
        # Every file still to come is asked about after each one that is read, and the inbox may be on a share.
        self._is_large = cache(_is_large)

    def fetch(self, source: Source) -> Fetched:
        if fetched := self._take_early(source):
            return fetched
        turn = _Turn()
        turn.come.set()
        return self._read(source, self._ledger.date_orders, turn)

    def begin_next(self, coming: Iterable[Source]) -> None:
        """Start on the first large one of these, unless one is under way."""
        if self._early is None and (source := next(filter(self._is_large, coming), None)):
            orders, turn = deepcopy(self._ledger.date_orders), _Turn()
            self._early = _Early(source, orders, turn, self._background.submit(self._read_if_new, source, orders, turn))

    def pass_by(self, source: Source) -> None:
        """Its turn is over, whether or not it was fetched."""
        if self._early and self._early.source == source:
            self._give_up()

    def close(self) -> None:
        self._give_up()
        self._background.shutdown()

    def _give_up(self) -> None:
        if early := self._early:
            early.turn.given_up = True
            early.turn.come.set()
        self._early = None

    def _take_early(self, source: Source) -> Fetched | None:
        early = self._early
        if early is None or early.source != source:
            return None
        early.turn.come.set()
        fetched = early.fetched.result()
        self._early = None
        now = self._ledger.date_orders
        if fetched and any(early.orders.get(header, {}) != now.get(header, {}) for header in fetched.orders):
            # A file that was stored meanwhile has shown the order of day and month under the same header.
            fetched.staging.clear()
            return None
        return fetched

    def _read_if_new(self, source: Source, orders: DateOrders, turn: _Turn) -> Fetched | None:
        last = self._ledger.latest.get(source.name)
        is_new = last["sha256"] != source.sha256() if last else not self._ledger.may_know(source.name)
        return self._read(source, orders, turn) if is_new else None

    def _read(self, source: Source, orders: DateOrders, turn: _Turn) -> Fetched:
        staging = Staging(self._db, self._settings.memory_gb * 2**30 / 10, before_spilling=turn.wait)

        def keep(reading: Reading, rows: pl.DataFrame) -> None:
            turn.check()
            staging.add(reading, rows)

        def known(kind: str) -> dict[str, str]:
            turn.wait()
            return self._known(kind)

        orders = deepcopy(orders)
        with source.open() as file, ThreadPoolExecutor(1) as background:
            digest = background.submit(source.sha256)
            readings = read_file(source.name, file, self._settings, orders, INPUTS, keep, known)
            sha256 = digest.result()
        own = {reading.signature or "" for reading in readings}
        return Fetched(readings, sha256, staging, {header: orders[header] for header in own & orders.keys()})


def _is_large(source: Source) -> bool:
    with suppress(OSError):
        return bool(_READ_IN_BATCHES.search(source.path.name)) and source.path.stat().st_size > limits.BATCH_BYTES
    return False
