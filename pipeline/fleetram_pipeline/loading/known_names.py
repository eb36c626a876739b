"""The names of ships, classes and facilities, for a file that has them only in its name or title."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.declare import Input
from fleetram_schemas.logs import WORK_ORDERS
from fleetram_schemas.registers import ALIASES, ASSETS, EQUIPMENT, SHIPS
from fleetram_schemas.settings import Settings

_COLUMNS = {
    SHIPS: ("ship_id", "hull_number", "ship_class"),
    ALIASES: ("kind", "alias", "id"),
    WORK_ORDERS: ("facility_id",),
    ASSETS: ("asset_id", "ship_id"),
    EQUIPMENT: ("equipment_id", "ship_id"),
}
_READ_TOGETHER = ((SHIPS, ALIASES), (WORK_ORDERS,), (ASSETS, EQUIPMENT))
_DATES = "dates of "


def _as_if(kind: str) -> dict[str, str]:
    """For a look at a file's dates alone: it may be taken that there are assets."""
    return {"": ""} if kind == "asset" else {}


class KnownNames:
    """Called with a kind, it gives each name and the id that it stands for.

    The list of ships may come later in tonight's order than a file that needs it. So the files still to come are
    looked into as well, but only when a name is first asked for.
    """

    def __init__(self, db: Database, settings: Settings, coming: Callable[[], Iterable[Source]]) -> None:
        self._db, self._settings, self._coming = db, settings, coming
        self._ahead: dict[Input, list[dict[str, Any]]] = {}

    def __call__(self, kind: str) -> dict[str, str]:
        if kind == "asset":
            return self._some_asset()
        if kind.startswith(_DATES):
            return {order: order for order in self._date_orders(kind.removeprefix(_DATES))}
        if kind == "class":
            # A list that is named for a ship is that of her class.
            classes = {row["ship_id"].upper(): row["ship_class"] for row in self._rows(SHIPS)}
            return classes | {name: name for name in classes.values()}
        if kind == "facility":
            names = {row["facility_id"]: row["facility_id"] for row in self._rows(WORK_ORDERS) if row["facility_id"]}
        else:
            ships = self._rows(SHIPS)
            names = {row[name]: row["ship_id"] for name in ("hull_number", "ship_id") for row in ships if row[name]}
        return self._with_aliases(kind, names)

    def _some_asset(self) -> dict[str, str]:
        units = self._rows(ASSETS) or [row for row in self._rows(EQUIPMENT) if row["ship_id"]]
        return {name: name for row in units[:1] for name in [row.get("asset_id") or row["equipment_id"]]}

    def _date_orders(self, preset: str) -> set[str]:
        """Those of the system's files that are stored, else of the first to come that has one."""
        stored = rows(self._db, "SELECT date_orders FROM audit.files WHERE status = 'loaded' AND preset = ?", preset)
        if orders := {order for row in stored for order in json.loads(row["date_orders"]).values()}:
            return orders
        for source in self._coming():
            with suppress(FleetramError, OSError), source.open() as file:
                for reading in read_file(source.name, file, self._settings, {}, keep=lambda *_: None, known=_as_if):
                    if reading.preset == preset and reading.parsed and reading.parsed.date_orders:
                        return {*reading.parsed.date_orders.values()}
        return set()

    def _with_aliases(self, kind: str, names: dict[str, str]) -> dict[str, str]:
        aliases = {row["alias"].upper(): row["id"].upper() for row in self._rows(ALIASES) if row["kind"] == kind}
        ids = {name.upper(): stands_for for name, stands_for in names.items()}
        for alias in aliases:
            chain = [alias]
            while chain[-1] in aliases and aliases[chain[-1]] not in chain:
                chain.append(aliases[chain[-1]])
            if chain[-1] in ids:
                ids[alias] = ids[chain[-1]]
        return ids

    def _rows(self, table: Input) -> list[dict[str, Any]]:
        if table not in self._ahead:
            self._look_ahead(next(tables for tables in _READ_TOGETHER if table in tables))
        stored = rows(self._db, f"SELECT DISTINCT {', '.join(_COLUMNS[table])} FROM {table.path} ORDER BY ALL")
        return [*stored, *self._ahead[table]]

    def _look_ahead(self, tables: tuple[Input, ...]) -> None:
        self._ahead |= {table: [] for table in tables}
        for source in self._coming():
            # Whatever is wrong with the file is said when its turn comes.
            with suppress(FleetramError, OSError):
                for table, found in self._read(source, tables):
                    self._ahead[table] += found

    def _read(self, source: Source, tables: tuple[Input, ...]) -> Iterator[tuple[Input, list[dict[str, Any]]]]:
        with source.open() as file:
            # A list of equipment may leave its class to the list of ships.
            known = (lambda kind: self(kind) if kind == "class" else {}) if EQUIPMENT in tables else None
            readings = read_file(source.name, file, self._settings, {}, known=known, only=tables)
        for reading in readings:
            if reading.layout and reading.parsed and not reading.refusal:
                table = reading.layout.table
                yield table, reading.parsed.rows.select(_COLUMNS[table]).unique(maintain_order=True).to_dicts()
