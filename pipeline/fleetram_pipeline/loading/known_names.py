"""The names of ships, classes and facilities, for a file that has them only in its name or title."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from fleetram_pipeline.ingest.inbox import Source
from fleetram_pipeline.ingest.reader import read_file
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas.declare import Input
from fleetram_schemas.logs import WORK_ORDERS
from fleetram_schemas.registers import ALIASES, SHIPS
from fleetram_schemas.settings import Settings

_COLUMNS = {
    SHIPS: ("ship_id", "hull_number", "ship_class"),
    ALIASES: ("kind", "alias", "id"),
    WORK_ORDERS: ("facility_id",),
}


class KnownNames:
    """Called with a kind, it gives each name and the id that it stands for.

    The list of ships may come later in tonight's order than a file that needs it. So the files still to come are
    looked into as well, but only when a name is first asked for.
    """

    def __init__(self, db: Database, settings: Settings, coming: Callable[[], Iterable[Source]]) -> None:
        self._db, self._settings, self._coming = db, settings, coming
        self._ahead: dict[Input, list[dict[str, Any]]] = {}

    def __call__(self, kind: str) -> dict[str, str]:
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
            self._look_ahead((WORK_ORDERS,) if table is WORK_ORDERS else (SHIPS, ALIASES))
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
            readings = read_file(source.name, file, self._settings, {}, only=tables)
        for reading in readings:
            if reading.layout and reading.parsed and not reading.refusal:
                table = reading.layout.table
                yield table, reading.parsed.rows.select(_COLUMNS[table]).unique(maintain_order=True).to_dicts()
