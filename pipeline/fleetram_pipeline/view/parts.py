"""How the results of some ships, or of some days, come about.

What was traced on all the records is copied into an empty database, and the same models run there. So each ship's
failures stay those of the full report, and no pooled figure gives away a ship that was not chosen.
"""

import re
from collections.abc import Callable, Sequence
from importlib import resources

from fleetram_pipeline import models
from fleetram_pipeline.results.computing import prepare_as_last_run
from fleetram_pipeline.view.periods import Period
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas import audit, doubts
from fleetram_schemas.catalog import KEPT, RESULTS, literal
from fleetram_schemas.declare import Table
from fleetram_schemas.findings import BY_CODE
from fleetram_schemas.records import INPUTS
from fleetram_schemas.results import FLEET_RAM

_BATCH_ROWS = 50_000
_KEPT = {table.path: table for table in KEPT}
_RECORDS = {*models.in_stages("resolved"), "part_names"}
_TRACED = {*models.in_stages("tracing")} - {"lead_times"}
_COUNTED_ANEW = {"jobs", "failures", "lines", "funnel"}
"""In a period, from the tables that `cuts` narrows."""
_OF_THE_WHOLE_WINDOW = {"carried_assets", "ship_equipment", "dispersions", "possible_outages", "proposed_phrases"}
"""A few days say little of how much equipment runs, how failures crowd, how long an outage may be, or of wording."""
_CHOSEN = "(SELECT unnest(getvariable('chosen')::VARCHAR[]))"
_PLACE = "concat_ws('/', file, sheet)"


class Lender:
    """Copies from `whole` into `part` what each query needs, and no more. `make` readies a query of `whole`."""

    def __init__(
        self, whole: Database, make: Callable[[str], str], part: Database, ships: list[str], period: Period | None
    ) -> None:
        self._whole, self._make, self._part, self._period = whole, make, part, period
        self._variables = {"chosen": ships} | ({"since": period.first_day, "until": period.last_day} if period else {})
        self._lent = _RECORDS | (_TRACED - _COUNTED_ANEW | _OF_THE_WHOLE_WINDOW if period else _TRACED)
        self._provided: set[str] = set()
        part.execute("CREATE SCHEMA records; CREATE SCHEMA audit")
        self.provide("FROM audit.runs, audit.format")
        self._settings = prepare_as_last_run(part)

    def provide(self, query: str) -> None:
        kept = _KEPT.keys() & re.findall(r"\b(?:records|audit)\.\w+", query)
        statistics = models.tables_read(query) & RESULTS.keys() - models.MODELS.keys()
        for name in (*kept, *models.read_by(query), *statistics):
            self._provide(name)

    def _provide(self, name: str) -> None:
        if name in self._provided:
            return
        self._provided.add(name)
        if name in _KEPT:
            is_whole = self._period and name.startswith("audit.")
            self._copy(f"TABLE {name}", f"FROM {name}" if is_whole else _kept_rows(_KEPT[name]))
        elif name in self._lent:
            cut = resources.files(__package__).joinpath(f"cuts/{name}.sql")
            rows = cut.read_text(encoding="utf-8") if self._period and cut.is_file() else f"FROM {name}"
            condition = _about_chosen(name, self._whole.sql(self._make(f"FROM {name}")).columns)
            self._copy(f"{'' if name in RESULTS else 'TEMP'} TABLE {name}", f"FROM (\n{rows}\n) WHERE {condition}")
        elif name in models.MODELS:
            self.provide(models.source(name))
        else:
            self._estimate()

    def _copy(self, target: str, query: str) -> None:
        self._make(query)
        for name, value in self._variables.items():
            self._whole.execute(f"SET VARIABLE {name} = ?", [value])
        self._part.register("copied", self._whole.sql(query).to_arrow_reader(_BATCH_ROWS))
        self._part.execute(f"CREATE {target} AS FROM copied")
        self._part.unregister("copied")

    def _estimate(self) -> None:
        """The tables of statistics are filled all together, and beside the others."""
        from fleetram_pipeline.results.estimates import SAMPLES, estimating

        self._provided |= RESULTS.keys() - models.MODELS.keys()
        for name in (*models.RESULT_MODELS, *SAMPLES, *models.in_stages("verification")):
            self._provide(name)
        with estimating(self._part, self._settings):
            models.build(self._part, models.RESULT_MODELS)


def _about_chosen(name: str, columns: Sequence[str]) -> str:
    """The condition on a table's rows. What a yard holds or asks for itself is about no ship, and so is kept."""
    others = f"(SELECT ship_id FROM resolved_ships EXCEPT {_CHOSEN})"
    for unit in ("requester_id", "holder_id"):
        if unit in columns:
            for_chosen = f"(ship_id IS NULL OR ship_id IN {_CHOSEN})" if "ship_id" in columns else "true"
            return f"{unit} NOT IN {others} AND {for_chosen}"
    classes = f"(SELECT ship_class FROM resolved_ships WHERE ship_id IN {_CHOSEN})"
    if "measure" in columns:
        return f"coalesce(ship_id IN {_CHOSEN}, true) AND coalesce(ship_class IN {classes}, true)"
    # A row of equipment is its whole class's, even if it names a ship.
    if "ship_id" in columns and name.removeprefix("resolved_") != "equipment":
        return f"ship_id IN {_CHOSEN}"
    if "alias" in columns:
        return f"kind <> 'ship' OR id IN {_CHOSEN}"
    if "ship_class" in columns:
        return f"ship_class IN {classes}"
    return "true"


def _kept_rows(table: Table) -> str:
    """Records that name ships are read as resolved. An audit table that names none is left empty, unless known here."""
    if table is audit.RUNS:
        pooled = ", ".join(f"if(false, {name}, NULL) AS {name}" for name in table.names if name in FLEET_RAM.names)
        return f"SELECT * REPLACE ({pooled}) FROM {table.path}"
    if table is audit.FORMAT:
        return f"FROM {table.path}"
    if table is audit.FILES:
        # A file that holds only other ships' rows may well be named for them.
        places = " UNION ".join(
            f"SELECT {_PLACE} FROM resolved_{name} WHERE {_about_chosen(name, source.names)}"
            for name, source in INPUTS.items()
            if f"resolved_{name}" in models.MODELS
        )
        condition = f"{_PLACE} IN ({places})"
    elif table is doubts.FINDINGS:
        quotable = ", ".join(literal(code) for code, kind in BY_CODE.items() if kind.names_no_ship)
        return f"FROM {table.path} WHERE ship_id IN {_CHOSEN} OR code IN ({quotable}) ORDER BY rowid"
    elif table.schema == "records" or "ship_id" in table.names:
        condition = _about_chosen(table.name, table.names)
    else:
        condition = "false"
    return f"FROM {table.path} WHERE {condition}"
