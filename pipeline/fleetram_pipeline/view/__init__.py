"""The one way to read results: a view of a warehouse, for chosen ships and a period.

It decides what is withheld, which findings are told and which figures they mark, so that no surface does.
"""

import unicodedata
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.messages.errors import FleetramError, nearest
from fleetram_pipeline.results.computing import prepare_as_last_run
from fleetram_pipeline.view import cautions
from fleetram_pipeline.view.marks import Marks, against_the_sample
from fleetram_pipeline.view.parts import Lender
from fleetram_pipeline.view.periods import Period
from fleetram_pipeline.warehouse import connection
from fleetram_pipeline.warehouse.connection import Database, sql_file
from fleetram_pipeline.warehouse.history import last_run, last_settings
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column, Table, Unrated
from fleetram_schemas.findings import BY_CODE
from fleetram_schemas.message import Message

Row = dict[str, Any]
_WITH_RESULTS = {
    "ship": Message("a ship with results"),
    "class": Message("a class with results"),
    "squadron": Message("a squadron with results"),
}
_UNQUOTED = Message("A grave finding about the whole fleet's records bears on this. See the full report.")


class View:
    """A query may name any model or table of results: whatever is not there yet is made first."""

    def __init__(self, db: Database, gigabytes: float | None = None, lender: Lender | None = None) -> None:
        """`db` is prepared for the models. `opened`, `of_ships` and `cut` make the other views."""
        self.db, self._lender = db, lender
        self.run, self.settings = last_run(db), last_settings(db)
        self._gigabytes = gigabytes or self.settings.memory_gb
        self._made: set[str] = set()
        self.period: Period | None = None
        self.is_of_chosen_ships = False
        self.unquoted: list[Row] = []
        """With chosen ships: the findings about the whole fleet, which may name the others."""

    def make(self, query: str) -> str:
        """The same query, once all that it reads is there."""
        if self._lender:
            self._lender.provide(query)
        if unmade := set(models.read_by(query)) - self._made:
            models.build(self.db, sorted(unmade))
            self._made |= unmade
        return query

    def rows(self, query: str, *parameters: object) -> list[Row]:
        return connection.rows(self.db, self.make(query), *parameters)

    def value(self, query: str, *parameters: object) -> Any:
        return connection.value(self.db, self.make(query), *parameters)

    def frame(self, query: str, *parameters: object) -> pl.DataFrame:
        return self.db.sql(self.make(query), params=parameters or None).pl()

    def sql(self, package: str, name: str) -> str:
        """The package's `queries/<name>.sql`, ready to run."""
        return self.make(sql_file(package, name))

    def query(self, package: str, name: str, *parameters: object) -> list[Row]:
        return self.rows(sql_file(package, name), *parameters)

    def spelled(self, typed: str, what: Message, query: str, *parameters: object, kind: str | None = None) -> str:
        """The one of the query's ids that `typed` names, whatever its case. `what` is such as "a ship".

        With `kind` (ship, equipment or part), an alias or a hull number will do.
        """
        known = {name.upper(): name for (name,) in self.frame(f"FROM ({query}) ORDER BY 1", *parameters).iter_rows()}
        folded = unicodedata.normalize("NFC", typed).strip().upper()
        if folded not in known and kind:
            folded = self.value(
                "SELECT upper(min(id)) FROM known_aliases WHERE kind = ? AND upper(alias) = ?", kind, folded
            )
        if folded not in known:
            cure = nearest(typed, known.values()) if known else Message("there is none.")
            raise FleetramError(Message("{typed!r} is not {what}; {cure}", typed=typed, what=what, cure=cure))
        return str(known[folded])

    @cached_property
    def window(self) -> Period:
        return Period(*self.frame("SELECT min(first_day), max(last_day) FROM windows").row(0))

    @cached_property
    def members(self) -> dict[tuple[str, str], list[str]]:
        """The ships of each scope, by its kind and its name."""
        scopes = self.frame("SELECT scope, scope_id, list(ship_id ORDER BY ship_id) FROM ship_scopes GROUP BY ALL")
        return {(scope, name): ships for scope, name, ships in scopes.iter_rows()}

    @cached_property
    def nothing_rated(self) -> bool:
        """No counted part is rated and no failure is known otherwise, so any fleet would look flawless."""
        return any(row["code"] == "nothing_rated" and row["severity"] == "grave" for row in self.findings)

    @cached_property
    def levels_known(self) -> bool:
        """False if nothing says of any failure whether it stopped a ship. Ships then have no MTBF, Ai or Ao."""
        return not any(row["code"] == "no_levels" for row in self.findings)

    def without_unknown_levels(self, rows: list[Row]) -> list[Row]:
        """With no level known, a count of 0 ship failures would say that none stopped a ship."""
        if self.levels_known or not rows or "ship_failures" not in rows[0]:
            return rows
        return [row | {"ship_failures": None} for row in rows]

    def known(self, columns: Iterable[Column]) -> list[Column]:
        """Those that a page may show."""
        return [column for column in columns if not self.nothing_rated or column.unrated is Unrated.KNOWN]

    def withholding(self, table: Table, rows: pl.DataFrame) -> pl.DataFrame:
        """As a run leaves the warehouse's own tables. Those of a part, or of an earlier release, still need it."""
        blank = [name for name in table.withheld if self.nothing_rated and name in rows.columns]
        return rows.with_columns(pl.lit(None, rows[name].dtype).alias(name) for name in blank)

    @cached_property
    def findings(self) -> list[Row]:
        """The gravest first, each with its `kind` and its ship's class. They are those of the whole window."""
        query = "SELECT found.*, ship_class FROM audit.findings AS found LEFT JOIN windows USING (ship_id)"
        return [
            row
            | {"kind": BY_CODE[row["code"]]}
            | {n: Message.of(row[n], row[f"{n}_ko"]) for n in ("message", "advice")}
            for row in self.rows(f"{query} ORDER BY found.rowid")
        ]

    def findings_about(self, ships: Container[str], equipment: str | None = None) -> list[Row]:
        found = [row for row in self.findings if row["ship_id"] is None or row["ship_id"] in ships]
        if equipment is None:
            return found
        return [row for row in found if row["equipment_id"] in (None, equipment) and row["kind"].of_equipment]

    @cached_property
    def marking_findings(self) -> list[Row]:
        """A grave finding marks the chosen ships even if it may not be quoted."""
        return [*self.findings, *(row | {"message": _UNQUOTED} for row in self.unquoted if row["severity"] == "grave")]

    @cached_property
    def marks(self) -> Marks:
        return Marks(self.marking_findings, lambda *scope: self.members[scope])

    @cached_property
    def verified_marks(self) -> Marks:
        return Marks(against_the_sample(self.marking_findings), lambda *scope: self.members[scope])

    @property
    def grave(self) -> list[Message]:
        """What must stand above any figure: nothing, or a heading and the grave findings."""
        grave = cautions.sentences([row for row in self.findings if row["severity"] == "grave"])
        return [cautions.GRAVE, *grave] if grave else []

    @property
    def cautions(self) -> list[Message]:
        """What is not grave, yet belongs beside the figures: the clock, why a figure is missing, and weak links."""
        told = [cautions.CALENDAR_TIME] if self.settings.clock == "calendar" else []
        told += [cautions.NOTHING_RATED] if self.nothing_rated else []
        without_ao = set(self.frame("SELECT ship_id FROM ship_ram WHERE ao IS NULL").to_series())
        return [*told, *cautions.sentences([row for row in self.findings if cautions.is_up_front(row, without_ao)])]

    def require_results(self, warehouse: Path) -> None:
        if not self.value("SELECT count(*) FROM ship_ram"):
            raise FleetramError(
                Message("{warehouse} has no results to report. Run an inbox into it first.", warehouse=warehouse)
            )
        query = "SELECT list(table_name || '.' || column_name) FROM duckdb_columns WHERE schema_name = 'main'"
        declared = {f"{name}.{column}" for name, table in RESULTS.items() for column in table.names}
        if declared - set(self.value(query)):
            raise FleetramError(
                Message(
                    "The results in {warehouse} are from another version. Run its inbox again first.",
                    warehouse=warehouse,
                )
            )

    @contextmanager
    def of_ships(self, **typed: Sequence[str]) -> Iterator["View"]:
        """The ships that the names of each scope (`ship`, `class`, `squadron`) stand for, pooled on their own."""
        ships = []
        for scope, names in typed.items():
            known, kind = (
                "SELECT DISTINCT scope_id FROM ship_scopes WHERE scope = ?",
                "ship" if scope == "ship" else None,
            )
            for name in names:
                ships += self.members[scope, self.spelled(name, _WITH_RESULTS[scope], known, scope, kind=kind)]
        if not ships:
            yield self
            return
        with self._part(ships, None) as part:
            part.is_of_chosen_ships = True
            part.unquoted = [row for row in self.findings if row["ship_id"] is None and not row["kind"].names_no_ship]
            yield part

    @contextmanager
    def cut(self, period: Period | None) -> Iterator["View"]:
        """These days alone. Failures stay as they were traced, so that months add up to years."""
        if period is None:
            yield self
            return
        query = "SELECT coalesce(list(ship_id), []) FROM windows WHERE last_day >= ? AND first_day <= ?"
        with self._part(self.value(query, period.first_day, period.last_day), period) as part:
            part.period, part.is_of_chosen_ships, part.unquoted = period, self.is_of_chosen_ships, self.unquoted
            yield part

    @contextmanager
    def _part(self, ships: list[str], period: Period | None) -> Iterator["View"]:
        with connection.scratch(self._gigabytes) as db:
            yield View(db, self._gigabytes, Lender(self.db, self.make, db, ships, period))

    @contextmanager
    def for_another_thread(self, tables: Iterable[Table]) -> Iterator[Database]:
        """A second connection, from which these tables can be read whole."""
        for table in tables:
            self.make(f"FROM {table.path}")
        with connection.second_connection(self.db) as db:
            yield db


@contextmanager
def opened(warehouse: Path, shares: int | None = None) -> Iterator[View]:
    """With `shares`, so many views keep within `memory_gb` together: this one, and those of chosen ships and days."""
    with connection.reading(warehouse, partial(_memory_share, shares=shares) if shares else None) as db:
        prepare_as_last_run(db)
        yield View(db, _memory_share(db, shares or 1))


def _memory_share(db: Database, shares: int) -> float:
    """The first gigabyte is for all but DuckDB, and is needed only once."""
    return 1 + (last_settings(db).memory_gb - 1) / shares
